"""A user's files of results as one table, checked run by run."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from ..problems import suites
from ..report.statistics import ROUNDING
from . import cells, layouts
from .layouts import Record, key, text

_SIZES = ("dim", "evaluations")
_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx")


def read_results(
    path: Path | Sequence[Path],
    encoding: str | None = None,
    mark: str | None = None,
    given: Record | None = None,
    notes: list[str] | None = None,
) -> pd.DataFrame:
    """The columns are where, method, suite, function, run, dim, evaluations and error.

    `given` fills the columns that a file lacks. `notes` gets a line on whatever is not used.
    """
    paths, notes = [path] if isinstance(path, Path) else path, [] if notes is None else notes
    files = [
        file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])
    ]
    rows: dict[tuple[Any, ...], tuple[Any, ...]] = {}
    for file in files:
        if file not in paths and not (file.is_file() and file.suffix.lower() in _SUFFIXES):
            notes.append(f"{file}: not used, since it is no {', '.join(_SUFFIXES)} file.")
            continue
        remarks: list[str] = []
        try:
            for run in _runs(file, encoding, mark, remarks, required=file in paths):
                for name, value in (given or {}).items():
                    if key(run.setdefault(name, value)) != key(value):
                        remarks.append(f"its column {name} counts, and not the given {value}")
                identity = _identity(run)
                if identity in rows:
                    raise ValueError(
                        f"{run['where']}: run {identity[3]} of {identity[0]} on this function is "
                        f"also in {rows[identity][0]}"
                    )
                where = f"{file}, {run['where']}" if len(files) > 1 else run["where"]
                rows[identity] = (where, *identity, run["error"])
        except ValueError as error:
            raise ValueError(f"cannot compare {file}: {error}") from None
        notes += [f"{file}: {remark}." for remark in dict.fromkeys(remarks)]
    if not rows:
        raise ValueError(" ".join([f"no results in {', '.join(map(str, paths))}.", *notes]))
    columns = ["where", "method", "suite", "function", "run", *_SIZES, "error"]
    return pd.DataFrame(rows.values(), columns=columns)


def _runs(
    file: Path, encoding: str | None, mark: str | None, notes: list[str], required: bool
) -> Iterator[Record]:
    sheets = cells.read_sheets(file, encoding, layouts.WORDS, notes)
    rows = [row for sheet in sheets for row in sheet]
    runs = layouts.table_runs(sheets, notes) or layouts.matrix_runs(rows, file.stem, mark, notes)
    if not runs:
        if required:
            raise ValueError(layouts.why_no_runs(rows))
        notes[:] = [f"not used, since {layouts.why_no_runs(rows)}"]
    placed = [(run["where"] + run.get("column", ""), run["error"]) for run in runs]
    errors = cells.numbers(placed, mark)
    return (run | {"error": error} for run, error in zip(runs, errors, strict=True))


def _identity(run: Record) -> tuple[Any, ...]:
    """Method, suite, function, run, dim and evaluations. A function is a number where it can be."""
    suite, function, error = key(run.get("suite", "")), text(run["function"]), run["error"]
    if error == -math.inf or (error < -ROUNDING and suite in suites()):
        raise ValueError(
            f"{run['where']}: the error {error:g} is negative: give the value less the optimum"
        )
    numbered = re.fullmatch(rf"(?:f|{suite})?[ _-]?(\d{{1,9}})(?:[.,]0+)?", function.casefold())
    sizes = [_whole(run[size]) if size in run else None for size in _SIZES]
    if 0 in sizes:
        size = _SIZES[sizes.index(0)]
        raise ValueError(f"{run['where']}: {size} must be a whole number, got {run[size]!r}")
    label = re.sub(r"[.,]0+$", "", text(run["run"]).casefold())
    return text(run["algorithm"]), suite, int(numbered[1]) if numbered else function, label, *sizes


@cache
def _whole(cell: Any) -> int:
    """Or 0. Of 300,000 or 300.000, only the reading with thousands makes sense."""
    readings = [cells.number(text(cell).strip("dD="), mark) for mark in cells.MARKS]
    return max((int(x) for x in readings if x and x > 0 and x.is_integer()), default=0)
