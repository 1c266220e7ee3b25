"""The nine problems of the Walking Fish Group: Huband, Hingston, Barone and While (2006)."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from .._base import checks
from ..kernels import arrays
from ..kernels.compiler import Floats
from . import fronts, shapes
from . import wfg_transforms as transform
from .problem import MOST_OBJECTIVES, Problem

_NAMES = {
    1: "mixed, biased, with flat regions",
    2: "convex, disconnected, non-separable",
    3: "linear, degenerate, non-separable",
    4: "concave, multimodal",
    5: "concave, deceptive",
    6: "concave, non-separable",
    7: "concave, biased",
    8: "concave, biased, non-separable",
    9: "concave, biased, deceptive, multimodal, non-separable",
}


def build(function: int, dim: int = 24, n_objectives: int = 2, k: int | None = None) -> Problem:
    """The first `k` variables are positions: by default 4, or 2 (M - 1) if that is more."""
    function = checks.whole_number("the function of wfg", function, 1, len(_NAMES))
    count = checks.whole_number("n_objectives", n_objectives, 2, MOST_OBJECTIVES)
    k = checks.whole_number("k", max(4, 2 * (count - 1)) if k is None else k, 1)
    dim = checks.whole_number("dim", dim, k + 1)
    if k % (count - 1):
        raise ValueError(f"k must be a multiple of n_objectives - 1 = {count - 1}, got {k}")
    if function in (2, 3) and (dim - k) % 2:
        raise ValueError(f"wfg f{function} needs an even dim - k, got dim={dim} and k={k}")
    return Problem(
        "wfg", function, _NAMES[function], np.zeros(dim), upper_bounds(dim), optimum=None,
        formula=partial(evaluate, function, count, k), options={"n_objectives": count, "k": k},
        n_objectives=count, true_front=partial(front, function, count),
    )  # fmt: skip


def upper_bounds(dim: int) -> Floats:
    """2, 4, 6 and so on. The objectives are scaled by the same numbers."""
    return np.arange(2, 2 * dim + 1, 2, dtype=np.float64)


def evaluate(
    function: int, objectives: int, k: int, points: Floats, six_decimals: bool = False
) -> Floats:
    n = points.shape[1]
    y = points / upper_bounds(n)
    reduce: Callable[[Floats, int, int], Floats] = transform.mean
    match function:
        case 1:
            transform.shift_linear(y, k, n)
            transform.bias_flat(y, k, n, six_decimals)
            y, reduce = arrays.power(y, 0.02), transform.mean_by_index
        case 2 | 3:
            transform.shift_linear(y, k, n)
            transform.tie_pairs(y, k, n)
        case 4:
            transform.shift_multimodal(y, 0, n, 10.0)
        case 5:
            transform.shift_deceptive(y, 0, n)
        case 6:
            transform.shift_linear(y, k, n)
            reduce = transform.non_separable
        case 7:
            transform.bias_by_others(y, 0, k, True)
            transform.shift_linear(y, k, n)
        case 8:
            transform.bias_by_others(y, k, n, False)
            transform.shift_linear(y, k, n)
        case 9:
            transform.bias_by_others(y, 0, n - 1, True)
            transform.shift_deceptive(y, 0, k)
            transform.shift_multimodal(y, k, n, 95.0)
            reduce = transform.non_separable
    edges = range(0, k + 1, k // (objectives - 1))
    positions = np.hstack([reduce(y, start, stop) for start, stop in pairwise(edges)])
    distance = reduce(y, k, n)
    if function == 3:
        positions[:, 1:] = distance * (positions[:, 1:] - 0.5) + 0.5
    return distance + upper_bounds(objectives) * shape(function, positions)


def shape(function: int, positions: Floats) -> Floats:
    if function >= 3:
        return shapes.linear(positions) if function == 3 else shapes.concave(positions)
    heights, first = shapes.convex(positions), positions[:, 0]
    if function == 1:
        heights[:, -1] = 1.0 - first + arrays.sinpi(10.0 * first) / (10.0 * np.pi)
    else:
        heights[:, -1] = 1.0 - first * np.square(arrays.cospi(5.0 * first))
    return heights


def front(function: int, objectives: int) -> Floats:
    """For f3 it is the line, which from three objectives on is not the whole front."""
    scales = upper_bounds(objectives)
    if objectives == 2 or function == 3:
        line = fronts.dense_line()
        positions = np.hstack([line, np.full((len(line), objectives - 2), 0.5)])
        return fronts.along_curve(scales * shape(function, positions))
    count = fronts.usual_count(objectives)
    if function >= 4:
        return scales * fronts.on_sphere(fronts.lattice(count, objectives))
    positions = fronts.grid(count if function == 1 else 4 * count, objectives - 1)  # f2 has gaps
    return fronts.non_dominated(scales * shape(function, positions))
