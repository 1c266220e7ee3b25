"""A simple evolutionary algorithm, a baseline of Xu (2016)."""

from dataclasses import dataclass

import numpy as np

from ...kernels.compiler import Floats, inline, kernel
from ...kernels.random import Stream, cauchy_of, integer_below, reserve, uniform, uniform_at
from ...parts.repair import clip
from ...parts.sampling import sample_box
from ..method import Fraction, Method, Rate, Several, Task


@dataclass(kw_only=True)
class SEA(Method):
    """Tournaments of two, arithmetic crossover, and Cauchy steps that shrink as 1 / generation.

    The children replace all members but the best.
    """

    population_size: Several = 100
    crossover_rate: Rate = 0.7
    mutation_rate: Rate = 0.9
    initial_step: Fraction = 0.1  # as a fraction of each variable's range

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.generation = task, 0
        self.population, self.children = np.empty((2, self.population_size, task.dim))
        self.values = np.empty(self.population_size)

    def ask(self) -> Floats:
        task = self.task
        if self.generation == 0:
            sample_box(task.stream, task.lower, task.upper, self.children)
            return self.children
        children, rates = self.children[1:], (self.crossover_rate, self.mutation_rate)
        steps = self.initial_step / self.generation * (task.upper - task.lower)
        _breed(task.stream, rates, steps, self.population, self.values, children)
        clip(task.stream, task.floor, task.ceiling, children, children)
        return children

    def tell(self, values: Floats) -> None:
        if self.generation > 0:
            best = self.values.argmin()
            self.children[0], self.values[0] = self.population[best], self.values[best]
        self.values[-len(values) :] = values
        self.population, self.children = self.children, self.population
        self.generation += 1


@kernel
def _breed(
    stream: Stream,
    rates: tuple[float, float],
    steps: Floats,
    population: Floats,
    values: Floats,
    children: Floats,
) -> None:
    for i in range(len(children)):
        mother = population[_tournament(stream, values)]
        father = population[_tournament(stream, values)] if uniform(stream) < rates[0] else mother
        block = reserve(stream, len(steps))
        for j in range(len(steps)):
            children[i, j] = mother[j] + uniform_at(block, j) * (father[j] - mother[j])
        if uniform(stream) < rates[1]:
            block = reserve(stream, len(steps))
            for j in range(len(steps)):
                children[i, j] += steps[j] * cauchy_of(uniform_at(block, j))


@inline
def _tournament(stream: Stream, values: Floats) -> int:
    first, second = integer_below(stream, len(values)), integer_below(stream, len(values))
    return first if values[first] <= values[second] else second
