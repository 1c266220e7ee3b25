"""The 25 functions of the CEC2005 special session on real-parameter optimisation.

Suganthan, Hansen, Liang, Deb, Chen, Auger and Tiwari (2005). The values are those of the
organisers' C code.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, kernel
from ..kernels.elementary import cos, exp, round_half_away, sin
from ..kernels.random import Stream, normal
from ..kernels.rotation import Projection
from .classics import (
    ackley,
    elliptic,
    griewank,
    griewank_rosenbrock,
    griewank_rosenbrock_at_origin,
    largest_size,
    rastrigin,
    rosenbrock_at_origin,
    schaffer_f6,
    schwefel_1_2,
    sphere,
    weierstrass,
)
from .combinations import Plus, Term, blend, squared_distances, values_of_each
from .constants import constants
from .problem import Deferred, Formula, Noisy, Problem

DIMS = (10, 30, 50)


class Definition(NamedTuple):
    name: str
    low: float
    high: float
    bias: float
    constants_of: int  # the function whose optima and matrices it uses
    rotated: bool = False


DEFINITIONS = {
    1: Definition("sphere", -100, 100, -450, 1),
    2: Definition("Schwefel 1.2", -100, 100, -450, 2),
    3: Definition("elliptic", -100, 100, -450, 3, True),
    4: Definition("Schwefel 1.2 with noise", -100, 100, -450, 2),
    5: Definition("Schwefel 2.6, optimum on the bounds", -100, 100, -310, 5),
    6: Definition("Rosenbrock", -100, 100, 390, 6),
    7: Definition("Griewank without bounds", 0, 600, -180, 7, True),
    8: Definition("Ackley, optimum on the bounds", -32, 32, -140, 8, True),
    9: Definition("Rastrigin", -5, 5, -330, 10),
    10: Definition("Rastrigin", -5, 5, -330, 10, True),
    11: Definition("Weierstrass", -0.5, 0.5, 90, 11, True),
    12: Definition("Schwefel 2.13", -math.pi, math.pi, -460, 12),
    13: Definition("Griewank-Rosenbrock", -3, 1, -130, 13),
    14: Definition("Schaffer F6", -100, 100, -300, 14, True),
    15: Definition("composition 1", -5, 5, 120, 16),
    16: Definition("composition 1", -5, 5, 120, 16, True),
    17: Definition("composition 1 with noise", -5, 5, 120, 16, True),
    18: Definition("composition 2", -5, 5, 10, 18, True),
    19: Definition("composition 2, narrow basin", -5, 5, 10, 18, True),
    20: Definition("composition 2, optimum on the bounds", -5, 5, 10, 18, True),
    21: Definition("composition 3", -5, 5, 360, 21, True),
    22: Definition("composition 3, ill-conditioned", -5, 5, 360, 22, True),
    23: Definition("composition 3 in steps", -5, 5, 360, 21, True),
    24: Definition("composition 4", -5, 5, 260, 24, True),
    25: Definition("composition 4 without bounds", 2, 5, 260, 24, True),
}
_NOISE = {4: 0.4, 17: 0.2, 24: 0.1, 25: 0.1}
_BASES: dict[int, Callable[[Floats], Floats]] = {
    1: sphere, 2: schwefel_1_2, 3: elliptic, 4: schwefel_1_2, 6: rosenbrock_at_origin,
    7: griewank, 8: ackley, 9: rastrigin, 10: rastrigin, 11: weierstrass,
    13: griewank_rosenbrock_at_origin, 14: schaffer_f6,
}  # fmt: skip


def build(function: int, dim: int = 30, noise: bool = True, bounded: bool = True) -> Problem:
    """`noise=False` turns off the noise of f4, f17, f24 and f25.

    `bounded=False` lets a search leave the box, which the competition allows only on f7 and f25.
    """
    function = checks.whole_number("the function of cec2005", function, 1, len(DEFINITIONS))
    dim = checks.one_of_numbers("dim of cec2005", dim, DIMS)
    noise = checks.flag("noise", noise)
    bounded, has_bounds = checks.flag("bounded", bounded), function not in (7, 25)
    options = {"noise": False} if function in _NOISE and not noise else {}
    options |= {"bounded": False} if has_bounds and not bounded else {}
    definition = DEFINITIONS[function]
    formula: Formula = Deferred(_error, function, dim)
    bias = float(definition.bias)
    if noise and function in _NOISE:
        formula = Noisy(_WithNoise(formula, _NOISE[function], bias, in_last_part=function >= 24))
    else:
        formula = Plus([formula], bias)
    return Problem(
        "cec2005", function, definition.name, np.full(dim, float(definition.low)),
        np.full(dim, float(definition.high)), optimum=bias, formula=formula,
        options=options, bounded=bounded and has_bounds,
    )  # fmt: skip


def _error(function: int, dim: int) -> Formula:
    definition = DEFINITIONS[function]
    data = constants("cec2005", definition.constants_of)
    rows = data["rows"][:, :dim].copy()
    matrices = data[f"matrices{dim}"] if definition.rotated else None
    return (_composition if function >= 15 else _simple)(function, rows, matrices)


def _simple(function: int, rows: Floats, matrices: Floats | None) -> Formula:
    optimum, dim = rows[0], rows.shape[1]
    if function == 5:  # the other rows are the matrix A of max |A x - A o|
        optimum[: math.ceil(dim / 4)], optimum[3 * dim // 4 - 1 :] = -100, 100
        return Term(largest_size, optimum, rows[1 : dim + 1].T)
    if function == 12:
        return _Schwefel213(np.vstack([rows[:dim].T, rows[100 : 100 + dim].T]), rows[200])
    if function == 8:
        optimum[::2] = -32
    return Term(_BASES[function], optimum, None if matrices is None else matrices[0])


class _Schwefel213:
    """|(sin x - sin o) a + (cos x - cos o) b|^2, where `matrix` has a above b."""

    def __init__(self, matrix: Floats, optimum: Floats) -> None:
        self._projection = Projection(_sines_and_cosines(optimum[np.newaxis])[0], matrix)

    def __call__(self, points: Floats) -> Floats:
        return sphere(self._projection(_sines_and_cosines(points)))


@kernel
def _sines_and_cosines(points: Floats) -> Floats:
    dim = points.shape[1]
    waves = np.empty((len(points), 2 * dim))
    for i in range(len(points)):
        sines, cosines = waves[i, :dim], waves[i, dim:]
        for j in range(dim):
            sines[j], cosines[j] = sin(points[i, j]), cos(points[i, j])
    return waves


def _composition(function: int, optima: Floats, matrices: Floats | None) -> "_Composition":
    def twice(*bases: Callable[[Floats], Floats]) -> list[Callable[[Floats], Floats]]:
        return [base for base in bases for _ in range(2)]

    sigmas: list[float]
    if function <= 17:
        bases = twice(rastrigin, weierstrass, griewank, ackley, sphere)
        sigmas = [1] * 10
        lambdas = [1, 1, 10, 10, 5 / 60, 5 / 60, 5 / 32, 5 / 32, 5 / 100, 5 / 100]
    elif function <= 20:
        bases = twice(ackley, rastrigin, sphere, weierstrass, griewank)
        sigmas = [1, 2, 1.5, 1.5, 1, 1, 1.5, 1.5, 2, 2]
        lambdas = [10 / 32, 5 / 32, 2, 1, 10 / 100, 5 / 100, 20, 10, 10 / 60, 5 / 60]
        optima[9] = 0
        if function == 19:
            sigmas[0], lambdas[0] = 0.1, 0.5 / 32
        if function == 20:
            optima[0, 1::2] = 5
    elif function <= 23:
        # Unlike in f13, the Griewank-Rosenbrock components are not moved to the origin.
        bases = twice(schaffer_f6, rastrigin, griewank_rosenbrock, weierstrass, griewank)
        sigmas = [1.0] * 5 + [2.0] * 5
        lambdas = [25 / 100, 5 / 100, 5, 1, 5, 1, 50, 10, 25 / 200, 5 / 200]
    else:
        bases = [weierstrass, schaffer_f6, griewank_rosenbrock, ackley, rastrigin, griewank]
        bases += [_schaffer_f6_in_steps, _rastrigin_in_steps, elliptic, sphere]
        sigmas = [2] * 10
        lambdas = [10, 5 / 20, 1, 5 / 32, 1, 5 / 100, 5 / 50, 1, 5 / 100, 5 / 100]
    rotations = np.eye(optima.shape[1]) if matrices is None else matrices
    scaled = rotations / np.reshape(lambdas, (-1, 1, 1))
    return _Composition(bases, optima, scaled, np.array(sigmas, float), in_steps=function == 23)


class _Composition:
    def __init__(
        self,
        bases: list[Callable[[Floats], Floats]],
        optima: Floats,
        matrices: Floats,
        sigmas: Floats,
        in_steps: bool,
    ) -> None:
        self._optima, self._sigmas, self._in_steps = optima, sigmas, in_steps
        self._terms = [Term(*parts) for parts in zip(bases, optima, matrices, strict=True)]
        # Each component is 2000 high at 5 from its optimum in every variable.
        five = np.full((1, optima.shape[1]), 5.0)
        at_five = [Term(f, 0 * five[0], M)(five) for f, M in zip(bases, matrices, strict=True)]
        self._heights = 2000.0 / np.concatenate(at_five)

    def __call__(self, points: Floats, last_factors: Floats | None = None) -> Floats:
        if self._in_steps:
            points = _in_steps(points, self._optima[0])
        values = values_of_each(self._terms, points)
        if last_factors is not None:
            values[-1] *= last_factors
        weights = squared_distances(points, self._optima)
        _to_weights(weights, self._sigmas, points.shape[1])
        return blend(weights, values, self._heights)


@kernel
def _to_weights(squares: Floats, sigmas: Floats, dim: int) -> None:
    """Gaussian in the distance. Near an optimum, all weights but its own fade out."""
    largest = np.zeros(squares.shape[1])
    for k in range(len(sigmas)):
        width = 2.0 * dim * sigmas[k] * sigmas[k]
        for i in range(len(largest)):
            squares[k, i] = exp(-squares[k, i] / width)
            largest[i] = max(largest[i], squares[k, i])
    for k in range(len(sigmas)):
        for i in range(len(largest)):
            second = largest[i] * largest[i]
            fourth = second * second
            squares[k, i] *= 1.0 if squares[k, i] == largest[i] else 1.0 - fourth * fourth * second


def _schaffer_f6_in_steps(z: Floats) -> Floats:
    return schaffer_f6(_in_steps(z, np.zeros(z.shape[1])))


def _rastrigin_in_steps(z: Floats) -> Floats:
    return rastrigin(_in_steps(z, np.zeros(z.shape[1])))


@kernel
def _in_steps(points: Floats, center: Floats) -> Floats:
    """Rounded to halves, except within a half of `center`."""
    stepped = np.empty(points.shape)
    for i in range(len(points)):
        for j in range(len(center)):
            x = points[i, j]
            stepped[i, j] = x if abs(x - center[j]) < 0.5 else 0.5 * round_half_away(2.0 * x)
    return stepped


@dataclass(frozen=True)
class _WithNoise:
    """Multiplies the error, or a composition's last component, by 1 + size |N(0, 1)|."""

    formula: Callable[..., Floats]
    size: float
    bias: float
    in_last_part: bool

    def __call__(self, points: Floats, stream: Stream) -> Floats:
        factors = _noise_factors(stream, len(points), self.size)
        if self.in_last_part:
            return self.formula(points, factors) + self.bias
        return self.formula(points) * factors + self.bias


@kernel
def _noise_factors(stream: Stream, count: int, size: float) -> Floats:
    factors = np.empty(count)
    for i in range(count):
        factors[i] = 1.0 + size * abs(normal(stream))
    return factors
