"""The polynomial functions against mpmath, in units of the last place."""

import math

import mpmath
import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from decenter.kernels import arrays, elementary

EXACT = {"exp": mpmath.exp, "log": mpmath.log, "sinpi": mpmath.sinpi, "cospi": mpmath.cospi}
ULPS = {"exp": 1.0, "log": 1.5, "sinpi": 3.0, "cospi": 3.0}
INF, NAN, TINY, HUGE = math.inf, math.nan, 5e-324, 1.7976931348623157e308


def as_loop(function):
    @numba.njit(error_model="numpy")
    def loop(x):
        out = np.empty_like(x)
        for j in range(len(x)):
            out[j] = function(x[j])
        return out

    return loop


LOOPS = {name: as_loop(getattr(elementary, name)) for name in EXACT}


def worst_error(name, arguments):
    arguments = np.array(arguments, dtype=float)
    worst = 0.0
    with mpmath.workprec(160):
        for x, ours in zip(arguments, LOOPS[name](arguments), strict=True):
            exact = EXACT[name](mpmath.mpf(x))
            assert math.isfinite(ours)
            worst = max(worst, abs(mpmath.mpf(ours) - exact) / math.ulp(float(exact)))
    return worst


def sample(name):
    rng = np.random.default_rng(0)
    magnitudes = 10.0 ** rng.uniform(-323, 308, 2000)
    signed = magnitudes * rng.choice([-1, 1], 2000)
    if name == "exp":
        return [*rng.uniform(-745, 709.7, 3000), *rng.normal(size=3000), *signed[magnitudes < 700]]
    if name == "log":
        return [
            *magnitudes,
            *rng.uniform(0.5, 2, 3000),
            *(1 + rng.normal(0, 1e-9, 500)),
            TINY,
            HUGE,
        ]
    return [*rng.uniform(-4, 4, 4000), *rng.uniform(-1e9, 1e9, 1000), *signed, 2.0**51 + 0.5]


@pytest.mark.parametrize("name", EXACT)
def test_accuracy_over_the_whole_range(name):
    assert worst_error(name, sample(name)) <= ULPS[name]


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_accuracy_at_awkward_arguments(x):
    assert worst_error("sinpi", [x]) <= ULPS["sinpi"]
    assert worst_error("cospi", [x]) <= ULPS["cospi"]
    assert worst_error("log", [abs(x) or 1.0]) <= ULPS["log"]
    assert worst_error("exp", [min(max(x, -800), 709)]) <= ULPS["exp"]


SPECIAL = {
    "exp": {0.0: 1, TINY: 1, 709.79: INF, HUGE: INF, INF: INF, -745: TINY, -746: 0, -INF: 0},
    "log": {1.0: 0, 0.0: -INF, INF: INF, -TINY: NAN, -1.0: NAN, -INF: NAN},
    "sinpi": {0.0: 0, 0.5: 1, 1.0: 0, -2.5: -1, HUGE: 0, INF: NAN, -INF: NAN},
    "cospi": {0.0: 1, TINY: 1, 0.5: 0, 3.0: -1, 2.0**52 + 1: -1, HUGE: 1, INF: NAN, -INF: NAN},
}


@pytest.mark.parametrize("name", EXACT)
def test_special_values_in_vector_and_scalar_code(name):
    cases = {**SPECIAL[name], NAN: NAN}
    arguments, expected = np.tile(list(cases), 11), np.tile(list(cases.values()), 11)
    np.testing.assert_array_equal(LOOPS[name](arguments), expected)
    np.testing.assert_array_equal([LOOPS[name](np.array([x]))[0] for x in arguments], expected)


@pytest.mark.parametrize(
    ("cheap", "full", "limit"),
    [
        ("exp_moderate", "exp", 708),
        ("sinpi_moderate", "sinpi", 2.0**50),
        ("log_of_size", "log", INF),
    ],
)
def test_the_cheaper_forms_have_the_same_values_in_their_range(cheap, full, limit):
    arguments = np.array([x for x in [*sample(full), 0.5, 1.5, 2, 3] if 0 < abs(x) < limit])
    ours = as_loop(getattr(elementary, cheap))(arguments)
    np.testing.assert_array_equal(ours, LOOPS[full](arguments))


def test_the_functions_for_arrays_agree_with_numpy():
    x = np.random.default_rng(0).uniform(0, 9, (7, 30))[:, ::2]
    np.testing.assert_allclose(arrays.power(x, 0.02), x**0.02, rtol=1e-15)
    np.testing.assert_allclose(arrays.exp(x), np.exp(x), rtol=1e-15)
    np.testing.assert_allclose(arrays.sinpi(x), np.sin(np.pi * x), atol=1e-14)
    np.testing.assert_allclose(arrays.cospi(x), np.cos(np.pi * x), atol=1e-14)
    assert arrays.power(np.array([0.0, 1.0]), 100).tolist() == [0, 1]
