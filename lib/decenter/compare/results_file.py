"""`decenter compare`: rank a user's results against the stored runs, or against each other."""

import math
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from .._base import checks
from ..problems import suites
from ..report.formats import escape_markdown
from ..report.statistics import ROUNDING, SOLVED
from .ranking import write_ranking
from .reading import read_results
from .rounding import saved_format
from .stored import Protocol, protocols, stored_errors

Contest = dict[str, Any]  # the arguments of `write_ranking`


def compare_file(
    path: Path | str | Sequence[Path | str],
    out: Path | str = "comparison",
    study: str | None = None,
    store: Path | str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    plain_ackley: bool = False,
    suite: str | None = None,
    evaluations: int | str | None = None,
) -> str:
    r"""Rank saved results against the stored runs, or where none match against each other.

    `path` is a file, a folder or a list of them. The other arguments are the flags of `decenter
    compare`. Returns Markdown: what was not used, then a ranking per suite, dimension and budget.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = Path(folder, "results.csv")
    ...     _ = file.write_text("function,old,new\n" + "beam,2.5,1.5\n" * 4)
    ...     "1/0/0" in compare_file(file, out=folder)
    True
    """
    marks = {"point": ".", "comma": ","}
    mark = None if decimal is None else marks[checks.one_of("decimal mark", decimal, marks)]
    paths = [Path(p).expanduser() for p in ([path] if isinstance(path, str | PathLike) else path)]
    if Path(out).expanduser().resolve() in [p.resolve() for p in paths]:
        raise ValueError(f"the tables in {out} would be read as results next time: give --out")
    suite = suite or (study and protocols("", study)[0].suite)
    given = {k: v for k, v in [("suite", suite), ("evaluations", evaluations)] if v is not None}
    notes: list[str] = []
    rows = read_results(paths, encoding, mark, given, notes)
    for _, names in rows["method"].groupby(rows["method"].str.casefold()):
        if names.nunique() > 1:
            notes.append(f"{' and '.join(names.unique())} differ only by case, and are kept apart.")
    if failed := (rows["error"] == math.inf).sum():
        notes.append(f"Failed runs (inf or NaN), which rank last: {failed}.")
    contests = list(_contests(rows, study, store, plain_ackley, notes))
    if not contests:
        raise ValueError(f"there is nothing to rank. {' '.join(notes)}")
    listed = ["".join(f"- {escape_markdown(note)}\n" for note in notes)] * bool(notes)
    return "\n".join(listed + [write_ranking(out=out, **contest) for contest in contests])


def _contests(
    rows: pd.DataFrame,
    study: str | None,
    store: Path | str | None,
    plain_ackley: bool,
    notes: list[str],
) -> Iterator[Contest]:
    rows = rows.assign(**rows[["dim", "evaluations"]].astype(float).fillna(0).map(int))
    for suite, runs in rows.groupby("suite", sort=False):
        choices = protocols(suite, study)
        ours = [choice for choice in choices if choice.suite == suite]
        cells = list(zip(runs["function"], runs["dim"], runs["evaluations"], strict=True))
        places = {cell: _first_that_fits(ours, *cell) for cell in set(cells)}
        place = pd.Series([places[cell] for cell in cells], runs.index)
        for k, own in runs[place >= 0].groupby(place, sort=False):
            yield from _against_stored(ours[k], own, store, plain_ackley, notes)
        for _, own in runs[place < 0].groupby(["dim", "evaluations"], sort=False):
            yield from _against_each_other(own, choices, notes)


def _first_that_fits(choices: list[Protocol], function: Any, dim: int, evaluations: int) -> int:
    """Or -1. Without the sizes, a function that the default study lacks must not change it."""
    fitting = [k for k, choice in enumerate(choices) if choice.fits(function, dim, evaluations)]
    return -1 if not fitting else fitting[0] if dim or evaluations else 0


def _against_stored(
    study: Protocol,
    own: pd.DataFrame,
    store: Path | str | None,
    plain_ackley: bool,
    notes: list[str],
) -> Iterator[Contest]:
    facts = [f"Stored runs: {study}."]
    if not own[["dim", "evaluations"]].all(axis=None):
        facts.append("Yours are taken to be the same; if not, add the columns dim and evaluations.")
    if not plain_ackley and (other_form := sorted(study.plain_ackley & set(own["function"]))):
        facts.append(
            f"Left out: {_listed(other_form)}, which we ran with the plain Ackley function. "
            "If you did too, give --plain-ackley."
        )
        own = own[~own["function"].isin(other_form)]
    stored = stored_errors(study.name, sorted(set(own["function"])), store)
    if stored.empty:
        where = store or "The store"
        notes.append(f"{where} has no runs to rank yours against. {' '.join(facts)}")
        yield from _against_each_other(own, [study], notes) if len(own) else ()
        return
    names = list(own["method"].unique())
    stored["method"] = stored["method"].replace({name: f"{name} (stored)" for name in names})
    formats = {name: saved_format(errors) for name, errors in own.groupby("method")["error"]}
    if short := [f"{name} %{form}" for name, form in formats.items() if int(form[1:-1]) < 10]:
        facts.append(f"Stored errors are rounded as yours seem to be: {', '.join(short)}.")
    errors = pd.concat([own.astype({"function": int}), stored])[["function", "method", "error"]]
    contest = {"errors": errors, "own": names, "name": study.name, "formats": formats}
    yield contest | {"protocol": " ".join(facts)}


def _against_each_other(
    own: pd.DataFrame, choices: list[Protocol], notes: list[str]
) -> Iterator[Contest]:
    where, suite, dim, evaluations = own.iloc[0][["where", "suite", "dim", "evaluations"]]
    sizes = [f"D={dim}"] * bool(dim) + [f"{evaluations:,} evaluations"] * bool(evaluations)
    what = ", ".join([f"{suite} {_listed(own['function'].unique())}".strip(), *sizes])
    hint = f"Name one of {', '.join(suites())} in the column suite, or with --suite"
    if choices:
        hint = "The studies are: " + "; ".join(f"{choice.name} ({choice})" for choice in choices)
    names = list(own["method"].unique())
    alone = f", and no other algorithm to rank {names[0]} against" * (len(names) == 1)
    notes.append(f"{where}: no stored runs of {what}{alone}. {hint}.")
    numbered = all(isinstance(function, int) for function in own["function"].tolist())
    if not alone:
        yield {
            "errors": own.astype({"function": int if numbered else str}),
            "own": names,
            "name": "-".join(str(p) for p in ["own", suite, dim and f"D{dim}", evaluations] if p),
            "protocol": f"No stored runs match {what}: yours are ranked against each other.",
            "floor": -math.inf if own["error"].min() < -ROUNDING else SOLVED,
        }


def _listed(functions: Any) -> str:
    return ", ".join(f if isinstance(f, str) else f"f{f}" for f in functions)
