"""A large-scale function that does only the work that a batch needs, with the same bits.

It remembers a point and its terms for each row of a batch. It recomputes the terms that a new
point changes, heaviest group first, and sums them in the order of the full evaluation.
"""

import threading
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.elementary import cospi
from ..kernels.intrinsics import borrowed
from ..kernels.rotation import TILE_ROWS, aligned_zeros, rotate, stacked
from ..kernels.sums import sum_of_span
from ..kernels.tuning import HAS_AVX512
from .base_functions import ackley_of_means, rastrigin_term, schwefel_1_2
from .combinations import Plus
from .grouped import Base, Distortion, GroupedSum
from .transforms import oscillate, oscillate_and_skew

_SQUARES, _RASTRIGIN, _ACKLEY, _SCHWEFEL = range(4)
_CODES = {
    Base.SPHERE: _SQUARES, Base.ELLIPTIC: _SQUARES, Base.RASTRIGIN: _RASTRIGIN,
    Base.ACKLEY: _ACKLEY, Base.SCHWEFEL: _SCHWEFEL,
}  # fmt: skip
_PLAIN, _OSCILLATED, _SKEWED = range(3)
_FEW = 200  # a point with more changed variables counts as new throughout
_CHUNK = 1000  # terms computed at once, in the CPU's nearest cache; no group is larger
_MOST_ROWS = 1000  # bounds the memory, to 50 MB
# After this many batches in a row that saved little, the full formula takes the next ones.
_PATIENCE, _REST, _LITTLE = 3, 100, 1 / 3


class _Layout(NamedTuple):
    """The groups lie side by side, as in `GroupedSum`. A place is an index into that row."""

    groups: Ints  # a row each: first place, end, base, distortion, matrix or -1
    weights: Floats
    matrices: Floats
    variables: Ints  # by place
    constants: Floats  # rows of shift, skew, scale and factor, by place
    homes: Ints  # a row by variable: its first group, its last group, its last place
    slack: float  # more than rounding can push all terms together below zero


class _Memory(NamedTuple):
    points: Floats
    terms: Floats  # of those points; Ackley's cosines follow its squares
    shares: Floats  # each group's part of the value
    known: NDArray[np.bool_]  # whether a row of these three holds anything
    lightness: Floats  # minus each group's recent share per variable
    # The rest is the work space of one call.
    stale: NDArray[np.bool_]  # by row and group
    changed: Ints  # a row's changed variables, if they are few
    spans: Ints  # the terms to recompute: a row, a first place and a length
    log: Floats  # the terms that the spans replaced
    scratch: Floats


@dataclass(frozen=True)
class LargeScale(Plus):
    """A `GroupedSum`, or one plus a sphere, as a formula that can do with less work."""

    formulas: list[GroupedSum]

    def incremental(self) -> "Incremental":
        return Incremental(self)


class Incremental:
    def __init__(self, full: LargeScale) -> None:
        self._full, self._layout = full, _layout_of(full.formulas)
        self._in_vain, self._lock = 0, threading.Lock()
        self._start(0)

    def __reduce__(self) -> Any:
        return Incremental, (self._full,)

    def __call__(self, points: Floats, to_beat: Floats | None = None) -> Floats:
        """A row whose value is above its entry of `to_beat` may get inf, and is forgotten."""
        if self._in_vain >= _PATIENCE or len(points) > _MOST_ROWS:
            self._in_vain = (self._in_vain + 1) % (_PATIENCE + _REST)
            return self._full(points)
        with self._lock:
            if len(points) > len(self._no_limits):
                self._start(len(points))
            values = (self._no_limits if to_beat is None else to_beat)[: len(points)].copy()
            work = _evaluate(points, values, self._memory.lightness.argsort(), *self._arguments)
        if len(points) > 1:  # the points of a line search say nothing of the batches between them
            self._in_vain = self._in_vain + 1 if work > (1 - _LITTLE) * points.size else 0
        return values

    def _start(self, rows: int) -> None:
        layout, groups = self._layout, len(self._layout.groups)
        width = len(layout.variables) * (2 if layout.groups[0, 2] == _ACKLEY else 1)
        self._memory = _Memory(
            points=aligned_zeros(rows, len(layout.homes)),
            terms=aligned_zeros(rows, width),
            shares=np.zeros((rows, groups)),
            known=np.zeros(rows, bool),
            lightness=-layout.weights,
            stale=np.zeros((rows, groups), bool),
            changed=np.zeros((rows, _FEW), np.int64),
            spans=np.zeros((rows * (groups + _FEW), 3), np.int64),
            log=np.zeros(rows * width),
            scratch=aligned_zeros(4, 2 * _CHUNK),
        )
        self._arguments = tuple(layout), tuple(self._memory), HAS_AVX512  # plain ones pass faster
        self._no_limits = np.full(rows, np.inf)


