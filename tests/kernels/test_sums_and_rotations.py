import math
from fractions import Fraction
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from decenter.kernels.rotation import Projection, Rotation
from decenter.kernels.sums import fold_sum


@given(st.lists(st.floats(-1e300, 1e300), max_size=300))
def test_sum_is_within_the_bound_of_pairwise_summation(terms):
    bound = math.log2(len(terms) + 2) * 2.0**-52 * math.fsum(map(abs, terms))
    assert abs(fold_sum(np.array(terms, dtype=float)) - math.fsum(terms)) <= bound


def test_sum_adds_the_upper_half_to_the_lower():
    # From left to right, the first 1 would vanish into 1e16.
    assert fold_sum(np.array([1e16, 1.0, -1e16, 1.0])) == 2.0


def test_sum_of_extreme_terms():
    assert fold_sum(np.full(100, 5e-324)) == 100 * 5e-324
    assert fold_sum(np.full(100, 1e308)) == math.inf
    assert math.isnan(fold_sum(np.array([math.inf, 1.0, -math.inf])))


def exact_row_times_matrix(row, matrix):
    """Each step is one exact multiply-add and one rounding, in index order."""
    out = []
    for column in matrix.T:
        total = 0.0
        for a, b in zip(row, column, strict=True):
            total = float(Fraction(a) * Fraction(b) + Fraction(total))
        out.append(total)
    return out


@pytest.mark.parametrize("wide", [True, False])
@given(st.integers(0, 12), st.integers(1, 19), st.sampled_from([1e-310, 1.0, 1e300]))
def test_rotation_has_the_bits_of_exact_arithmetic(wide, count, size, scale):
    rng = np.random.default_rng(size)
    matrix, points = rng.normal(size=(size, size)), scale * rng.normal(size=(count, size + 3))
    expected = points.copy()
    for row in expected:
        row[2:-1] = exact_row_times_matrix(row[2:-1], matrix)
    with mock.patch("decenter.kernels.rotation.HAS_AVX512", wide):
        Rotation(matrix, [2]).apply(points)
    np.testing.assert_array_equal(points, expected)


def test_a_bad_value_stays_in_its_own_point_and_group():
    points = np.zeros((7, 50))
    points[1, 3], points[6, 30] = np.nan, np.inf
    Rotation(np.ones((25, 25)), [0, 25]).apply(points)
    expected = np.zeros((7, 50))
    expected[1, :25], expected[6, 25:] = np.nan, np.inf
    np.testing.assert_array_equal(points, expected)


def test_rotation_refuses_rows_that_are_too_short():
    with pytest.raises(ValueError, match="need 30 columns"):
        Rotation(np.eye(25), [5]).apply(np.zeros((1, 29)))


@pytest.mark.parametrize("wide", [True, False])
@given(st.integers(0, 12), st.integers(1, 9), st.integers(1, 35))
def test_projection_has_the_bits_of_exact_arithmetic(wide, count, inputs, outputs):
    rng = np.random.default_rng(outputs)
    matrix, (shift, *points) = (
        rng.normal(size=(inputs, outputs)),
        rng.normal(size=(count + 1, inputs)),
    )
    expected = [exact_row_times_matrix(point - shift, matrix) for point in points]
    with mock.patch("decenter.kernels.rotation.HAS_AVX512", wide):
        assert Projection(shift, matrix)(np.reshape(points, (count, inputs))).tolist() == expected
