"""The one driver: it keeps the budget for every method."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..algorithms.method import Method, MultiObjective, Task
from ..kernels.compiler import Floats
from ..kernels.random import new_stream
from .box import Box
from .scoreboard import BestFront, BestPoint

if TYPE_CHECKING:
    from .result import Result

Seed = int | np.random.Generator | None


class Optimizer:
    """One run, as ask and tell. It can be pickled at any step and goes on identically.

    `optimizer` makes one.

    Attributes
    ----------
    done : bool
        Whether the budget is spent.
    nfev, max_evals : int
        The evaluations told so far, and the budget.
    dim, seed : int
        The number of variables, and the seed that repeats the run.

    Examples
    --------
    >>> import decenter as dc
    >>> opt = dc.optimizer("de", [(-5, 5)] * 3, max_evals=500, seed=1)
    >>> opt.tell([x @ x for x in opt.ask()])
    >>> opt
    <Optimizer: DE, dim=3, seed=1, 50 of 500 evaluations>
    """

    def __init__(
        self, method: Method, box: Box, max_evals: float, seed: Seed, x0: ArrayLike | None = None
    ) -> None:
        self._box = box
        self.dim = len(box.lower)
        self.max_evals = checks.whole_number("max_evals", max_evals, 1, 10**18)
        if seed is None or isinstance(seed, np.random.Generator):
            seed = int(np.random.default_rng(seed).integers(2**63))
        self.seed = checks.whole_number("seed", seed, 0)
        self._x0 = None if x0 is None else box.checked_point("x0", x0)
        checks.fits_in_memory(f"{method} at D={self.dim:,}", method.numbers_held(self.dim))
        self.nfev = 0
        self.method = method
        stream = new_stream(self.seed)
        method.start(Task(box.lower, box.upper, *box.limits(), self.max_evals, stream, self._x0))

        self._scoreboard = (
            BestFront(method, self.max_evals)
            if isinstance(method, MultiObjective)
            else BestPoint(method, self.max_evals, self.dim)
        )
        self._batches = 0
        self._asked: Floats | None = None
        self._cut_off = 0  # how many of the method's points the budget does not cover

    def __repr__(self) -> str:
        kind = getattr(self.method, "kind", type(self.method))  # a user's class is wrapped
        spent = f"{self.nfev:,} of {self.max_evals:,} evaluations"
        return f"<Optimizer: {kind.__name__}, dim={self.dim}, seed={self.seed}, {spent}>"

    @property
    def done(self) -> bool:
        return self.nfev >= self.max_evals

    def ask(self) -> Floats:
        """The points to evaluate, as rows. Until `tell`, asking again gives the same points."""
        return self._points().copy()

    def tell(self, values: ArrayLike) -> None:
        """Report the value, or the objectives' values, of each row that `ask` gave, in order."""
        points = self._asked
        if points is None:
            raise RuntimeError("there are no points to tell of: call ask() before each tell()")
        self._accept(points, self._scoreboard.checked(values, len(points)))

    def _step(self, evaluate: Callable[[Floats], Floats]) -> None:
        """Ask and tell with no copy and no check, for a function that can be trusted with that.

        It must leave the rows as they are, and return a new C-ordered array of doubles.
        """
        points = self._points()
        self._accept(points, evaluate(points))

    def result(self) -> "Result":
        """The best so far. `success` means a spent budget and a value below infinity."""
        from .result import Result

        if self.nfev == 0:
            raise RuntimeError("nothing is evaluated yet: call ask() and tell() first")
        x, fun = self._scoreboard.best()
        found = bool(np.any(fun < np.inf))
        if not found:
            message = "The function gave NaN or infinity at every point."
        else:
            message = f"Used {self.nfev} of {self.max_evals} evaluations."
        return Result(
            x=x,
            fun=fun,
            nfev=self.nfev,
            nit=self._batches,
            seed=self.seed,
            success=found and self.done,
            message=message,
            history=self._scoreboard.history(self.nfev),
            records=self.method.records(),
        )

    def _points(self) -> Floats:
        if self._asked is None:
            room = self.max_evals - self.nfev
            if room == 0:
                raise RuntimeError(f"the budget of {self.max_evals} evaluations is spent")
            points = self.method.ask()
            if self.nfev == 0 and self._x0 is not None:
                points[0] = self._x0
            if self._box.integers is not None:  # a call costs, with small batches
                self._box.round_integers(points)
            if len(points) > room:
                points, self._cut_off = points[:room], len(points) - room
            self._asked = points
        return self._asked

    def _accept(self, points: Floats, values: Floats) -> None:
        self._scoreboard.enter(points, values, self.nfev, self._cut_off)
        self.nfev += len(values)
        self._asked = None
        self._batches += 1
