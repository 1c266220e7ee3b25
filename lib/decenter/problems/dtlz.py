"""The seven scalable problems of Deb, Thiele, Laumanns and Zitzler (2002)."""

from functools import partial

import numpy as np

from .._base import checks
from ..kernels import arrays
from ..kernels.compiler import Floats
from . import fronts, shapes
from .problem import MOST_OBJECTIVES, Problem

# function: (name, usual number of distance variables)
_DEFINITIONS = {
    1: ("linear, multimodal", 5),
    2: ("concave", 10),
    3: ("concave, multimodal", 10),
    4: ("concave, biased", 10),
    5: ("degenerate", 10),
    6: ("degenerate, biased", 10),
    7: ("disconnected", 20),
}
# The positions of DTLZ7's front: from 0 to the first number, and between the other two.
_PIECES = 0.251412, 0.631627, 0.859401


def build(function: int, dim: int | None = None, n_objectives: int = 3) -> Problem:
    function = checks.whole_number("the function of dtlz", function, 1, len(_DEFINITIONS))
    count = checks.whole_number("n_objectives", n_objectives, 2, MOST_OBJECTIVES)
    name, usual = _DEFINITIONS[function]
    dim = count - 1 + usual if dim is None else checks.whole_number("dim", dim, count)
    return Problem(
        "dtlz", function, name, np.zeros(dim), np.ones(dim), optimum=None,
        formula=partial(evaluate, function, count), n_objectives=count,
        options={} if count == 3 else {"n_objectives": count},
        true_front=partial(front, function, count, fronts.usual_count(count)),
    )  # fmt: skip


def bowl(points: Floats, objectives: int) -> Floats:
    return shapes.squares(points, objectives - 1, points.shape[1], 0.5)


def multimodal(points: Floats, objectives: int) -> Floats:
    return 100.0 * shapes.rugged(points, objectives - 1, 0.5, 1.0, 20.0)


def evaluate(function: int, objectives: int, points: Floats) -> Floats:
    start = objectives - 1
    positions = points[:, :start]
    match function:
        case 1:
            return 0.5 * (1.0 + multimodal(points, objectives)) * shapes.linear(positions)
        case 2:
            return (1.0 + bowl(points, objectives)) * shapes.spherical(positions)
        case 3:
            return (1.0 + multimodal(points, objectives)) * shapes.spherical(positions)
        case 4:
            return (1.0 + bowl(points, objectives)) * shapes.spherical(arrays.power(positions, 100))
        case 5 | 6:
            g = bowl(points, objectives) if function == 5 else shapes.tenth_roots(points, start)
            return (1.0 + g) * shapes.degenerate(positions, g)
        case _:
            g = 1.0 + 9.0 * shapes.total(points, start) / (points.shape[1] - start)
            return _disconnected(positions, g)


def _disconnected(positions: Floats, g: Floats | float) -> Floats:
    drop = shapes.total(positions * (1.0 + arrays.sinpi(3.0 * positions)), 0)
    return np.hstack([positions, (positions.shape[1] + 1) * (1.0 + g) - drop])


def front(function: int, objectives: int, count: int) -> Floats:
    """For f5 and f6 it is the curve, which from four objectives on is not the whole front."""
    if function == 1:
        return 0.5 * fronts.lattice(count, objectives)
    if function <= 4:
        return fronts.on_sphere(fronts.lattice(count, objectives))
    if function <= 6:
        positions = np.tile(np.linspace(0, 1, 1000)[:, np.newaxis], objectives - 1)
        return shapes.degenerate(positions, np.zeros((1, 1)))
    end, restart, last = _PIECES
    walked = fronts.grid(count, objectives - 1) * (end + last - restart)
    return _disconnected(np.where(walked <= end, walked, walked + restart - end), 1.0)
