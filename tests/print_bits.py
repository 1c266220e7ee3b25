"""Digests of short seeded runs of every function, method and variant. See test_same_bits.

After a change that is meant to alter bits: python tests/print_bits.py > tests/pinned_bits.json
"""

import hashlib
import json
import re
import sys
from typing import get_args

import numba
import numpy as np

import decenter as dc
from decenter.algorithms.ideas import Idea
from decenter.kernels.elementary import exp
from helpers import (
    FUNCTIONS,
    VARIANTS,
    all_points,
    grouped_ripples,
    has_several_objectives,
    variant_id,
)


def digest(problem, method, max_evals, **options):
    batches, result = all_points(method, problem, max_evals, **options)
    points = np.concatenate(batches)
    seen = [points, problem.with_seed(1)(points), result.fun]
    if (quick := problem.incremental()) is not problem:
        quick(points[:9])
        points = points[:9] + np.eye(9, problem.dim)
        assert np.array_equal(quick(points), problem(points))
    return hashlib.sha256(b"".join(np.asarray(part).tobytes() for part in seen)).hexdigest()[:12]


def digests():
    """A key begins with the name of its suite or method."""
    found = {}
    for suite in dc.suites():
        for function in FUNCTIONS[suite]:
            problem = dc.problem(suite, function)
            method = "dcde" if problem.n_objectives == 1 else "gde3"
            found[f"{suite} f{function}"] = digest(problem, method, 63, population_size=20)
    one, several = dc.problem("yao", 5, dim=19), [dc.problem("uf", f, dim=19) for f in (1, 8)]
    for variant in VARIANTS:
        for problem in several if has_several_objectives(variant) else [one]:
            key = f"{variant[0]} as {variant_id(variant)}, {problem.n_objectives} objectives"
            found[key] = digest(problem, variant[0], 4000, **variant[1])
    for idea in get_args(Idea):
        found[f"jso+idea with {idea}"] = digest(
            one, "jso+idea", 4000, idea=idea, population_size=20
        )
    found["cec2013lsgo f1, moved"] = digest(dc.problem("cec2013lsgo", 1, instance=1), "de", 63)
    box = [(-5, 5)] * 102
    divided = dc.minimize(grouped_ripples, box, method="auto", seed=7, vectorized=True, target=1)
    found["auto in groups"] = hashlib.sha256(divided.x.tobytes()).hexdigest()[:12]
    return found


@numba.njit(error_model="numpy")
def exp_of_all(x):
    for j in range(len(x)):
        x[j] = exp(x[j])


if __name__ == "__main__":
    print(json.dumps(digests(), indent=0))
    exp_of_all(np.zeros(9))
    registers = set(re.findall(r"[xyz]mm", exp_of_all.inspect_asm(exp_of_all.signatures[0])))
    print("widest registers:", max(registers, default="none"), file=sys.stderr)
