"""One progress bar, with a name and the time that is left."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from tqdm import tqdm

from .._base.streams import progress_stream

_TRUSTED_MS = 10_000  # the stored times weigh as much as having watched this much work


@dataclass
class Wait:
    """It may span several computations. Each then clears its bar, and the next carries on."""

    name: str = ""
    later_ms: int = 0  # the CPU time expected of the computations that follow
    _done_ms: int = 0
    _seconds: float = 0

    @contextmanager
    def shown(self, runs: int, expected_ms: int, workers: int) -> Iterator[Callable[..., None]]:
        """Yields what to call with the number of runs that have ended, and their expected time.

        The bar counts expected time, so that cheap runs do not distort it.
        """
        total, start = self._done_ms + expected_ms + self.later_ms, time.monotonic() - self._seconds
        ended = 0

        def advance(count: int, ms: int) -> None:
            nonlocal ended
            ended, self._done_ms = ended + count, self._done_ms + ms
            self._seconds = time.monotonic() - start
            pace = (self._seconds + _TRUSTED_MS / 1000 / workers) / (self._done_ms + _TRUSTED_MS)
            left = tqdm.format_interval(pace * (total - self._done_ms))
            more = " in all" * bool(self.later_ms)
            bar.unit = f"{ended}/{runs} runs, about {left} left{more}"
            bar.update(ms)

        with tqdm(
            desc=self.name or "Computing",
            total=total,
            unit="",  # it holds the text after the bar
            miniters=0,
            initial=self._done_ms,
            bar_format="{desc} {percentage:3.0f}%|{bar:20}| {unit}",
            file=progress_stream(),
            leave=not self.later_ms,
        ) as bar:
            advance(0, 0)
            bar.refresh()
            yield advance
