"""MOEA/D-DRA, MOEA/D-PC and MOPC."""

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from decenter.algorithms.multiobjective import moead_dra, moead_pc
from decenter.algorithms.multiobjective.moead import EVERYONE, MINUS, PLUS, SUBPROBLEM
from decenter.parts.decomposition import costs
from helpers import all_points, two_spheres

DRA, PC = {"method": "moead-dra"}, {"method": "moead-pc"}
PC_ON_DRA = {**PC, "framework": "dra"}


def begun(method, dim=5, **options):
    """All members have the values (1, 1)."""
    opt = dc.optimizer(method, [(-1, 1)] * dim, max_evals=10**6, seed=1, **options)
    opt.tell(np.ones((len(opt.ask()), 2)))
    while getattr(opt.method, "stage", "turns") != "turns":  # a PC search comes first
        opt.tell(np.full((len(opt.ask()), 2), 9))
    return opt


def lose_generation(opt):
    generation, batches = opt.method.generation, []
    while opt.method.generation == generation:
        batches.append(opt.ask())
        opt.tell(np.full((len(batches[-1]), 2), 9))
    return np.concatenate(batches)


def test_the_two_scalar_costs_worked_out_on_paper():
    values, weight, ideal = np.array([[4.0, 3.0]]), np.array([0.25, 0.75]), np.array([1.0, 2.0])
    assert costs(values, weight, ideal, False) == pytest.approx([0.75])
    assert costs(values, weight, ideal, True) == pytest.approx([0.75 * np.log(2)])


@pytest.mark.parametrize("options", [DRA, PC_ON_DRA])
def test_turns_go_to_useful_subproblems_and_donors_are_mostly_neighbours(options):
    opt = begun(**options)
    moead = opt.method
    assert np.diff(np.sort(moead.weights[:, 0])).max() < 3 / 600
    assert moead.neighbours.shape == (600, 60)
    moead.utilities[300:], plans = 0.5, []
    for _ in range(19):  # then a PC search would come
        assert len(lose_generation(opt)) == 120
        assert len(set(moead.turns[:, SUBPROBLEM]) - {0, 1}) == 118
        plans.append(moead.turns)
    turns = np.concatenate(plans)
    assert (turns[:, SUBPROBLEM] < 300).mean() > 0.98
    assert turns[:, EVERYONE].mean() == pytest.approx(0.1, abs=0.02)
    assert (turns[:, PLUS] != turns[:, MINUS]).all()
    for turn in turns[turns[:, EVERYONE] == 0]:
        assert {turn[PLUS], turn[MINUS]} <= set(moead.neighbours[turn[SUBPROBLEM]])


@pytest.mark.parametrize(("method", "period"), [("moead-dra", 50), ("moead-pc", 20)])
def test_utilities_follow_equation_5_5(method, period):
    opt = begun(method, population_size=20)
    moead = opt.method
    moead.ideal[:], moead.values[:2] = 0, [(0.9, 0.9), (0.9995, 0.9995)]
    for _ in range(period):
        assert (moead.utilities == 1).all()
        lose_generation(opt)
    gain = 0.0005 if method == "moead-dra" else 1 - np.log(1.9995) / np.log(2)
    np.testing.assert_allclose(moead.utilities[:4], [1, 0.95 + 50 * gain, 0.95, 0.95])


@pytest.mark.parametrize("options", [DRA, PC, PC_ON_DRA])
def test_a_good_child_replaces_six_neighbours(options):
    opt = begun(**options, delta=1)
    moead, children = opt.method, opt.ask()
    near = moead.neighbours[moead.turns[0, SUBPROBLEM]]
    opt.tell([(0, 0)] + [(9, 9)] * (len(children) - 1))
    replaced = np.flatnonzero((moead.population == children[0]).all(axis=1))
    assert len(replaced) == 6
    assert set(replaced) <= set(near)
    assert (set(replaced) == set(near[:6])) == (options == PC)


