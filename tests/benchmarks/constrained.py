"""CEC2006's g01 to g13 against SciPy's DE: python tests/benchmarks/constrained.py [solver ...]

Each run gets 50,000 points, the competition's middle mark. By its rule, a run solves a problem if
it sees a feasible point, with equalities within 1e-4, that is within 1e-4 of the best known value.
A solver solves a problem if most of its runs do. Develop on other seeds than these.

A solver is `scipy`, a method, or one like `shade+polish`. This adds the runs that
data/constrained.csv lacks, and prints its table. To measure a solver again, remove its rows.

The problems are pygmo's, since pymoo's g11 has an inequality in the place of the equality.
"""

import itertools
import sys
import warnings
from contextlib import suppress

import numpy as np
import pandas as pd
import pygmo
from scipy.optimize import NonlinearConstraint, differential_evolution

import decenter as dc
from decenter._base.paths import DATA

BUDGET, SEEDS, PROBLEMS = 50_000, range(1, 10), range(1, 14)
FILE = DATA / "constrained.csv"


class Over(Exception):
    """The run has solved the problem or spent its budget."""


class Judge:
    """A problem that counts each point once, whether for its value or for its constraints."""

    def __init__(self, number):
        known = pygmo.cec2006(number)
        problem = pygmo.problem(known)
        self.fitness, self.equalities = problem.fitness, problem.get_nec()
        self.bounds = np.column_stack(problem.get_bounds())
        self.best_known = problem.fitness(known.best_known())[0]
        lower = [0] * self.equalities + [-np.inf] * problem.get_nic()
        self.constraint = NonlinearConstraint(lambda x: self.at(x)[1:], lower, 0)
        self.seen, self.solved = {}, False

    def fun(self, x):
        return self.at(x)[0]

    def at(self, x):
        if (key := x.tobytes()) not in self.seen:
            if len(self.seen) == BUDGET:
                raise Over
            row = self.seen[key] = self.fitness(x)
            if row[0] <= self.best_known + 1e-4:
                zero, negative = np.split(row[1:], [self.equalities])
                inside = (self.bounds[:, 0] <= x) & (x <= self.bounds[:, 1])
                self.solved = all([*(abs(zero) <= 1e-4), *(negative <= 0), *inside])
            if self.solved:
                raise Over
        return self.seen[key]


def scipy_de(judge, seed):
    """Its defaults, but it goes on until a tenth of the budget is left for its own polish."""
    generations = int(0.9 * BUDGET / (15 * len(judge.bounds))) - 1
    # It has no tolerance for equalities, so it is given the competition's as their limits.
    slack = 1e-4 * (np.array(judge.constraint.lb) == 0)
    band = NonlinearConstraint(judge.constraint.fun, judge.constraint.lb - slack, slack)
    with warnings.catch_warnings(action="ignore"):
        differential_evolution(
            judge.fun, judge.bounds, constraints=band, maxiter=generations, tol=0, rng=seed
        )


def measure(solver, number, seed):
    judge = Judge(number)
    with suppress(Over):
        if solver == "scipy":
            scipy_de(judge, seed)
        else:
            method, _, polish = solver.partition("+")
            keywords = {"max_evals": BUDGET, "seed": seed, "polish": bool(polish)}
            dc.minimize(
                judge.fun, judge.bounds, method=method, constraints=judge.constraint, **keywords
            )
    return judge


if __name__ == "__main__":
    known = set(pd.read_csv(FILE)[["solver", "problem", "seed"]].itertuples(index=False))
    for solver, seed, number in itertools.product(sys.argv[1:], SEEDS, PROBLEMS):
        if (solver, f"g{number:02}", seed) not in known:
            judge = measure(solver, number, seed)
            with FILE.open("a", newline="\n") as file:
                print(
                    solver, f"g{number:02}", seed, judge.solved, len(judge.seen), sep=",", file=file
                )
    table = pd.read_csv(FILE).pivot_table("solved", "solver", "problem", "sum")
    print(table.assign(solved=(2 * table > len(SEEDS)).sum(axis=1)).to_markdown())
