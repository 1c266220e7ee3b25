"""Parameter control: each member's F and CR. Equations 3.x are Alaraj's (2019), 4.x Hiba's."""

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.elementary import cospi, sinpi
from ..kernels.random import Stream, integer_below, normal, uniform
from .run import Run


class Fixed:
    """The same F and CR for all, set once.

    Examples
    --------
    >>> Fixed(F=0.7).start(run := Run.at(np.eye(3)))
    >>> run.F
    array([0.7, 0.7, 0.7])
    """

    def __init__(self, F: float = 0.5, CR: float = 0.9) -> None:
        self.F, self.CR = checks.number("F", F, 0, 2), checks.number("CR", CR, 0, 1)

    def start(self, run: Run) -> None:
        run.F[:], run.CR[:] = self.F, self.CR

    def __call__(self, run: Run) -> None:
        pass


class AdaptiveMeans:
    """JADE's: drawn around means that move the share `c` of the way to the values that worked.

    Examples
    --------
    >>> (part := AdaptiveMeans(c=0.5)).start(run := Run.at(np.eye(3)))
    >>> part.tell(run, improved=np.array([0]), values=np.zeros(3))  # with a CR of 0.9
    >>> part.mean_CR
    0.7
    """

    def __init__(self, c: float = 0.1) -> None:
        self.c, self.mean_F, self.mean_CR = checks.number("c", c, 0, 1), 0.5, 0.5

    def start(self, run: Run) -> None:
        self.F, self.CR = run.F, run.CR

    def __call__(self, run: Run) -> None:
        self.start(run)
        self.draw(run.stream)

    def tell(self, run: Run, improved: Ints, values: Floats) -> None:
        self.learn(improved)

    def draw(self, stream: Stream) -> None:
        """Eqs. 3.9 and 3.11"""
        _draw_around(stream, self.mean_F, self.mean_CR, self.F, self.CR)

    def learn(self, winners: Ints) -> None:
        """Eqs. 3.10 and 3.12"""
        if len(winners):
            lehmer_F, mean_CR = _means(self.F, self.CR, winners, np.ones(len(winners)))
            self.mean_F = (1 - self.c) * self.mean_F + self.c * lehmer_F
            self.mean_CR = (1 - self.c) * self.mean_CR + self.c * mean_CR


class SuccessMemory:
    """SHADE's: drawn around one of the last `size` means that worked. It also draws `p`.

    Examples
    --------
    >>> part, run = SuccessMemory(size=2), Run.at(np.eye(3))
    >>> part.tell(run, improved=np.array([2]), values=np.zeros(3))  # with a CR of 0.9
    >>> part.memory_CR
    array([0.9, 0.5])
    """

    def __init__(self, size: int = 100) -> None:
        size = checks.whole_number("size", size, 1)
        checks.fits_in_memory(f"a memory of {size:,} means", 2 * size)
        self.memory_F, self.memory_CR = np.full((2, size), 0.5)
        self.updates = 0

    def __call__(self, run: Run) -> None:
        _draw_from_memory(run.stream, self.memory_F, self.memory_CR, run.F, run.CR, run.p)

    def tell(self, run: Run, improved: Ints, values: Floats) -> None:
        """Eqs. 4.22 and 4.23. With several objectives, all successes weigh the same."""
        if len(improved):
            several, slot = bool(run.value_shape), self.updates % len(self.memory_F)
            weights = np.ones(len(improved)) if several else _gains(run.values, values, improved)
            self.memory_F[slot], self.memory_CR[slot] = self._entry(run, improved, weights)
            self.updates += 1

    def _entry(self, run: Run, improved: Ints, weights: Floats) -> tuple[float, float]:
        return _means(run.F, run.CR, improved, weights)


class LehmerMemory(SuccessMemory):
    """L-SHADE's: CR too has the Lehmer mean. If only 0 worked, its slot holds -1, and draws 0.

    Examples
    --------
    >>> part, run = LehmerMemory(size=2), Run.at(np.eye(3))
    >>> run.CR[:] = 0
    >>> part.tell(run, improved=np.array([2]), values=np.zeros(3))
    >>> part.memory_CR
    array([-1. ,  0.5])
    """

    def __call__(self, run: Run) -> None:
        memory_CR = np.where(self.memory_CR < 0, -np.inf, self.memory_CR)
        _draw_from_memory(run.stream, self.memory_F, memory_CR, run.F, run.CR, run.p)

    def _entry(self, run: Run, improved: Ints, weights: Floats) -> tuple[float, float]:
        F, CR = (_means(rates, rates, improved, weights)[0] for rates in (run.F, run.CR))
        return F, CR if CR > 0 else -1.0


@inline
def draw_CR(stream: Stream, mean: float) -> float:
    """Eq. 4.20: normal, cut to [0, 1]."""
    return min(max(mean + 0.1 * normal(stream), 0.0), 1.0)


@inline
def draw_F(stream: Stream, location: float) -> float:
    """Eq. 4.21: Cauchy, drawn again until it is positive, and cut at 1."""
    F = 0.0
    while not F > 0.0:
        half_turns = uniform(stream) - 0.5
        F = location + 0.1 * sinpi(half_turns) / cospi(half_turns)
    return min(F, 1.0)


@kernel
def _draw_around(stream: Stream, mean_F: float, mean_CR: float, F: Floats, CR: Floats) -> None:
    for i in range(len(F)):
        CR[i], F[i] = draw_CR(stream, mean_CR), draw_F(stream, mean_F)


@kernel
def _draw_from_memory(
    stream: Stream, memory_F: Floats, memory_CR: Floats, F: Floats, CR: Floats, p: Floats
) -> None:
    least_p = min(2.0 / len(p), 0.2)
    for i in range(len(p)):
        slot = integer_below(stream, len(memory_F))
        CR[i] = draw_CR(stream, memory_CR[slot])
        F[i] = draw_F(stream, memory_F[slot])
        p[i] = least_p + uniform(stream) * (0.2 - least_p)  # Eq. 4.24


@kernel
def _gains(old: Floats, new: Floats, improved: Ints) -> Floats:
    """Relative to the largest, so that a huge or infinite gain cannot spoil the memory."""
    gains, largest = np.empty(len(improved)), 0.0
    for k in range(len(gains)):
        gains[k] = old[improved[k]] - new[improved[k]]
        largest = max(largest, gains[k])
    for k in range(len(gains)):
        gains[k] = 1.0 if gains[k] == largest else gains[k] / largest
    return gains


@kernel
def _means(F: Floats, CR: Floats, winners: Ints, weights: Floats) -> tuple[float, float]:
    """The weighted Lehmer mean of F (Eq. 3.13), and the weighted mean of CR."""
    total = sum_CR = sum_F = sum_F_squared = 0.0
    for k in range(len(winners)):
        i, weight = winners[k], weights[k]
        total += weight
        sum_CR += weight * CR[i]
        sum_F += weight * F[i]
        sum_F_squared += weight * F[i] * F[i]
    return sum_F_squared / sum_F, sum_CR / total
