"""L-SHADE and jSO, step by step. tests/benchmarks/baselines.py compares whole runs."""

import numpy as np
import pytest

import decenter as dc
from decenter.algorithms.de.jso import ScheduledMemory, WeightedToPBest
from decenter.parts import LehmerMemory, Run, ToPBest
from helpers import all_points


def run_at(progress, size=2000):
    run = Run.at(np.zeros((size, 1)))
    run.generation, run.other_evaluations = 0, round(100 * progress)
    return run


def after_two_successes(memory, CR):
    """Their gains are 1 and 3."""
    run = Run.at(np.eye(3), values=[5, 5, 5])
    run.F[:2], run.CR[:2] = (0.2, 0.6), CR
    memory.tell(run, np.array([0, 1]), np.array([4.0, 2.0, 9.0]))
    return memory.memory_F[0], memory.memory_CR[0]


def test_the_memories_take_weighted_lehmer_means():
    F, CR = (0.04 + 3 * 0.36) / (0.2 + 3 * 0.6), (1 + 3 * 0.25) / (1 + 3 * 0.5)
    assert after_two_successes(LehmerMemory(6), (1, 0.5)) == pytest.approx((F, CR))
    halfway = (F + 0.3) / 2, (CR + 0.8) / 2
    assert after_two_successes(ScheduledMemory(5), (1, 0.5)) == pytest.approx(halfway)


def test_a_slot_in_which_only_zero_worked_draws_zero():
    after_two_successes(memory := LehmerMemory(1), (0, 0))
    memory(run := run_at(0))
    assert not run.CR.any()


@pytest.mark.parametrize(
    ("progress", "least_CR", "most_F", "p"),
    [(0.24, 0.7, 0.7, 0.22), (0.4, 0.6, 0.7, 0.2), (0.56, 0, 0.7, 0.18), (0.6, 0, 1, 0.175)],
)
def test_jsos_schedules(progress, least_CR, most_F, p):
    memory, run = ScheduledMemory(5), run_at(progress)
    memory.memory_CR[:] = 0.1
    memory(run)
    assert (run.CR.min(), run.F.max(), run.p[0]) == pytest.approx((least_CR, most_F, p))
    assert np.mean(run.CR > 0.71) == pytest.approx(0.2, abs=0.03)  # the last slot's


@pytest.mark.parametrize(("progress", "weight"), [(0.1, 0.7), (0.3, 0.8), (0.45, 1.2)])
def test_jso_weighs_the_step_to_the_best_and_at_first_takes_another_member(progress, weight):
    run = Run.at(np.eye(20))
    run.other_evaluations = round(100 * progress) - 20
    WeightedToPBest(p=0.01, archive=0)(run)
    np.testing.assert_allclose(run.trials.diagonal(), 1 - 0.5 * weight)


@pytest.mark.parametrize(("keeps", "kept"), [("parents", 3), ("trials", 7)])
def test_what_the_archive_keeps(keeps, kept):
    part, run = ToPBest(keeps=keeps), Run.at([[1], [2], [3]])
    run.trials[2] = 7
    part.tell(run, np.array([2]), np.zeros(3))
    assert part.losers[: part.archived].tolist() == [[kept]]


@pytest.mark.parametrize(("method", "first"), [("lshade", 180), ("jso", 182)])
def test_the_population_shrinks_with_the_evaluations(method, first):
    sizes = np.array(
        [len(batch) for batch in all_points(method, dc.problem("yao", 1, dim=10), 5000)[0]]
    )
    expected = np.floor(first + (4 - first) * sizes.cumsum() / 5000 + 0.5)
    assert sizes[0] == sizes[1] == first
    np.testing.assert_array_equal(sizes[2:-1], expected[1:-2])


@pytest.mark.parametrize("method", ["lshade", "jso"])
def test_a_small_budget_lowers_only_the_default_size(method):
    assert dc.minimize(sum, [(0, 1)] * 9, method=method, max_evals=30, seed=1).nfev == 30
    with pytest.raises(ValueError, match="cannot pay"):
        dc.minimize(sum, [(0, 1)] * 9, method=method, max_evals=30, population_size=31)
