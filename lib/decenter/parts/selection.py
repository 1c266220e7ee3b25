"""Who goes on to the next generation. Equations and sections are those of Hiba (2020)."""

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel, lean_kernel
from .pareto import Flags, row_dominates, survivors
from .run import Run


class Greedy:
    """Eq. 4.10: a better trial replaces its target. An equal one does so if `ties_win`.

    Examples
    --------
    >>> Greedy()(run := Run.at(np.eye(3), values=[1, 2, 3]), np.array([0.0, 5.0, 2.0]))
    >>> run.values
    array([0., 2., 2.])
    """

    def __init__(self, ties_win: bool = True) -> None:
        self.ties_win = checks.flag("ties_win", ties_win)

    def __call__(self, run: Run, values: Floats) -> None:
        if not run.value_shape:
            select(run.population, run.values, run.trials, values, self.ties_win)
        else:
            no_worse = np.asarray((values <= run.values).all(axis=1))
            replace(run, no_worse if self.ties_win else row_dominates(values, run.values), values)


class Pareto:
    """Section 5.2.1: both stay if neither is better throughout. Then fronts and crowding decide.

    Examples
    --------
    >>> run = Run.at(np.eye(3), values=[(1, 5), (6, 6), (5, 1)])
    >>> Pareto()(run, np.array([(2.0, 2.0), (7.0, 7.0), (8.0, 8.0)]))
    >>> run.values.tolist()
    [[1.0, 5.0], [2.0, 2.0], [5.0, 1.0]]
    """

    def __call__(self, run: Run, values: Floats) -> None:
        size, old, new = run.size, run.values.reshape(run.size, -1), values.reshape(run.size, -1)
        replaces = (new <= old).all(axis=1)
        beside = np.flatnonzero(~replaces & ~row_dominates(old, new))
        # Candidates are numbered with the targets first, then the trials.
        candidates = np.concatenate([run.members + size * replaces, size + beside])
        if len(beside):
            candidates = candidates[survivors(np.concatenate([old, new])[candidates], size)]
        # Surviving targets keep their rows, so that only new members are copied.
        is_free = np.ones(size, dtype=bool)
        is_free[candidates[candidates < size]] = False
        rows, newcomers = np.flatnonzero(is_free), candidates[candidates >= size] - size
        move_rows(run.trials, newcomers, run.population, rows)
        run.values[rows] = values[newcomers]
        for state in vars(run.remembered).values():
            state[rows] = state[newcomers]


def replace(run: Run, wins: Flags, values: Floats) -> None:
    run.population[wins], run.values[wins] = run.trials[wins], values[wins]


@lean_kernel
def select(
    population: Floats, values: Floats, trials: Floats, trial_values: Floats, ties_win: bool
) -> None:
    """Eq. 4.10: a better trial replaces its target."""
    for i in range(len(population)):
        if trial_values[i] < values[i] or (ties_win and trial_values[i] == values[i]):
            values[i] = trial_values[i]
            for j in range(population.shape[1]):
                population[i, j] = trials[i, j]


@kernel
def move_rows(source: Floats, taken: Ints, target: Floats, filled: Ints) -> None:
    """target[filled] = source[taken]"""
    for k in range(len(taken)):
        row, place = source[taken[k]], target[filled[k]]
        for j in range(len(row)):
            place[j] = row[j]
