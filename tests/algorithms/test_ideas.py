"""The papers' ideas as parts: each does what its paper's method does, and its control does not."""

import pickle
from typing import get_args

import numpy as np
import pytest

import decenter as dc
from decenter import parts as P
from decenter.algorithms import DE, GDE3
from decenter.algorithms.ideas import AgentsStep, Idea, PooledCrossover, Triangular, add_idea
from helpers import sphere, two_spheres

BOX = [(-5, 3)] * 4


def having(kind=DE, **changes):
    def choose_parts(self):
        parts = kind.choose_parts(self)
        for slot, part in changes.items():
            setattr(parts, slot, part)
        return parts

    return type("Mine", (kind,), {"choose_parts": choose_parts})


@pytest.mark.parametrize("idea", get_args(Idea))
@pytest.mark.parametrize("host", ["lshade", "jso", "shade-ils"])
def test_host_idea_and_control_are_three_runs_that_stay_in_the_box_and_pickle(host, idea):
    seen = set()
    for options in {}, {"idea": idea}, {"idea": idea, "control": True}:
        method = f"{host}+idea" if options else host
        opt = dc.optimizer(method, BOX, max_evals=3000, seed=1, population_size=12, **options)
        batches = []
        while not opt.done:
            opt = pickle.loads(pickle.dumps(opt)) if len(batches) < 70 else opt
            batches.append(opt.ask())
            opt.tell(np.abs(batches[-1] - 1).sum(axis=1))
        points = np.concatenate(batches)
        assert ((points >= -5) & (points <= 3)).all()
        assert opt.result().fun < 0.05
        seen.add(points.tobytes())
    assert len(seen) == 3


def mutants_of(part, F):
    """On the corners of a simplex, a mutant shows the weight of each member. The first is best."""
    rows = []
    run = P.Run.at(np.eye(4))
    run.F[:] = F
    for _ in range(600):
        run.drawn, run.trials[:] = None, 0
        part(run)
        rows.append(run.trials[3, :3].copy())
    return np.array(rows)


def test_the_triangular_mutant_is_the_papers_for_two_members_in_three():
    part = Triangular(lambda run: None)
    centers, mutants = mutants_of(part, F=0), mutants_of(part, F=0.3)
    chosen = centers.any(axis=1)
    assert chosen.mean() == pytest.approx(2 / 3, abs=0.06)
    best, better, worst = centers[chosen].T
    np.testing.assert_allclose(best + better + worst, 1)
    assert (
        (0.75 * best <= better) & (better <= best) & (0.5 * best <= worst) & (worst <= better)
    ).all()
    differences = np.array([1, -1, 0]) + np.array([1, 0, -1]) + np.array([0, 1, -1])
    np.testing.assert_allclose((mutants - centers)[chosen] - 0.3 * differences, 0, atol=1e-12)


def test_its_control_prefers_no_donor():
    mutants = mutants_of(Triangular(lambda run: None, share=1, by_value=False), F=0.3)
    np.testing.assert_allclose(mutants.mean(axis=0), 1 / 3, atol=0.07)


def test_the_control_of_the_center_base_has_three_times_the_variance():
    points = np.random.default_rng(1).uniform(-1, 1, (2000, 5))
    for control, spread in (False, 1 / 9), (True, 1 / 3):
        run = P.Run.at(points)
        run.generation = 0
        add_idea(P.Parts(), "center base", control).base(run)
        assert run.trials.var() == pytest.approx(spread + (2 / 6) ** 2, rel=0.06)


def test_the_center_takes_the_place_of_the_worst_and_costs_one_evaluation():
    opt = dc.optimizer(having(extra=P.CenterMember()), BOX, max_evals=999, seed=1)
    for _ in range(2):
        opt.tell(sphere(opt.ask()))
    expected, order = opt.method.population.copy(), opt.method.values.argsort()
    expected[order[-1]] = expected[order[:3]].mean(axis=0)
    opt.tell(sphere(opt.ask()))
    np.testing.assert_allclose(opt.method.population, expected)
    assert opt.nfev == opt.method.evaluations == 101


def test_a_worse_point_stays_out():
    corner = having(extra=lambda run: run.task.lower)
    result = dc.minimize(sphere, BOX, method=corner, max_evals=50 + 51 * 3, seed=1, vectorized=True)
    assert result.population_energies.max() < 100


@pytest.mark.parametrize("learn", [True, False])
def test_agents_spend_their_share_and_favour_their_best_strategies(learn):
    part, favoured_best = AgentsStep(learn=learn), []
    opt = dc.optimizer(having(extra=part), BOX, max_evals=12_000, seed=1)
    while not opt.done:
        if len(points := opt.ask()) == 60:  # each of 4 agents tries 15 strategies
            strategies = np.array([points[15 * j : 15 * j + 15, j] for j in range(4)])
            best = strategies[range(4), np.abs(strategies - 1).argmin(axis=1)]
        elif len(points) == 1:
            favoured_best.append((points[0] == best).all())
        opt.tell(sphere(points - 1))
    assert part.spent == pytest.approx(1200, abs=70)
    assert set(favoured_best) == {learn}


@pytest.mark.parametrize("changes", [{"extra": AgentsStep()}, {"crossover": PooledCrossover()}])
def test_parts_that_weigh_values_refuse_several_objectives(changes):
    with pytest.raises(ValueError, match="needs one objective"):
        dc.minimize(
            two_spheres, BOX, method=having(GDE3, **changes), max_evals=900, vectorized=True
        )


@pytest.mark.parametrize(
    ("points", "message"),
    [([1, 2], "points of 4 variables"), ([], "points of 4"), ([0, 0, 0, 9], "left the box")],
)
def test_a_users_extra_points_are_checked(points, message):
    with pytest.raises(ValueError, match=message):
        dc.minimize(sum, BOX, method=having(extra=lambda run: points), max_evals=900)


@pytest.mark.parametrize("once", [True, False])
def test_a_schedule_that_runs_once_does_not_return_after_a_restart(once):
    settings = {"max_evals": 20_000, "seed": 1, "population_size": 10, "once": once}
    opt, early = dc.optimizer("shade-ils+idea", BOX, **settings), {}
    while not opt.done:
        opt.tell(1 + sphere(opt.ask()))
        early[opt.nfev] = P.Early(0.1)(opt.method.de._run) > 0
    assert opt.method.restarts > 3
    assert (max(spent for spent in early if early[spent]) > 15_000) != once
    assert all(phase == (spent <= 2000) for spent, phase in early.items()) == once
