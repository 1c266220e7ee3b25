"""jSO against its published results, and L-SHADE against minionpy's, on CEC2017.

    python tests/benchmarks/baselines.py jso|lshade DIM RUNS [parents|trials]

The first needs DECENTER_REFERENCE, and the second `pip install minionpy`. Each run has 10,000
evaluations per variable, and an error below 1e-8 counts as 0.
"""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import ttest_ind_from_stats

import decenter as dc

FUNCTIONS = [1, *range(3, 31)]


def ours(problem, seed, **settings):
    target = problem.optimum + 1e-8
    return dc.minimize(problem, seed=seed, target=target, **settings).fun


def minion(problem, seed):
    import minionpy

    return minionpy.LSHADE(
        lambda points: problem(np.array(points)).tolist(),
        list(map(tuple, problem.bounds)),
        maxevals=10_000 * problem.dim,
        seed=seed,
        options={"population_size": 18 * problem.dim, "bound_strategy": "reflect-random"},
    ).optimize().fun  # fmt: skip


def summary(solve, dim, runs, **settings):
    rows = {}
    for function in FUNCTIONS:
        problem = dc.problem("cec2017", function, dim=dim)
        errors = np.array([solve(problem, seed, **settings) for seed in range(1, runs + 1)])
        errors = np.where(errors > problem.optimum + 1e-8, errors - problem.optimum, 0)
        mean = float(f"{errors.mean():.4e}")  # the published digits
        rows[function] = {"mean": mean, "std": errors.std(ddof=1), "runs": runs}
    return pd.DataFrame(rows).T


if __name__ == "__main__":
    method, dim, runs = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    settings = {"archive_keeps": sys.argv[4]} if sys.argv[4:] else {}
    if method == "jso":
        records = pd.read_csv(Path(os.environ["DECENTER_REFERENCE"]) / "cec2017_records.csv")
        theirs = records.query("algorithm == 'jSO' and dim == @dim").set_index("function")
        theirs = theirs[["mean", "std", "runs"]]
    else:
        theirs = summary(minion, dim, runs)
    mine = summary(ours, dim, runs, method=method, **settings)
    table = pd.concat({"ours": mine, "theirs": theirs}, axis=1)
    p = ttest_ind_from_stats(*table.to_numpy().T).pvalue
    table["t-test", "p"] = p
    print(table.to_string(float_format="{:.4g}".format))
    lower, higher = mine["mean"] < theirs["mean"], mine["mean"] > theirs["mean"]
    for name, side in {"lower": lower, "higher": higher}.items():
        print(f"Ours is {name} on {side.sum()}, with p < 0.05 on {(side & (p < 0.05)).sum()}")