def _layout_of(sums: list[GroupedSum]) -> _Layout:
    variables = np.concatenate([part.variables for part in sums])
    matrices = {id(g.matrix): g.matrix for g in sums[0].groups if g.matrix is not None}
    numbers = {key: number for number, key in enumerate(matrices)}
    groups: list[tuple[int, ...]] = []
    homes, start = np.full((variables.max() + 1, 3), -1), 0
    for part in sums:
        distortion = min(list(Distortion).index(part.distortion), _SKEWED)
        for group in part.groups:
            own, end = group.variables, start + len(group.variables)
            homes[own, 0] = np.where(homes[own, 0] < 0, len(groups), homes[own, 0])
            homes[own, 1], homes[own, 2] = len(groups), np.arange(start, end)
            matrix = numbers.get(id(group.matrix), -1)
            groups.append((start, end, _CODES[part.base], distortion, matrix))
            start = end
    constants = np.hstack([[part.shift, part.skew, part.scale, part.factors] for part in sums])
    weights = np.array([group.weight for part in sums for group in part.groups])
    waves = sums[0].base in (Base.RASTRIGIN, Base.ACKLEY)
    slack = 1e-13 * float(constants[3].sum()) if waves else 0.0
    padded = stacked(list(matrices.values()))
    return _Layout(np.array(groups), weights, padded, variables, constants, homes, slack)


