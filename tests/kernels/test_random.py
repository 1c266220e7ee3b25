import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from decenter.kernels import random

LEVEL = 1e-4


def draw(fill, stream, count):
    out = np.empty(count)
    fill(stream, out)
    return out


def test_it_is_splitmix64():
    # The generator's widely used test vector, for the seed 1234567.
    known = [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431]
    uniforms = draw(random.fill_uniform, np.array([1234567], dtype=np.uint64), 4)
    assert uniforms.tolist() == [(bits >> 12) / 2**52 for bits in known]


@given(st.integers(0, 2**70), st.integers(0, 100), st.integers(0, 100))
def test_a_stream_does_not_depend_on_how_it_is_cut(seed, first, second):
    stream = random.new_stream(seed)
    pieces = [draw(random.fill_uniform, stream, count) for count in (first, second)]
    whole = draw(random.fill_uniform, random.new_stream(seed), first + second)
    np.testing.assert_array_equal(np.concatenate(pieces), whole)


def test_uniforms_are_uniform_alone_and_in_triples():
    u = draw(random.fill_uniform, random.new_stream(0), 900_000)
    assert u.min() >= 0
    assert u.max() < 1
    assert stats.kstest(u, "uniform").pvalue > LEVEL
    boxes = (u * 10).astype(int).reshape(-1, 3) @ [100, 10, 1]
    assert stats.chisquare(np.bincount(boxes, minlength=1000)).pvalue > LEVEL


@pytest.mark.parametrize(("length", "calls"), [(1_000_000, 1), (1, 30_000), (7, 10_000)])
def test_normals_are_normal(length, calls):
    stream = random.new_stream(1)
    z = np.concatenate([draw(random.fill_normal, stream, length) for _ in range(calls)])
    assert stats.kstest(z, "norm").pvalue > LEVEL
    assert stats.binomtest(int((abs(z) > 3).sum()), len(z), 2 * stats.norm.sf(3)).pvalue > LEVEL


def assert_independent(u, v):
    table = np.histogram2d(u, v, bins=12, range=[(0, 1), (0, 1)])[0]
    assert stats.chi2_contingency(table).pvalue > LEVEL


def test_the_two_normals_of_a_pair_are_independent():
    z = draw(random.fill_normal, random.new_stream(2), 400_000)
    assert_independent(*stats.norm.cdf(z).reshape(2, -1))


def test_streams_of_neighbouring_seeds_and_purposes_are_independent():
    keys = [(0,), (1,), (2,), (2**32,), (0, 0), (0, 1), (1, 0)]
    draws = [draw(random.fill_uniform, random.new_stream(*key), 100_000) for key in keys]
    for u, v in itertools.combinations(draws, 2):
        assert_independent(u, v)
    # A stream that only lagged behind another would repeat its numbers.
    assert len(np.unique(draws)) == np.size(draws)


def test_first_numbers_of_consecutive_seeds_are_uniform():
    firsts = [random.uniform(random.new_stream(seed)) for seed in range(5000)]
    assert stats.kstest(firsts, "uniform").pvalue > LEVEL


def test_integers_are_uniform():
    stream = random.new_stream(3)
    counts = np.bincount([random.integer_below(stream, 7) for _ in range(50_000)])
    assert len(counts) == 7
    assert stats.chisquare(counts).pvalue > LEVEL
