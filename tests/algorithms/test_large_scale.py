"""SHADE-ILS, CBCC-RDG3, and `auto` on many variables."""

import pickle

import numpy as np
import pytest

import decenter as dc
from decenter.algorithms.large_scale.progress import relative_gain
from decenter.parts.coordinates import CoordinateSearch
from decenter.parts.quasi_newton import QuasiNewton
from helpers import all_points, grouped_ripples, sphere


def test_mts_ls1_as_worked_out_on_paper():
    task = dc.optimizer("de", [(-5, 5)], seed=1)._task
    search, tried = CoordinateSearch(task, np.array([-4.0]), 3.75**2, np.array([2.0])), []
    for _ in range(13):
        tried.append(search.ask().item())
        search.tell(np.array([(tried[-1] + 0.25) ** 2]))
    # Back by 2, at first clipped, and then forth by 1. After -2 and 1 have failed, the step halves.
    assert tried == [-5, -3, -5, -2, -4, -1, -3, 0, -2, 1, -1, 0.5, -0.5]
    assert (search.x, search.steps) == (0, 0.25)  # the tie at -0.5 is a failure with no second try


@pytest.mark.parametrize(
    ("before", "after", "gain"),
    [(8, 6, 0.25), (-8, -10, 0.25), (1, 1, 0), (1, 2, 0), (0, -1, 1), (np.inf, 5, 1)],
)
def test_a_gain_is_a_share(before, after, gain):
    assert relative_gain(before, after) == gain


@pytest.mark.parametrize("method", ["shade-ils", "cc-rdg3"])
@pytest.mark.parametrize("from_center", [True, False])
def test_the_center_is_evaluated_only_on_request(method, from_center):
    batches, _ = all_points(method, dc.problem("yao", 1, dim=6), 101, from_center=from_center)
    assert (np.concatenate(batches) == 0).all(axis=1).any() == from_center


def test_shade_ils_tries_both_searches_and_restarts_after_three_weak_iterations():
    opt, turns = dc.optimizer("shade-ils", [(-1, 1)] * 8, seed=1, from_center=False), []
    while opt.method.restarts == 0:
        if turns[-1:] != [kind := type(opt.method._search)]:
            turns.append(kind)
        opt.tell(1000 + sphere(opt.ask()))  # no gain can reach 5%
    shade = dc.algorithms.SHADE
    assert turns[:4] == [shade, CoordinateSearch, shade, QuasiNewton]
    assert turns.count(shade) == 1 + 3


def test_cc_rdg3_favours_the_group_that_contributes():
    def lopsided(x):
        return (
            1e6 * sphere(np.cumsum(x[:, :30] - 0.3, axis=1))
            + sphere(np.cumsum(x[:, 30:] - 0.3, axis=1)) / 1e6
        )

    opt, moved = dc.optimizer("cc-rdg3", [(-1, 1)] * 60, seed=1, max_evals=12_000), np.zeros(2)
    while not opt.done:
        points = opt.ask()
        moved += len(points) * (np.ptp(points[:, [0, -1]], axis=0) > 0) * bool(opt.method.groups)
        opt.tell(lopsided(points))
    assert opt.result().records == {"groups": 2}
    assert 1000 <= moved[1] < 1100 and moved[0] > 9000


BOX, AMPLE = [(-5, 5)] * 102, 1500 * 102


def test_auto_solves_ripples_in_groups_and_can_be_pickled_on_the_way():
    whole = dc.minimize(grouped_ripples, BOX, method="auto", seed=1, vectorized=True, target=1e-8)
    assert whole.success and whole.records["by groups"] > whole.nfev / 2
    opt = dc.optimizer("auto", BOX, seed=1, target=1e-8)
    while not opt.done:
        opt.tell(grouped_ripples(opt.ask()))
        opt = pickle.loads(pickle.dumps(opt)) if opt.nfev % 97 == 0 else opt
    np.testing.assert_array_equal(opt.result().x, whole.x)


def test_auto_looks_again_for_a_group_that_rounding_hid():
    def steep_and_faint(x):
        return 1e20 * abs(x[:, 0] - 1) + grouped_ripples(x[:, 1:])

    opt, sizes = dc.optimizer("auto", BOX, seed=1), []
    divided = opt.method._divided
    for x0 in (-4.0, 1.0):
        divided.x = np.append(x0, np.full(101, 2.0))
        divided.rival = steep_and_faint(divided.x[None]).item()
        divided.tell(steep_and_faint(divided.ask()))
        while divided._grouping:
            divided.tell(steep_and_faint(divided.ask()))
        sizes.append(sorted(len(part.variables) for part in divided._parts.values()))
    assert sizes == [[102], [12, 12, 78]]


def test_auto_goes_on_as_usual_if_all_variables_interact():
    def tangled(x):
        return np.sqrt(1 + sphere(x - 1))

    found = dc.minimize(tangled, BOX, method="auto", seed=1, vectorized=True, max_evals=AMPLE)
    assert 0 < found.records["by groups"] < 6 * len(BOX)
    assert min(found.records["by CMA-ES"], found.records["by DE"]) > 0


@pytest.mark.parametrize(
    ("box", "given", "fun"),
    [
        ([(0.1, 0.1), *BOX[1:]], {"integrality": np.arange(102) % 2 == 1}, grouped_ripples),
        ([(2, 3)] * 102, {"bounded": False}, grouped_ripples),
        ([(-8e307, 8e307)] * 102, {}, lambda x: grouped_ripples(x / 1e307)),
        (BOX, {}, lambda x: np.where(x[:, 50] > 4.5, np.nan, grouped_ripples(x))),
        (BOX, {}, lambda x: 0 * x[:, 0]),
    ],
)
def test_auto_in_groups_on_odd_problems(box, given, fun):
    opt, (lower, upper) = dc.optimizer("auto", box, seed=1, **given), np.transpose(box)
    while opt.method.records()["by groups"] < 8000:
        points = opt.ask()
        assert np.isfinite(points).all()
        assert "bounded" in given or ((lower <= points) & (points <= upper)).all()
        opt.tell(fun(points))
    assert np.isfinite(opt.result().fun)
