"""MOEA/D with Probability Collectives: Algorithms 5.3 and 5.4 of Xu (2016)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, kernel
from ...kernels.random import Stream, normal, reserve, uniform, uniform_at
from ...parts.archive import Archive
from ...parts.decomposition import cost, costs, random_weights
from ...parts.polynomial import polynomial_step
from ..collectives.collective import Round, sample_near
from ..collectives.cross_entropy import fading
from ..collectives.pc import Agents
from ..method import Exponent, Rate, Several, Task
from .moead import SUBPROBLEM, adopt, by_utility, differential_child, independent_turns, lower_ideal
from .moead_dra import MOEADDRA

_PERIOD = 20  # generations between two PC searches, and between two updates of the utilities


@dataclass(kw_only=True)
class MOEADPC(MOEADDRA, Agents):
    """MOEA/D-DRA with random weights, a blended mutation, an archive, and now and then a PC search.

    The thesis gives the Gaussian mutation no rate. With `gaussian="some"` it moves each variable
    at the `mutation_rate` of the polynomial one. With `"all"` it moves every variable. That rate is
    printed as 1/N, and N is the population size there, but the number of variables in its source.

    For details the thesis refers to MOEA/D-DRA. With `framework="dra"` the weights, the turns and
    the replacement are that method's, and not those of the `"listing"`.
    """

    strategies: int = 10  # Np
    limit_factor: float = 0.9
    beta: Rate = 0.8
    exponent: Exponent = 9
    gaussian: Literal["some", "all"] = "some"
    archive_size: Several = 1000
    mutation_rate: Literal["1/D", "1/N"] = "1/D"
    framework: Literal["listing", "dra"] = "listing"

    _damped = True
    _utility_period = _PERIOD

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.whole_number("strategies", self.strategies, 2, self.population_size)

    def start(self, task: Task) -> None:
        super().start(task)
        self.archive = Archive(self.archive_size, patience=self.archive_size)  # EP
        self.stage = "turns"  # or one of the PC search: "round", "favourable", "nearby"
        self._one_in = float(task.dim if self.mutation_rate == "1/D" else self.population_size)
        self._gaussian_rate = 1.0 if self.gaussian == "all" else 1 / self._one_in

    def ask(self) -> Floats:
        if self.stage == "turns":
            self._asked = super().ask()
        elif self.stage == "round":  # line 3 of Algorithm 5.4
            self._asked = self.round.ask(self.task.stream)
        elif self.stage == "favourable":
            self._asked = self.round.favourable(self._probabilities(self.round))
        else:  # line 9
            self._asked = sample_near(self.task, self._asked[0], self.limit_factor, self.strategies)
        return self._asked

    def tell(self, values: Floats) -> None:
        self.archive.add(self._asked, values)
        if self.stage != "turns":
            self._tell_search(values)
            return
        generation = self.generation
        super().tell(values)
        if self.generation > generation:
            self._polynomial_share = fading(self.beta, self.generation, self.exponent)  # Eq. 5.12
            if generation % _PERIOD == 0:
                self._start_search()

    def _start_search(self) -> None:
        """Line 2: the variables of a few members are the agents' strategies."""
        self.searched = by_utility(self.task.stream, self.utilities, self.strategies, 0)
        self.round, self.stage = Round(self.population[self.searched], self.guesses), "round"

    def _tell_search(self, values: Floats) -> None:
        self.ideal = np.minimum(self.ideal, values.min(axis=0))
        if self.stage == "round":  # the agents serve the first of those subproblems
            self.round.tell(costs(values, self.weights[self.searched[0]], self.ideal, True))
            self.stage = "favourable" if self.round.done else "round"
        else:  # the favourable point challenges all those members, and each nearby point one
            _challenge(
                self.searched, self.weights, self.ideal, self.population, self.values, self._asked,
                values,
            )  # fmt: skip
            self.stage = "nearby" if self.stage == "favourable" else "turns"

    def _weights(self, objectives: int) -> Floats:
        if self.framework == "dra":
            return super()._weights(objectives)
        return random_weights(self.task.stream, self.population_size, objectives)

    def _chosen(self) -> Ints:
        if self.framework == "dra":
            return super()._chosen()
        return by_utility(self.task.stream, self.utilities, len(self.children), 0)

    def _breed(self) -> int:
        rates = self.F, self.CR, self._polynomial_share, self._one_in, self._gaussian_rate
        return _breed(
            self.task.stream, rates, self.framework == "dra", self._box, self.population,
            self.turns, self.neighbours, self.children,
        )  # fmt: skip

    def _replace(self, values: Floats) -> None:
        if self.framework == "dra":
            super()._replace(values)
            return
        _replace(
            self._most_replaced, self.weights, self.neighbours, self.ideal, self.population,
            self.values, self.turns, self.children, values,
        )  # fmt: skip

    def front(self) -> tuple[Floats, Floats]:
        return self._limited(*self.archive.contents())


@kernel
def _breed(
    stream: Stream,
    rates: tuple[float, float, float, float, float],
    everyone_at_risk: bool,
    box: Floats,
    population: Floats,
    turns: Ints,
    neighbours: Ints,
    children: Floats,
) -> int:
    """DE, then Eq. 5.11: a blend of its polynomial (Eq. 5.7) and Gaussian (Eq. 5.10) mutations."""
    F, CR, polynomial_share, one_in, gaussian_rate = rates
    count, dim = independent_turns(turns, neighbours, everyone_at_risk), children.shape[1]
    for k in range(count):
        differential_child(stream, F, CR, box, population, turns[k], children[k])
        polynomial, gaussian = reserve(stream, dim), reserve(stream, dim)
        for j in range(dim):
            step = 0.0
            if uniform_at(polynomial, j) * one_in < 1.0:
                step += polynomial_share * polynomial_step(uniform(stream), 1.0, 1.0)
            if uniform_at(gaussian, j) < gaussian_rate:
                step += (1.0 - polynomial_share) * normal(stream) / 20.0
            children[k, j] = min(max(children[k, j] + box[2, j] * step, box[0, j]), box[1, j])
    return count


@kernel
def _replace(
    most: int,
    weights: Floats,
    neighbours: Ints,
    ideal: Floats,
    population: Floats,
    values: Floats,
    turns: Ints,
    children: Floats,
    new: Floats,
) -> None:
    """Lines 24 to 30: each child replaces the `most` nearest neighbours that are no better."""
    for i in range(len(new)):
        lower_ideal(ideal, new, i)
        replaced = 0
        for k in neighbours[turns[i, SUBPROBLEM]]:
            if cost(new, i, weights, k, ideal, True) <= cost(values, k, weights, k, ideal, True):
                adopt(population, values, k, children, new, i)
                replaced += 1
                if replaced == most:
                    break


@kernel
def _challenge(
    members: Ints,
    weights: Floats,
    ideal: Floats,
    population: Floats,
    values: Floats,
    points: Floats,
    new: Floats,
) -> None:
    for place, k in enumerate(members):
        i = place % len(points)
        if cost(new, i, weights, k, ideal, True) <= cost(values, k, weights, k, ideal, True):
            adopt(population, values, k, points, new, i)
