"""The mechanisms of SHADE and CSHADE."""

from itertools import islice

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from helpers import frozen_generations, sphere, started, tagged_population


def test_a_generation_worked_out_on_paper():
    opt = started("shade", np.eye(4), [10, 20, 30, 40], memory_size=2)
    shade = opt.method
    opt.ask()
    shade.F[:], shade.CR[:] = [0.2, 0.9, 0.6, 0.7], [0.1, 0.5, 0.9, 0.3]
    opt.tell([9, 20, 27, 41])  # gains of 1 and 3, a tie and a loss
    assert shade.memory_CR == pytest.approx([(0.1 + 3 * 0.9) / 4, 0.5])
    assert shade.memory_F == pytest.approx([(0.04 + 3 * 0.36) / (0.2 + 3 * 0.6), 0.5])
    np.testing.assert_array_equal(shade.archive[: shade.archived], np.eye(4)[[0, 2]])

    kept = shade.memory_F.copy()
    opt.ask()
    opt.tell([99] * 4)  # no success: the memory and its position stay
    np.testing.assert_array_equal(shade.memory_F, kept)
    for slot, value in [(1, 8), (0, 7)]:
        opt.ask()
        opt.tell([value, 99, 99, 99])
        assert shade.memory_F[slot] == pytest.approx(shade.F[0])


def test_parameters_are_drawn_around_one_slot_of_the_memory():
    opt = started("shade", np.eye(50), memory_size=2)
    opt.method.memory_F[:], opt.method.memory_CR[:], drawn = [0.3, 0.8], [0.0, 0.9], []
    for _ in range(400):
        opt.ask()
        drawn.append(np.array([opt.method.F, opt.method.CR, opt.method.p]))
        opt.tell(np.full(50, np.inf))
    F, CR, p = np.concatenate(drawn, axis=1)
    assert stats.kstest(p, stats.uniform(0.04, 0.16).cdf).pvalue > 1e-4
    rng = np.random.default_rng(0)
    for slot, mean_F, mean_CR in [(CR < 0.45, 0.3, 0.0), (CR > 0.45, 0.8, 0.9)]:
        assert slot.mean() == pytest.approx(0.5, abs=0.02)
        cauchy = mean_F + 0.1 * rng.standard_cauchy(50_000)
        assert stats.ks_2samp(F[slot], np.minimum(cauchy[cauchy > 0], 1)).pvalue > 1e-4
        assert stats.ks_2samp(CR[slot], rng.normal(mean_CR, 0.1, 50_000).clip(0, 1)).pvalue > 1e-4


def test_mutants_are_current_to_pbest_with_the_archive():
    tags = tagged_population(30)
    opt = started("shade", tags[:20], np.arange(20)[::-1])  # the best fifth is members 16 to 19
    shade = opt.method
    shade.archive[:10], shade.archived, shade.memory_CR[:] = tags[20:], 10, 9  # so CR is 1
    tails, heads = np.zeros(30), np.zeros(30)
    for _ in range(300):
        # (v - x_i) / F + x_i = x_pbest + x_r1 - x_r2
        steps = (opt.ask() - tags[:20]) / shade.F[:, None] + tags[:20]
        np.testing.assert_allclose(steps, steps.round(), atol=1e-6)
        for i, step in enumerate(steps.round()[:16]):
            assert (step.sum(), step[i]) == (1, 0)
            assert step[:16].clip(0).sum() <= 1  # only r1 can be an ordinary member
            tails, heads = tails + (step < 0), heads + step.clip(0)
        opt.tell(np.full(20, np.inf))
    assert not heads[20:].any()
    assert tails[20:].sum() / (300 * 16) == pytest.approx(10 / 28, abs=0.03)
    assert heads[19] > heads[17] > heads[16] > heads[:16].max()


def test_the_archive_keeps_a_random_choice_of_replaced_parents():
    opt, replaced = dc.optimizer("shade", [(-5, 5)] * 5, max_evals=3000, seed=1), {}
    while not opt.done:
        shade, values = opt.method, sphere(opt.ask())
        if shade.generation:
            losers = shade.population[values < shade.values]
            replaced |= dict.fromkeys(map(bytes, losers), shade.generation)
        opt.tell(values)
        assert shade.archived == min(len(replaced), 100)
    ages = [shade.generation - replaced[bytes(row)] for row in shade.archive[:100]]
    assert len(set(map(bytes, shade.archive[:100]))) == 100
    assert min(ages) == 1
    assert max(ages) > 5  # first in, first out would keep about two generations


def test_infinite_and_huge_gains_leave_the_memory_sound():
    opt = started("shade", np.eye(4), [np.nan, 1.7e308, 1.7e308, 1.0])
    opt.ask()
    opt.tell([0, -1.7e308, 0, 0])
    assert opt.method.memory_CR[0] == pytest.approx(opt.method.CR[:2].mean())


def test_cshade_replaces_only_the_base_and_only_for_a_tenth_of_the_run():
    copies = 2500  # of each tag; averaging them removes the noise
    opt = started("cshade", np.repeat(tagged_population(10), copies, axis=1), max_evals=300)
    opt.method.memory_CR[:], centered = 9, []
    while not opt.done:
        trials, F = opt.ask().reshape(10, 10, copies), opt.method.F
        centered.append(bool(trials.std(axis=2).min() > 0.1))
        for i, shares in enumerate(trials.mean(axis=2)):
            if i > 1:  # it cannot be pbest, so its own share is that of the base, less F
                assert shares[i] + F[i] == pytest.approx(0 if centered[-1] else 1, abs=0.02)
            assert shares.sum() == pytest.approx(1, abs=0.05)
        opt.tell(np.full(10, np.inf))
    assert centered == [True] * 3 + [False] * 26


@pytest.mark.parametrize("with_crossover", [True, False])
def test_cshade_keeps_variables_of_the_target_only_with_crossover(with_crossover):
    population = np.random.default_rng(0).random((10, 40))
    run = frozen_generations("cshade", population, max_evals=200, with_crossover=with_crossover)
    assert {(trials == population).any() for trials in run} == {with_crossover}


def test_cshade_with_no_center_phase_is_shade():
    population = np.random.default_rng(0).random((10, 4))
    shade = list(islice(frozen_generations("shade", population), 5))
    cshade = list(islice(frozen_generations("cshade", population, center_fraction=0), 5))
    np.testing.assert_array_equal(cshade, shade)


def test_shade_comes_near_its_published_result_on_ackley():
    """Tanabe and Fukunaga (2013), Table III: 2.5e-10 at D=30 after 500 generations."""

    def ackley(x):
        wave = np.exp(np.cos(2 * np.pi * x).mean(axis=1))
        return 20 + np.e - 20 * np.exp(-0.2 * np.sqrt(sphere(x) / 30)) - wave

    common = {"method": "shade", "max_evals": 50_000, "vectorized": True}
    errors = [dc.minimize(ackley, [(-32, 32)] * 30, seed=k, **common).fun for k in range(10)]
    assert 2.5e-11 < np.mean(errors) < 2.5e-9
