"""Format 1 of the store, which is only read: gzipped JSON lines, one per run."""

import gzip
import json
import zlib
from dataclasses import fields
from pathlib import Path
from typing import Any

from .format_2 import Index, indexed, require_known
from .runs import NAMING, Cell, Run

DAMAGE = (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError, RecursionError)
LARGEST_TEXT = 64 * 10**6


def index(path: Path) -> Index:
    records = _records(path)
    namings = [tuple(_as_text(record[name]) for name in NAMING) for record in records]
    return indexed(namings, [r["seed"] for r in records], [r["cpu_seconds"] for r in records])


def read(path: Path, cells: dict[int, Cell]) -> list[Run]:
    """The runs of these rows."""
    records, names = _records(path), {field.name for field in fields(Run)}
    facts = ({name: records[row][name] for name in names & records[row].keys()} for row in cells)
    blank: dict[str, Any] = {"optimum": None}
    return [Run(cell, **blank | given) for cell, given in zip(cells.values(), facts, strict=True)]


def _records(path: Path) -> list[dict[str, Any]]:
    with gzip.open(path) as file:
        text = file.read(LARGEST_TEXT + 1)
    if len(text) > LARGEST_TEXT:
        raise ValueError(f"it unpacks to more than {LARGEST_TEXT // 10**6} MB, which is the limit")
    records = [json.loads(line) for line in text.splitlines()]
    require_known(max(record["format"] for record in records))
    return records


def _as_text(value: Any) -> Any:
    return json.dumps(value) if isinstance(value, dict) else value