@kernel
def _evaluate(
    points: Floats, values: Floats, order: Ints, fixed: Any, remembered: Any, wide: bool
) -> int:
    """`values` comes in as those to beat. Returns the number of terms computed."""
    layout, memory = _Layout(*borrowed(fixed)), _Memory(*borrowed(remembered))
    groups, homes, terms = layout.groups, layout.homes, memory.terms
    count, width, last = len(points), len(layout.variables), len(groups) - 1
    stale, changed, spans, log, scratch = memory[5:]
    changes = _compare(points, memory, homes)
    # What the stale groups may add before a row has surely lost, in whatever order they are summed.
    room, shares = np.empty(count), np.empty((count, len(groups)))
    for i in range(count):
        room[i] = values[i] + 1e-9 * abs(values[i]) + layout.slack
        for k in range(len(groups)):
            shares[i, k] = 0.0 if stale[i, k] else memory.shares[i, k]
            room[i] -= shares[i, k]

    rows = np.empty(count, np.int64)
    used = logged = work = 0 * count  # for a literal, numba would compile the helpers again
    for k in order:
        first, active, size = used, 0, groups[k, 1] - groups[k, 0]
        for i in range(count):
            if stale[i, k] and not room[i] < 0.0:
                rows[active], active = i, active + 1
                if k == last and groups[k, 4] < 0 and changes[i] <= _FEW:  # no rotation mixes it
                    used = _add_runs(spans, used, i, memory, changes[i], homes, last)
                else:
                    spans[used, 0], spans[used, 1], spans[used, 2] = i, groups[k, 0], size
                    used += 1
        for span in range(first, used):
            if changes[spans[span, 0]] <= _FEW:
                logged = _trade(terms, spans, span, width, log, logged, False)
        while first < used:
            first, length = _recompute(points, spans, first, used, k, layout, terms, scratch, wide)
            work += length
        if active:
            fresh, total = _shares(rows[:active], k, layout, terms, scratch[0]), 0.0
            for a in range(active):
                shares[rows[a], k], total = fresh[a], total + fresh[a]
                room[rows[a]] -= fresh[a]
            memory.lightness[k] = -total / (active * size)

    undone, buffer = np.empty(count, np.bool_), scratch[0]
    for i in range(count):
        lost, far, value = room[i] < 0.0, changes[i] > _FEW, 0.0
        if lost:
            value = np.inf
        elif groups[0, 2] <= _RASTRIGIN and last > 0:  # these sum their terms across the groups
            value = sum_of_span(terms, i, 0, width, buffer)
        else:
            for k in range(len(groups)):
                value += shares[i, k]
        undone[i] = not far and (lost or value > values[i])
        values[i], memory.known[i] = value, not (far and lost)
        if memory.known[i] and not undone[i]:
            for k in range(len(groups)):
                memory.shares[i, k] = shares[i, k]
            for j in range(points.shape[1] if far else 0):
                memory.points[i, j] = points[i, j]
            for j in changed[i, : 0 if far else changes[i]]:
                memory.points[i, j] = points[i, j]
    logged = 0 * count
    for span in range(used):
        if undone[spans[span, 0]]:
            logged = _trade(terms, spans, span, width, log, logged, True)
        elif changes[spans[span, 0]] <= _FEW:
            logged += spans[span, 2] * (terms.shape[1] // width)
    return work


@inline
def _compare(points: Floats, memory: _Memory, homes: Ints) -> Ints:
    """Fill `stale` and `changed`, and return the number of changed variables in each row."""
    (count, dim), groups, old = points.shape, memory.shares.shape[1], memory.points
    stale, changed = memory.stale, memory.changed
    changes, words = np.empty(count, np.int64), np.empty(dim // 8 + 1, np.int64)
    words[-1], differs = 0, words.view(np.bool_)
    for i in range(count):
        total = 0 if memory.known[i] else dim
        for j in range(dim if memory.known[i] else 0):
            differs[j] = points[i, j] != old[i, j]  # as a NaN always does
            total += differs[j]
        for k in range(groups):
            stale[i, k] = total > _FEW
        changes[i], found = total, 0
        for word in range(len(words) if total <= _FEW else 0):
            if words[word]:  # eight variables at a glance
                for j in range(8 * word, 8 * word + 8):
                    if differs[j]:
                        stale[i, homes[j, 0]] = stale[i, homes[j, 1]] = True
                        changed[i, found], found = j, found + 1
    return changes


@inline
def _add_runs(
    spans: Ints, used: int, i: int, memory: _Memory, changes: int, homes: Ints, group: int
) -> int:
    """Add a span for each run of neighbouring places that row i changed in the group."""
    end = -1
    for j in memory.changed[i, :changes]:
        if homes[j, 1] == group:
            if homes[j, 2] != end:
                spans[used, 0], spans[used, 1], spans[used, 2] = i, homes[j, 2], 0
                used += 1
            spans[used - 1, 2] += 1
            end = homes[j, 2] + 1
    return used


@inline
def _trade(
    terms: Floats, spans: Ints, span: int, width: int, log: Floats, logged: int, back: bool
) -> int:
    """Copy a span's terms to the log, or back. Returns the log's next place."""
    i, length = np.uint64(spans[span, 0]), spans[span, 2]
    for start in range(spans[span, 1], terms.shape[1], width):
        for j in range(length if back else 0):
            terms[i, np.uint64(start + j)] = log[np.uint64(logged + j)]
        for j in range(0 if back else length):
            log[np.uint64(logged + j)] = terms[i, np.uint64(start + j)]
        logged += length
    return logged


@inline
def _recompute(
    points: Floats,
    spans: Ints,
    first: int,
    stop: int,
    k: int,
    layout: _Layout,
    terms: Floats,
    scratch: Floats,
    wide: bool,
) -> tuple[int, int]:
    """A chunk of group k's spans, laid end to end. Returns the next span, and the length."""
    groups, constants, variables = layout.groups, layout.constants, layout.variables
    base, distortion, matrix = groups[k, 2], groups[k, 3], groups[k, 4]
    following, length = first, 0
    while following < stop and length + spans[following, 2] <= _CHUNK:
        i, start, size = np.uint64(spans[following, 0]), spans[following, 1], spans[following, 2]
        for j in range(size):
            place, at = np.uint64(start + j), np.uint64(length + j)
            scratch[0, at] = points[i, np.uint64(variables[place])] - constants[0, place]
        for row in range(1 if distortion == _SKEWED else 3, 4 if base <= _RASTRIGIN else 3):
            for j in range(size):
                scratch[row, np.uint64(length + j)] = constants[row, np.uint64(start + j)]
        following, length = following + 1, length + size

    z, other = scratch[0, :length], scratch[3]
    if matrix >= 0:
        rows, size = following - first, spans[first, 2]
        rows += -rows % TILE_ROWS if rows % TILE_ROWS > 1 else 0  # a whole tile costs less
        scratch[0, length : rows * size] = 0.0
        block = scratch[0, : rows * size].reshape(rows, size)
        rotate(block, np.zeros(1, np.int64), layout.matrices[matrix, :size], wide)
    if distortion == _OSCILLATED:
        oscillate(z.reshape(1, length))
    elif distortion == _SKEWED:
        oscillate_and_skew(z.reshape(1, length), scratch[1], scratch[2])
    if base == _SQUARES:
        for j in range(length):
            z[j] *= z[j] * other[j]
    elif base == _RASTRIGIN:
        for j in range(length):
            z[j] = other[j] * rastrigin_term(z[j])
    elif base == _ACKLEY:
        for j in range(length):
            z[j], other[j] = z[j] * z[j], cospi(2.0 * z[j])

    for half in range(2 if base == _ACKLEY else 1):
        done = 0
        for span in range(first, following):
            i, start = np.uint64(spans[span, 0]), half * len(variables) + spans[span, 1]
            for j in range(spans[span, 2]):
                terms[i, np.uint64(start + j)] = scratch[3 * half, np.uint64(done + j)]
            done += spans[span, 2]
    return following, length


@inline
def _shares(rows: Ints, k: int, layout: _Layout, terms: Floats, buffer: Floats) -> Floats:
    """Group k's part of the value in these rows."""
    start, base, weight = layout.groups[k, 0], layout.groups[k, 2], layout.weights[k : k + 1]
    size = layout.groups[k, 1] - start
    if base == _SCHWEFEL:
        z, edges = np.empty((len(rows), size)), np.zeros(2, np.int64)
        edges[1] = size
        for a in range(len(rows)):
            for j in range(size):
                z[a, j] = terms[np.uint64(rows[a]), np.uint64(start + j)]
        return schwefel_1_2(z, edges, weight)
    shares = np.empty(len(rows))
    for a in range(len(rows)):
        shares[a] = sum_of_span(terms, rows[a], start, size, buffer)
        if base == _ACKLEY:
            waves = sum_of_span(terms, rows[a], len(layout.variables) + start, size, buffer)
            shares[a] = weight[0] * ackley_of_means(shares[a] / size, waves / size, 0.2)
    return shares
