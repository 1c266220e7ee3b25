"""ANDE (Mohamed and Almazyad 2017): triangular mutation, and crossover rates that adapt.

    dc.minimize(fun, bounds, method="ande", max_evals=50_000)

Our copy of the paper has lost its formulas. They are reconstructed from its prose, from the
authors' later MLSHADE-SPA code and from a restatement; notebook 07 says what is unconfirmed.
"""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.random import Stream, integer_below, reserve, uniform, uniform_at
from .evolution import Evolution
from .method import Task
from .operators import cross_binomial, pick_donors

RATES = np.array([0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95])
# The pool gains two rates after each of these fractions of the learning period.
_POOL_GROWS_AFTER = (1 / 6, 1 / 4, 1 / 3, 5 / 12, 1 / 2)


def pool_size(generation: int, learning_generations: float) -> int:
    """How many of the RATES, from the smallest, may be drawn in this generation."""
    return 1 + 2 * sum(
        generation > stage * learning_generations + 1e-9 for stage in _POOL_GROWS_AFTER
    )


@dataclass(kw_only=True)
class ANDE(Evolution):
    """`triangular_share` is 1 for ANDE-1 and 0 for ANDE-2. `CR_pool="full"` is ANDE-OFL.

    A number for `CR` switches the adaptation off. The prose picks the mutation once per vector and
    the pseudo-code once per component, so `mixing` offers both.
    """

    repair: str = "redraw"
    triangular_share: float = 2 / 3
    mixing: str = "vector"
    CR: float | None = None
    CR_pool: str = "growing"
    learning_period: float = 0.1
    max_failures: int = 20

    def __post_init__(self) -> None:
        self.triangular_share = checks.number("triangular_share", self.triangular_share, 0, 1)
        self.mixing = checks.one_of("mixing", self.mixing, ("vector", "component"))
        if self.CR is not None:
            self.CR = checks.number("CR", self.CR, 0, 1)
        self.CR_pool = checks.one_of("CR_pool", self.CR_pool, ("growing", "full"))
        self.learning_period = checks.number("learning_period", self.learning_period, 0, 1)
        self.max_failures = checks.whole_number("max_failures", self.max_failures, 0, 10**9)
        super().__post_init__()

    def start(self, task: Task) -> None:
        super().start(task)
        # The paper's CR_Flag_List, failure counters and CR_Ratio_List.
        self.won = np.zeros(self.population_size, dtype=np.int64)
        self.failures = np.zeros(self.population_size, dtype=np.int64)
        self.scores = np.zeros(len(RATES))
        self.choices = np.zeros(self.population_size, dtype=np.int64)  # each an index of RATES

    def _donor_count(self) -> int:
        return 3

    def _breed(self) -> None:
        stream, population = self.task.stream, self.population
        donors = pick_donors(stream, self.population_size, 3, 0, 0)
        share, per_component = self.triangular_share, self.mixing == "component"
        _mutate(stream, population, self.values, donors, share, per_component, self.trials)
        cross_binomial(stream, self._crossover_rates(), population, self.trials)

    def _crossover_rates(self) -> Floats:
        if self.CR is not None:
            return np.full(self.population_size, self.CR)
        period = self.learning_period * self.task.max_evals / self.population_size
        pool = pool_size(self.generation, period) if self.CR_pool == "growing" else len(RATES)
        # While learning, every failure draws again.
        patience = 0 if self.generation <= period + 1e-9 else self.max_failures
        best = int(self.scores.argmax())
        _choose_rates(self.task.stream, self.won, best, pool, patience, self.failures, self.choices)
        return RATES[self.choices]

    def tell(self, values: Floats) -> None:
        if self.generation > 0:
            _record_outcomes(self.values, values, self.choices, self.won, self.scores)
        super().tell(values)


@kernel
def _mutate(
    stream: Stream,
    population: Floats,
    values: Floats,
    donors: Ints,
    share: float,
    per_component: bool,
    mutants: Floats,
) -> None:
    """Section 4.1: the triangular rule with probability `share`, and otherwise DE/rand/1."""
    for i in range(len(mutants)):
        r1, r2, r3 = donors[0, i], donors[1, i], donors[2, i]
        x1, x2, x3 = population[r1], population[r2], population[r3]
        b, m, w = _by_value(values, r1, r2, r3)
        best, better, worst = population[b], population[m], population[w]
        p2 = 0.75 + 0.25 * uniform(stream)
        p3 = 0.5 + (p2 - 0.5) * uniform(stream)
        w1 = 1.0 / (1.0 + p2 + p3)
        w2, w3 = p2 * w1, p3 * w1
        F1, F2, F3, F = uniform(stream), uniform(stream), uniform(stream), uniform(stream)
        coins = reserve(stream, len(best))
        first_coin = uniform_at(coins, 0)
        for j in range(len(best)):
            triangular = w1 * best[j] + w2 * better[j] + w3 * worst[j]  # the convex combination
            triangular += F1 * (best[j] - better[j]) + F2 * (best[j] - worst[j])
            triangular += F3 * (better[j] - worst[j])
            basic = x1[j] + F * (x2[j] - x3[j])
            coin = uniform_at(coins, j) if per_component else first_coin
            mutants[i, j] = triangular if coin < share else basic


@inline
def _by_value(values: Floats, a: int, b: int, c: int) -> tuple[int, int, int]:
    a, b = (b, a) if values[b] < values[a] else (a, b)
    b, c = (c, b) if values[c] < values[b] else (b, c)
    return (b, a, c) if values[b] < values[a] else (a, b, c)


@kernel
def _choose_rates(
    stream: Stream, won: Ints, best: int, pool: int, patience: int, failures: Ints, choices: Ints
) -> None:
    """Procedure 1. A win leaves the count of failures as it is, as in the authors' later code."""
    for i in range(len(choices)):
        if won[i]:
            choices[i] = best
        elif failures[i] >= patience:
            choices[i], failures[i] = integer_below(stream, pool), 0
        else:
            failures[i] += 1


@kernel
def _record_outcomes(old: Floats, new: Floats, choices: Ints, won: Ints, scores: Floats) -> None:
    """A win adds its relative improvement to the score of the rate that it used."""
    for i in range(len(old)):
        won[i] = new[i] <= old[i]
        before, after = abs(old[i]), abs(new[i])
        if won[i] and before != after:
            scores[choices[i]] += 1.0 - min(before, after) / max(before, after)
