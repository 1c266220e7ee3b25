import numpy as np
import pytest

import decenter as dc
from decenter._core.box import checked_box
from helpers import sphere


def test_halves_go_away_from_zero():
    points = np.array([[0.5, -0.5, 1.5, 2.5, -2.5, 0.49999999999999994, 2.0**52 + 1]])
    checked_box([(-1e16, 1e16)] * 7, True).round_integers(points)
    assert points.tolist() == [[1, -1, 2, 3, -3, 0, 2**52 + 1]]


@pytest.mark.parametrize("method", ["de", "cde", "shade", "ande"])
def test_the_population_holds_the_rounded_points_and_finds_the_mixed_optimum(method):
    flags = [True, False, True]
    opt = dc.optimizer(method, [(-9, 9)] * 3, max_evals=10_000, seed=1, integrality=flags)
    while not opt.done:
        opt.tell(sphere(opt.ask() - [2.3, 2.3, -4.8]))
        assert not (opt.method.population[:, flags] % 1).any()
    np.testing.assert_allclose(opt.result().x, [2, 2.3, -5], atol=1e-5)


def test_a_discrete_benchmark_brings_its_integrality():
    problem, common = dc.problem("discrete", 11, dim=5), {"method": "de", "max_evals": 200}
    assert not (dc.minimize(problem, seed=1, **common).x % 1).any()
    assert not (dc.optimizer(bounds=problem, seed=1, **common).ask() % 1).any()
    assert (dc.minimize(problem, seed=1, integrality=False, **common).x % 1).any()


@pytest.mark.parametrize(
    ("integrality", "message"),
    [([0, 1], "variable 1 is an integer, but none"), ([True], "each of the 2"), ([0, 2], "flag")],
)
def test_refusals(integrality, message):
    with pytest.raises(ValueError, match=message):
        dc.optimizer("de", [(0, 5), (0.2, 0.8)], max_evals=99, integrality=integrality)
