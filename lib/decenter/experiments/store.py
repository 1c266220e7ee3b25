"""The run store: a folder of files that are written once and never changed.

docs/store.md describes the formats.
"""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import TypeVar

import filelock
import platformdirs

from .._base.files import write_whole
from .._base.garbage import no_collecting
from .._base.paths import CHECKOUT, DATA, TRIALS
from . import format_1, format_2
from .format_2 import FORMAT, Index, NewerFormat
from .runs import Cell, Run

Content = TypeVar("Content")
_PACK = "pack"
_FORMATS = {".gz": format_1, ".parquet": format_2}


class StoreError(Exception):
    """A file of the store cannot be read or written. The message names it.

    Examples
    --------
    >>> Store(__import__("sys").executable)  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    StoreError: a store is a folder, but python is a file
    """


class Store:
    """A folder of runs.

    Parameters
    ----------
    folder
        Where new runs go. It is made when the first one comes.
    also_read
        Further folders, which are only read.

    Examples
    --------
    >>> list(Store("no runs yet").everything())
    []
    """

    def __init__(self, folder: Path | str, also_read: Sequence[Path] = ()) -> None:
        self.folder = Path(folder).expanduser()
        self.folders = list(dict.fromkeys([self.folder, *map(Path, also_read)]))
        self._indexes: dict[tuple[Path, int], Index] = {}
        if self.folder.exists() and not self.folder.is_dir():
            raise StoreError(f"a store is a folder, but {self.folder} is a file")

    def __repr__(self) -> str:
        return f"Store({str(self.folder)!r})"

    def add(self, runs: Sequence[Run]) -> Path:
        """Write runs of one cell as one file, which appears whole or not at all."""
        return self._write(runs, runs[0].cell.method)

    def check_writable(self) -> None:
        with self._writing():
            write_whole(probe := self.folder / ".probe.partial", b"")
            probe.unlink(missing_ok=True)

    def seconds_of(self, cells: Iterable[Cell]) -> dict[Cell, dict[int, float]]:
        """The CPU time of each cell's runs, by seed. It leaves their curves unread."""
        found: dict[Cell, dict[int, float]] = {cell: {} for cell in cells}
        for _, index in self._opened(found, self._index):
            for cell in index.keys() & found.keys():
                found[cell].update((seed, seconds) for _, seed, seconds in index[cell])
        return found

    def runs_of(self, cells: Iterable[Cell]) -> dict[Cell, dict[int, Run]]:
        """The stored runs of each cell, by seed."""
        found: dict[Cell, dict[int, Run]] = {cell: {} for cell in cells}
        for path, runs in self._opened(found, lambda path: self._read(path, found)):
            for run in runs:
                _enter(run, found[run.cell], path)
        return found

    def everything(self) -> Iterator[tuple[Path, Run]]:
        """Each stored run with its file."""
        return ((path, run) for path, runs in self._opened(None, self._read) for run in runs)

    def pack(self) -> int:
        """Join the loose files of each suite, of either format, into packs. Returns their number.

        Packs that are there stay as they are, and a file goes only when its runs are read back.
        """
        own = Store(self.folder)
        loose = [path for path in own._files() if not path.name.startswith(f"{_PACK}-")]
        for suite in sorted({path.relative_to(self.folder).parts[0] for path in loose}):
            paths = [path for path in loose if path.is_relative_to(self.folder / suite)]
            runs = own.runs_of({cell for path in paths for cell in own._index(path)})
            for path in set((self.folder / suite).glob(f"{_PACK}-*.parquet")):
                for run in own._read(path, runs):
                    runs[run.cell].pop(run.seed, None)
            new = [runs[cell][seed] for cell in sorted(runs) for seed in sorted(runs[cell])]
            for part in format_2.in_parts(new):
                written = self._write(part, _PACK)
                if repr(own._read(written)) != repr(part):  # as text, since NaN differs from NaN
                    written.unlink()
                    raise StoreError(f"{written} did not read back equal, so nothing is removed")
            self._remove(paths)
        return len(loose)

    def discard(self, path: Path, cells: Iterable[Cell]) -> None:
        """Replace a file by one without these cells' runs."""
        if kept := self._read(path, self._index(path).keys() - set(cells)):
            self._write(kept, _PACK)
        self._remove([path])

    @contextmanager
    def claim(self, cell: Cell, batch: int) -> Iterator[bool]:
        """Whether no other runner has these runs in hand. The system ends a dead runner's claim."""
        path = self.folder / ".claims" / _digest(f"{cell.naming()} {batch}".encode())
        lock = filelock.FileLock(path)
        with self._writing(), suppress(filelock.Timeout):
            lock.acquire(blocking=False)
        try:
            yield lock.is_locked
        finally:
            if lock.is_locked:
                lock.release()
                with suppress(OSError):  # on Windows the next runner may have it open
                    path.unlink()

    def _write(self, runs: Sequence[Run], prefix: str) -> Path:
        content = format_2.as_bytes(runs)
        # Named by its content, so that stores merge by copying files.
        path = self.folder / runs[0].cell.suite / f"{prefix}-{_digest(content)}.parquet"
        with self._writing():
            write_whole(path, content, durable=True)
        return path

    def _remove(self, paths: Sequence[Path]) -> None:
        with self._writing():
            for path in paths:
                path.unlink(missing_ok=True)
        for folder in {path.parent for path in paths}:
            with suppress(OSError):  # it is not empty
                folder.rmdir()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise StoreError(f"cannot write to the store {self.folder}: {error}") from error

    def _files(self, cells: Iterable[Cell] | None = None) -> list[Path]:
        """Those that may hold runs of the cells, by their names."""
        places = (
            {("*", "*", "*")} if cells is None else {(c.suite, c.function, c.method) for c in cells}
        )
        patterns = {f"{suite}/{name}-*.parquet" for suite, _, m in places for name in (m, _PACK)}
        patterns |= {f"{suite}/f{function}/{m}-*.jsonl.gz" for suite, function, m in places}
        paths = {path for folder in self.folders for p in patterns for path in folder.glob(p)}
        # Not such as the ._ files that macOS copies along.
        return sorted(path for path in paths if not path.name.startswith("."))

    def _opened(
        self, cells: Iterable[Cell] | None, read: Callable[[Path], Content]
    ) -> Iterator[tuple[Path, Content]]:
        """Another process may pack a listed file away. Its runs are then in a new one."""
        for path in self._files(cells):
            try:
                yield path, read(path)
            except StoreError:
                if os.path.lexists(path):
                    raise
                yield from self._opened(cells, read)
                return

    def _index(self, path: Path) -> Index:
        with _reading(path) as reader:
            if (key := (path, path.stat().st_mtime_ns)) not in self._indexes:
                self._indexes[key] = reader.index(path)
            return self._indexes[key]

    def _read(self, path: Path, cells: Iterable[Cell] | None = None) -> list[Run]:
        index = self._index(path)
        chosen = index.keys() if cells is None else index.keys() & cells
        rows = sorted((row, cell) for cell in chosen for row, _, _ in index[cell])
        with _reading(path) as reader, no_collecting():
            return reader.read(path, dict(rows)) if rows else []


