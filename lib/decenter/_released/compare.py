"""What `decenter.compare.numbers`, `.sheets` and `.reading` offered."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..compare import cells, layouts

MARKS, LARGEST_FILE, parse_column = cells.MARKS, cells.LARGEST_FILE, cells.numbers
NEEDED, OPTIONAL = ("algorithm", "suite", "function", "run", "error"), ("dim", "evaluations")
Row = tuple[str, list[Any]]


def parse(cell: Any, mark: str) -> float | None:
    number = cells.number(cell, mark)
    return number if number is not None and math.isfinite(number) else None


def read_sheets(
    path: Path, encoding: str | None, score: Callable[[list[str]], int]
) -> list[list[Row]]:
    """`score` is no longer needed to tell the separator."""
    return [
        [(where, [row.get(k, "") for k in range(max(row) + 1)]) for where, row in sheet]
        for sheet in cells.read_sheets(path, encoding, layouts.NEEDED, [])
    ]
