"""Particle swarm optimisation, a baseline of Xu (2016)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, kernel
from ...kernels.random import Stream, reserve, uniform_at
from ...parts.repair import clip
from ...parts.sampling import sample_box
from ...parts.selection import select
from ..method import Fraction, Method, Rate, Several, Task


@dataclass(kw_only=True)
class PSO(Method):
    """Each particle is drawn to its own best point and to the swarm's. All start at rest."""

    population_size: Several = 25
    inertia: Rate = 0.7
    acceleration: Annotated[float, checks.number, 0, 4] = 1.8
    speed_limit: Fraction = 0.15  # as a fraction of each variable's range

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.generation = task, 0
        self.points, self.speeds, self.bests = np.zeros((3, self.population_size, task.dim))
        self.values = np.full(self.population_size, np.inf)
        self._limits = self.speed_limit * (task.upper - task.lower)

    def ask(self) -> Floats:
        task, points = self.task, self.points
        if self.generation == 0:
            sample_box(task.stream, task.lower, task.upper, points)
        else:
            leader, rates = self.bests[self.values.argmin()], (self.inertia, self.acceleration)
            _fly(task.stream, rates, self._limits, self.bests, leader, self.speeds, points)
            clip(task.stream, task.floor, task.ceiling, points, points)
        return points

    def tell(self, values: Floats) -> None:
        select(self.bests, self.values, self.points, values, True)
        self.generation += 1

    def kept(self) -> tuple[Floats, Floats]:
        return self.bests, self.values


@kernel
def _fly(
    stream: Stream,
    rates: tuple[float, float],
    limits: Floats,
    bests: Floats,
    leader: Floats,
    speeds: Floats,
    points: Floats,
) -> None:
    inertia, acceleration = rates
    for i in range(len(points)):
        own, social = reserve(stream, len(leader)), reserve(stream, len(leader))
        for j in range(len(leader)):
            x = points[i, j]
            pull = uniform_at(own, j) * (bests[i, j] - x) + uniform_at(social, j) * (leader[j] - x)
            speeds[i, j] = min(
                max(inertia * speeds[i, j] + acceleration * pull, -limits[j]), limits[j]
            )
            points[i, j] = x + speeds[i, j]
