"""The shape of the large-scale suites: a weighted sum of one base function over groups."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from ..kernels.compiler import Floats, Ints
from ..kernels.rotation import Rotation
from . import base_functions, transforms


class Base(Enum):
    SPHERE = "sphere"
    ELLIPTIC = "elliptic"
    RASTRIGIN = "Rastrigin"
    ACKLEY = "Ackley"
    SCHWEFEL = "Schwefel 1.2"
    ROSENBROCK = "Rosenbrock"


HALF_WIDTHS = dict.fromkeys(Base, 100.0) | {Base.RASTRIGIN: 5.0, Base.ACKLEY: 32.0}


class Distortion(Enum):
    NONE = "none"
    OSZ = "T_osz"
    OSZ_ASY = "T_osz, T_asy"
    OSZ_ASY_LAMBDA = "T_osz, T_asy, Lambda"


@dataclass(frozen=True, eq=False)
class Group:
    """Stands for weight * base(distort((x[variables] - shift) @ matrix))."""

    variables: Ints
    shift: Floats
    weight: float = 1.0
    matrix: Floats | None = None


class GroupedSum:
    """Lays the groups side by side in one row, so that each step is one pass over that row."""

    def __init__(
        self, base: Base, groups: Sequence[Group], distortion: Distortion = Distortion.NONE
    ) -> None:
        self.base, self.groups, self.distortion = base, groups, distortion
        sizes = [len(group.variables) for group in groups]
        self._edges = np.cumsum([0, *sizes])
        self._weights = np.array([group.weight for group in groups])
        self.variables = np.concatenate([group.variables for group in groups])
        self._in_order = np.array_equal(self.variables, np.arange(len(self.variables)))
        self.shift = np.concatenate([group.shift for group in groups])
        # Each variable's place in its own group, from 0 to 1.
        self._place = np.concatenate([np.arange(size) / max(size - 1, 1) for size in sizes])
        self.skew = 0.2 * self._place
        self._rotations = _rotations(groups, self._edges)

    def __call__(self, points: Floats) -> Floats:
        if self.base is Base.ROSENBROCK and self._in_order:  # no suite rotates or distorts it
            return base_functions.rosenbrock(points, self._edges, self._weights, self.shift)
        if self._in_order:
            z = transforms.shifted(points, self.shift)
        else:
            z = transforms.picked_and_shifted(points, self.variables, self.shift)
        for rotation in self._rotations:
            rotation.apply(z)
        if self.distortion is Distortion.OSZ:
            transforms.oscillate(z)
        elif self.distortion is not Distortion.NONE:
            transforms.oscillate_and_skew(z, self.skew, self.scale)
        return self._base_function(z)

    def _base_function(self, z: Floats) -> Floats:
        match self.base:
            case Base.SPHERE | Base.ELLIPTIC:
                return base_functions.weighted_squares(z, self.factors)
            case Base.RASTRIGIN:
                return base_functions.rastrigin(z, self.factors)
            case Base.ACKLEY:
                return base_functions.ackley(z, self._edges, self._weights, 0.2, 2.0)
            case Base.SCHWEFEL:
                return base_functions.schwefel_1_2(z, self._edges, self._weights)
            case Base.ROSENBROCK:
                return base_functions.rosenbrock(
                    z, self._edges, self._weights, np.zeros(z.shape[1])
                )

    # These two wait for the first call, so that merely naming a problem compiles nothing.
    @cached_property
    def scale(self) -> Floats:
        if self.distortion is Distortion.OSZ_ASY_LAMBDA:
            return transforms.powers_of_ten(0.5 * self._place)
        return np.ones_like(self._place)

    @cached_property
    def factors(self) -> Floats:
        weights = np.repeat(self._weights, np.diff(self._edges))
        if self.base is Base.ELLIPTIC:
            return weights * transforms.powers_of_ten(6.0 * self._place)
        return weights


def _rotations(groups: Sequence[Group], edges: Ints) -> list[Rotation]:
    """One rotation per distinct matrix, over all the groups that share it."""
    shared: dict[int, tuple[Floats, list[int]]] = {}
    for group, start in zip(groups, edges[:-1], strict=True):
        if group.matrix is not None:
            shared.setdefault(id(group.matrix), (group.matrix, []))[1].append(start)
    return [Rotation(matrix, starts) for matrix, starts in shared.values()]
