"""GDE3 and CGDE3."""

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from helpers import started, tagged_population


def test_a_generation_worked_out_on_paper():
    opt = started("gde3", np.eye(4), [(1, 9), (4, 6), (5, 5), (9, 1)])
    trials = opt.ask()
    # Equal, so it replaces; incomparable but dominated; dominated by its target; incomparable.
    opt.tell([(1, 9), (10, 5), (5, 6), (4.5, 5.6)])
    # That leaves five on the front, of which (4.5, 5.6) has the nearest neighbours.
    assert opt.result().fun.tolist() == [[1, 9], [4, 6], [5, 5], [9, 1]]
    np.testing.assert_array_equal(opt.result().x, [trials[0], *np.eye(4)[1:]])
    opt.ask()
    opt.tell([(2, 9), (7, 3), (5, 6), (9, 2)])  # now (5, 5) is the most crowded
    assert opt.result().fun.tolist() == [[1, 9], [4, 6], [7, 3], [9, 1]]


def frozen_trials(method, population, generations, **options):
    opt = started(method, population, np.zeros((len(population), 2)), **options)
    for _ in range(generations):
        yield opt.ask()
        opt.tell(np.ones((len(population), 2)))


@pytest.mark.parametrize("distinct", [True, False])
def test_donors_coincide_only_if_they_may(distinct):
    trials = np.vstack(
        list(
            frozen_trials(
                "gde3", tagged_population(10), 200, distinct_donors=distinct, base="random"
            )
        )
    )
    three_donors = (np.sort(trials)[:, [0, -2, -1]] == [-0.5, 0.5, 1]).all(axis=1)
    assert three_donors.mean() == pytest.approx(1 if distinct else 0.9 * 0.8, abs=0.03)


def test_cgde3_is_center_based_for_the_first_tenth():
    generations = frozen_trials("cgde3", tagged_population(10), 20, max_evals=1000)
    assert [(trials % 0.5 != 0).all() for trials in generations] == [True] * 10 + [False] * 10


def test_cgde3_can_take_sigma_over_parents_drawn_with_replacement():
    generations = frozen_trials("cgde3", tagged_population(50), 40, F=0, sigma_over="parents")
    noisy = [(trials * 3 % 1 != 0).all(axis=0) for trials in generations]
    assert np.mean(noisy) == pytest.approx(1 - (49 / 50) ** 50, abs=0.03)


def test_polynomial_mutation_has_its_rate_and_its_density():
    trials = np.vstack(
        list(frozen_trials("gde3", np.zeros((100, 10)), 50, polynomial_mutation=True))
    )
    steps = trials[trials != 0] / 2e9
    assert len(steps) / trials.size == pytest.approx(0.1, abs=0.005)
    assert stats.kstest(abs(steps), stats.beta(1, 21).cdf).pvalue > 1e-4
    assert (steps > 0).mean() == pytest.approx(0.5, abs=0.03)


# The published least and greatest IGD of 31 runs: Table 5.2 of Hiba (2020), D=100.
@pytest.mark.parametrize(("function", "least", "most"), [(1, 0.1152, 0.2159), (6, 12.64, 29.65)])
def test_gde3_falls_in_the_published_range(function, least, most):
    problem = dc.problem("maf", function)
    runs = [dc.minimize(problem, method="gde3", max_evals=1e6, seed=seed) for seed in (1, 2, 3)]
    assert least < np.mean([dc.igd(run.fun, problem.pareto_front()) for run in runs]) < most


def test_by_default_the_base_is_the_target():
    trials = np.mean(list(frozen_trials("gde3", tagged_population(10), 500)), axis=0)
    np.testing.assert_allclose(trials, np.eye(10), atol=0.05)
