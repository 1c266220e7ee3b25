"""The non-dominated points that a run has seen."""

import numpy as np

from ..kernels.compiler import Floats
from .pareto import first_front, thin_by_crowding


class Archive:
    """At most `size` points, thinned by crowding distance.

    New points wait until `patience` of them have come, since sorting many at once costs less.
    """

    def __init__(self, size: int, patience: int = 1) -> None:
        self._size, self._patience = size, patience
        self._points: list[Floats] = []
        self._values: list[Floats] = []
        self._waiting = 0

    def add(self, points: Floats, values: Floats) -> None:
        self._points.append(points.copy())
        self._values.append(values.copy())
        self._waiting += len(values)
        if self._waiting >= self._patience:
            points, values = self.contents()
            self._points, self._values, self._waiting = [points], [values], 0

    def contents(self) -> tuple[Floats, Floats]:
        if self._waiting == 0:
            return self._points[0], self._values[0]
        points, values = np.concatenate(self._points), np.concatenate(self._values)
        kept = first_front(values)
        if len(kept) > self._size:
            kept = kept[thin_by_crowding(values[kept], self._size)]
        return points[kept], values[kept]
