"""The runs behind a figure or a table, and the call that replays one."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tabulate import tabulate

from .._base import checks
from ..algorithms import all_settings
from ..experiments.runs import Cell, Run
from ..experiments.verify import chosen_cells
from ..report.results import WATCHERS, Results
from .excerpt import make
from .outputs import find_output
from .reproduce import checked_parameters


@dataclass(frozen=True)
class Used:
    label: str
    run: Run  # as the output has it: perhaps stopped at a checkpoint, or raised to a floor
    stored: Run

    @property
    def error(self) -> float:
        """The stored one, where the output stops the run."""
        stop = len(self.run.nfev) - 1
        return self.stored.error if self.run.has_front else self.stored.errors[stop]


def runs_behind(name: str, parameters: dict[str, Any]) -> tuple[str, list[Used]]:
    """The caption, and the runs whose scale it states. Without one, all that were loaded for it."""
    output, loaded = find_output(name), list[Results]()
    described: dict[str, list[Results]] = {}
    outdated: set[str] = set()  # one text may describe other runs for a later output

    def note(parts: Sequence[Results], scale: str) -> None:
        if not scale:
            loaded.extend(parts)
        else:
            described[scale] = [*described.get(scale, []) * (scale not in outdated), *parts]
            outdated.discard(scale)

    _, values = checked_parameters([output.notebook], parameters)
    WATCHERS.append(note)
    try:
        with tempfile.TemporaryDirectory() as folder:
            caption = make(output, values | {"out": folder}, lambda: outdated.update(described))
    finally:
        WATCHERS.remove(note)
    stored: dict[tuple[Cell, int], Used] = {}
    for label, run in _labelled(loaded):
        stored.setdefault((run.cell, run.seed), Used(label, run, run))
    parts = [part for scale in described if scale in caption for part in described[scale]]
    used = {
        (label, run.cell, run.seed, run.nfev[-1]): Used(label, run, stored[run.cell, run.seed].run)
        for label, run in _labelled(parts)
    }
    if stored and not parts:
        caption += "\n\nThis caption names no runs, so here are all that the notebook loads for it."
    return caption, list((used if parts else stored).values())


def _labelled(parts: Sequence[Results]) -> list[tuple[str, Run]]:
    return [(m, run) for part in parts for (_, m), runs in part.runs.items() for run in runs]


def narrowed(used: list[Used], functions: Sequence[int] | None, method: str | None) -> list[Used]:
    """`method` is a label of the output, or else a name that `minimize` takes."""
    labels = {one.label: None for one in used}
    if method in labels:
        used, method = [one for one in used if one.label == method], None
    elif method is not None:
        checks.one_of("method", method, labels | {one.run.cell.method: None for one in used})
    cells = chosen_cells({one.run.cell for one in used}, functions, method)
    return [one for one in used if one.run.cell in cells]


def _keywords(given: dict[str, Any]) -> str:
    return "".join(f", {name}={value!r}" for name, value in given.items())


def replay(used: Used) -> str:
    """Python that prints `used.error`. Settings at their default are left out."""
    cell, stop = used.run.cell, len(used.run.nfev)
    defaults = all_settings(cell.method)
    call = {"method": cell.method, "max_evals": cell.max_evals, "seed": used.run.seed}
    call |= {name: value for name, value in cell.settings.items() if value != defaults.get(name)}
    value = "result.fun" if stop == len(used.stored.nfev) else f"result.history['fun'][{stop - 1}]"
    value += " - problem.optimum" * (used.stored.optimum is not None)
    if used.run.has_front:
        value = "dc.igd(result.fun, problem.pareto_front())"
    size = _keywords({"dim": cell.dim} | cell.problem_options)
    return (
        f"import decenter as dc\nproblem = dc.problem({cell.suite!r}, {cell.function}{size})\n"
        f"result = dc.minimize(problem{_keywords(call)})\nprint({value})  # {used.error!r}"
    )


def describe(used: Sequence[Used]) -> str:
    """A list of runs for each method's settings, and last the replay of the quickest."""
    groups: dict[str, list[list[Any]]] = {}
    for one in used:
        cell = one.run.cell
        title = f"{one.label}: method={cell.method!r}, max_evals={cell.max_evals}"
        title += f"{_keywords(cell.settings)}\non {cell.suite}{_keywords(cell.problem_options)}"
        row = [cell.function, cell.dim, one.run.seed, one.run.nfev[-1], repr(one.error)]
        groups.setdefault(title, []).append(row + [one.run.error] * (one.run.error != one.error))
    lines = []
    for title, rows in groups.items():
        headers = ["function", "D", "seed", "evaluations", "error or IGD", "counted as"]
        headers = headers[: max(map(len, rows))]
        lines.append(f"{title}\n{tabulate(rows, headers, disable_numparse=True)}")
    one = min(used, key=lambda one: one.stored.cpu_seconds)
    lines.append(
        f"Runs: {len(used)}. Cells: {len({one.run.cell for one in used})}. This replays the "
        f"quickest, of {one.label}, in about {one.stored.cpu_seconds:.2g} s:"
    )
    return "\n\n".join([*lines, replay(one)])
