"""The run store: a folder of files that are written once and never changed.

docs/store.md describes the format.
"""

import gzip
import hashlib
import json
import os
import uuid
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

import platformdirs

from .._base.paths import CHECKOUT, DATA
from ..algorithms import all_settings
from .naming import OWN
from .runs import NAMING, Cell, Run

FORMAT = 1
_SUFFIX = ".jsonl.gz"


class StoreError(Exception):
    """A file of the store cannot be read or written."""


class Store:
    """Reads the runs in `folder` and in `also_read`, and adds new ones to `folder`."""

    def __init__(self, folder: Path | str, also_read: Sequence[Path] = ()) -> None:
        self.folder = Path(folder).expanduser()
        self._folders = [self.folder, *also_read]
        if self.folder.exists() and not self.folder.is_dir():
            raise StoreError(f"a store is a folder, but {self.folder} is a file")

    def add(self, runs: Sequence[Run]) -> Path:
        """Write runs of one cell as one file, which appears whole or not at all."""
        text = "".join(json.dumps(_to_record(run), separators=(",", ":")) + "\n" for run in runs)
        # Named by its content, so that stores merge by copying files.
        digest = hashlib.sha256(text.encode()).hexdigest()[:12]
        path = self.folder / f"{_stem(runs[0].cell)}-{digest}{_SUFFIX}"
        with self._partial_file(path.parent) as partial:
            with partial.open("wb") as file:
                file.write(gzip.compress(text.encode(), mtime=0))
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        return path

    def check_writable(self) -> None:
        with self._partial_file(self.folder) as partial:
            partial.touch()

    def runs_of(self, cells: Iterable[Cell]) -> dict[Cell, dict[int, Run]]:
        """The stored runs of each cell, by seed."""
        found: dict[Cell, dict[int, Run]] = {cell: {} for cell in cells}
        for stem in {_stem(cell) for cell in found}:
            for path, run in self._read_all(f"{stem}-*{_SUFFIX}"):
                if run.cell in found:
                    # Two runners may store the same run, which is fine as long as they agree.
                    twin = found[run.cell].setdefault(run.seed, run)
                    if (twin.best, twin.front) != (run.best, run.front):
                        raise StoreError(
                            f"{path} and another file disagree on {run.cell}, seed {run.seed}: "
                            "`decenter verify` names the stale one"
                        )
        return found

    def everything(self) -> Iterator[tuple[Path, Run]]:
        """Each stored run with its file."""
        return self._read_all(f"*/*/*{_SUFFIX}")

    @contextmanager
    def _partial_file(self, folder: Path) -> Iterator[Path]:
        """A name that no reader looks at, gone again afterwards."""
        partial = folder / f"{uuid.uuid4().hex}.partial"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            try:
                yield partial
            finally:
                partial.unlink(missing_ok=True)
        except OSError as error:
            raise StoreError(f"cannot write to the store {self.folder}: {error}") from error

    def _read_all(self, pattern: str) -> Iterator[tuple[Path, Run]]:
        for folder in self._folders:
            for path in sorted(folder.glob(pattern)):
                if not path.name.startswith("."):  # such as the ._ files that macOS copies along
                    yield from ((path, run) for run in _read(path))


def open_store(folder: Path | str | None = None) -> Store:
    """That folder alone, or by default the project's own runs.

    An installed wheel's runs are read only, so there new ones go to the user's data folder.
    """
    if folder is not None:
        return Store(folder)
    if CHECKOUT:
        return Store(DATA / "runs")
    return Store(platformdirs.user_data_path("decenter") / "runs", also_read=[DATA / "runs"])


def _stem(cell: Cell) -> str:
    return f"{cell.suite}/f{cell.function}/{cell.method}"


def _read(path: Path) -> list[Run]:
    try:
        records = [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]
        version = max(record["format"] for record in records)
        if version > FORMAT:
            raise StoreError(
                f"{path} has format {version}, and this decenter reads up to {FORMAT}: upgrade it"
            )
        cells: dict[str, Cell] = {}  # a file has one, and checking it is the slow part
        return [_from_record(record, cells) for record in records]
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError) as error:
        raise StoreError(
            f"cannot read {path} ({type(error).__name__}: {error}). If a newer decenter wrote it, "
            "upgrade. If it is damaged, restore it or move it away; `decenter run` then computes "
            "its runs again"
        ) from error


def _to_record(run: Run) -> dict[str, Any]:
    facts = {name: value for name, value in vars(run).items() if value not in ({}, [], None)}
    return {"format": FORMAT, **facts.pop("cell").naming(), **facts, "error": run.error}


def _from_record(record: dict[str, Any], cells: dict[str, Cell]) -> Run:
    naming = {name: record[name] for name in NAMING}
    if (key := repr(naming)) not in cells:
        # An option that is newer than the file gets its default, which keeps the old behaviour.
        if not str(naming["method"]).startswith(OWN):
            naming["settings"] = all_settings(naming["method"], **naming["settings"])
        cells[key] = Cell(**naming)
    record |= {"cell": cells[key], "optimum": record.get("optimum")}
    return Run(**{field.name: record[field.name] for field in fields(Run) if field.name in record})
