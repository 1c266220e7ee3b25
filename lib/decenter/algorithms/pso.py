"""Particle swarm optimisation, a baseline of Xu (2016)."""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, kernel
from ..kernels.random import Stream, reserve, uniform_at
from .method import Method, Task
from .operators import clip, sample_box, select


@dataclass(kw_only=True)
class PSO(Method):
    """Each particle is drawn to its own best point and to the swarm's. All start at rest."""

    population_size: int = 25
    inertia: float = 0.7
    acceleration: float = 1.8
    speed_limit: float = 0.15  # as a fraction of each variable's range

    def __post_init__(self) -> None:
        self.population_size = checks.whole_number("population_size", self.population_size, 2)
        self.inertia = checks.number("inertia", self.inertia, 0, 1)
        self.acceleration = checks.number("acceleration", self.acceleration, 0, 4)
        self.speed_limit = checks.fraction("speed_limit", self.speed_limit)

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
