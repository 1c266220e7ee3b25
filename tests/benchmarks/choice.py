"""Which method to try first: ours against pycma and SciPy, on BBOB and on three real problems.

    python tests/benchmarks/choice.py [--methods auto ...] [--problems bbob ...] [--rounds 10 10]

It adds their runs that data/choice.csv lacks, and prints the tables of docs/methods.md. A round of
BBOB is one run for each function and dimension. Their instances rotate through 6 to 15, so ten
rounds are all of them. Those are for reporting only: `--develop FILE` uses 1 to 5, and other seeds
on the real problems. The peers are called directly, so that their times hold no code of ours.
"""

import argparse
import contextlib
import csv
import itertools
import time
import warnings
from pathlib import Path

import ioh
import numpy as np
import pandas as pd
import scipy.optimize

import decenter as dc

TARGETS = np.logspace(2, -8, 51)
COLUMNS = ["problem", "function", "dim", "max_evals", "method", "seed", "error", "targets"]
COLUMNS += ["evals", "seconds"]

# R. R. Meyer's thermistor data, as in NIST's Statistical Reference Datasets.
TEMPERATURES = np.arange(50, 126, 5)
RESISTANCES = np.array([34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005,
                        5147, 4427, 3820, 3307, 2872])  # fmt: skip
INPUTS = np.random.default_rng(0).uniform(-1, 1, (64, 10))
OUTPUTS = np.sin(3 * INPUTS[:, 0]) + INPUTS[:, 1] * INPUTS[:, 2]


def mgh10(b):
    return np.sum((b[0] * np.exp(b[1] / (TEMPERATURES + b[2])) - RESISTANCES) ** 2)


def lennard_jones(x):
    inverse = scipy.spatial.distance.pdist(x.reshape(-1, 3), "sqeuclidean") ** -3
    return 4 * (inverse @ inverse - inverse.sum())


def network(w):
    """The mean squared error of 10 inputs, 84 tanh units and one output, on 64 examples."""
    misses = np.tanh(INPUTS @ w[:840].reshape(10, 84) + w[840:924]) @ w[924:-1] + w[-1] - OUTPUTS
    return misses @ misses / len(misses)


# The function, its box, its least value, and the budget.
REAL = {
    "mgh10": (mgh10, [(0, 1), (0, 1e4), (0, 1e3)], 87.945855171, 30_000),
    "lennard-jones": (lennard_jones, [(-2, 2)] * 39, -44.326801419, 39_000),
    "network": (network, [(-1, 1)] * 1009, 0.0, 50_000),
}


def pycma(fun, box, seed):
    """IPOP, from uniform starts in the box scaled to a cube. Diagonal above 100 variables."""
    import cma

    (lower, upper), rng = box.T, np.random.default_rng(seed)
    options = {"bounds": [0, 1], "seed": seed, "verbose": -9, "CMA_diagonal": len(box) > 100}
    cma.fmin2(
        lambda u: fun(lower + u * (upper - lower)),
        lambda: rng.random(len(box)),
        0.2,
        options,
        restarts=20,
    )


def dual_annealing(fun, box, seed):
    scipy.optimize.dual_annealing(fun, box, maxiter=10**9, rng=seed)


def scipy_de(fun, box, seed):
    scipy.optimize.differential_evolution(fun, box, maxiter=10**9, tol=0, rng=seed)


PEERS = {"pycma": pycma, "dual_annealing": dual_annealing, "scipy-de": scipy_de}


class Finished(Exception):
    """The budget is spent, or the last target is reached."""


def measure(method, fun, box, least, budgets, seed):
    """For each budget: the least error, the evaluations used, and the CPU time."""
    best, evals, marks, started = np.inf, 0, [], time.process_time()

    def watched(x):
        nonlocal best, evals
        value, evals = fun(x), evals + 1
        best = min(best, value - least)
        while evals == budgets[len(marks)] or best <= TARGETS[-1]:
            marks.append((best, evals, time.process_time() - started))
            if len(marks) == len(budgets):
                raise Finished
        return value

    with contextlib.suppress(Finished), warnings.catch_warnings(action="ignore"):
        for restart in itertools.count():  # a peer that gives up early starts again
            if method in PEERS:
                PEERS[method](watched, np.array(box, dtype=float), seed + 1000 * restart)
            else:
                dc.minimize(watched, box, method=method, max_evals=budgets[0], seed=seed)
    return marks