def open_store(folder: Path | str | None = None, trial: bool = False) -> Store:
    """That folder alone, or by default the project's own runs.

    An installed wheel's runs are read only, so there new ones go to the user's data folder.

    Parameters
    ----------
    folder
        If given, the only one that is read.
    trial
        Whether a checkout's new runs go to `trials/runs`, which git ignores.

    Examples
    --------
    >>> open_store().folder.name
    'runs'
    """
    if folder is not None:
        return Store(folder)
    home = (TRIALS if trial else DATA) if CHECKOUT else platformdirs.user_data_path("decenter")
    return Store(home / "runs", also_read=[DATA / "runs"])


def _enter(run: Run, by_seed: dict[int, Run], path: Path) -> None:
    """Two stores that were merged may hold the same run, which is fine as long as they agree."""
    twin = by_seed.setdefault(run.seed, run)
    if twin is not run and (twin.best, twin.front) != (run.best, run.front):
        raise StoreError(
            f"{path} and another file disagree on {run.cell}, seed {run.seed}: "
            "`decenter verify` names the stale one"
        )


@contextmanager
def _reading(path: Path) -> Iterator[ModuleType]:
    try:
        yield _FORMATS[path.suffix]
    except NewerFormat as error:
        raise StoreError(
            f"{path} has format {error}, and this decenter reads up to {FORMAT}: upgrade it"
        ) from None
    except format_1.DAMAGE + format_2.DAMAGE as error:
        raise StoreError(
            f"cannot read {path} ({type(error).__name__}: {error}). If a newer decenter wrote it, "
            "upgrade. If it is damaged, restore it or move it away; `decenter run` then computes "
            "its runs again"
        ) from error


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]
