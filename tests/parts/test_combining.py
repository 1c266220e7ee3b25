"""Parts with each other, with a user's functions, and with a population that changes size."""

import pickle
from copy import deepcopy
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import decenter as dc
from decenter import parts as P
from decenter.algorithms import ANDE, CSHADE, DCDE, DE, GDE3, JADE, SHADE, Evolution
from decenter.algorithms.ideas import Triangular
from decenter.parts.sampling import pick_donors
from helpers import sphere, two_spheres

BOX = [(-5, 3)] * 4


class Varied:
    def choose_parts(self):
        return replace(super().choose_parts(), **deepcopy(self.changes))


class One(Varied, DE):
    pass


class Several(Varied, GDE3):
    pass


def varied(kind=DE, **changes):
    return type("Mine", (Varied, kind), {"changes": changes})


def steps(kind, max_evals=600, fun=sphere, **options):
    """Yields the optimizer and the batch after each tell."""
    opt = dc.optimizer(kind, BOX, max_evals=max_evals, seed=1, **{"population_size": 20} | options)
    while not opt.done:
        points = opt.ask()
        opt.tell(fun(points))
        yield opt, points


def points_of(kind, **options):
    return np.concatenate([points for _, points in steps(kind, **options)])


def dither(run):
    return run.rng.uniform(0.4, 1, run.size), 0.8


def mean_of_all(run):
    return run.population.mean(axis=0)


def wavering(run):
    return 12 + 5 * (run.generation % 3)


CHOICES = {
    "control": [P.Fixed(), P.AdaptiveMeans(), P.SuccessMemory(3), dither],
    "base": [
        *map(P.Member, ["rand", "best", "current"]),
        *(P.Center(), P.Center("best"), P.Center(portion=P.Early(0.5), others=mean_of_all)),
        mean_of_all,
    ],
    "difference": [
        P.Differences(),
        P.Differences(2, True),
        P.ToPBest(),
        P.ToPBest(0.2, 2.6),
        Triangular(P.ToPBest()),
    ],
    "crossover": list(map(P.Crossover, ["bin", "exp", "segment"])),
    "repair": list(map(P.Repair, ["clip", "redraw", "midpoint"])),
    "selection": [P.Greedy(), P.Greedy(ties_win=False), P.Pareto()],
    "size": [None, P.LinearSize(8), P.LinearSize(40), wavering],
    "extra": [None, P.CenterMember(), mean_of_all],
}


@given(
    st.fixed_dictionaries({slot: st.sampled_from(each) for slot, each in CHOICES.items()}),
    st.sampled_from([(One, sphere), (Several, two_spheres)]),
)
def test_every_part_combines_with_every_other_and_pickles(changes, kind_and_function):
    kind, fun = kind_and_function
    kind.changes = changes
    opt = dc.optimizer(kind, BOX, max_evals=400, seed=1, population_size=20)
    for expected_opt, expected in steps(kind, 400, fun):
        opt = pickle.loads(pickle.dumps(opt))
        np.testing.assert_array_equal(opt.ask(), expected)
        assert ((expected >= -5) & (expected <= 3)).all()
        opt.tell(fun(expected))
        method = expected_opt.method
        if not opt.done:
            assert method.evaluations == opt.nfev
            known = np.isfinite(method.values.reshape(len(method.values), -1)[:, 0])
            np.testing.assert_array_equal(fun(method.population[known]), method.values[known])


@given(
    st.sampled_from(
        [*CHOICES["base"][:5], P.Center("best", P.Early(0.5)), P.Center(portion=wavering)]
    ),
    st.sampled_from([P.Differences(), P.ToPBest()]),
    st.sampled_from(CHOICES["crossover"][:2]),
    st.sampled_from(CHOICES["repair"]),
    st.sampled_from([0, 0.9, 1]),
    st.sampled_from([[(-5, 3)], [(-5, 3)] * 37, [(0, 1.7e308)] * 9]),  # the last one overflows
)
def test_one_pass_gives_the_bits_of_the_parts_in_turn(base, step, crossover, repair, CR, box):
    fused = varied(
        control=P.Fixed(2, CR), base=base, difference=step, crossover=crossover, repair=repair
    )
    in_turn = type("InTurn", (fused,), {"_breed": lambda self: DE._breed(self)})
    runs = [dc.optimizer(kind, box, max_evals=500, seed=1) for kind in (fused, in_turn)]
    assert [opt.method._fused for opt in runs] == [True, False]
    while not runs[0].done:
        assert runs[0].ask().tobytes() == runs[1].ask().tobytes()
        for opt in runs:
            opt.tell(np.ptp(opt.ask(), axis=1))


def test_the_worst_leave_on_schedule_and_the_archive_and_the_center_phase_follow():
    centered = []

    def current(run):
        centered.append(run.evaluations)
        return run.population

    base = P.Center(portion=P.Early(0.5), others=current)
    ends, best = [], np.inf
    for opt, points in steps(varied(JADE, base=base, size=P.LinearSize(4)), max_evals=1000):
        jade, best = opt.method, min(best, sphere(points).min())
        if 20 < opt.nfev < 1000:
            assert len(jade.population) == int(20 - 16 * opt.nfev / 1000 + 0.5)  # L-SHADE's rule
            assert jade.values.min() == best
            opt.ask()
            assert 0 < jade.archived <= len(jade.population)
        ends.append(opt.nfev)
    assert centered == [end for end in ends if 500 < end < 1000]


