"""Monte-Carlo simulations of Hiba (2020), sections 2.4, 3.1 and 4.4, in the unit cube.

The question is always whether a candidate c is at least as close to the solution s as a uniform
rival r. A trial is drawn one coordinate at a time, and its first D coordinates serve as the trial
in dimension D. One pass then gives every dimension, and the points of one figure share trials.
"""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._base import checks
from ...experiments.workers import worker_count
from ...kernels.compiler import Floats, Ints, inline, kernel
from ...kernels.random import Stream, fill_uniform, new_stream, reserve, uniform_at
from ...kernels.sums import fold_sum

DISTANCES = ("Euclidean", "Manhattan", "cosine")
GOLDEN_HALF_WIDTH = 0.3  # the thesis's golden region is [0.2, 0.8]

_EUCLIDEAN, _MANHATTAN, _COSINE = range(3)
_LANES = 256  # trials that advance side by side, as vector code
_AT_ONCE = 8  # coordinates added to a row of sums while it is in the CPU's first cache
_TRIALS_PER_CHUNK = 100 * _LANES


def from_region(
    starts: ArrayLike,
    dims: Sequence[int],
    trials: int,
    seed: int,
    distance: str = "Euclidean",
    corner: bool = False,
) -> pd.DataFrame:
    """How often c wins when it is uniform in [start, 1 - start]^D. One column per dimension.

    The solution is uniform, or with `corner` at the origin.
    """
    lows = np.array(starts, dtype=float, ndmin=1)
    return _closeness(lows, 1.0 - 2.0 * lows, dims, trials, seed, distance, corner)


def on_diagonal(
    positions: ArrayLike,
    dims: Sequence[int],
    trials: int,
    seed: int,
    distance: str = "Euclidean",
    corner: bool = False,
) -> pd.DataFrame:
    """As `from_region`, for the fixed point c = (position, ..., position)."""
    lows = np.array(positions, dtype=float, ndmin=1)
    return _closeness(lows, np.zeros_like(lows), dims, trials, seed, distance, corner)


def center_of_three(max_dim: int, trials: int, seed: int) -> pd.DataFrame:
    """Algorithm 1, where c is the mean of three uniform points. One row per dimension."""
    max_dim = checks.whole_number("max_dim", max_dim, 1)
    columns = ["within golden distance", "inside golden cube", "mean distance"]
    columns += ["wins, corner solution", "wins, uniform solution"]
    means = _average(_center_of_three, trials, seed, max_dim)
    return pd.DataFrame(means, pd.RangeIndex(1, max_dim + 1, name="D"), columns)


def _closeness(
    lows: Floats,
    widths: Floats,
    dims: Sequence[int],
    trials: int,
    seed: int,
    distance: str,
    corner: bool,
) -> pd.DataFrame:
    kind = DISTANCES.index(checks.one_of("distance", distance, DISTANCES))
    if kind == _COSINE and corner:
        raise ValueError("the cosine distance to a solution at the origin is not defined")
    sizes = np.unique([checks.whole_number("a dimension", dim, 1) for dim in dims])
    if kind == _EUCLIDEAN and not widths.any():
        wins = _average(_diagonal_wins, trials, seed, sizes, lows, corner)
    else:
        wins = _average(_region_wins, trials, seed, sizes, lows, widths, corner, kind)
    table = pd.DataFrame(wins.T, lows, pd.Index(sizes, name="D"))
    if kind == _COSINE:  # no angle exists in one dimension, nor with the zero vector
        table.loc[:, sizes == 1] = np.nan
        table.loc[(lows == 0) & (widths == 0)] = np.nan
    return table


def _average(total: Callable[..., Floats], trials: int, seed: int, *args: Any) -> Floats:
    """Each chunk of trials has its own stream, so the number of threads changes nothing."""
    trials = checks.whole_number("trials", trials, 1)

    def chunk(start: int) -> Floats:
        return total(new_stream(seed, start), min(_TRIALS_PER_CHUNK, trials - start), *args)

    with ThreadPoolExecutor(worker_count(None)) as threads:
        return np.asarray(sum(threads.map(chunk, range(0, trials, _TRIALS_PER_CHUNK)))) / trials


@inline
def _draw_rival_and_solution(stream: Stream, r: Floats, s: Floats, corner: bool) -> None:
    fill_uniform(stream, r)
    if not corner:
        fill_uniform(stream, s)


