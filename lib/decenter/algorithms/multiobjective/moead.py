"""The steps that MOEA/D-DRA and MOEA/D-PC share. Lines and equations are those of Xu (2016).

Subproblems take turns, and each child may replace members at once. Children whose parents no
undecided child can replace are evaluated together, which gives the same points as one by one.
"""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, inline, kernel
from ...kernels.random import Stream, branch, integer_below, reserve, uniform, uniform_at
from ...parts.decomposition import cost, neighbourhoods, representatives
from ...parts.sampling import between, sample_box
from ..method import (
    Fraction,
    MultiObjective,
    Rate,
    Scale,
    Task,
)

# The columns of a turn: whose it is, the two donors, and whether the pool is everyone.
SUBPROBLEM, PLUS, MINUS, EVERYONE = range(4)
_TOURNAMENT = 10


@dataclass(kw_only=True)
class MOEAD(MultiObjective):
    """A generation gives a turn to a fifth of the subproblems, mostly those that still improve.

    The competition's settings are 600 members and a `front_size` of 100 for two objectives, and
    1000 and 150 for three. By default the result is the whole front.
    """

    population_size: Annotated[int, checks.whole_number, 5] = 600
    F: Scale = 0.5
    CR: Rate = 1.0
    neighbourhood: Fraction = 0.1  # as a fraction of the population, like `replacements`
    replacements: Fraction = 0.01
    delta: Rate = 0.9  # how often the donors are neighbours
    front_size: Annotated[int | None, checks.whole_number, 2] = None

    takes_constraints = False  # its costs and utilities need values of one scale
    _damped: ClassVar[bool]  # see `decomposition.cost`
    _utility_period: ClassVar[int]

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.generation = task, 0
        self.population = np.empty((self.population_size, task.dim))
        self.children = np.empty((self.population_size // 5, task.dim))
        self.turns: Ints = np.empty((0, 4), dtype=np.int64)  # those left in this generation
        self.utilities = np.ones(self.population_size)
        self._most_replaced = max(round(self.replacements * self.population_size), 1)
        self._beaten = np.empty(self.population_size, dtype=np.int64)
        self._box = np.array([task.floor, task.ceiling, task.upper - task.lower])
        self._replacing_stream = branch(task.stream)

    def numbers_held(self, dim: int) -> int:
        return super().numbers_held(dim) + round(2 * self.neighbourhood * self.population_size**2)

    def ask(self) -> Floats:
        task = self.task
        if self.generation == 0:
            sample_box(task.stream, task.lower, task.upper, self.population)
            return self.population
        return self.children[: self._breed()]

    def tell(self, values: Floats) -> None:
        if self.generation == 0:
            self.values, self._old_values, self.ideal = values, values.copy(), values.min(axis=0)
            self.weights = self._weights(values.shape[1])
            size = max(round(self.neighbourhood * self.population_size), 3)
            self.neighbours = neighbourhoods(self.weights, size)
        else:
            self._replace(values)
            self.turns = self.turns[len(values) :]
            if len(self.turns):
                return
            if self.generation % self._utility_period == 0:
                _update_utilities(
                    self.utilities, self._old_values, self.values, self.weights, self.ideal,
                    self._damped,
                )  # fmt: skip
                self._old_values[:] = self.values
        self.generation += 1
        self.turns = _plan(self.task.stream, self._chosen(), self.neighbours, self.delta)

    def _limited(self, points: Floats, values: Floats) -> tuple[Floats, Floats]:
        kept = slice(None) if self.front_size is None else representatives(values, self.front_size)
        return points[kept], values[kept]

    @abstractmethod
    def _weights(self, objectives: int) -> Floats: ...

    @abstractmethod
    def _chosen(self) -> Ints:
        """The subproblems of the next generation."""

    @abstractmethod
    def _breed(self) -> int:
        """Fill the first children for the next turns, and return their number."""

    @abstractmethod
    def _replace(self, values: Floats) -> None:
        """Let those children replace members, one child after the other."""


@kernel
def by_utility(stream: Stream, utilities: Floats, count: int, given: int) -> Ints:
    """Line 12: the first `given` subproblems, then winners of tournaments, each at most once."""
    order, size = np.arange(len(utilities)), len(utilities)
    for k in range(given, count):
        best = k + integer_below(stream, size - k)
        for _ in range(_TOURNAMENT - 1):
            rival = k + integer_below(stream, size - k)
            best = rival if utilities[order[rival]] > utilities[order[best]] else best
        order[k], order[best] = order[best], order[k]
    return order[:count]


@kernel
def _plan(stream: Stream, subproblems: Ints, neighbours: Ints, delta: float) -> Ints:
    """Lines 14 to 19."""
    turns = np.empty((len(subproblems), 4), dtype=np.int64)
    for k, i in enumerate(subproblems):
        everyone = uniform(stream) >= delta
        pool = len(neighbours) if everyone else neighbours.shape[1]
        plus, minus = integer_below(stream, pool), integer_below(stream, pool - 1)
        minus += minus >= plus
        turns[k, SUBPROBLEM], turns[k, EVERYONE] = i, everyone
        turns[k, PLUS] = plus if everyone else neighbours[i, plus]
        turns[k, MINUS] = minus if everyone else neighbours[i, minus]
    return turns


@inline
def independent_turns(turns: Ints, neighbours: Ints, everyone_at_risk: bool) -> int:
    """How many of the next turns have no parent that an earlier one's child could replace."""
    at_risk = np.zeros(len(neighbours), dtype=np.bool_)
    for k in range(len(turns)):
        if at_risk[turns[k, SUBPROBLEM]] or at_risk[turns[k, PLUS]] or at_risk[turns[k, MINUS]]:
            return k
        if everyone_at_risk and turns[k, EVERYONE]:
            return k + 1
        for member in neighbours[turns[k, SUBPROBLEM]]:
            at_risk[np.uint64(member)] = True
    return len(turns)


@inline
def differential_child(
    stream: Stream, F: float, CR: float, box: Floats, population: Floats, turn: Ints, child: Floats
) -> None:
    """Line 20. A variable that leaves the box is drawn between the bound and the parent's value."""
    x, plus, minus = population[turn[SUBPROBLEM]], population[turn[PLUS]], population[turn[MINUS]]
    floor, ceiling, dim = box[0], box[1], len(child)
    forced, crossing, repair = (
        integer_below(stream, dim),
        reserve(stream, dim),
        reserve(stream, dim),
    )
    for j in range(dim):
        moves = (uniform_at(crossing, j) < CR) | (j == forced)
        y, u = x[j] + (F * (plus[j] - minus[j]) if moves else 0.0), uniform_at(repair, j)
        y = y if y >= floor[j] else between(floor[j], x[j], u)
        child[j] = y if y <= ceiling[j] else between(x[j], ceiling[j], u)


@inline
def adopt(
    population: Floats, values: Floats, k: int, children: Floats, new: Floats, i: int
) -> None:
    """Child i becomes member k."""
    for j in range(population.shape[1]):
        population[k, j] = children[i, j]
    for m in range(values.shape[1]):
        values[k, m] = new[i, m]


@inline
def lower_ideal(ideal: Floats, values: Floats, i: int) -> None:
    """Line 24."""
    for m in range(len(ideal)):
        ideal[m] = min(ideal[m], values[i, m])


@kernel
def _update_utilities(
    utilities: Floats, old: Floats, new: Floats, weights: Floats, ideal: Floats, damped: bool
) -> None:
    """Eqs. 5.5 and 5.6."""
    for k in range(len(utilities)):
        before, now = (
            cost(old, k, weights, k, ideal, damped),
            cost(new, k, weights, k, ideal, damped),
        )
        gain = 1.0 - now / before if now < before else 0.0
        utilities[k] = 1.0 if gain > 0.001 else (0.95 + 0.05 * gain / 0.001) * utilities[k]
