"""What every benchmark function offers."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..kernels.compiler import Floats
from ..kernels.random import NOISE_STREAM, Stream, new_stream

# Work arrays of this many numbers stay in the CPU's cache, and bound the memory of a huge batch.
_BLOCK_SIZE = 64_000
MOST_OBJECTIVES = 15  # as in the competitions; the grids over a front grow exponentially

Formula = Callable[[Floats], Floats]  # takes C-ordered (n, dim) doubles, and checks nothing


class Deferred:
    """The formula make(*arguments), made at its first call, so that naming a problem is cheap."""

    def __init__(self, make: Callable[..., Callable[..., Floats]], *arguments: Any) -> None:
        self._make, self._arguments = make, arguments

    @cached_property
    def _formula(self) -> Callable[..., Floats]:
        return self._make(*self._arguments)

    def __call__(self, *arrays: Floats) -> Floats:
        return self._formula(*arrays)


@dataclass(frozen=True, eq=False)
class Noisy:
    """A formula that also takes a stream. It draws point by point, so batches do not matter."""

    formula: Callable[[Floats, Stream], Floats]
    stream: Stream = field(default_factory=lambda: new_stream(0, NOISE_STREAM))

    def __call__(self, points: Floats) -> Floats:
        return self.formula(points, self.stream)


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """A function to minimise over a box. Call it with one point, or with points as rows.

    `problem` makes one. A point has the same value, bit for bit, in any batch and on any CPU.

    Attributes
    ----------
    suite, name : str
    function, dim, n_objectives : int
    lower, upper, bounds : ndarray
        The box: as two arrays, and as a (low, high) row per variable.
    optimum : float or None
        The least value, or a lower bound. None for several objectives.
    options : dict
        The suite's keywords that make this function differ from its default form.
    integrality : bool
        Whether its variables are meant to be integers.
    bounded : bool
        If false, the box is only where a search starts.

    Examples
    --------
    >>> from decenter import problem
    >>> sphere = problem("yao", 1, dim=2)
    >>> sphere([3, 4]), sphere([[3, 4], [1, 0]])
    (25.0, array([25.,  1.]))
    """

    suite: str
    function: int
    name: str
    lower: Floats
    upper: Floats
    optimum: float | None
    formula: Formula
    options: dict[str, Any] = field(default_factory=dict)
    integrality: bool = False
    bounded: bool = True
    n_objectives: int = 1
    true_front: Callable[[], Floats] | None = None

    def __post_init__(self) -> None:
        self.lower.flags.writeable = self.upper.flags.writeable = False

    @property
    def dim(self) -> int:
        return len(self.lower)

    @property
    def bounds(self) -> Floats:
        """The (dim, 2) array of lower and upper limits."""
        return np.column_stack([self.lower, self.upper])

    def with_seed(self, seed: int) -> "Problem":
        """With its noise, if it has any, at the start of that seed's stream.

        Examples
        --------
        >>> from decenter import problem
        >>> noisy = problem("yao", 7, dim=2)
        >>> noisy.with_seed(1)([0, 0]) == noisy.with_seed(1)([0, 0]) != noisy.with_seed(2)([0, 0])
        True
        """
        seed = checks.whole_number("seed", seed, 0)
        if not isinstance(self.formula, Noisy):
            return self
        return replace(self, formula=Noisy(self.formula.formula, new_stream(seed, NOISE_STREAM)))

    def incremental(self) -> "Problem":
        """The same problem with a memory: it recomputes only what differs from an earlier call.

        Row i of a batch is compared with row i of an earlier one, and every value keeps its bits.
        Most large-scale functions have this ability, and `minimize` uses it by itself.

        Returns
        -------
        Problem
            A new one, or this very problem if it lacks the ability.

        Examples
        --------
        >>> from decenter import problem
        >>> full = problem("cec2013lsgo", 8)
        >>> quick, x = full.incremental(), np.zeros(1000)
        >>> before = quick(x)
        >>> x[7] = 1.0
        >>> quick(x) == full(x) != before  # only the group of variable 7 was computed
        True
        """
        if not hasattr(self.formula, "incremental"):
            return self
        return replace(self, formula=self.formula.incremental())

    def pareto_front(self) -> Floats:
        """Points spread over the true front, as rows of objective values.

        Examples
        --------
        >>> from decenter import problem
        >>> problem("zdt", 1).pareto_front()[[0, -1]]
        array([[0., 1.],
               [1., 0.]])
        """
        if self.true_front is None:
            raise ValueError(f"{self!r} has one objective, so it has an optimum and no front")
        return self.true_front()

    def __call__(self, x: ArrayLike) -> Any:
        points = checks.real_array("the points", x)
        if points.ndim not in (1, 2) or points.shape[-1] != self.dim:
            raise ValueError(
                f"{self.suite} f{self.function} takes one point of shape ({self.dim},) "
                f"or rows of shape (n, {self.dim}), got {points.shape}"
            )
        if points.ndim == 1:
            values = self.formula(points[np.newaxis])[0]
            return float(values) if self.n_objectives == 1 else values
        rows = max(_BLOCK_SIZE // self.dim // 5, 1) * 5  # whole tiles of the rotation
        if len(points) <= rows:
            return self.formula(points)
        blocks = [points[start : start + rows] for start in range(0, len(points), rows)]
        return np.concatenate([self.formula(block) for block in blocks])

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self.options.items())
        return f"<{self.suite} f{self.function}: {self.name}, dim={self.dim}{options}>"
