"""The tests of center bias, and their controls."""

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from decenter.papers.ours import uniformity

UNIFORM = np.random.default_rng(1).random((100, 30))


def test_the_statistic_is_scipys():
    theirs = stats.goodness_of_fit(
        stats.uniform, UNIFORM[:, 0], known_params={"loc": 0, "scale": 1}, n_mc_samples=9, rng=0
    )
    assert uniformity.anderson_darling(UNIFORM)[0] == pytest.approx(theirs.statistic)


@pytest.mark.parametrize(
    ("points", "uneven", "lean"),
    [
        (UNIFORM, 0, "nowhere"),
        (0.25 + UNIFORM / 2, 30, "inwards"),
        (np.clip(2 * UNIFORM - 0.5, 0, 1), 30, "outwards"),
        (np.column_stack([UNIFORM[:, 0] ** 3, UNIFORM[:, 1:]]), 1, "nowhere"),
        (np.tile(UNIFORM[:, :1], 30), 0, "nowhere"),  # coordinates that are related, but uniform
    ],
)
def test_what_is_uneven_and_where_it_leans(points, uneven, lean):
    assert (uniformity.uneven_coordinates(points), uniformity.lean(points)) == (uneven, lean)


def first_trials(method, objectives, seed=1):
    opt = dc.optimizer(method, [(2, 10)] * 30, seed=seed)
    opt.tell(np.zeros((len(opt.ask()), *objectives)))
    return opt.ask()


@pytest.mark.parametrize(("method", "objectives"), [("de", ()), ("gde3", (2,))])
def test_a_pulled_trial_is_a_tenth_nearer_the_center(method, objectives):
    plain, pulled = (first_trials(name, objectives) for name in (method, f"pulled-{method}"))
    inside = (plain > 2) & (plain < 10)
    np.testing.assert_allclose(pulled[inside] - 6, 0.9 * (plain[inside] - 6), atol=1e-12)


def test_the_uniform_control_is_uniform():
    trials = [first_trials("uniform-gde3", (2,), seed) for seed in range(20)]
    assert stats.kstest(np.ravel(trials), stats.uniform(2, 8).cdf).pvalue > 0.01


@pytest.mark.parametrize("function", range(1, 7))
def test_a_shift_of_maf_moves_the_best_place_and_keeps_the_front(function):
    plain, shifted = (dc.problem("maf", function, dim=9, shift=shift) for shift in (0, 0.45))
    at_center, moved = np.array([0.3] + [0.5] * 8), np.array([0.3] + [0.95] * 8)
    np.testing.assert_allclose(shifted(moved), plain(at_center), rtol=1e-9)
    assert (shifted(at_center) > plain(at_center)).all()
    np.testing.assert_array_equal(shifted.pareto_front(), plain.pareto_front())
