"""The runs in a file: a row per run, a column per algorithm, or checkpoints by runs."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from ..report.statistics import SOLVED
from .cells import MARKS, Row, number, numbers

Record = dict[str, Any]  # where a run is, and its cells by the names below
NAMES = {  # of two that a header has, the earlier counts
    "algorithm": "algorithm algorithms method methods algo alg optimizer optimiser solver",
    "suite": "suite suites benchmark testsuite benchmarksuite",
    "function": "function functions func fun fn fid functionid funcnum problem problems f",
    "run": "run runs runid runno runnumber trial repetition rep seed",
    "error": "error errors err finalerror besterror errorvalue igd",
    "dim": "dim d dimension dims dimensions dimensionality ndim nvar variables",
    "evaluations": "evaluations evals maxevals maxevaluations maxeval maxfes maxfe maxfev maxnfe "
    "maxnfes maxnfev maxnfc budget",
}
WORDS = " ".join(NAMES.values()).split()
NEEDED = ("algorithm", "function", "error")
_MATRIX_NAME = re.compile(r"(.+)_f?([0-9]+)_d?([0-9]+)d?", re.IGNORECASE)
_SUMMARY = re.compile(r"(mean|average|avg)?(ranks?)?|median|.*std(d?ev)?|best|worst|total|sum|wtl")
_NO_ALGORITHM = re.compile(
    r"(run)?\d*|unnamed\d+|id|index|time|fitness|value|fes|nfev?|notes?|comments?|"
    + "|".join([_SUMMARY.pattern, *WORDS])
)


@lru_cache(4096, typed=True)
def text(cell: Any) -> str:
    visible = "".join(c for c in " ".join(str(cell).split()) if c.isprintable())
    return unicodedata.normalize("NFC", visible)


@lru_cache(4096, typed=True)
def key(cell: Any) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text(cell)).casefold())


def table_runs(sheets: list[list[Row]], notes: list[str]) -> list[Record]:
    """Those below the fullest kind of header, so that a summary beside the runs is left out."""
    best = max((_fullness(cells) for sheet in sheets for _, cells in sheet), default=0)
    return [run for sheet in sheets for run in _sheet_runs(sheet, best, notes)] if best else []


def _places(cells: dict[int, Any]) -> dict[str, int]:
    found = {key(cell): k for k, cell in cells.items()}
    return {
        name: found[word]
        for name, words in NAMES.items()
        for word in reversed(words.split())
        if word in found
    }


def _algorithms(header: dict[int, Any]) -> dict[int, Any]:
    """The columns of a header with one for each algorithm."""
    if _places(header).keys() & {"algorithm", "error"}:
        return {}
    return {k: cell for k, cell in header.items() if not _NO_ALGORITHM.fullmatch(key(cell))}


def _fullness(cells: dict[int, Any]) -> int:
    """0 for a row that is no header."""
    if set(NAMES["function"].split()).isdisjoint(map(key, cells.values())):
        return 0
    names = _places(cells).keys()
    layout = 4 if names >= set(NEEDED) else 1 if _algorithms(cells) else 0
    return layout and layout + len(names & {"suite", "run"})


def _sheet_runs(sheet: list[Row], fullness: int, notes: list[str]) -> Iterator[Record]:
    """A header may come again, as it does in joined files."""
    header: dict[int, Any] = {}
    above, counts = [], Counter[tuple[str, ...]]()
    for where, cells in sheet:
        if _fullness(cells) == fullness:
            header, places, algorithms = cells, _places(cells), _algorithms(cells)
            used, keys = {*places.values(), *algorithms}, list(map(key, cells.values()))
            for name, k in places.items():
                if keys.count(key(cells[k])) > 1:
                    raise ValueError(f"{where} has the column {name} twice")
            if algorithms:
                notes.append(f"read as algorithms: {', '.join(map(text, algorithms.values()))}")
            continue
        if not header:
            above.append(where)
            continue
        if max(cells) > max(header) and not where.startswith("sheet"):
            raise ValueError(
                f"{where} has more cells than the header. Is a comma in a number or a name "
                "not in quotation marks?"
            )
        for k in sorted(cells.keys() - used):
            name = f"'{text(header[k])}'" if k in header else get_column_letter(k + 1)
            notes.append(f"not used: column {name} of {where.rpartition(', ')[0] or 'the table'}")
        labels = [key(cells.get(places.get(name, -1), "")) for name in ("function", "run")]
        if used.isdisjoint(cells) or any(map(_SUMMARY.fullmatch, filter(None, labels))):
            notes.append(f"not used: {where}")
            continue
        for name, k in places.items():
            if k not in cells:
                failed = " (nan if the run failed)" * (name == "error")
                raise ValueError(f"{where} has no {name}: fill it in{failed}, or delete the row")
        run = {"where": where} | {name: cells[k] for name, k in places.items()}
        cell = tuple(text(run[name]) for name in places if name != "error")
        counts[cell] += 1
        run.setdefault("run", counts[cell])
        if not algorithms:
            yield run
        for k, name in algorithms.items():
            if k in cells:
                column = f", column of the algorithm {text(name)!r}"
                yield run | {"column": column, "algorithm": name, "error": cells[k]}
            else:
                notes.append(f"the empty cells of {text(name)} count as not run")
    if above:
        why = "above the header" if header else "whose sheet lacks columns that another has"
        notes.append(f"not used: {' to '.join(dict.fromkeys([above[0], above[-1]]))}, {why}")


def why_no_runs(rows: list[Row]) -> str:
    if not rows:
        return "it is empty"
    where, cells = max(rows, key=lambda row: len(_places(row[1])))
    if _fullness(cells):
        return f"there are no results below the header in {where}"
    missing = [name for name in NEEDED if name not in _places(cells)]
    nearest = f": {where} lacks {', '.join(missing)}" if _places(cells) else ""
    other = ", nor is it a matrix of numbers with a name such as JADE_5_30.txt"
    return f"no row names the columns {', '.join(NEEDED)}{nearest or other}"


def matrix_runs(rows: list[Row], stem: str, mark: str | None, notes: list[str]) -> list[Record]:
    """The last row of a file such as JADE_5_30.txt, which is JADE on f5 with 30 variables."""
    name = _MATRIX_NAME.fullmatch(stem)
    if not name or any(len(_places(cells)) > 1 for _, cells in rows):
        return []
    titles = list(takewhile(_is_title, rows))
    notes += [f"not used: {where}, above the matrix" for where, _ in titles]
    if not (rows := rows[len(titles) :]):
        return []
    for where, cells in rows:
        if odd := cells.keys() ^ rows[0][1].keys():
            raise ValueError(f"only one of {rows[0][0]} and {where} has column {min(odd) + 1}")
    places = [(where, cell) for where, cells in rows for cell in cells.values()]
    errors = np.reshape(numbers(places, mark), (len(rows), -1))
    if (
        len(errors) == 17
        and (errors[-1] > errors[-2]).any()
        and all(map(float.is_integer, errors[-1]))
    ):
        errors = errors[:-1]
        notes.append("not used: row 17, which since CEC2022 holds the evaluations spent")
    for row, column in np.argwhere((errors[1:] > errors[:-1].clip(SOLVED)) & (errors[1:] < np.inf)):
        raise ValueError(
            f"column {column + 1} rises in {rows[row + 1][0]}, so it is not a run's best error so "
            "far: save a row per checkpoint and a column per run"
        )
    known = dict(zip(["algorithm", "function", "dim"], name.groups(), strict=True))
    where = rows[len(errors) - 1][0]
    return [known | {"where": where, "run": k, "error": x} for k, x in enumerate(errors[-1], 1)]


def _is_title(row: Row) -> bool:
    first, *_ = row[1].values()
    return all(number(first, mark) is None for mark in MARKS)