@inline
def _add_coordinates(
    kind: int, low: float, width: float, u: Floats, s: Floats, sums: Floats, norms: Floats
) -> None:
    """Extend the distances from the points low + width u to the solutions, by a row of u each."""
    for j in range(len(u)):
        if kind == _EUCLIDEAN:
            for t in range(len(sums)):
                gap = low + width * u[j, t] - s[j, t]
                sums[t] += gap * gap
        elif kind == _MANHATTAN:
            for t in range(len(sums)):
                sums[t] += abs(low + width * u[j, t] - s[j, t])
        else:
            for t in range(len(sums)):
                x = low + width * u[j, t]
                sums[t] -= x * s[j, t]
                norms[t] += x * x


@kernel
def _region_wins(
    stream: Stream, trials: int, dims: Ints, lows: Floats, widths: Floats, corner: bool, kind: int
) -> Floats:
    wins = np.zeros((len(dims), len(lows)))
    for first in range(0, trials, _LANES):
        lanes = min(_LANES, trials - first)
        u, r, s = np.zeros((3, _AT_ONCE, lanes))
        sums, norms = np.zeros((2, len(lows) + 1, lanes))  # the last row is the rival's
        for d in range(len(dims)):
            for start in range(dims[d - 1] if d else 0, dims[d], _AT_ONCE):
                count = min(_AT_ONCE, dims[d] - start)
                for j in range(count):
                    _draw_rival_and_solution(stream, r[j], s[j], corner)
                    fill_uniform(stream, u[j])
                _add_coordinates(kind, 0.0, 1.0, r[:count], s, sums[-1], norms[-1])
                for k in range(len(lows)):
                    _add_coordinates(kind, lows[k], widths[k], u[:count], s, sums[k], norms[k])
            # A final square root, or a division by |s|, would not change who is closer.
            scores = sums / np.sqrt(norms) if kind == _COSINE else sums
            for k in range(len(lows)):
                for t in range(lanes):
                    wins[d, k] += scores[k, t] <= scores[-1, t]
    return wins


@kernel
def _diagonal_wins(stream: Stream, trials: int, dims: Ints, xs: Floats, corner: bool) -> Floats:
    """Two sums per trial serve every x, as |c - s|^2 - |s|^2 = x (D x - 2 sum(s))."""
    wins = np.zeros((len(dims), len(xs)))
    for first in range(0, trials, _LANES):
        lanes = min(_LANES, trials - first)
        r, s, sum_s, rival = np.zeros((4, lanes))
        for d in range(len(dims)):
            for _ in range(dims[d] - (dims[d - 1] if d else 0)):
                _draw_rival_and_solution(stream, r, s, corner)
                for t in range(lanes):
                    sum_s[t] += s[t]
                    rival[t] += r[t] * (r[t] - 2.0 * s[t])
            for k in range(len(xs)):
                x, count = xs[k], 0
                for t in range(lanes):
                    count += x * (dims[d] * x - 2.0 * sum_s[t]) <= rival[t]
                wins[d, k] += count
    return wins


@kernel
def _center_of_three(stream: Stream, trials: int, max_dim: int) -> Floats:
    totals = np.zeros((max_dim, 5))
    for first in range(0, trials, _LANES):
        lanes = min(_LANES, trials - first)
        # Of c: its squared distance and its largest offset from the center, and its lead over r.
        squared, widest, lead_corner, lead_uniform, distances = np.zeros((5, lanes))
        for j in range(max_dim):
            block = reserve(stream, 5 * lanes)
            golden = (j + 1) * GOLDEN_HALF_WIDTH * GOLDEN_HALF_WIDTH
            within = inside = wins_corner = wins_uniform = 0
            for t in range(lanes):
                x1, x2 = uniform_at(block, t), uniform_at(block, lanes + t)
                c = (x1 + x2 + uniform_at(block, 2 * lanes + t)) / 3.0
                r, s = uniform_at(block, 3 * lanes + t), uniform_at(block, 4 * lanes + t)
                squared[t] += (c - 0.5) * (c - 0.5)
                widest[t] = max(widest[t], abs(c - 0.5))
                lead_corner[t] += (r - c) * (r + c)
                lead_uniform[t] += (r - c) * (r + c - 2.0 * s)
            for t in range(lanes):
                distances[t] = math.sqrt(squared[t])
                within += squared[t] < golden
                inside += widest[t] < GOLDEN_HALF_WIDTH
                wins_corner += lead_corner[t] >= 0.0
                wins_uniform += lead_uniform[t] >= 0.0
            totals[j, 0] += within
            totals[j, 1] += inside
            totals[j, 2] += fold_sum(distances)
            totals[j, 3] += wins_corner
            totals[j, 4] += wins_uniform
    return totals
