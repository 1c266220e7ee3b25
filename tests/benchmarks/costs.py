"""What decenter costs by itself: steps, scaling, memory, starting, and workers."""

import os
import subprocess
import sys
import time
from collections.abc import Callable

import numba
import numpy as np
from timing import Race, batch_of, pace, race, repeated, whole_run

import decenter as dc
from decenter.kernels.intrinsics import LANES, fma, splat, store
from decenter.problems.constants import constants

# The multiplications and multiply-adds of f1 per variable: 11 in the logarithm, 22 in the two
# sines, 13 to apply them, and 2 for the weighted square.
_PRODUCTS_PER_VARIABLE = 48


def step_cost(method: str) -> float:
    """Microseconds that a whole step costs beyond its evaluation, at D=1000."""
    problem = dc.problem("cec2013lsgo", 12)  # which has no short cut
    step, evaluation, _ = race(
        whole_run(problem, method=method, max_evals=50_000),
        repeated(problem, batch_of(problem), 200),
    )
    return step - evaluation


@numba.njit
def _only_multiply_adds(count: int, out: np.ndarray) -> int:
    """Ten independent chains keep the CPU's multipliers busy."""
    x = splat(out[0, 0])
    a, b, c, d, e = splat(1.0), splat(2.0), splat(3.0), splat(4.0), splat(5.0)
    f, g, h, i, j = splat(6.0), splat(7.0), splat(8.0), splat(9.0), splat(10.0)
    for _ in range(count):
        a, b, c, d, e = fma(x, x, a), fma(x, x, b), fma(x, x, c), fma(x, x, d), fma(x, x, e)
        f, g, h, i, j = fma(x, x, f), fma(x, x, g), fma(x, x, h), fma(x, x, i), fma(x, x, j)
    for row, sums in enumerate((a, b, c, d, e, f, g, h, i, j)):
        store(out, row, 0, sums)
    return 10 * LANES * count


def share_of_arithmetic_limit(function: int) -> float:
    """The time that the function's products alone must take, over its real time."""
    problem = dc.problem("cec2013lsgo", function)
    sizes = constants("cec2013lsgo", function).get("sizes", np.zeros(0))
    products = _PRODUCTS_PER_VARIABLE * problem.dim + sizes @ sizes
    peak = race(
        repeated(problem, batch_of(problem), 200),
        lambda: _only_multiply_adds(10**7, np.ones((10, LANES))),
    )
    return products * peak.ratio


def nanoseconds_per_variable(dim: int) -> float:
    run = whole_run(dc.problem("yao", 9, dim=dim), method="de", max_evals=10**8 // dim)
    return 1000 * min(pace(run) for _ in range(3)) / dim


def _python(code: str, cache: str) -> list[float]:
    env = {**os.environ, "NUMBA_CACHE_DIR": cache}
    output = subprocess.run([sys.executable, "-c", code], env=env, capture_output=True, check=True)
    return [float(word) for word in output.stdout.split()]


def start_and_memory(problem: str, method: str, max_evals: int, cache: str) -> list[float]:
    """In a new process: seconds to import, seconds to run, and the peak memory in MB."""
    code = f"""
import time
start = time.perf_counter()
import decenter as dc
dc.minimize
imported = time.perf_counter()
dc.minimize(dc.problem({problem}), method={method!r}, max_evals={max_evals}, seed=1)
peak = next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1]
print(imported - start, time.perf_counter() - imported, int(peak) * 1024 / 1e6)
"""
    return _python(code, cache)


def few_changes(function: int, rows: int, changed: str) -> Race:
    """Batches that differ from the last in one "variable" or one "group", against full ones."""
    problem, rng = dc.problem("cec2013lsgo", function), np.random.default_rng(function)
    sums = problem.formula.formulas
    groups = [g.variables for part in sums for g in part.groups if g.matrix is not None]
    if changed == "variable":
        groups = rng.integers(problem.dim, size=(100, 1))
    points = batch_of(problem)[:rows].copy()
    groups = list(groups) or np.array_split(np.arange(problem.dim), 20)

    def seconds(formula: Callable) -> float:
        formula(points)
        total = 0.0
        for k in range(100):
            points[:, groups[k % len(groups)]] *= -1
            start = time.perf_counter()  # CPU time is too dear to ask for around one point
            formula(points)
            total += time.perf_counter() - start
        return total

    sides = problem.incremental().formula, problem.formula
    return Race.of(np.array([[seconds(side) for side in sides] for _ in range(5)]) * 1e4 / rows)
