"""The mechanisms of CDE and DCDE."""

from itertools import islice

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from decenter.algorithms.de.dcde import center_portion
from decenter.parts import Center, Run
from helpers import frozen_generations, sphere, tagged_population

F = 0.375
COPIES = 400  # of each member's tag; averaging them leaves noise of (1/6) / 20


def coefficients(method, size, values=None, **options):
    """Per generation: each member's share in each mutant, and which mutants carry noise."""
    population = np.repeat(tagged_population(size), COPIES, axis=1)
    for trials in frozen_generations(method, population, values, F=F, CR=1, **options):
        copies = trials.reshape(size, size, COPIES)
        yield copies.mean(axis=2), copies.std(axis=2).max(axis=1) > 0.01


def assert_made_of(row, expected):
    np.testing.assert_allclose(sorted(row[abs(row) > 0.1]), sorted(expected), atol=0.04)


@pytest.mark.parametrize(
    ("strategy", "differences"),
    [("rand/1", 1), ("best/1", 1), ("current-to-best/1", 1), ("best/2", 2), ("rand/2", 2)],
)
def test_cde_builds_on_the_center_of_three_other_members(strategy, differences):
    shares, _ = next(coefficients("cde", 10, strategy=strategy))
    if strategy == "current-to-best/1":  # Eq. 4.16 keeps F (best - target); member 0 is the best
        shares -= F * (np.eye(10)[0] - np.eye(10))
    assert (abs(np.diag(shares)) < 0.04).all()
    for row in shares:
        assert_made_of(row, [1 / 3] * 3 + [F, -F] * differences)


@pytest.mark.parametrize(("strategy", "differences"), [("best/1", 1), ("best/2", 2)])
def test_c3best_builds_on_the_center_of_the_three_best(strategy, differences):
    values = np.array([5, 3, 0, 7, 1, 2, 6, 4])
    shares, _ = next(coefficients("cde", 8, values, strategy=strategy, center="best"))
    for row in shares - (values < 3) / 3:
        assert_made_of(row, [F, -F] * differences)


def test_the_noise_is_normal_with_a_sixth_of_each_variables_range():
    population = np.random.default_rng(0).random((10, 3)) * [1, 50, 1e-3]
    trials = frozen_generations("cde", population, F=0, CR=1, center="best")
    noise = np.concatenate(list(islice(trials, 1000))) - population[:3].mean(axis=0)
    for column in (noise / (np.ptp(population, axis=0) / 6)).T:
        assert stats.kstest(column, "norm").pvalue > 1e-4


@pytest.mark.parametrize(("options", "centered"), [({}, 10), ({"center_fraction": 0.29}, 29)])
def test_cde_turns_classical_after_its_share_of_the_generations(options, centered):
    run = list(coefficients("cde", 8, max_evals=800, strategy="best/1", **options))
    assert [noisy.sum() for _, noisy in run] == [8] * centered + [0] * (99 - centered)
    for row in run[-1][0] - np.eye(8)[0]:
        assert_made_of(row, [F, -F])


@pytest.mark.parametrize(
    ("scheme", "expected"),
    [
        # Worked out from Eqs. 4.27 to 4.36 for NP = 50, at 0, 1, 25, 50 and 100% of the budget.
        (1, [50, 49, 37, 25, 0]),
        (2, [0, 1, 13, 25, 50]),
        (3, [25, 25, 19, 12, 0]),
        (4, [25, 25, 31, 38, 50]),
        (5, [50, 50, 44, 37, 25]),
    ],
)
def test_dcde_schedules(scheme, expected):
    assert [center_portion(scheme, used, 100, 50) for used in (0, 1, 25, 50, 100)] == expected
    assert all(0 <= center_portion(scheme, used, 100, 7) <= 7 for used in range(101))


@pytest.mark.parametrize("scheme", range(1, 6))
def test_dcde_splits_the_population_and_its_donors(scheme):
    size, classical_donor_is_centered = 16, False
    run = coefficients("dcde", size, max_evals=640, scheme=scheme)
    for generation, (shares, noisy) in enumerate(run, start=1):
        portion = center_portion(scheme, generation * size, 640, size)
        assert noisy.tolist() == [True] * portion + [False] * (size - portion)
        for member, row in enumerate(shares):
            assert_made_of(row, [F, -F] + ([1 / 3] * 3 if member < portion else [1]))
        donors = abs(shares) > 0.1
        if portion > 0:  # five others exist in the portion only from six members on
            assert donors[:portion, portion:].any() == (portion < 6)
        classical_donor_is_centered |= donors[portion:, :portion].any()
    assert classical_donor_is_centered


def test_dcde_can_take_the_difference_from_everyone():
    run = coefficients("dcde", 16, scheme=3, difference_from="everyone")
    outside = np.array([shares[:8, 8:] for shares, _ in islice(run, 10)])
    # Only +F and -F come from outside the portion, and never a third of the center.
    assert set(np.round(outside[abs(outside) > 0.1] / F)) == {-1, 1}
    assert abs(outside[outside > 0.1].mean() - F) < 0.005


@pytest.mark.parametrize(
    ("difference_from", "expected"), [("portion", {1 / 3}), ("everyone", {1 / 3, F, -F})]
)
def test_dcde_can_take_the_center_from_everyone(difference_from, expected):
    options = {"center_from": "everyone", "difference_from": difference_from}
    run = coefficients("dcde", 16, scheme=3, **options)
    outside = np.array([shares[:8, 8:] for shares, _ in islice(run, 10)])
    outside, levels = outside[abs(outside) > 0.1], np.array([1 / 3, F, -F])
    nearest = levels[abs(outside[:, np.newaxis] - levels).argmin(axis=1)]
    assert {level for level in levels if (nearest == level).mean() > 0.1} == expected


def test_dcde_can_take_sigma_over_its_portion():
    # The portion is the first 8 members. Only they differ in x0, and only the others in x1.
    population = np.zeros((16, 2))
    population[0, 0] = population[8, 1] = 6
    run = frozen_generations("dcde", population, F=0, CR=1, scheme=3, sigma_over="portion")
    bases = np.array([trials[0] for trials in islice(run, 500)])
    assert stats.kstest(bases[:, 0], "norm").pvalue > 1e-4
    assert not bases[:, 1].any()


@pytest.mark.parametrize("of", ["random", "best"])
def test_sigma_over_the_parents_leaves_out_who_was_not_drawn(of):
    run, center = Run.at(tagged_population(30)), Center(of, sigma_over="parents")
    run.donors_of["base"] = center.donors
    center(run)
    noisy = (run.trials * 3 % 1 != 0).all(axis=0)
    assert set(noisy.nonzero()[0]) == set(run.donors("base", 1)[0]) != set(range(30))


def test_a_short_run_that_is_all_center_phase_is_the_start_of_a_long_one():
    common = {"method": "cde", "seed": 1, "crossover": "exp", "bounds": [(-5, 3)] * 20}
    short = dc.minimize(sphere, max_evals=1000, center_fraction=1, **common)
    long = dc.minimize(sphere, max_evals=3e6, callback=lambda r: r.nfev == 1000, **common)
    np.testing.assert_array_equal(short.x, long.x)
