"""The MaF problems of Cheng, Li, Tian, Zhang, Yang, Jin and Yao (2017), without MaF8 and MaF9.

The values and the points of the fronts are those of PlatEMO 2.0, which Hiba (2020) used.
"""

from functools import cache, partial
from itertools import pairwise

import numpy as np

from .._base import checks
from ..kernels import arrays
from ..kernels.compiler import Floats, kernel
from . import classics, dtlz, fronts, shapes, uf, wfg
from .problem import MOST_OBJECTIVES, Formula, Problem

NAMES = {
    1: "linear",
    2: "concave",
    3: "convex, multimodal",
    4: "concave, multimodal",
    5: "convex, biased",
    6: "concave, degenerate",
    7: "mixed, disconnected, multimodal",
    10: "mixed, biased",
    11: "convex, disconnected, non-separable",
    12: "concave, non-separable, biased, deceptive",
    13: "concave, unimodal, non-separable, degenerate",
    14: "linear, partially separable, large scale",
    15: "convex, partially separable, large scale",
}
_IN_WFG = {10: 1, 11: 2, 12: 9}
_FRONT_POINTS = 10_000


def build(
    function: int, dim: int = 100, n_objectives: int | None = None, shift: float = 0.0
) -> Problem:
    """There are two objectives by default, but MaF13 always has three.

    MaF11 pairs its distance variables, and takes one more than `dim` if their number is odd.
    In MaF1 to MaF6 those are best at the center of the box. `shift` moves that place, and leaves
    the front as it is.
    """
    function = checks.one_of_numbers("the function of maf", function, NAMES)
    shift = checks.number("shift", shift, -0.45, 0.45)
    if shift and function > 6:
        raise ValueError(f"only f1 to f6 of maf can be shifted, not f{function}")
    usual = 3 if function == 13 else 2
    count = usual if n_objectives is None else n_objectives
    if function == 13:
        checks.one_of_numbers("n_objectives of maf f13", count, [3])
    count = checks.whole_number("n_objectives", count, 2, MOST_OBJECTIVES)
    dim = checks.whole_number("dim", dim, 2 * count - 1 if function in (2, 13) else count)
    if function == 11:
        dim += (dim - count + 1) % 2
    lower, upper = np.zeros(dim), np.ones(dim)
    if function in _IN_WFG:
        upper = wfg.upper_bounds(dim)
    elif function == 13:
        lower[2:], upper[2:] = -2, 2
    elif function >= 14:
        upper[count - 1 :] = 10
        if not _blocks_fit(dim, count):
            fitting = [n for n in range(dim, dim + 1000) if _blocks_fit(n, count)]
            advice = f"the next that fits is {fitting[0]}" if fitting else "take fewer objectives"
            raise ValueError(f"the blocks of maf f{function} do not fit dim={dim}: {advice}")
    formula = partial(_evaluate, function, count)
    options: dict[str, float] = {} if count == usual else {"n_objectives": count}
    if shift:
        formula, options["shift"] = partial(_shifted, formula, count - 1, shift), shift
    return Problem(
        "maf", function, NAMES[function], lower, upper, optimum=None, n_objectives=count,
        formula=formula, true_front=partial(_front, function, count), options=options,
    )  # fmt: skip


def _shifted(formula: Formula, positions: int, shift: float, points: Floats) -> Floats:
    moved = points.copy()
    moved[:, positions:] -= shift
    return formula(moved)


def _evaluate(function: int, objectives: int, points: Floats) -> Floats:
    positions, doubling = points[:, : objectives - 1], _powers_of_two(objectives)
    match function:
        case 1:
            return (1.0 + dtlz.bowl(points, objectives)) * (1.0 - shapes.linear(positions))
        case 2:
            distances = _bowl_per_objective(points, objectives)
            return (1.0 + distances) * shapes.spherical(0.5 * positions + 0.25)
        case 3:
            values = np.square(dtlz.evaluate(3, objectives, points))
            values[:, :-1] *= values[:, :-1]
            return values
        case 4:
            distance = dtlz.multimodal(points, objectives)
            return doubling * (1.0 + distance) * (1.0 - shapes.spherical(positions))
        case 5:
            return doubling[::-1] * dtlz.evaluate(4, objectives, points)
        case 6:
            distance = dtlz.bowl(points, objectives)
            return (1.0 + 100.0 * distance) * shapes.degenerate(positions, distance)
        case 7:
            return dtlz.evaluate(7, objectives, points)
        case 13:
            return shapes.spherical(positions)[:, ::-1] + uf.three_distances(points, False)
        case 14:
            return (1.0 + _block_distances(14, objectives, points)) * shapes.linear(positions)
        case 15:
            distances = _block_distances(15, objectives, points)
            distances[:, :-1] += distances[:, 1:].copy()
            return (1.0 + distances) * (1.0 - shapes.spherical(positions))
        case _:
            k = objectives - 1
            return wfg.evaluate(_IN_WFG[function], objectives, k, points, six_decimals=True)


