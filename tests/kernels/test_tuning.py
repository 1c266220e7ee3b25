import functools
import operator

import numba
import numpy as np

from decenter.kernels.elementary import exp
from decenter.kernels.tuning import interleave_loops_above


def exp_and_sum(x):
    for j in range(len(x)):
        x[j] = exp(x[j])
    total = 0.0
    for j in range(len(x)):
        total += x[j]
    interleave_loops_above()
    return total


def compiled(monkeypatch, has_avx512):
    monkeypatch.setattr("decenter.kernels.tuning.HAS_AVX512", has_avx512)
    return numba.njit("float64(float64[::1])", error_model="numpy")(exp_and_sum)


def test_the_hint_reaches_llvm(monkeypatch):
    plain, hinted = (
        function.inspect_llvm(function.signatures[0]).count("@llvm.fma.v")
        for function in (compiled(monkeypatch, True), compiled(monkeypatch, False))
    )
    assert hinted > 2 * plain > 0


def test_the_hint_changes_no_value_and_reorders_no_sum(monkeypatch):
    plain, hinted = compiled(monkeypatch, True), compiled(monkeypatch, False)
    for length in [*range(70), 1000]:
        x = np.random.default_rng(length).normal(scale=5, size=length)
        y = x.copy()
        assert hinted(x) == plain(y) == functools.reduce(operator.add, y, 0.0)
        np.testing.assert_array_equal(x, y)
