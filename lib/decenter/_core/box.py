"""The search space that a user describes: bounds, and which variables are integers."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import checks
from ..kernels.compiler import Floats, kernel
from ..kernels.elementary import round_half_away

_FAR = 8e307  # no bound, but twice it is still a double, so that differences stay finite


@dataclass(frozen=True, eq=False)
class Box:
    lower: Floats
    upper: Floats
    integers: NDArray[np.bool_] | None  # None if there are none
    bounded: bool  # if not, `lower` and `upper` are only where a search starts

    def limits(self) -> tuple[Floats, Floats]:
        """What a search may never pass."""
        if self.bounded:
            return self.lower, self.upper
        return np.minimum(self.lower, -_FAR), np.maximum(self.upper, _FAR)

    def checked_point(self, name: str, point: Any) -> Floats:
        x = np.atleast_1d(checks.real_array(name, point)).copy()
        if x.shape != self.lower.shape:
            raise ValueError(f"{name} needs {len(self.lower)} variables, got shape {x.shape}")
        self.round_integers(x[np.newaxis])
        floor, ceiling = self.limits()
        for index in np.flatnonzero(~((floor <= x) & (x <= ceiling))):
            raise ValueError(
                f"{name} must lie within the bounds, but variable {index} is {x[index]}, "
                f"outside ({self.lower[index]}, {self.upper[index]})"
            )
        return x

    def checked_points(self, name: str, given: Any) -> Floats:
        """One point or several, as rows."""
        rows = checks.real_array(name, given)
        if rows.ndim != 2 or len(rows) == 0:
            return self.checked_point(name, rows)[np.newaxis]
        return np.array([self.checked_point(f"row {k} of {name}", x) for k, x in enumerate(rows)])

    def round_integers(self, points: Floats) -> None:
        """In place. The bounds of an integer are whole, so the points stay inside."""
        if self.integers is not None:
            _round_half_away_from_zero(points, self.integers)


def checked_box(bounds: Any, integrality: Any = None, bounded: Any = True) -> Box:
    if hasattr(bounds, "lb"):  # SciPy's Bounds
        bounds = np.ma.column_stack([bounds.lb, bounds.ub])
    checks.fits_in_memory("a box of so many variables", 16 * getattr(bounds, "size", 0))
    pairs = checks.real_array("bounds", bounds)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or len(pairs) == 0:
        raise ValueError(f"bounds need one (low, high) pair per variable, got shape {pairs.shape}")
    integers = _checked_integrality(integrality, len(pairs))
    for index, (low, high) in enumerate(pairs.tolist()):
        if not abs(high - low) < math.inf:
            raise ValueError(f"variable {index} needs a finite range, got bounds ({low}, {high})")
        if low > high:
            raise ValueError(f"the bounds of variable {index} are reversed: ({low}, {high})")
        if integers[index] and math.ceil(low) > high:
            raise ValueError(f"variable {index} is an integer, but none lies in ({low}, {high})")
    lower = np.where(integers, np.ceil(pairs[:, 0]), pairs[:, 0])
    upper = np.where(integers, np.floor(pairs[:, 1]), pairs[:, 1])
    return Box(lower, upper, integers if integers.any() else None, checks.flag("bounded", bounded))


def _checked_integrality(integrality: Any, dim: int) -> NDArray[np.bool_]:
    flags = checks.real_array("integrality", False if integrality is None else integrality)
    if flags.shape not in ((), (dim,)) or not np.isin(flags, (0, 1)).all():
        raise ValueError(
            f"integrality must be True, False, or one such flag for each of the {dim} variables, "
            f"got {integrality!r}"
        )
    return np.broadcast_to(flags, dim) == 1


@kernel
def _round_half_away_from_zero(points: Floats, integers: NDArray[np.bool_]) -> None:
    """As MATLAB rounds. With F = 0.5 half of all steps end in .5, so the rule shapes the search."""
    for i in range(len(points)):
        for j in range(len(integers)):
            points[i, j] = round_half_away(points[i, j]) if integers[j] else points[i, j]
