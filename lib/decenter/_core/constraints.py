"""Read a user's constraints, and evaluate them beside the function."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from ..problems.adapters import Described
from .evaluation import Function
from .scoreboard import as_array, one_value_each

# Of one point: the function's value, what must be zero, and what must not be above zero.
Outcome = tuple[Any, Floats, Floats]


@dataclass(frozen=True, eq=False)
class Constraint:
    """lower <= fun(points) <= upper, with a column per component."""

    name: str
    fun: Callable[[Floats], Any]
    lower: Floats
    upper: Floats

    def __call__(self, points: Floats) -> tuple[Floats, Floats]:
        values = as_array(self.fun(points), f"the values of {self.name}")
        rows = values[:, np.newaxis] if values.ndim == 1 else values
        if rows.ndim != 2 or len(rows) != len(points) or len(self.lower) not in (1, rows.shape[1]):
            raise ValueError(
                f"{self.name} has {len(self.lower)} pair(s) of limits, and needs a row of values "
                f"for each of the {len(points)} points (rows), got the shape {values.shape}"
            )
        lower, upper = np.broadcast_arrays(self.lower, self.upper, rows[0])[:2]
        equal = lower == upper
        low, high = ~equal & (lower > -np.inf), ~equal & (upper < np.inf)
        beyond = np.hstack([lower[low] - rows[:, low], rows[:, high] - upper[high]])
        return rows[:, equal] - lower[equal], beyond


def checked_constraints(given: Any, dim: int, vectorized: bool) -> list[Constraint]:
    several = isinstance(given, list | tuple)
    return [
        _checked(f"constraint {index}" if several else "the constraint", item, dim, vectorized)
        for index, item in enumerate(given if several else [] if given is None else [given])
    ]


def _checked(name: str, given: Any, dim: int, vectorized: bool) -> Constraint:
    if not hasattr(given, "lb") or not callable(getattr(given, "fun", len)):
        raise TypeError(
            f"{name} must be SciPy's NonlinearConstraint(fun, lb, ub), LinearConstraint or Bounds, "
            f"got {given!r}"
        )
    lower, upper = (checks.real_array(f"the limits of {name}", a) for a in (given.lb, given.ub))
    if max(lower.ndim, upper.ndim) > 1 or len({lower.size, upper.size} - {1}) > 1:
        raise ValueError(f"{name} has limits of the shapes {lower.shape} and {upper.shape}")
    if not np.all((lower <= upper) & (lower < np.inf) & (upper > -np.inf)):
        raise ValueError(f"no value lies between the limits of {name}: {lower} and {upper}")
    lower, upper = np.broadcast_arrays(np.atleast_1d(lower), upper)
    if hasattr(given, "fun"):
        return Constraint(name, Function(given.fun, (), vectorized), lower, upper)
    from scipy import sparse  # its product is a plain loop, where BLAS would follow the CPU

    matrix = sparse.csr_array(given.A if hasattr(given, "A") else sparse.identity(dim))
    if matrix.shape[1] != dim or len(lower) not in (1, matrix.shape[0]):
        columns = matrix.shape[1] if hasattr(given, "A") else len(lower)
        raise ValueError(f"{name} is for {columns} variables, but the bounds have {dim}")
    if not np.isfinite(matrix.data).all():
        raise ValueError(f"the matrix of {name} must be finite")
    return Constraint(name, partial(_product, matrix), lower, upper)


def _product(matrix: Any, points: Floats) -> Floats:
    return (matrix @ points.T).T


@dataclass(frozen=True)
class Constrained:
    """A function of a batch that gives each point's `Outcome`."""

    constraints: list[Constraint]
    known: Described | None  # a problem object that has constraints of its own
    function: Function | None = None  # None if that object or the caller gives the values
    everywhere: bool = False  # if not, the function is spared the points that break an inequality

    @property
    def vectorized(self) -> bool:
        return any(part.vectorized for part in (self.function, self.known) if part)

    @property
    def has_equalities(self) -> bool:
        given = any(np.any(item.lower == item.upper) for item in self.constraints)
        return given or bool(self.known and self.known.equalities)

    def __call__(self, points: Floats) -> list[Outcome]:
        parts = [constraint(points) for constraint in self.constraints]
        values: Any = np.full(len(points), np.nan)
        if known := self.known:
            rows = as_array(Function(known.fun, (), known.vectorized)(points))
            values, *own = np.hsplit(rows, np.cumsum([known.n_objectives, known.equalities]))
            parts.append((own[0], own[1]))
        zero, negative = (np.hstack(columns) for columns in zip(*parts, strict=True))
        if self.function is not None and self.everywhere:
            values = as_array(self.function(points))
            one_value_each(values[:, 0] if values.ndim == 2 else values, len(points))
        elif self.function is not None and (wanted := (negative <= 0).all(axis=1)).any():
            values = np.full(len(points), np.nan)
            values[wanted] = one_value_each(self.function(points[wanted]), wanted.sum())
        return list(zip(values, zero, negative, strict=True))
