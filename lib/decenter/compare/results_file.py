"""`decenter compare`: find the stored runs that a user's results can be ranked against."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import pandas as pd

from .._base import checks
from ..experiments.runs import shared_problem
from ..experiments.store import Store, open_store
from ..experiments.study import Study, wanted_runs
from ..papers.catalogue import STUDIES
from ..report.results import stored_results
from .ranking import write_ranking
from .reading import read_results

# The studies with a protocol of their own. A suite's first is its default.
_PROTOCOLS = (
    *("dcde", "ande-3m", "ande-600k", "ande-120k", "cdde-1000", "cdde-500"),
    *("defaults-cec2017", "jade-10", "center-p-30", "center-p-50", "center-p-100"),
    *("mpcde-cec2005-30", "mpcde-cec2005-10", "mpcde-cec2005-50", "mpcde-500k", "kudela-0"),
    *("cgde3-100", "cgde3-500", "cgde3-1000", "moead"),
    *("defaults-zdt", "defaults-dtlz", "defaults-wfg"),
)
_SAME_PROTOCOL = {"dcde": "cshade-2013", "ande-3m": "cshade-2010"}


def compare_file(
    path: Path | str,
    out: Path | str = "comparison",
    study: str | None = None,
    store: Path | str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    plain_ackley: bool = False,
) -> str:
    """Write a ranking per protocol into `out`, and return their Markdown."""
    marks = {"point": ".", "comma": ","}
    mark = None if decimal is None else marks[checks.one_of("decimal mark", decimal, marks)]
    choices = _PROTOCOLS if study is None else (checks.one_of("study", study, STUDIES),)
    rows = read_results(Path(path).expanduser(), encoding, mark)
    rows["study"] = list(_studies_of(rows, choices))
    contests = [
        (name, *_contest(STUDIES[name], own, open_store(store), plain_ackley))
        for name, own in rows.groupby("study", sort=False)
    ]
    return "\n".join(
        write_ranking(errors, own, out, name, protocol) for name, errors, own, protocol in contests
    )


def _studies_of(rows: pd.DataFrame, choices: Sequence[str]) -> Iterator[str]:
    @cache
    def first_that_fits(suite: str, function: int, dim: int, evaluations: int) -> str | None:
        for study in map(STUDIES.__getitem__, choices):
            if study.suite == suite and function in study.functions:
                # CEC2013's f13 and f14 go by 1000 variables as well as by their true 905.
                dims = {_dim(study, function), _dim(study, study.functions[0])}
                if dim in (0, *dims) and evaluations in (0, study.evals_on(function)):
                    return study.name
        return None

    sizes = rows[["dim", "evaluations"]].astype(float).fillna(0)
    for row, size in zip(rows.itertuples(), sizes.to_numpy(), strict=True):
        # Without the sizes, one function that the default study lacks must not change the study.
        name = first_that_fits(row.suite, row.function, *size)
        if name is not None and not size.any():
            name = next(choice for choice in choices if STUDIES[choice].suite == row.suite)
        if name is None:
            near = [
                f"{c} ({_protocol(STUDIES[c])})"
                for c in choices
                if len(choices) == 1 or STUDIES[c].suite == row.suite
            ]
            raise ValueError(
                f"{row.where}: no stored runs of {row.suite} f{row.function} have its dimension "
                f"and budget. The studies are: {'; '.join(near)}"
            )
        yield name


def _dim(study: Study, function: int) -> int:
    return shared_problem(study.suite, function, **study.problem_options).dim


def _protocol(study: Study) -> str:
    dims = sorted({_dim(study, function) for function in study.functions})
    dim = f"{dims[0]} to {dims[-1]}" if len(dims) > 1 else dims[0]
    budget = "up to " * bool(study.evals_by_function) + f"{study.max_evals:,}"
    return f"{study.suite}, D={dim}, {budget} evaluations"


def _contest(
    study: Study, own: pd.DataFrame, store: Store, plain_ackley: bool
) -> tuple[pd.DataFrame, list[str], str]:
    """All the errors, the names of the user's methods, and what a reader must know of them."""
    notes = [f"Stored runs: {_protocol(study)}."]
    if own[["dim", "evaluations"]].isna().any(axis=None):
        notes.append("Yours are taken to be the same; if not, add the columns dim and evaluations.")
    if study.name in _SAME_PROTOCOL:
        study = replace(study, methods=study.methods | STUDIES[_SAME_PROTOCOL[study.name]].methods)
    functions = sorted(set(own["function"]))
    plain = [cell.function for cell in study.cells().values() if "ackley" in cell.problem_options]
    if not plain_ackley and (other_form := [f for f in functions if f in plain]):
        notes.append(
            f"Left out: {', '.join(f'f{f}' for f in other_form)}, which we ran with the plain "
            "Ackley function. If you did too, give --plain-ackley."
        )
        functions = [f for f in functions if f not in other_form]
    ours = study.narrowed(functions=functions)
    stored = stored_results(study, ours, store, wanted_runs([ours])).errors
    if stored.empty:
        raise ValueError(f"{store.folder} has no runs to rank yours against. {' '.join(notes)}")
    names = list(own["method"].unique())
    clashes = {name: f"{name} (stored)" for name in study.methods if name in names}
    stored["method"] = stored["method"].replace(clashes)
    errors = pd.concat([own[own["function"].isin(functions)], stored])
    names = [name for name in names if name in set(errors["method"])]
    return errors[["function", "method", "error"]], names, " ".join(notes)
