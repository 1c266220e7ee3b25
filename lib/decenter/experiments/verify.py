"""Check that today's code still gives the bits of the stored runs."""

import math
import random
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from tqdm import tqdm

from .._base import checks
from .._core.processes import worker_count
from .own_code import OWN
from .own_problem import OWN_SUITE
from .runs import Cell, Run, fingerprint
from .store import Store
from .workers import run_jobs

REPLAYED_EVALS = 2000


@dataclass(frozen=True)
class Verdict:
    replayed: int
    cells: int
    stale: dict[Path, str]  # each file with stale runs, and the first difference found
    stale_cells: dict[Path, set[Cell]] = field(default_factory=dict)


def verify(
    store: Store,
    sample: int | None = None,
    full: bool = False,
    workers: int | None = None,
    longest: float = math.inf,
    seed: int | None = None,
    functions: Sequence[int] | None = None,
    method: str | None = None,
) -> Verdict:
    """Replay one run of every cell, or a random sample of runs: the start, or `full` to the end.

    Every stored run of a replayed cell must also have today's fingerprint. Runs that took more than
    `longest` CPU seconds are left out, and so are users' own methods and problems, whose code is
    not stored, and runs that SciPy has polished. Without a `seed`, repeated checks cover different
    runs. `functions` and `method` narrow it to some cells.
    """
    workers = worker_count(workers)  # bad numbers are refused before the whole store is read
    sample = sample if sample is None else checks.whole_number("sample", sample, 1)
    by_cell: dict[Cell, list[tuple[Path, Run]]] = {}
    for path, run in store.everything():
        own = run.cell.method.startswith(OWN) or run.cell.suite == OWN_SUITE
        if run.cpu_seconds <= longest and not own and not run.cell.settings.get("polish"):
            by_cell.setdefault(run.cell, []).append((path, run))
    if by_cell:
        cells = chosen_cells(by_cell, functions, method)
        by_cell = {cell: stored for cell, stored in by_cell.items() if cell in cells}
    chooser = random.Random(seed)
    if sample is None:
        chosen = [chooser.choice(stored) for stored in by_cell.values()]
    else:
        every = [entry for stored in by_cell.values() for entry in stored]
        chosen = chooser.sample(every, min(sample, len(every)))

    verdict = Verdict(len(chosen), len({run.cell for _, run in chosen}), {})

    def mark(path: Path, cell: Cell, difference: str) -> None:
        verdict.stale.setdefault(path, difference)
        verdict.stale_cells.setdefault(path, set()).add(cell)

    with tqdm(total=len(chosen), desc="Replaying", unit="run", leave=False, disable=None) as bar:

        def judge(entry: tuple[Path, Run], outcome: tuple[str, str | None]) -> None:
            (path, run), (todays_fingerprint, difference) = entry, outcome
            if difference:
                mark(path, run.cell, f"{run.cell}, seed {run.seed}: {difference}")
            for other_path, other in by_cell[run.cell]:
                if other.fingerprint != todays_fingerprint:
                    mark(other_path, run.cell, f"{run.cell}: made by code with other bits")
            bar.update()

        run_jobs(partial(_check, full=full), chosen, judge, workers)
    return verdict


def chosen_cells(
    cells: Collection[Cell], functions: Sequence[int] | None, method: str | None = None
) -> set[Cell]:
    """A method or a function that none of them has is refused."""
    if method is not None:
        checks.one_of("method", method, sorted({cell.method for cell in cells}))
    cells = [cell for cell in cells if method in (None, cell.method)]
    for function in functions or ():
        checks.one_of_numbers("function", function, sorted({cell.function for cell in cells}))
    return {cell for cell in cells if functions is None or cell.function in functions}


def _check(entry: tuple[Path, Run], full: bool) -> tuple[str, str | None]:
    _, run = entry
    evaluations = run.cell.max_evals if full else REPLAYED_EVALS
    return fingerprint(run.cell), first_difference(run, evaluations)


def first_difference(run: Run, evaluations: int) -> str | None:
    """Recompute the first evaluations of a run, and describe where it leaves the stored curve."""
    replay = run.cell.optimizer(run.seed, run.cell.max_evals)
    problem = run.cell.problem.with_seed(run.seed)
    while not replay.done and replay.nfev < evaluations:
        replay.tell(problem(replay.ask()))
    result = replay.result()
    recomputed = dict(
        zip(result.history["nfev"].tolist(), result.history["fun"].tolist(), strict=True)
    )
    for nfev, best in zip(run.nfev, run.best, strict=True):
        if nfev <= replay.nfev and recomputed.get(nfev) != best:
            return f"after {nfev} evaluations it has {best!r}, not {recomputed.get(nfev)!r}"
    if replay.done and run.front and run.front != result.fun.tolist():
        return "it ends with another front"
    if replay.done and run.records != result.records:
        return f"it has the records {run.records}, not {result.records}"
    return None
