"""The center member, and the batches of the methods whose winners take their place at once."""

import numpy as np
import pytest

import decenter as dc
from decenter.algorithms.de import de_center_p
from decenter.algorithms.multiobjective import mojade_opposition
from helpers import all_points, sphere


def test_the_example_of_figure_1():
    opt = dc.optimizer("de-center-p", [(0, 10)], max_evals=99, seed=1, population_size=6)
    assert len(opt.ask()) == 5
    opt.tell([9, 1, 2, 3, 8])
    opt.method.population[:5, 0] = [1, 3, 5, 8, 10]
    assert opt.ask().tolist() == [[pytest.approx(16 / 3)]]
    opt.tell([0.5])
    assert opt.result().records == {"center_beats_best": 1, "center_matches_worst": 1}


@pytest.mark.parametrize("replaces", ["last", "worst"])
def test_the_center_overwrites_a_member_even_if_it_is_worse(replaces):
    opt = dc.optimizer(
        "de-center-p", [(-5, 5)] * 4, max_evals=999, seed=1, population_size=8, replaces=replaces
    )
    method = opt.method
    while method.generation < 3 or method._batches:
        opt.tell(sphere(opt.ask()))
    before, values = method.population.copy(), method.values.copy()
    (center,) = opt.ask()
    opt.tell([1e9])
    np.testing.assert_allclose(center, before[values.argsort()[:3]].mean(axis=0))
    gone = 7 if replaces == "last" else values.argmax()
    assert gone != {"last": values.argmax(), "worst": 7}[replaces]  # so the readings differ here
    assert set(map(bytes, method.population)) == set(
        map(bytes, [*np.delete(before, gone, 0), center])
    )
    assert opt.result().records["center_matches_worst"] == 3 / 4


def test_a_tie_keeps_the_target():
    opt = dc.optimizer("de-center-p", [(-5, 5)] * 4, max_evals=500, seed=1, n_best=0)
    first = opt.ask()
    while not opt.done:
        opt.tell(np.zeros(len(opt.ask())))
    np.testing.assert_array_equal(opt.method.population, first)


@pytest.mark.parametrize(
    ("module", "method", "problem", "options"),
    [
        (de_center_p, "de-center-p", ("yao", 9), {}),
        (mojade_opposition, "mojade", ("zdt", 1), {"variant": "opposition"}),
    ],
)
def test_batches_give_the_same_run_as_one_by_one(module, method, problem, options, monkeypatch):
    batched, _ = all_points(method, dc.problem(*problem), 3000, **options)
    monkeypatch.setattr(
        module, "batches", lambda _, count: [(i, i + 1) for i in range(count)][::-1]
    )
    single, _ = all_points(method, dc.problem(*problem), 3000, **options)
    assert len(single) > 3 * len(batched)
    np.testing.assert_array_equal(np.concatenate(batched), np.concatenate(single))
