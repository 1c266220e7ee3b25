"""JADE's mechanism, and JADE and SHADE against published results."""

import numpy as np
import pytest

import decenter as dc
from helpers import started, tagged_population


@pytest.mark.parametrize("archive", [True, False])
def test_a_generation_worked_out_on_paper(archive):
    opt = started("jade", np.eye(4), [10, 20, 30, 40], archive=archive)
    jade, trials = opt.method, opt.ask()
    jade.adaptation.F[:], jade.adaptation.CR[:] = [0.2, 0.9, 0.6, 0.7], [0.1, 0.5, 0.7, 0.3]
    opt.tell([9, 20, 27, 41])  # two wins, a tie and a loss
    assert jade.adaptation.mean_CR == pytest.approx(0.9 * 0.5 + 0.1 * 0.4)
    assert jade.adaptation.mean_F == pytest.approx(0.9 * 0.5 + 0.1 * (0.04 + 0.36) / 0.8)
    np.testing.assert_array_equal(
        jade.losers[: jade.archived], np.eye(4)[[0, 2] if archive else []]
    )
    np.testing.assert_array_equal(
        jade.population, [trials[0], np.eye(4)[1], trials[2], np.eye(4)[3]]
    )


def test_mutants_go_towards_the_best_few_and_away_from_the_archive():
    tags = tagged_population(60)
    opt = started("jade", tags[:40], p=0.1)
    jade, total = opt.method, np.zeros(60)
    jade.losers[:20], jade.archived, jade.adaptation.mean_CR = tags[40:], 20, 9  # so CR is 1
    for _ in range(200):
        total += ((opt.ask() - tags[:40]) / jade.adaptation.F[:, None] + tags[:40]).mean(axis=0)
        opt.tell(np.full(40, np.inf))
    expected = np.repeat([1 / 4 + 1 / 40, 1 / 40, 0], [4, 36, 20]) - 1 / 60
    np.testing.assert_allclose(total / 200, expected, atol=0.015)


# Published mean errors at D=30, NP=100: Table III of Tanabe and Fukunaga (2013).
@pytest.mark.parametrize(
    ("function", "generations", "shade", "jade", "factor"),
    [
        (6, 100, 2.7, 5.6, 3),
        (7, 3000, 5.8e-4, 6.8e-4, 3),
        (9, 1000, 1.6e-2, 1.4e-4, 3),
        (10, 500, 2.5e-10, 3e-9, 10),
    ],
)
def test_jade_and_shade_come_near_the_published_means(function, generations, shade, jade, factor):
    problem = dc.problem("yao", function)
    for method, published in {"shade": shade, "jade": jade}.items():
        runs = [
            dc.minimize(problem, method=method, max_evals=100 * generations, seed=seed)
            for seed in range(1, 11)
        ]
        assert published / factor < np.mean([run.fun for run in runs]) < published * factor, method