def runs(problem, method, rounds, develop):
    """Each run's name, and what `measure` needs. On BBOB the seed is also the instance."""
    if problem in REAL:
        fun, box, least, budget = REAL[problem]
        for seed in range(101, 106) if develop else range(1, 16):
            yield (problem, 1, len(box)), (fun, box, least, [budget], seed)
        return
    instances = range(1, 6) if develop else range(6, 16)
    for turn, dim, function in itertools.product(range(max(rounds)), (5, 10, 20), range(1, 25)):
        seed = instances[(turn + function + dim // 5) % len(instances)]
        fun = ioh.get_problem(function, seed, dim)
        budgets = [
            dim * each for each, count in zip((300, 3000), rounds, strict=True) if turn < count
        ]
        # A peer does not plan by its budget, so its short run is the start of its long one.
        for part in [budgets] if method in PEERS else [[budget] for budget in budgets]:
            yield (problem, function, dim), (fun, [(-5, 5)] * dim, fun.optimum.y, part, seed)


def add_runs(path, problems, methods, rounds, develop):
    if not path.exists():
        path.write_text(",".join(COLUMNS) + "\n")
    known = set(pd.read_csv(path)[COLUMNS[:6]].itertuples(index=False, name=None))
    with path.open("a", buffering=1) as file:
        writer = csv.writer(file, lineterminator="\n")
        for problem, method in itertools.product(problems, methods):
            measure(method, np.sum, [(0, 1)] * 2, -1, [5000], 1)  # imports and compiles
            for name, (*task, budgets, seed) in runs(problem, method, rounds, develop):
                if (*name, budgets[-1], method, seed) in known:
                    continue
                marks = measure(method, *task, budgets, seed)
                for budget, (error, evals, seconds) in zip(budgets, marks, strict=True):
                    if (*name, budget, method, seed) not in known:
                        outcome = f"{error:.4g}", sum(error <= TARGETS), evals, f"{seconds:.3g}"
                        writer.writerow([*name, budget, method, seed, *outcome])


def print_tables(path):
    table = pd.read_csv(path)
    bbob, real = table[table.problem == "bbob"], table[table.problem != "bbob"]
    cell = ["dim", "max_evals"]
    shares = bbob.pivot_table("targets", [*cell, "function", "seed"], "method") / len(TARGETS)
    leads = shares.rsub(shares.get("auto", np.nan), axis=0).groupby(cell)
    sums = bbob.groupby(["dim", "method"])[["seconds", "evals"]].sum()
    for title, numbers in {
        "BBOB: runs": shares.groupby(cell).count(),
        "The share of targets": shares.groupby(cell).mean(),
        "The lead of auto, on the runs that both have": leads.mean(),
        "Its standard error": leads.sem(),
        "Microseconds per evaluation": (1e6 * sums.seconds / sums.evals).unstack(),
        "The median error": real.pivot_table("error", "problem", "method", "median"),
    }.items():
        print(title, numbers.to_string(float_format="{:.3g}".format), "", sep="\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--methods", nargs="*", default=[], help=f"ours, or {list(PEERS)}")
    parser.add_argument("--problems", nargs="*", default=["bbob", *REAL], choices=["bbob", *REAL])
    parser.add_argument("--rounds", nargs=2, type=int, default=[10, 10], help="at 300 D and 3000 D")
    parser.add_argument("--develop", type=Path, metavar="FILE")
    given = parser.parse_args()
    path = given.develop or Path(__file__).parents[2] / "data/choice.csv"
    add_runs(path, given.problems, given.methods, given.rounds, given.develop)
    print_tables(path)
