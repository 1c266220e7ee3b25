"""One iteration of Probability Collectives: section 3.1.1 of Xu (2016).

Each variable is an agent with a few strategies, which are values that it could take. Arrays have a
row per strategy and a column per agent.
"""

import numpy as np

from ...kernels.compiler import Floats, kernel
from ...kernels.elementary import log
from ...kernels.random import Stream, integer_below
from ...parts.repair import redraw
from ...parts.sampling import sample_box
from ..method import Task

_LOG2_E = 1.4426950408889634
_LEAST_PROBABILITY = 1e-6
_MOST_STEPS = 1000
_LARGEST_COST = 100.0
_AGENTS_PER_BATCH = 50  # all at once would need memory that grows with the square of the dimension


class Round:
    """Has every strategy of every agent evaluated, in combination with guesses for the others."""

    def __init__(self, strategies: Floats, guesses: str) -> None:
        self.strategies, self.costs = strategies, np.empty_like(strategies)
        self._shared, self._agent = guesses == "shared", 0

    @property
    def done(self) -> bool:
        return self._agent == self.strategies.shape[1]

    def ask(self, stream: Stream) -> Floats:
        count, dim = self.strategies.shape
        points = np.empty((count * min(_AGENTS_PER_BATCH, dim - self._agent), dim))
        _combine(stream, self.strategies, self._agent, self._shared, points)
        return points

    def tell(self, costs: Floats) -> None:
        by_agent = costs.reshape(-1, len(self.strategies))
        self.costs[:, self._agent : self._agent + len(by_agent)] = by_agent.T
        self._agent += len(by_agent)

    def favourable(self, probabilities: Floats) -> Floats:
        """Each agent's most probable strategy, as one row."""
        return np.take_along_axis(self.strategies, probabilities.argmax(axis=0, keepdims=True), 0)


@kernel
def _combine(stream: Stream, strategies: Floats, first: int, shared: bool, points: Floats) -> None:
    """Eq. 3.1, for the agents from `first` on."""
    count, dim = strategies.shape
    for row in range(len(points)):
        agent, strategy = first + row // count, row % count
        if shared and strategy > 0:
            for j in range(dim):
                points[row, j] = points[row - 1, j]
        else:
            for j in range(dim):
                points[row, j] = strategies[integer_below(stream, count), j]
        points[row, agent] = strategies[strategy, agent]


def anneal(costs: Floats, step_size: float, cooling: float, tolerance: float) -> Floats:
    """Lines 10 to 15 of Algorithm 3.1: from even probabilities, descend and cool until they settle.

    The temperature starts at the gap between an agent's least cost and its median one.
    """
    return _anneal(_scaled(costs, np.sort(costs, axis=0)), step_size, cooling, tolerance)


@kernel
def _anneal(scaled: Floats, step_size: float, cooling: float, tolerance: float) -> Floats:
    probabilities, temperature = np.full(scaled.shape, 1.0 / len(scaled)), 1.0
    for _ in range(_MOST_STEPS):
        if newton_step(probabilities, scaled, temperature, step_size) <= tolerance:
            break
        temperature = max(cooling * temperature, 1e-100)
    return probabilities


@kernel
def newton_step(q: Floats, costs: Floats, temperature: float, step_size: float) -> float:
    """Eqs. 3.7 and 3.8 in place. Returns the largest change.

    A strategy's expected cost is its sampled one. The thesis also multiplies it by the probability
    of all the guesses, which at D=30 is 1e-34 and would leave nothing to learn from.
    """
    count, agents = q.shape
    logs, flat = np.empty(q.shape), q.reshape(q.size)
    flat_logs = logs.reshape(q.size)
    for k in range(len(flat)):
        flat_logs[k] = _LOG2_E * log(flat[k])
    expected, entropy, total = np.zeros(agents), np.zeros(agents), np.zeros(agents)
    for r in range(count):
        for i in range(agents):
            expected[i] += q[r, i] * costs[r, i]
            entropy[i] -= q[r, i] * logs[r, i]
    stepped, coldness = logs, 1.0 / temperature
    for r in range(count):
        for i in range(agents):
            slope = (costs[r, i] - expected[i]) * coldness + entropy[i] + logs[r, i]
            new = q[r, i] - step_size * q[r, i] * slope
            stepped[r, i] = new if new > 0.0 else _LEAST_PROBABILITY
            total[i] += stepped[r, i]
    changes = np.zeros(agents)
    for r in range(count):
        for i in range(agents):
            new = stepped[r, i] / total[i]
            changes[i], q[r, i] = max(changes[i], abs(new - q[r, i])), new
    largest = 0.0
    for change in changes:
        largest = max(largest, change)
    return largest


@kernel
def _scaled(costs: Floats, ordered: Floats) -> Floats:
    """With the least at 0 and the median at 1. A cap keeps a huge cost from drowning the others."""
    scaled = np.empty(costs.shape)
    for i in range(costs.shape[1]):
        finite = 0
        for r in range(len(costs)):
            finite += costs[r, i] < np.inf
        least, median = 0.5 * ordered[0, i], 0.5 * ordered[finite // 2, i]  # halves cannot overflow
        for r in range(len(costs)):
            share = (
                0.0
                if 0.5 * costs[r, i] == least
                else (0.5 * costs[r, i] - least) / (median - least)
            )
            scaled[r, i] = share if share < _LARGEST_COST else _LARGEST_COST
    return scaled


def sample_near(task: Task, point: Floats, limit_factor: float, count: int) -> Floats:
    """Eqs. 3.9 and 3.10: uniform in (1 +/- lambda) x. What leaves the box is drawn anew in it."""
    samples = np.empty((count, task.dim))
    low, high = _interval(point, limit_factor)
    sample_box(task.stream, low, high, samples)
    redraw(task.stream, task.floor, task.ceiling, samples, samples)
    return samples


@kernel
def _interval(point: Floats, limit_factor: float) -> tuple[Floats, Floats]:
    low, high = np.empty(len(point)), np.empty(len(point))
    for j in range(len(point)):
        reach = limit_factor * abs(point[j])
        low[j], high[j] = point[j] - reach, point[j] + reach
    return low, high
