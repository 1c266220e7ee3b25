"""A user's table of results, checked row by row."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from .._base import checks
from ..problems import problem, suites
from . import numbers
from .sheets import Row, read_sheets

NEEDED = ("algorithm", "suite", "function", "run", "error")
OPTIONAL = ("dim", "evaluations")
_OTHER_NAMES = {"d": "dim", "dimension": "dim", "evals": "evaluations", "maxevals": "evaluations"}
_ROUNDING = 1e-6  # how far rounding can put an error below 0


def read_results(path: Path, encoding: str | None = None, mark: str | None = None) -> pd.DataFrame:
    """The columns are where, method, suite, function, run, error, dim and evaluations."""
    try:
        sheets = read_sheets(path, encoding, _header_score)
        records = [record for sheet in sheets for record in _records(sheet)]
        if not records:
            raise ValueError(_why_empty([row for sheet in sheets for row in sheet]))
        return _checked(records, mark)
    except ValueError as error:
        raise ValueError(f"cannot compare {path}: {error}") from None


def _text(cell: Any) -> str:
    visible = "".join(c for c in " ".join(str(cell).split()) if c.isprintable())
    return "" if cell is None else unicodedata.normalize("NFC", visible)


def _key(cell: Any) -> str:
    word = re.sub(r"[\W_]", "", _text(cell).casefold())
    return _OTHER_NAMES.get(word, word)


def _header_score(cells: list[Any]) -> int:
    return len(set(map(_key, cells)) & set(NEEDED))


def _records(sheet: list[Row]) -> Iterator[dict[str, Any]]:
    """The rows below a header. A header may come again, as it does in joined files."""
    places: dict[str, int] = {}
    width = 0
    for where, cells in sheet:
        filled = [k for k, cell in enumerate(cells) if cell is not None and str(cell).strip()]
        if not filled:
            continue
        if "error" in " ".join(map(str, cells)).lower() and _header_score(cells) == len(NEEDED):
            keys, width = list(map(_key, cells)), filled[-1] + 1
            places = {name: keys.index(name) for name in NEEDED + OPTIONAL if name in keys}
            for name in places:
                if keys.count(name) > 1:
                    raise ValueError(f"{where} has the column {name} twice")
        elif places:
            if filled[-1] >= width:
                raise ValueError(
                    f"{where} has more cells than the header. Is a comma in a number or a name "
                    "not in quotation marks?"
                )
            for name, k in places.items():
                if k not in filled:
                    raise ValueError(f"{where} has no {name}: fill it in, or delete the row")
            yield {"where": where} | {name: cells[k] for name, k in places.items()}


def _why_empty(rows: list[Row]) -> str:
    where, cells = max(rows, key=lambda row: _header_score(row[1]), default=("", []))
    missing = [name for name in NEEDED if name not in map(_key, cells)]
    if not missing:
        return f"there are no results below the header in {where}"
    nearest = f": {where} lacks {', '.join(missing)}" if len(missing) < len(NEEDED) else ""
    return f"no row names the columns {', '.join(NEEDED)}{nearest}"


def _checked(records: list[dict[str, Any]], mark: str | None) -> pd.DataFrame:
    errors = numbers.parse_column([(record["where"], record["error"]) for record in records], mark)
    spellings: dict[str, str] = {}
    seen: dict[tuple[Any, ...], str] = {}
    rows = []
    for record, error in zip(records, errors, strict=True):
        where, name = record["where"], _text(record["algorithm"])
        try:
            sizes = [_whole(size, record[size]) if size in record else None for size in OPTIONAL]
            run = re.sub(r"[.,]0+$", "", _text(record["run"]).casefold())
            method = spellings.setdefault(name.casefold(), name)
            key = (method, *_function(record["suite"], record["function"]), run, *sizes)
            if error < -_ROUNDING:
                raise ValueError(
                    f"the error {error:g} is negative: give the value less the optimum"
                )
            if key in seen:
                raise ValueError(f"run {run} of {method} on this function is also in {seen[key]}")
        except ValueError as problem_in_row:
            raise ValueError(f"{where}: {problem_in_row}") from None
        seen[key] = where
        rows.append((where, *key, error))
    columns = ["where", "method", "suite", "function", "run", *OPTIONAL, "error"]
    return pd.DataFrame(rows, columns=columns)


@cache
def _function(suite_cell: Any, cell: Any) -> tuple[str, int]:
    suite = checks.one_of("suite", _key(suite_cell), suites())
    found = re.fullmatch(rf"(?:f|{suite})?[ _-]?([0-9]{{1,9}})(?:[.,]0+)?", _text(cell).casefold())
    if not found:
        raise ValueError(f"the function {cell!r} is none of {suite}: write it as 1, f1 or F1")
    return suite, problem(suite, int(found[1])).function


@cache
def _whole(name: str, cell: Any) -> int:
    """Of 300,000 or 300.000, only the reading with thousands makes sense."""
    readings = [numbers.parse(cell, mark) for mark in numbers.MARKS]
    whole = [int(number) for number in readings if number and number > 0 and number.is_integer()]
    if not whole:
        raise ValueError(f"{name} must be a whole number, got {cell!r}")
    return max(whole)
