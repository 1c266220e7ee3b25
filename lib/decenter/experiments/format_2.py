"""Format 2 of the store: Parquet, a row per run."""

import io
import json
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from .own_code import OWN
from .runs import NAMING, Cell, Run, settings_of

FORMAT = 2
DAMAGE = (pa.ArrowException,)
MOST_NUMBERS, MOST_ROWS = 25_000_000, 250_000  # in a file; either takes some hundred MB to read
_NUMBERS_PER_PACK = 2_000_000  # so that the runs of one study are quick to get at

Index = dict[Cell, list[tuple[int, int, float]]]  # the row, seed and CPU seconds of each run

_CURVE, _ROWS = pa.list_(pa.float64()), pa.list_(pa.list_(pa.float64()))
_SCHEMA = pa.schema(
    {
        **dict.fromkeys(["method", "settings", "suite"], pa.string()),
        **dict.fromkeys(["function", "dim"], pa.int64()),
        "problem_options": pa.string(),
        **dict.fromkeys(["max_evals", "seed"], pa.int64()),
        **dict.fromkeys(["error", "optimum", "igd", "cpu_seconds"], pa.float64()),
        **dict.fromkeys(["fingerprint", "records"], pa.string()),
        **{"nfev": pa.list_(pa.int64()), "best": _CURVE, "best_of_each": _ROWS, "front": _ROWS},
    },
    metadata={"decenter format": str(FORMAT)},
)
_TEXTS = [field.name for field in _SCHEMA if field.type == pa.string()]


class NewerFormat(Exception):
    pass


def require_known(version: int) -> None:
    if version > FORMAT:
        raise NewerFormat(version)


def as_bytes(runs: Sequence[Run]) -> bytes:
    rows = []
    for run in runs:
        row = run.cell.naming() | vars(run) | {"error": run.error}
        row |= {name: json.dumps(row[name]) for name in ("settings", "problem_options", "records")}
        rows.append(row | ({"best": None, "best_of_each": run.best} if run.has_front else {}))
    table, file = pa.Table.from_pylist(rows, _SCHEMA), io.BytesIO()
    pq.write_table(
        table, file, compression="zstd", compression_level=12, use_dictionary=_TEXTS,
        write_statistics=False, write_page_checksum=True,
    )  # fmt: skip
    return file.getvalue()


def in_parts(runs: Iterable[Run]) -> Iterator[list[Run]]:
    """As many at a time as belong in one pack."""
    part, numbers = list[Run](), 0
    for run in runs:
        part.append(run)
        width = len(run.best[0]) if run.has_front else 1
        numbers += len(_SCHEMA) + len(run.nfev) + width * (len(run.best) + len(run.front))
        if numbers >= _NUMBERS_PER_PACK:
            yield part
            part, numbers = [], 0
    if part:
        yield part


def index(path: Path) -> Index:
    columns = _table(path, [*NAMING, "seed", "cpu_seconds"]).columns
    *namings, seeds, seconds = map(_as_list, columns)
    return indexed(zip(*namings, strict=True), seeds, seconds)


def indexed(namings: Iterable[tuple[Any, ...]], seeds: list[int], seconds: list[float]) -> Index:
    found: Index = {}
    for row, naming in enumerate(namings):
        found.setdefault(_cell(*naming), []).append((row, seeds[row], seconds[row]))
    return found


def read(path: Path, cells: dict[int, Cell]) -> list[Run]:
    """The runs of these rows."""
    names = [name for name in _SCHEMA.names if name not in (*NAMING, "error")]
    columns = map(_as_list, _table(path, names).take(list(cells)).columns)
    runs = []
    for cell, *values in zip(cells.values(), *columns, strict=True):
        facts = dict(zip(names, values, strict=True))
        facts["best"] = facts.pop("best_of_each") or facts["best"]
        runs.append(Run(cell, **facts | {"records": json.loads(facts["records"])}))
    return runs


def _table(path: Path, columns: list[str]) -> pa.Table:
    with path.open("rb") as source:
        # No threads: one of Arrow's that holds a Python buffer at exit aborts the process.
        file = pq.ParquetFile(
            source, read_dictionary=_TEXTS, pre_buffer=False, page_checksum_verification=True
        )
        facts = file.metadata
        require_known(int((facts.metadata or {})[b"decenter format"]))
        groups = [facts.row_group(k) for k in range(facts.num_row_groups)]
        numbers = sum(g.column(k).num_values for g in groups for k in range(facts.num_columns))
        size = max(numbers, sum(group.total_byte_size for group in groups) // 8)
        if size > MOST_NUMBERS or facts.num_rows > MOST_ROWS:
            raise ValueError(f"the limit is {MOST_ROWS:,} runs and {MOST_NUMBERS:,} numbers a file")
        return file.read(columns, use_threads=False).select(columns)


def _as_list(column: pa.ChunkedArray) -> list[Any]:
    array = column.combine_chunks()
    if not pa.types.is_dictionary(array.type):
        return array.to_pylist()
    texts = array.dictionary.to_pylist()  # each once, however many rows have it
    return [texts[k] for k in array.indices.to_pylist()]


@lru_cache(maxsize=100_000)
def _cell(
    method: str, settings: str, suite: str, function: int, dim: int, options: str, max_evals: int
) -> Cell:
    return Cell(
        method, _settings(method, settings), suite, function, dim, json.loads(options), max_evals
    )


@lru_cache(maxsize=10_000)
def _settings(method: str, text: str) -> dict[str, Any]:
    """An option that is newer than the file gets its default, which keeps the old behaviour."""
    given = json.loads(text)
    return given if method.startswith(OWN) else settings_of(method, **given)