def _powers_of_two(objectives: int) -> Floats:
    return np.ldexp(2.0, np.arange(objectives))


def _bowl_per_objective(points: Floats, objectives: int) -> Floats:
    start, dim = objectives - 1, points.shape[1]
    edges = [start + m * ((dim - start) // objectives) for m in range(objectives)] + [dim]
    return 0.25 * np.hstack([shapes.squares(points, a, b, 0.5) for a, b in pairwise(edges)])


@cache
def _block_sizes(dim: int, objectives: int) -> list[int]:
    """Uneven on purpose: the shares follow the logistic map."""
    shares, total = [0.342], 0.342
    while len(shares) < objectives:
        shares.append(3.8 * shares[-1] * (1.0 - shares[-1]))
        total += shares[-1]
    return [int(dim * share / (2.0 * total)) for share in shares]


def _blocks_fit(dim: int, objectives: int) -> bool:
    """PlatEMO sizes them by all the variables, although the positions are no part of them."""
    sizes = _block_sizes(dim, objectives)
    return min(sizes) >= 1 and objectives - 1 + 2 * sum(sizes) <= dim


@cache
def _link_factors(function: int, dim: int) -> Floats:
    places = np.arange(1, dim + 1) / dim
    return 1.0 + (places if function == 14 else arrays.cospi(0.5 * places))


def _block_distances(function: int, objectives: int, points: Floats) -> Floats:
    """Each objective has two blocks of variables, whose best values depend on the first one."""
    bases = {
        14: (classics.rastrigin, classics.rosenbrock),
        15: (classics.griewank, classics.sphere),
    }[function]
    dim, start = points.shape[1], objectives - 1
    distances, factors = np.zeros((len(points), objectives)), _link_factors(function, dim)
    for m, size in enumerate(_block_sizes(dim, objectives)):
        for _ in range(2):
            distances[:, m] += bases[m % 2](_linked(points, factors, start, size)) / (2 * size)
            start += size
    return distances


@kernel
def _linked(points: Floats, factors: Floats, start: int, size: int) -> Floats:
    y, scales = np.empty((len(points), size)), factors[start:]
    for i in range(len(points)):
        x, link = points[i, start:], 10.0 * points[i, 0]
        for j in range(size):
            y[i, j] = scales[j] * x[j] - link
    return y


def _front(function: int, objectives: int) -> Floats:
    flat = np.maximum(fronts.lattice(_FRONT_POINTS, objectives), 1e-6)
    curved, doubling = fronts.on_sphere(flat), _powers_of_two(objectives)
    match function:
        case 1:
            return 1 - flat
        case 2 if objectives <= 3:
            radii = np.sqrt(np.cumsum(curved**2, axis=1))
            angles = np.arctan2(curved[:, 1:], radii[:, :-1])
            return curved[(abs(angles - np.pi / 4) <= np.pi / 8).all(axis=1)]
        case 2:  # few points of the lattice would be left
            return shapes.spherical(0.5 * fronts.grid(_FRONT_POINTS, objectives - 1) + 0.25)
        case 3:
            scale = flat[:, :-1].sum(axis=1, keepdims=True) + flat[:, -1:] ** 2
            return np.hstack([(flat[:, :-1] / scale) ** 2, flat[:, -1:] ** 2 / scale])
        case 4:
            return doubling * (1 - curved)
        case 5:
            return doubling[::-1] * curved
        case 6:
            quarter = np.maximum(fronts.lattice(_FRONT_POINTS, 2), 1e-6)
            angles = np.arctan2(quarter[:, 1:], quarter[:, :1]) / (np.pi / 2)
            return shapes.degenerate(np.tile(angles, objectives - 1), np.zeros((1, 1)))
        case 7:
            return dtlz.front(7, objectives, _FRONT_POINTS)
        case 10 | 11 if objectives == 2:
            return _where_rays_meet(function).copy()
        case 10 | 11:
            return wfg.front(_IN_WFG[function], objectives)
        case 12:
            return wfg.upper_bounds(objectives) * curved
        case _:
            return {13: curved, 14: flat, 15: 1 - curved}[function]


@cache
def _where_rays_meet(function: int) -> Floats:
    """For each ray, the first of the ten positions on a grid that come closest to it."""
    rays = np.maximum(fronts.lattice(_FRONT_POINTS, 2), 1e-6)
    curve = wfg.shape(_IN_WFG[function], np.linspace(0, 1, 10_001)[:, np.newaxis])
    first, second = curve.T.copy()
    misses = (abs(ray[1] / ray[0] * first - second) for ray in rays)
    points = wfg.upper_bounds(2) * curve[[miss.argpartition(9)[:10].min() for miss in misses]]
    return points if function == 10 else fronts.non_dominated(points, keep_duplicates=True)
