"""JADE's parameter control, made for a given size."""

import numpy as np

from ..parts import AdaptiveMeans


class Adaptation(AdaptiveMeans):
    def __init__(self, size: int, c: float) -> None:
        super().__init__(c)
        self.F, self.CR = np.empty((2, size))
