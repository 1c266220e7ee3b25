"""The 23 classical functions of Yao, Liu and Lin (1999), as in Table 4.2 of Xu (2016)."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, inline, kernel
from ..kernels.elementary import sin, sinpi
from ..kernels.random import Stream, uniform
from ..kernels.sums import fold_product, fold_sum, row_sums
from . import classics
from . import yao_fixed as fixed
from .combinations import Term
from .problem import Formula, Noisy, Problem

_SCHWEFEL_MINIMUM = -418.9828872724337  # per variable


@kernel
def _schwefel_2_22(z: Floats) -> Floats:
    values, sizes = np.empty(len(z)), np.empty(z.shape[1])
    for i in range(len(z)):
        for j in range(len(sizes)):
            sizes[j] = z[i, j] = abs(z[i, j])
        values[i] = fold_sum(z[i]) + fold_product(sizes)
    return values


@kernel
def _step(z: Floats) -> Floats:
    flat = z.reshape(z.size)
    for j in range(len(flat)):
        whole = np.floor(flat[j] + 0.5)
        flat[j] = whole * whole
    return row_sums(z)


@kernel
def _quartic(z: Floats) -> Floats:
    for i in range(len(z)):
        for j in range(z.shape[1]):
            square = z[i, j] * z[i, j]
            z[i, j] = (j + 1) * square * square
    return row_sums(z)


@kernel
def _schwefel_2_26(z: Floats) -> Floats:
    flat = z.reshape(z.size)
    for j in range(len(flat)):
        # Deeper minima lie outside the box, so what a shift pushes out comes in at the other side.
        x = flat[j] - math.copysign(1000.0, flat[j]) if abs(flat[j]) > 500.0 else flat[j]
        flat[j] = -x * sin(math.sqrt(abs(x)))
    return row_sums(z)


@inline
def _penalty(x: float, free: float) -> float:
    excess = max(abs(x) - free, 0.0)
    return 100.0 * (excess * excess) * (excess * excess)


@kernel
def _penalised_1(z: Floats) -> Floats:
    n = z.shape[1]
    values, waves, terms = np.empty(len(z)), np.zeros(n + 1), np.empty(n)
    for i in range(len(z)):
        for j in range(n):
            wave = sinpi(0.25 * (z[i, j] + 1.0))
            waves[j] = 10.0 * wave * wave
        for j in range(n):
            gap = 0.25 * (z[i, j] + 1.0)  # y - 1
            terms[j] = math.pi / n * gap * gap * (1.0 + waves[j + 1]) + _penalty(z[i, j], 10.0)
        values[i] = math.pi / n * waves[0] + fold_sum(terms)
    return values


@kernel
def _penalised_2(z: Floats) -> Floats:
    n = z.shape[1]
    values, waves, terms = np.empty(len(z)), np.empty(n + 1), np.empty(n)
    for i in range(len(z)):
        for j in range(n):
            waves[j] = sinpi(3.0 * z[i, j])
        waves[n] = sinpi(2.0 * z[i, n - 1])
        for j in range(n):
            gap = z[i, j] - 1.0
            terms[j] = 0.1 * gap * gap * (1.0 + waves[j + 1] * waves[j + 1])
            terms[j] += _penalty(z[i, j], 5.0)
        values[i] = 0.1 * waves[0] * waves[0] + fold_sum(terms)
    return values


class Definition(NamedTuple):
    """`dim` is None where any will do. The least value of those is per variable."""

    name: str
    base: Formula
    dim: int | None
    low: Any
    high: Any
    least: float
    separable: bool
    formula: str


# u(x, a) = 100 max(abs(x) - a, 0)^4, and i runs from 1 to n.
DEFINITIONS = {
    1: Definition("sphere", classics.sphere, None, -100, 100, 0, True, "sum x_i^2"),
    2: Definition("Schwefel 2.22", _schwefel_2_22, None, -10, 10, 0, False,
                  "sum abs(x_i) + prod abs(x_i)"),
    3: Definition("Schwefel 1.2", classics.schwefel_1_2, None, -100, 100, 0, False,
                  "sum (x_1 + ... + x_i)^2"),
    4: Definition("Schwefel 2.21", classics.largest_size, None, -100, 100, 0, True, "max abs(x_i)"),
    5: Definition("Rosenbrock", classics.rosenbrock, None, -30, 30, 0, False,
                  "sum 100 (x_(i+1) - x_i^2)^2 + (x_i - 1)^2"),
    6: Definition("step", _step, None, -100, 100, 0, True, "sum floor(x_i + 1/2)^2"),
    7: Definition("quartic with noise", _quartic, None, -1.28, 1.28, 0, True,
                  "sum i x_i^4 + uniform[0, 1)"),
    8: Definition("Schwefel 2.26", _schwefel_2_26, None, -500, 500, _SCHWEFEL_MINIMUM, True,
                  "-sum x_i sin(sqrt(abs(x_i)))"),
    9: Definition("Rastrigin", classics.rastrigin, None, -5.12, 5.12, 0, True,
                  "sum x_i^2 - 10 cos(2 pi x_i) + 10"),
    10: Definition("Ackley", classics.ackley, None, -32, 32, 0, False,
                   "20 + e - 20 exp(-0.2 sqrt(mean x_i^2)) - exp(mean cos(2 pi x_i))"),
    11: Definition("Griewank", classics.griewank, None, -600, 600, 0, False,
                   "1 + sum x_i^2 / 4000 - prod cos(x_i / sqrt i)"),
    12: Definition("penalised 1", _penalised_1, None, -50, 50, 0, False,
                   "pi/n (10 s_1 + sum y_i^2 (1 + 10 s_(i+1))) + sum u(x_i, 10); "
                   "y_i = (x_i + 1)/4, s_i = sin(pi y_i)^2, s_(n+1) = 0"),
    13: Definition("penalised 2", _penalised_2, None, -50, 50, 0, False,
                   "0.1 (s_1 + sum (x_i - 1)^2 (1 + s_(i+1))) + sum u(x_i, 5); "
                   "s_i = sin(3 pi x_i)^2, s_(n+1) = sin(2 pi x_n)^2"),
    14: Definition("foxholes", fixed.foxholes, 2, -65.536, 65.536, 0.9980038377944502, False,
                   "1 / (1/500 + sum_j 1 / (j + sum_i (x_i - a_ij)^6))"),
    15: Definition("Kowalik", fixed.kowalik, 4, -5, 5, 0.00030748598780560644, False,
                   "sum_j (a_j - x_1 (b_j^2 + b_j x_2) / (b_j^2 + b_j x_3 + x_4))^2"),
    16: Definition("six-hump camel", fixed.camel, 2, -5, 5, -1.0316284534898774, False,
                   "4 x_1^2 - 2.1 x_1^4 + x_1^6 / 3 + x_1 x_2 - 4 x_2^2 + 4 x_2^4"),
    17: Definition("Branin", fixed.branin, 2, (-5, 0), (10, 15), 5 / (4 * math.pi), False,
                   "(x_2 - 5.1 x_1^2 / (4 pi^2) + 5 x_1 / pi - 6)^2 "
                   "+ 10 (1 - 1 / (8 pi)) cos x_1 + 10"),
    18: Definition("Goldstein-Price", fixed.goldstein_price, 2, -2, 2, 3, False,
                   "(1 + (s + 1)^2 (19 - 14 s + 3 s^2)) (30 + t^2 (18 - 16 t + 3 t^2)); "
                   "s = x_1 + x_2, t = 2 x_1 - 3 x_2"),
    19: Definition("Hartmann 3", fixed.hartmann, 3, 0, 1, -3.862782147820755, False,
                   "-sum_j c_j exp(-sum_i a_ij (x_i - p_ij)^2)"),
    20: Definition("Hartmann 6", fixed.hartmann, 6, 0, 1, -3.3223680114155147, False,
                   "-sum_j c_j exp(-sum_i a_ij (x_i - p_ij)^2)"),
    21: Definition("Shekel 5", fixed.Shekel(5), 4, 0, 10, -10.153199679058227, False,
                   "-sum_(j <= 5) 1 / (c_j + sum_i (x_i - a_ij)^2)"),
    22: Definition("Shekel 7", fixed.Shekel(7), 4, 0, 10, -10.40294056681866, False,
                   "-sum_(j <= 7) 1 / (c_j + sum_i (x_i - a_ij)^2)"),
    23: Definition("Shekel 10", fixed.Shekel(10), 4, 0, 10, -10.536409816692043, False,
                   "-sum_(j <= 10) 1 / (c_j + sum_i (x_i - a_ij)^2)"),
}  # fmt: skip


def build(function: int, dim: int | None = None, shift: float = 0.0, noise: bool = True) -> Problem:
    """`shift` moves f1 to f13 by that fraction of the range in every variable.

    `noise=False` turns off the noise of f7.
    """
    function = checks.whole_number("the function of yao", function, 1, len(DEFINITIONS))
    shift = checks.number("shift", shift, -0.45, 0.45)  # which keeps every optimum in the box
    noise = checks.flag("noise", noise)
    definition = DEFINITIONS[function]
    if definition.dim is None:
        n = 30 if dim is None else checks.whole_number("dim", dim, 1)
    else:
        given = definition.dim if dim is None else dim
        n = checks.one_of_numbers(f"dim of yao f{function}", given, [definition.dim])
        if shift:
            raise ValueError(f"only f1 to f13 of yao can be shifted, not f{function}")

    lower, upper = np.full(n, definition.low, float), np.full(n, definition.high, float)
    origin, formula = shift * (upper - lower), definition.base
    if function == 5:  # its kernel shifts by itself
        formula = partial(classics.shifted_rosenbrock, origin)
    elif definition.dim is None:
        formula = Term(definition.base, origin)
    options: dict[str, Any] = {"shift": shift} if shift else {}
    if function == 7 and noise:
        formula = Noisy(_PlusUniform(formula))
    elif function == 7:
        options["noise"] = False
    optimum = float(definition.least * (1 if definition.dim else n))
    return Problem("yao", function, definition.name, lower, upper, optimum, formula, options)


@dataclass(frozen=True)
class _PlusUniform:
    formula: Formula

    def __call__(self, points: Floats, stream: Stream) -> Floats:
        values = self.formula(points)
        _add_uniforms(stream, values)
        return values


@kernel
def _add_uniforms(stream: Stream, values: Floats) -> None:
    for i in range(len(values)):
        values[i] += uniform(stream)
