"""ANDE (Mohamed and Almazyad 2017): triangular mutation, and crossover rates that adapt.

Our copy of the paper has lost its formulas. They are reconstructed from its prose, from the
authors' later MLSHADE-SPA code and from a restatement; notebook 07 says what is unconfirmed.
"""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, inline, kernel
from ...kernels.random import Stream, integer_below, reserve, uniform, uniform_at
from ...parts import Differences, Greedy, Parts, Repair, Run
from ...parts.crossover import cross_binomial
from ..evolution import Evolution, held
from ..method import Rate

RATES = np.array([0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95])
# The pool gains two rates after each of these fractions of the learning period.
_POOL_GROWS_AFTER = (1 / 6, 1 / 4, 1 / 3, 5 / 12, 1 / 2)


def pool_size(generation: float, learning_generations: float) -> int:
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
    triangular_share: Rate = 2 / 3
    mixing: Literal["vector", "component"] = "vector"
    CR: Annotated[float | None, checks.number, 0, 1] = None
    CR_pool: Literal["growing", "full"] = "growing"
    learning_period: Rate = 0.1
    max_failures: Annotated[int, checks.whole_number, 0, 10**9] = 20

    # The paper's CR_Flag_List and failure counters, and each member's index into RATES.
    won, failures = held("_run.remembered.won"), held("_run.remembered.failures")
    choices, scores = held("_run.remembered.choices"), held("parts.crossover.scores")

    def choose_parts(self) -> Parts:
        return Parts(
            base=self._mutants,  # section 4.1, with an F of its own for each difference
            difference=Differences(0),
            crossover=_ByOptions(self),  # Procedure 1, then binomial crossover
            repair=Repair(self.repair),
            selection=Greedy(),
        )

    def _mutants(self, run: Run) -> None:
        share, per_component = self.triangular_share, self.mixing == "component"
        donors = run.donors("base", 3)
        _mutate(run.stream, run.population, run.values, donors, share, per_component, run.trials)

    _mutants.donors = 3  # type: ignore[attr-defined]


class PooledCrossover:
    """Binomial crossover, with each member's CR from the RATES by Procedure 1, or a fixed `CR`.

    Examples
    --------
    >>> (part := PooledCrossover(learning_period=1)).start(run := Run.at(np.eye(3)))
    >>> part(run)
    >>> run.CR
    array([0.05, 0.05, 0.05])
    """

    def __init__(
        self,
        pool: str = "growing",
        learning_period: float = 0.1,
        max_failures: int = 20,
        CR: float | None = None,
    ) -> None:
        self.pool = checks.one_of("pool", pool, ("growing", "full"))
        self.learning_period = checks.number("learning_period", learning_period, 0, 1)
        self.max_failures = checks.whole_number("max_failures", max_failures, 0, 10**9)
        self.CR = CR if CR is None else checks.number("CR", CR, 0, 1)
        self.scores = np.zeros(len(RATES))  # CR_Ratio_List

    def start(self, run: Run) -> None:
        for name in ("won", "failures", "choices"):
            run.per_member(name, 0)

    def __call__(self, run: Run) -> None:
        run.require_one_objective(self)
        run.CR = self.rates(run) if self.CR is None else np.full(run.size, self.CR)
        cross_binomial(run.stream, run.CR, run.population, run.trials)

    def rates(self, run: Run) -> Floats:
        age = run.evaluations / run.size  # in generations, like the period
        period = self.learning_period * run.task.max_evals / run.size
        pool = pool_size(age, period) if self.pool == "growing" else len(RATES)
        patience = 0 if age <= period + 1e-9 else self.max_failures  # learning never waits
        best, each = int(self.scores.argmax()), run.remembered
        _choose_rates(run.stream, each.won, best, pool, patience, each.failures, each.choices)
        return RATES[each.choices]

    def tell(self, run: Run, improved: Ints, values: Floats) -> None:
        each = run.remembered
        _record_outcomes(run.values, values, each.choices, each.won, self.scores)


class _ByOptions(PooledCrossover):
    """ANDE reads its options in every generation, so that a program may change them in a run."""

    def __init__(self, method: ANDE) -> None:
        super().__init__()
        self._method = method

    def __call__(self, run: Run) -> None:
        method = self._method
        self.CR, self.pool = method.CR, method.CR_pool
        self.learning_period, self.max_failures = method.learning_period, method.max_failures
        super().__call__(run)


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