@pytest.mark.parametrize("options", [DRA, PC, PC_ON_DRA])
def test_batches_give_the_same_run_as_one_by_one(options, monkeypatch):
    module = moead_dra if options == DRA else moead_pc
    problem, breed = dc.problem("uf", 1), module._breed
    batched, _ = all_points(problem=problem, max_evals=7000, **options)
    monkeypatch.setattr(module, "_breed", lambda *a: breed(*a[:-3], a[-3][:1], *a[-2:]))
    single, _ = all_points(problem=problem, max_evals=7000, **options)
    assert len(single) > 2 * len(batched)
    np.testing.assert_array_equal(np.concatenate(batched), np.concatenate(single))


def test_the_blend_of_mutations_drifts_from_polynomial_to_gaussian():
    opt = begun("moead-pc", dim=100, gaussian="all")
    opt.method.population[:] = 0  # so a child is its mutation alone
    for generation in range(1, 20):
        steps, beta = lose_generation(opt) / 2, 0.8 - 0.8 * (1 - 1 / generation) ** 9
        spread = stats.median_abs_deviation(steps, axis=None, scale="normal")
        assert spread == pytest.approx((1 - beta) / 20, rel=0.05)


@pytest.mark.parametrize(("rate", "one_in"), [("1/D", 100), ("1/N", 600)])
def test_both_mutations_move_a_variable_at_the_mutation_rate(rate, one_in):
    opt = begun("moead-pc", dim=100, mutation_rate=rate)
    opt.method.population[:] = 0
    moved = np.concatenate([lose_generation(opt) for _ in range(19)]) != 0
    assert moved.mean() == pytest.approx(2 / one_in, rel=0.15)


def test_the_pc_search_recombines_ten_members_and_can_replace_them():
    opt = begun("moead-pc")
    moead = opt.method
    for _ in range(20):
        assert moead.stage == "turns"
        lose_generation(opt)
    chosen, points = moead.population[moead.searched], opt.ask()
    assert points.shape == (5 * 10, 5)
    assert all(np.isin(points[:, j], chosen[:, j]).all() for j in range(5))
    opt.tell(np.repeat(10 + points.sum(axis=1, keepdims=True), 2, axis=1))
    np.testing.assert_array_equal(opt.ask(), [chosen.min(axis=0)])
    opt.tell([(0.5, 0.5)])
    nearby = opt.ask()
    assert (abs(nearby / chosen.min(axis=0) - 1) <= 0.9).mean() > 0.5  # the others left the box
    opt.tell([(0, 0), (9, 9)] * 5)
    np.testing.assert_array_equal(moead.population[moead.searched[::2]], nearby[::2])
    assert (moead.population[moead.searched[1::2]] == chosen.min(axis=0)).all()
    assert moead.stage == "turns"


def test_a_particle_of_mopc_fits_its_samples_with_boltzmann_weights():
    opt = dc.optimizer(
        "mopc", [(0, 1)] * 3, max_evals=200, seed=1, particles=1, first_temperature=0.1
    )
    points = opt.ask()
    values = two_spheres(points)
    opt.tell(values)
    margins = (values[:, None] - values[None]).min(axis=2) - 1e9 * np.eye(20)
    weights = np.exp(-margins.max(axis=1) / (0.1 * np.ptp(values, axis=0).max()))
    mean = np.average(points, axis=0, weights=weights)
    np.testing.assert_allclose(opt.method.gaussians[0].mean, mean)
    np.testing.assert_allclose(
        opt.method.gaussians[0].variance, np.average((points - mean) ** 2, axis=0, weights=weights)
    )
    assert opt.method.temperature == pytest.approx(0.1 * (opt.method.last_temperature / 0.1) ** 0.1)


# The published mean and standard deviation of 30 runs, as Table 5.2 of Xu (2016) quotes them.
@pytest.mark.parametrize(
    ("function", "mean", "std"), [(1, 0.00435, 0.00029), (4, 0.06385, 0.00534)]
)
def test_moead_dra_gives_the_published_igd(function, mean, std):
    problem = dc.problem("uf", function)
    runs = [
        dc.minimize(problem, method="moead-dra", max_evals=3e5, seed=seed, front_size=100)
        for seed in (1, 2, 3)
    ]
    assert max(len(run.fun) for run in runs) <= 100
    assert abs(np.mean([dc.igd(run.fun, problem.pareto_front()) for run in runs]) - mean) < 3 * std
