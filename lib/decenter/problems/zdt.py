"""The five real-valued problems of Zitzler, Deb and Thiele (2000). Each has two objectives."""

from functools import partial

import numpy as np

from .._base import checks
from ..kernels import arrays
from ..kernels.compiler import Floats
from . import fronts, shapes
from .problem import Problem

# function: (name, usual dimension)
_DEFINITIONS = {
    1: ("convex", 30),
    2: ("concave", 30),
    3: ("disconnected", 30),
    4: ("convex, multimodal", 10),
    6: ("concave, biased", 10),
}
_LEAST_FIRST_OF_ZDT6 = 0.28077531881537


def build(function: int, dim: int | None = None, n_objectives: int = 2) -> Problem:
    function = checks.one_of_numbers("the function of zdt", function, _DEFINITIONS)
    checks.one_of_numbers("n_objectives of zdt", n_objectives, [2])
    name, usual = _DEFINITIONS[function]
    dim = usual if dim is None else checks.whole_number("dim", dim, 2)
    lower, upper = np.zeros(dim), np.ones(dim)
    if function == 4:
        lower[1:], upper[1:] = -5, 5
    return Problem(
        "zdt", function, name, lower, upper, optimum=None, formula=partial(_evaluate, function),
        n_objectives=2, true_front=partial(_front, function),
    )  # fmt: skip


def _evaluate(function: int, points: Floats) -> Floats:
    first, others = points[:, :1], points.shape[1] - 1
    if function == 4:
        g = 1.0 + shapes.rugged(points, 1, 0.0, 10.0, 4.0)
    elif function == 6:
        g = 1.0 + 9.0 * np.sqrt(np.sqrt(shapes.total(points, 1) / others))
        wave = np.square(arrays.sinpi(6.0 * first))
        first = 1.0 - arrays.exp(-4.0 * first) * wave * wave * wave
    else:
        g = 1.0 + 9.0 * shapes.total(points, 1) / others
    return _objectives(function, first, g)


def _objectives(function: int, first: Floats, g: Floats | float) -> Floats:
    ratio = first / g
    drop = ratio * ratio if function in (2, 6) else np.sqrt(ratio)
    if function == 3:
        drop += ratio * arrays.sinpi(10.0 * first)
    return np.hstack([first, g * (1.0 - drop)])


def _front(function: int) -> Floats:
    least = _LEAST_FIRST_OF_ZDT6 if function == 6 else 0.0
    first = least + (1 - least) * fronts.dense_line() ** 2  # denser where a square root is steep
    return fronts.along_curve(_objectives(function, first, 1.0))
