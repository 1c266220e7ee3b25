"""The one driver: it keeps the budget for every method."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..algorithms.method import Method, MultiObjective, Task
from ..kernels.compiler import Floats
from ..kernels.random import new_stream
from ..parts.pareto import survivors
from .box import Box
from .constraints import Outcome
from .feasibility import Feasibility, shown
from .scoreboard import BestFront, BestPoint
from .stopping import Stopping

if TYPE_CHECKING:
    from .result import Result

Seed = int | np.random.Generator | None
Evaluate = Callable[[Floats], Any]


class Optimizer:
    """One run, as ask and tell. It can be pickled at any step and goes on identically.

    `optimizer` makes one.

    Attributes
    ----------
    done : bool
        Whether the budget is spent, or `target`, `tol` or `max_time` has stopped the run.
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
        self,
        method: Method,
        box: Box,
        max_evals: float,
        seed: Seed,
        x0: ArrayLike | None = None,
        *,
        constrained: bool = False,
        stopping: Stopping | None = None,
    ) -> None:
        self._box = box
        self.dim = len(box.lower)
        self.max_evals = checks.whole_number("max_evals", max_evals, 1, 10**18)
        if seed is None or isinstance(seed, np.random.Generator):
            seed = int(np.random.default_rng(seed).integers(2**63))
        self.seed = checks.whole_number("seed", seed, 0)
        self._x0 = np.empty((0, self.dim)) if x0 is None else box.checked_points("x0", x0)
        if len(self._x0) > self.max_evals:
            raise ValueError(f"max_evals={max_evals} cannot pay for the {len(self._x0)} rows of x0")
        checks.fits_in_memory(f"{method} at D={self.dim:,}", method.numbers_held(self.dim))
        self.nfev = 0
        self.method = method
        limits, stream, first = box.limits(), new_stream(self.seed), next(iter(self._x0), None)
        self._task = Task(
            box.lower, box.upper, *limits, self.max_evals, stream, first, len(self._x0), constrained
        )
        method.start(self._task)

        self._scoreboard = (
            BestFront(method, self.max_evals)
            if isinstance(method, MultiObjective)
            else BestPoint(method, self.max_evals, self.dim)
        )
        self._feasibility = Feasibility() if constrained else None
        self._constraints: Callable[[Floats], list[Outcome]] | None = None  # for `tell`
        self._stopping = stopping or Stopping()
        self._reserve = self._polished_at = 0  # evaluations that are held back; when they were used
        self._batches = 0
        self._batch = self._x0  # the method's own array
        self._asked: Floats | None = None  # that, or as much of it as the budget covers
        self._untold = np.empty(0)  # the values of a batch that the budget cut short
        self._latest = self._x0, self._untold

    def __repr__(self) -> str:
        kind = getattr(self.method, "kind", type(self.method))  # a user's class is wrapped
        spent = f"{self.nfev:,} of {self.max_evals:,} evaluations"
        return f"<Optimizer: {kind.__name__}, dim={self.dim}, seed={self.seed}, {spent}>"

    @property
    def done(self) -> bool:
        return self.nfev + self._reserve >= self.max_evals or bool(self._stopping.reasons)

    def ask(self) -> Floats:
        """The points to evaluate, as rows. Until `tell`, asking again gives the same points."""
        if self._asked is None:
            if self.done:
                why = self._stopping.message or f"Its {self.max_evals} evaluations are spent."
                raise RuntimeError(f"the run is over. {why}")
            self._latest = self._latest[0].copy(), self._latest[1]  # the method may reuse its array
        return self._points().copy()

    def tell(self, values: ArrayLike) -> None:
        """Report the value, or the objectives' values, of each row that `ask` gave, in order."""
        points = self._asked
        if points is None:
            raise RuntimeError("there are no points to tell of: call ask() before each tell()")
        told: Any = self._scoreboard.checked(values, len(points))
        if self._constraints is not None:
            outcomes = self._constraints(points)
            told = [(value, *rest) for value, (_, *rest) in zip(told, outcomes, strict=True)]
        self._accept(points, told)

    def extend(self, evaluations: float) -> None:
        """Add to the budget, also of a finished run. A method's schedules follow the new one."""
        self.max_evals += checks.whole_number("evaluations", evaluations, 1, 10**18)
        vars(self._task)["max_evals"] = self.max_evals  # it is frozen to the method
        self._scoreboard.plan(self.nfev, self.max_evals)

    def result(self) -> "Result":
        """The best so far. `minimize` explains the fields."""
        from .result import Result

        if self.nfev == 0:
            raise RuntimeError("nothing is evaluated yet: call ask() and tell() first")
        (x, fun), history = self._scoreboard.best(), self._scoreboard.history(self.nfev)
        population, energies = self.method.kept() or self._latest
        maxcv, stopping = 0.0, self._stopping
        if self._feasibility is not None:
            maxcv = self._feasibility.maxcv
            fun, energies, history["fun"] = shown(fun), shown(energies), shown(history["fun"])
            if fun.ndim == 0:
                fun = float(fun)
            elif np.all(fun == np.inf):  # a front has an infeasible point only if it has no other
                x, fun = x[:0], fun[:0]
        found = bool(np.any(fun < np.inf))
        missed = self.done and bool(stopping.goals) and stopping.reasons <= {"max_time"}
        message = stopping.message or f"Used {self.nfev} of {self.max_evals} evaluations."
        if not found:
            message = f"{_failure(maxcv)} {stopping.message}".strip()
        elif missed:
            message += f" That was too little to meet {' or '.join(stopping.goals)}."
        return Result(
            x=x,
            fun=fun,
            nfev=self.nfev,
            nit=self._batches,
            seed=self.seed,
            success=found and self.done and not missed,
            message=message,
            maxcv=maxcv,
            population=population.copy(),
            population_energies=energies.copy(),
            history=history,
            records=self.method.records(),
        )

    def _step(self, evaluate: Evaluate) -> None:
        """Ask and tell with no copy and no check, for a function that can be trusted with that.

        It must leave the rows as they are, and return a new C-ordered array of doubles. With
        constraints it returns an `Outcome` per row.
        """
        points = self._points()
        self._accept(points, evaluate(points))

    def _accept(self, points: Floats, values: Any) -> None:
        if points is self._batch and self._feasibility is None:
            self._scoreboard.enter(points, values, self.nfev, 0)
            self.nfev += len(values)
            self._batches += 1
        else:
            values = self._record(points, values)
            if self._feasibility is not None:
                progress = self.nfev / self.max_evals
                values = self._feasibility.lenient(self.method.kept(), points, values, progress)
            self._tell_whole(points, values)
        self._asked, self._latest = None, (points, values)
        if limits := self._stopping.limits:
            self._stopping.watch(self._scoreboard.least)
            is_strict = self._feasibility is None or self._feasibility.is_strict
            if is_strict and ("tol" in limits or "atol" in limits):
                self._stopping.watch_spread(self.method.kept(), values, self._box)

    def _points(self) -> Floats:
        if self._asked is None:
            if told := len(self._untold):
                points = self._batch[told:]
            else:
                points = self._batch = self.method.ask()
                if self.nfev == 0:
                    points[: len(self._x0)] = self._x0[: len(points)]
                if self._box.integers is not None:  # a call costs, with small batches
                    self._box.round_integers(points)
            room = self.max_evals - self._reserve - self.nfev
            if self.nfev == 0:
                room, points = self.max_evals, max(points, self._x0, key=len)
            self._asked = points[:room] if len(points) > room else points
        return self._asked

    def _record(self, points: Floats, values: Any) -> Floats:
        """Count points of which the method hears later, or never."""
        if self._feasibility is not None:
            own, zero, negative = zip(*values, strict=True)
            checked = self._scoreboard.checked(np.array(own), len(points))
            values = self._feasibility.judge(checked, np.array(zero), np.array(negative))
        self._scoreboard.enter(points, values, self.nfev, cut_off=1)
        self.nfev += len(values)
        self._batches += 1
        return values

    def _tell_whole(self, points: Floats, values: Floats) -> None:
        """A method hears of exactly as many points as it asked for."""
        values = np.concatenate([self._untold, values]) if len(self._untold) else values
        size, self._untold = len(self._batch), np.empty(0)
        if len(values) > size:  # x0 has more rows, so the best of them stay
            best = (
                survivors(values, size) if values.ndim > 1 else values.argsort(kind="stable")[:size]
            )
            self._batch[:], values = points[best], values[best]
        elif len(values) < size and values.ndim == 1:  # the rest waits for more budget
            self._untold = values
            return
        elif len(values) < size:  # the front is the method's, and must not miss these
            values = np.vstack([values, np.full((size - len(values), values.shape[1]), np.inf)])
        self.method.tell(values)


def _failure(maxcv: float) -> str:
    if maxcv > 0:
        return f"Found no feasible point with a value: the best has a violation of {maxcv:.3g}."
    return f"The function{' or a constraint' * (maxcv != 0)} gave NaN or infinity at every point."
