"""Probability Collectives: Algorithm 3.1 of Xu (2016), with the settings of its section 4.5.1."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...kernels.compiler import Floats
from ...parts.sampling import sample_box
from ..method import Fraction, Method, Several, Task
from .collective import Round, anneal, sample_near


@dataclass(kw_only=True)
class Agents(Method):
    """The options of every method that has agents.

    An agent tries its strategies against random guesses of the others' strategies. The thesis does
    not say whether one guess is `shared` by all of them, or each gets a `fresh` one.
    """

    strategies: Several = 15  # m
    step_size: Fraction = 0.098  # alpha_s
    cooling: Fraction = 0.9  # what is left of the temperature after a step
    tolerance: Fraction = 1e-4  # epsilon
    limit_factor: Fraction = 0.5  # lambda
    guesses: Literal["shared", "fresh"] = "shared"

    takes_constraints = False  # probabilities follow the size of a value

    def numbers_held(self, dim: int) -> int:
        return super().numbers_held(dim) + self.strategies * dim * (6 + 2 * min(dim, 50))

    def _probabilities(self, played: Round) -> Floats:
        return anneal(played.costs, self.step_size, self.cooling, self.tolerance)


class PC(Agents):
    """An iteration has a round of D m evaluations, and one of the favourable point."""

    def start(self, task: Task) -> None:
        if task.guesses > 1:
            raise ValueError("Probability Collectives start from one point: give x0 one row")
        self.task = task
        self.iteration = 0
        self.point, self.value = np.empty(task.dim), np.inf  # the accepted solution
        self.round: Round | None = None

    def ask(self) -> Floats:
        if self.round is None:
            self.round = Round(self._sample_strategies(), self.guesses)
        if not self.round.done:
            return self.round.ask(self.task.stream)  # lines 6 and 7
        self.probabilities = self._probabilities(self.round)  # lines 8 to 15
        self.tried, self._favourable = (
            self.round.strategies,
            self.round.favourable(self.probabilities),
        )
        return self._favourable  # line 16

    def tell(self, values: Floats) -> None:
        if self.round is not None and not self.round.done:
            self.round.tell(values)
        else:
            self.offer(self._favourable[0], values[0])
            self.round, self.iteration = None, self.iteration + 1

    def offer(self, point: Floats, value: float) -> None:
        if value < self.value:
            self.point, self.value = point.copy(), value

    def _sample_strategies(self) -> Floats:
        """Line 17. Until a solution is accepted, the intervals are the whole ranges."""
        task = self.task
        if self.value < np.inf:
            return sample_near(task, self.point, self.limit_factor, self.strategies)
        strategies = np.empty((self.strategies, task.dim))
        sample_box(task.stream, task.lower, task.upper, strategies)
        if self.iteration == 0 and task.x0 is not None:
            strategies[0] = task.x0
        return strategies
