"""Both algorithms that are called MOJaDE."""

import numpy as np
import pytest

import decenter as dc
from helpers import tagged_population, two_spheres


def begun(population, values, **options):
    size, dim = population.shape
    opt = dc.optimizer(
        "mojade", [(-9, 9)] * dim, max_evals=10**6, seed=1, population_size=size, **options
    )
    opt.ask()
    opt.tell(values)
    return opt, opt.method.search


def test_a_generation_worked_out_on_paper():
    opt, search = begun(np.eye(4), [(1, 9), (4, 6), (6, 6), (9, 1)])
    parents = search.population.copy()
    opt.ask()
    search.adaptation.F[:], search.adaptation.CR[:] = [0.2, 0.9, 0.6, 0.7], [0.1, 0.5, 0.7, 0.3]
    # A win, a loss, and two undecided pairs. Then (6, 6) is dominated, and five are left.
    opt.tell([(0, 9), (5, 7), (2, 7.5), (3.9, 6.1)])
    assert sorted(search.values.tolist()) == [[0, 9], [2, 7.5], [4, 6], [9, 1]]
    np.testing.assert_array_equal(search.losers[: search.archived], parents[[0, 2]])
    assert search.adaptation.mean_CR == pytest.approx(0.9 * 0.5 + 0.1 * 0.4)
    assert search.values[search.ranking[0]].tolist() == [9, 1]  # the loneliest
    assert [0, 9] in opt.result().fun.tolist()


@pytest.mark.parametrize(("term", "sign"), [("plus", 1), ("minus", -1)])
def test_the_sign_of_the_archived_point(term, sign):
    tags = tagged_population(30)
    opt, search = begun(tags[:10], np.zeros((10, 2)), archive_term=term)
    search.population, search.losers[:20], search.archived = tags[:10], tags[10:], 20
    search.adaptation.mean_CR = 9  # so CR is 1
    from_archive = (opt.ask()[:, 10:] / search.adaptation.F[:, None]).sum(axis=1)
    assert set(from_archive.round(9)) == {0, sign}


def test_without_a_limit_the_result_is_what_an_ample_archive_holds():
    limited, ample, unlimited = (
        dc.minimize(
            two_spheres, [(-2, 2)] * 2, method="mojade", max_evals=4500, seed=1, archive_size=size
        ).fun
        for size in (100, 4500, None)
    )
    assert len(unlimited) > 3 * len(limited)
    np.testing.assert_array_equal(unlimited, ample)


def test_figure_3_4_starts_from_opposite_points_and_takes_the_best_donor_as_base():
    opt = dc.optimizer(
        "mojade",
        [(-9, 19)] * 4,
        max_evals=999,
        seed=1,
        population_size=4,
        variant="opposition",
        CR=1,
    )
    points = opt.ask()
    np.testing.assert_allclose(points[:4] + points[4:], 10)
    opt.tell(np.repeat([[7], [1], [2], [8], [3], [9], [4], [9]], 2, axis=1))
    search = opt.method.search
    np.testing.assert_array_equal(search.points[:4], points[[1, 2, 4, 6]])
    search.points[:4], bases = tagged_population(4), []
    while len(bases) < 40:
        bases += opt.ask().argmax(axis=1).tolist()
        opt.tell(np.full((len(opt.ask()), 2), 99))
    assert bases == [1, 0, 0, 0] * 10


def test_an_option_of_the_other_variant_is_refused():
    with pytest.raises(ValueError, match="F has no effect on mojade's adaptive variant"):
        dc.optimizer("mojade", [(0, 1)], max_evals=999, F=0.7)


def test_the_tournament_does_not_bias_the_difference():
    opt = dc.optimizer(
        "mojade",
        [(-9, 9)] * 4,
        max_evals=9999,
        seed=1,
        population_size=4,
        variant="opposition",
        CR=1,
    )
    opt.ask()
    opt.tell(np.repeat(np.arange(8)[:, None], 2, axis=1))
    opt.method.search.points[:4], trials = tagged_population(4), []
    while len(trials) < 2000:
        trials.extend(opt.ask())
        opt.tell(np.full((len(opt.ask()), 2), 99))
    np.testing.assert_allclose(np.mean(trials[3::4], axis=0), [1, 0, 0, 0], atol=0.07)