def test_per_member_state_follows_its_member():
    opt, _ = next(islice(steps(ANDE), 3, None))
    ande = opt.method
    ande.failures[:], values = np.arange(20), ande.values.copy()
    ande.keep([7, 3, 9, 1], newcomers=2)
    assert ande.failures.tolist() == [7, 3, 9, 1, 0, 0]
    assert len(opt.ask()) == 2
    opt.tell([-1, -2])
    assert ande.values.tolist() == [*values[[7, 3, 9, 1]], -1, -2]
    assert (len(opt.ask()), ande.evaluations) == (6, 82)
    with pytest.raises(RuntimeError, match="after tell"):
        ande.keep([0, 1, 2, 3])


def test_plain_functions_can_do_what_the_parts_do():
    def base(run):
        return run.population[run.donors("base", 1)[0]]

    def difference(run):
        plus, minus = run.population[run.donors("difference", 2)]
        return run.F[:, None] * (plus - minus)

    base.donors, difference.donors = 1, 2
    mine = varied(
        control=lambda run: (0.7, 0.3),
        base=base,
        difference=difference,
        crossover=lambda run: P.Crossover()(run),
        repair=lambda run: np.asfortranarray(run.trials.clip(-5, 3)),
        selection=lambda run, values: values <= run.values,
    )
    np.testing.assert_array_equal(points_of(mine), points_of(DE, F=0.7, CR=0.3))


@pytest.mark.parametrize(
    ("slot", "part", "message"),
    [
        ("base", lambda run: run.population[1:], r"base part <lambda> must have the shape \(20, 4"),
        ("base", lambda run: None, "must return the base vectors"),
        ("base", lambda run: P.Member()(run), "needs `donors = 1`"),
        ("base", P.Center, "an instance of a part"),
        ("base", P.Crossover(), "is a crossover part"),
        ("base", P.Center(portion=lambda run: -1), "at least 0"),
        ("difference", lambda run: np.full(4, np.nan), "holds NaN"),
        ("difference", lambda run: setattr(run, "F", np.ones(3)), "left `F` with the shape"),
        ("crossover", lambda run: run.trials * 1j, "real numbers"),
        ("crossover", lambda run: setattr(run, "population", run.trials[:5]), "left `population`"),
        ("control", lambda run: 0.5, "the pair"),
        ("control", lambda run: (0.5, 2), "CR between 0 and 1"),
        ("donors", lambda run, count: np.full((count, 20), 20), "members from 0 to 19"),
        ("repair", lambda run: None, "left the box"),
        ("selection", lambda run, values: np.arange(20), "True or False"),
        ("selection", lambda run, values: None, "got None"),
        ("size", lambda run: 7.5, "whole number"),
        ("size", lambda run: 3, "keep at least 4"),
        ("size", lambda run: 10**15, "GB of memory"),
        ("size", P.LinearSize(3), "final size must be at least 4"),
    ],
)
def test_a_faulty_part_is_named(slot, part, message):
    with pytest.raises((TypeError, ValueError), match=message):
        points_of(varied(**{slot: part}))


def shrinking_by_hand(kind, **hooks):
    def tell(self, values):
        kind.tell(self, values)
        if self.generation == 3:
            self.population, self.values = self.population[::2], self.values[::2]

    return type("ByHand", (kind,), {"tell": tell, **hooks})


@pytest.mark.parametrize("kind", [DE, DCDE, JADE, SHADE, CSHADE, GDE3])
def test_a_subclass_may_shrink_its_arrays_itself(kind):
    class Keeping(kind):
        def tell(self, values):
            super().tell(values)
            if self.generation == 3:
                self.keep(range(0, 20, 2))

    fun = two_spheres if kind is GDE3 else sphere
    by_hand = [points for _, points in steps(shrinking_by_hand(kind), fun=fun)]
    assert list(map(len, by_hand)) == [20] * 3 + [10] * 54
    np.testing.assert_array_equal(np.concatenate(by_hand), points_of(Keeping, fun=fun))


def own_breed(self):
    base, plus, minus = pick_donors(self.task.stream, self.population_size, 3, 0, 0)[[2, 0, 1]]
    self.trials[:] = self.population[base] + 0.5 * (self.population[plus] - self.population[minus])
    P.crossover.cross_binomial(self.task.stream, np.full(20, 0.9), self.population, self.trials)


def test_shrinking_by_hand_is_refused_where_something_would_not_follow():
    class Early(DE):
        def tell(self, values):
            self.population = self.population[:10]
            super().tell(values)

    for kind, message in [
        (shrinking_by_hand(ANDE), "left `won`"),
        (shrinking_by_hand(Evolution, _breed=own_breed), "population_size=20"),
        (Early, "left `population`"),
    ]:
        with pytest.raises(ValueError, match=message):
            points_of(kind)


def test_a_subclass_may_breed_or_set_the_bases_itself():
    hooks = {"_breed": own_breed, "_donor_count": lambda self: 3}
    np.testing.assert_array_equal(points_of(type("Own", (Evolution,), hooks)), points_of(DE))

    class Halved(SHADE):
        def _set_bases(self):
            super()._set_bases()
            self.trials = self.trials / 2

    halved = varied(SHADE, base=lambda run: run.population / 2)
    np.testing.assert_array_equal(points_of(Halved), points_of(halved))
