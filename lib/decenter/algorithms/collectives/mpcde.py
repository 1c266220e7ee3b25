"""MPCDE, the hybrid of Probability Collectives, cross entropy and DE: section 4.4 of Xu (2016)."""

from dataclasses import dataclass, fields
from typing import Annotated, Literal

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, kernel
from ...kernels.random import Stream, reserve, uniform_at
from ...parts.crossover import cross_binomial
from ...parts.repair import clip
from ...parts.sampling import pick_donors, sample_box
from ...parts.selection import select
from ..method import Count, Exponent, Magnitude, Rate, Scale, Task
from .collective import anneal
from .covariance import CorrelatedGaussian
from .cross_entropy import Gaussian, fading
from .pc import PC, Agents


@dataclass(kw_only=True)
class MPCDE(Agents):
    """A cycle has three stages, and DE's best point then goes back to the agents.

    The thesis calls DE's population both "new" and "existing". With `renewal="compete"` each point
    that the CE stage draws must beat a member. With `"replace"` they become the population.

    `covariance="full"` goes beyond the text, whose variables are independent. The agents'
    strategies are then whole points from the Gaussian, which learns from them in every iteration.
    """

    population_size: Annotated[int, checks.whole_number, 4] = 50
    F: Scale = 0.5
    CR: Rate = 0.8
    pc_iterations: Count = 10  # M1
    de_generations: Count = 100  # M2
    beta: Rate = 0.9
    exponent: Exponent = 9  # ri
    gamma_1: Magnitude = 2.0
    gamma_2: Magnitude = 1.0
    renewal: Literal["compete", "replace"] = "compete"
    covariance: Literal["diagonal", "full"] = "diagonal"

    def __post_init__(self) -> None:
        super().__post_init__()
        for option in ("limit_factor", "guesses") if self.covariance == "full" else ():
            if getattr(self, option) != getattr(MPCDE, option):
                raise ValueError(f"{option} has no effect on mpcde with a full covariance")

    def numbers_held(self, dim: int) -> int:
        matrices = (3 * self.strategies + 6) * (self.covariance == "full")
        return super().numbers_held(dim) + matrices * dim**2

    def start(self, task: Task) -> None:
        self.task, self._full, self._iteration = task, self.covariance == "full", 0
        self.gaussian = CorrelatedGaussian(task) if self._full else Gaussian(task)
        self.pc = PC(**{field.name: getattr(self, field.name) for field in fields(Agents)})
        self.pc.start(task)
        self.population, self.trials = np.empty((2, self.population_size, task.dim))
        self.values = np.full(self.population_size, np.inf)
        self.stage, self.cycle, self.generation = "pc", 1, 0
        self._experience: list[tuple[Floats, Floats]] = []  # strategies, and their probabilities
        self._CR_by_member = np.full(self.population_size, self.CR)
        self._ranges = task.upper - task.lower

    def ask(self) -> Floats:
        if self.stage == "pc":
            return self._draw_strategies() if self._full else self.pc.ask()
        if self.stage == "ce":
            self.gaussian.sample(self.trials)
        else:
            self._breed()
        return self.trials

    def tell(self, values: Floats) -> None:
        if self.stage == "pc" and self._full:
            costs = np.ascontiguousarray(values.reshape(-1, self.strategies).T)
            probabilities = anneal(costs, self.step_size, self.cooling, self.tolerance)
            self._fit_gaussian(self._drawn, probabilities.T.flatten())
            self._iteration += 1
            self.stage = "pc" if self._iteration % self.pc_iterations else "ce"
        elif self.stage == "pc":
            self.pc.tell(values)
            if self.pc.round is None:
                self._experience.append((self.pc.tried, self.pc.probabilities))
            if len(self._experience) == self.pc_iterations:
                self._fit_gaussian(*map(np.vstack, zip(*self._experience, strict=True)))
                self.stage = "ce"
        elif self.stage == "ce":
            if self.renewal == "replace":
                self.values[:] = np.inf
            select(self.population, self.values, self.trials, values, True)
            self.stage, self.generation = "de", 0
        else:
            select(self.population, self.values, self.trials, values, True)  # Eq. 4.4
            self.generation += 1
            if self.generation == self.de_generations:
                best = self.population[self.values.argmin()]
                self.pc.offer(best, self.values.min())
                if isinstance(self.gaussian, CorrelatedGaussian):
                    self.gaussian.move_to(best)
                self.stage, self.cycle, self._experience = "pc", self.cycle + 1, []

    def kept(self) -> tuple[Floats, Floats] | None:
        return super().kept() if self.stage == "de" else None

    def _draw_strategies(self) -> Floats:
        task = self.task
        self._drawn = np.empty((task.dim * self.strategies, task.dim))
        if self._iteration == 0:
            sample_box(task.stream, task.lower, task.upper, self._drawn)
        else:
            self.gaussian.sample(self._drawn)
        return self._drawn

    def _fit_gaussian(self, strategies: Floats, probabilities: Floats) -> None:
        """Eqs. 4.11 to 4.15. Here beta weighs the old estimate, unlike in Eq. 4.10."""
        share = 1 - fading(self.beta, self.cycle, self.exponent)
        self.gaussian.learn(strategies, probabilities, share, share)

    def _breed(self) -> None:
        task, population, trials = self.task, self.population, self.trials
        donors = pick_donors(task.stream, self.population_size, 3, 0, 0)
        gammas = self.gamma_1, self.gamma_2
        _mutate(task.stream, self.F, gammas, self._ranges, population, donors, trials)
        cross_binomial(task.stream, self._CR_by_member, population, trials)  # Eq. 4.3
        clip(task.stream, task.floor, task.ceiling, population, trials)


@kernel
def _mutate(
    stream: Stream,
    F: float,
    gammas: tuple[float, float],
    ranges: Floats,
    population: Floats,
    donors: Ints,
    mutants: Floats,
) -> None:
    """Algorithm 4.2. Where two donors are far apart, the step depends on the first one's size."""
    gamma_1, gamma_2 = gammas
    for i in range(len(mutants)):
        x1, x2, x3 = population[donors[0, i]], population[donors[1, i]], population[donors[2, i]]
        block = reserve(stream, len(ranges))
        for j in range(len(ranges)):
            coefficient = x2[j] / (ranges[j] if abs(x2[j]) >= gamma_2 else 2.0 * gamma_2)
            difference, far_step = x2[j] - x3[j], coefficient * uniform_at(block, j) * x2[j]
            mutants[i, j] = x1[j] + (F * difference if abs(difference) <= gamma_1 else far_step)
