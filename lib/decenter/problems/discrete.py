"""The 15 shifted functions of integer variables in Table A.1 of Hiba (2020), at any dimension.

The thesis does not give its shift o. Ours is real and uniform over the whole box, which is the
reading that fits its Table 4.1: o_i = low + u_i (high - low), where u is the start of
`new_stream(function, SHIFT_STREAM)`. A function is evaluated at z = x - o.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, kernel
from ..kernels.random import SHIFT_STREAM, fill_uniform, new_stream
from ..kernels.sums import fold_sum
from . import base_functions
from .problem import Deferred, Problem
from .transforms import shifted


@dataclass(frozen=True)
class Definition:
    """i runs from 1 to n, and y is z less the minimiser."""

    name: str
    formula: str
    box: str
    minimiser: str


DEFINITIONS = {
    1: Definition(
        "Dixon", "(z_1-1)^2 + (z_n-1)^2 + n sum (n-i)(z_i^2 - z_(i+1))^2", "[-5, 5]", "1"
    ),
    2: Definition("Rosenbrock", "sum 100 (z_(i+1) - z_i^2)^2 + (1 - z_i)^2", "[-5, 5]", "1"),
    3: Definition("quartic", "sum z_i^4 + (sum z_i)^2", "[-5, 5]", "0"),
    4: Definition(
        "Ackley",
        "20 + e - 20 exp(-0.02 sqrt(mean z_i^2)) - exp(mean cos(2 pi z_i))", "[-30, 30]", "0",
    ),
    5: Definition("Griewank", "1 + sum z_i^2 / 4000 - prod cos(z_i / sqrt i)", "[-600, 600]", "0"),
    6: Definition("Rastrigin", "sum z_i^2 - 10 cos(2 pi z_i) + 10", "[-5, 5]", "0"),
    7: Definition("sphere", "sum y_i^2", "[-n, n]", "i"),
    8: Definition("absolute values", "sum abs(y_i)", "[-2n, 2n]", "2i"),
    9: Definition("ellipsoid", "sum i^2 y_i^2", "[-n, n]", "i"),
    10: Definition("absolute values", "sum abs(z_i)", "[-100, 100]", "0"),
    11: Definition("sphere", "sum z_i^2", "[-100, 100]", "0"),
    12: Definition("Rastrigin", "sum y_i^2 - 10 cos(2 pi y_i) + 10", "[-n, n]", "i"),
    13: Definition(
        "Griewank", "1 + sum y_i^2 / 4000 - prod cos(y_i / sqrt(3i))", "[-3n, 3n]", "3i"
    ),
    14: Definition(
        "Ackley",
        "20 + e - 20 exp(-0.02 sqrt(mean y_i^2)) - exp(mean cos y_i)", "[0, 4n]", "4(n-i+1)",
    ),
    15: Definition("Zakharov-like", "sum z_i^2 + (sum i z_i / 2)^6", "[-100, 100]", "0"),
}  # fmt: skip


def build(function: int, dim: int = 1000, shift: bool = True) -> Problem:
    """With `shift=False` the minimum 0 lies on the integers. With it, 0 is only a lower bound."""
    function = checks.whole_number("the function of discrete", function, 1, len(DEFINITIONS))
    n = checks.whole_number("dim", dim, 1)
    shift = checks.flag("shift", shift)
    i, ones = np.arange(1.0, n + 1), np.ones(n)
    one_group = np.array([0, n]), np.ones(1)
    # function: (high, offset of y from z, kernel, its further arguments)
    parts: dict[int, tuple[int, Any, Callable[..., Floats], tuple[Any, ...]]] = {
        1: (5, 0, _dixon, ()),
        2: (5, 0, base_functions.rosenbrock, (*one_group, np.zeros(n))),
        3: (5, 0, _quartic, ()),
        4: (30, 0, base_functions.ackley, (*one_group, 0.02, 2.0)),
        5: (600, 0, base_functions.griewank, (np.sqrt(i),)),
        6: (5, 0, base_functions.rastrigin, (ones,)),
        7: (n, i, base_functions.weighted_squares, (ones,)),
        8: (2 * n, 2 * i, base_functions.absolute_values, ()),
        9: (n, i, base_functions.weighted_squares, (i * i,)),
        10: (100, 0, base_functions.absolute_values, ()),
        11: (100, 0, base_functions.weighted_squares, (ones,)),
        12: (n, i, base_functions.rastrigin, (ones,)),
        13: (3 * n, 3 * i, base_functions.griewank, (np.sqrt(3 * i),)),
        14: (4 * n, 4 * (n - i + 1), base_functions.ackley, (*one_group, 0.02, 1 / math.pi)),
        15: (100, 0, _zakharov_to_the_sixth, ()),
    }
    high, offset, base, arguments = parts[function]
    low = 0 if function == 14 else -high
    box = (low, high) if shift else (0, 0)
    return Problem(
        "discrete", function, DEFINITIONS[function].name, low * ones, high * ones, optimum=0.0,
        formula=Deferred(_Shifted, function, *box, offset * ones, base, arguments),
        options={} if shift else {"shift": False}, integrality=True,
    )  # fmt: skip


class _Shifted:
    """base(x - o - offset, *arguments), for the function's own o between `low` and `high`."""

    def __init__(
        self,
        function: int,
        low: int,
        high: int,
        offset: Floats,
        base: Callable[..., Floats],
        arguments: tuple[Any, ...],
    ) -> None:
        shares = np.empty(len(offset))
        fill_uniform(new_stream(function, SHIFT_STREAM), shares)
        self._origin = low + shares * (high - low) + offset
        self._base, self._arguments = base, arguments

    def __call__(self, points: Floats) -> Floats:
        return self._base(shifted(points, self._origin), *self._arguments)


@kernel
def _dixon(z: Floats) -> Floats:
    n = z.shape[1]
    values, terms = np.empty(len(z)), np.empty(n - 1)
    for k in range(len(z)):
        for j in range(n - 1):
            valley = z[k, j] * z[k, j] - z[k, j + 1]
            terms[j] = (n - 1 - j) * valley * valley
        first, last = z[k, 0] - 1.0, z[k, n - 1] - 1.0
        values[k] = first * first + last * last + n * fold_sum(terms)
    return values


@kernel
def _quartic(z: Floats) -> Floats:
    values, fourths = np.empty(len(z)), np.empty(z.shape[1])
    for k in range(len(z)):
        for j in range(z.shape[1]):
            square = z[k, j] * z[k, j]
            fourths[j] = square * square
        total = fold_sum(z[k])
        values[k] = fold_sum(fourths) + total * total
    return values


@kernel
def _zakharov_to_the_sixth(z: Floats) -> Floats:
    values, squares = np.empty(len(z)), np.empty(z.shape[1])
    for k in range(len(z)):
        for j in range(z.shape[1]):
            squares[j] = z[k, j] * z[k, j]
            z[k, j] *= 0.5 * (j + 1)
        total = fold_sum(z[k])
        cube = total * total * total
        values[k] = fold_sum(squares) + cube * cube
    return values
