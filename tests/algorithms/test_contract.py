"""What every method promises, now and later."""

import gc
import pickle
import random
import signal
from functools import partial

import moocore
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import decenter as dc
from decenter.algorithms import option_names
from helpers import VARIANTS, has_several_objectives, sphere, two_spheres, variant_id

# Asymmetric, mostly away from the origin, and of very different widths.
BOX = np.array([(-7.0, -3.0), (0.1, 0.3), (-1.0, 100.0), (1e6, 1e6 + 5), (-2.0, 1.5)])

pytestmark = pytest.mark.parametrize("variant", VARIANTS, ids=variant_id)


def objective(variant):
    return two_spheres if has_several_objectives(variant) else sphere


def recorded_run(variant, fun=None, box=BOX, max_evals=3037, seed=1):
    """On BOX the sphere is least on the border, so every method presses against the bounds."""
    seen = []

    def recording(points):
        seen.append(points.copy())
        return (fun or objective(variant))(points)

    method, options = variant
    result = dc.minimize(
        recording, box, method=method, max_evals=max_evals, seed=seed, vectorized=True, **options
    )
    return result, np.concatenate(seen)


@settings(max_examples=8)
@given(max_evals=st.integers(600, 2500), seed=st.integers(0, 2**64))
def test_budget_box_and_result(variant, max_evals, seed):
    result, points = recorded_run(variant, max_evals=max_evals, seed=seed)
    assert len(points) == result.nfev == max_evals
    assert ((BOX[:, 0] <= points) & (points <= BOX[:, 1])).all()
    assert result.success
    values = objective(variant)(points)
    np.testing.assert_array_equal(objective(variant)(result.x), result.fun)
    if has_several_objectives(variant):
        assert moocore.is_nondominated(result.fun).all()
        assert set(map(bytes, result.x)) <= set(map(bytes, points))
    else:
        assert result.fun == values.min()
    best_so_far = np.minimum.accumulate(values)
    np.testing.assert_array_equal(result.history["fun"], best_so_far[result.history["nfev"] - 1])


@pytest.mark.parametrize("seed", [0, 1])
def test_the_seed_decides_the_run(variant, seed):
    first, again, other = (recorded_run(variant, seed=s)[1] for s in (seed, seed, seed + 1))
    np.testing.assert_array_equal(first, again)
    assert not np.array_equal(first, other)


def test_pickling_and_looking_at_the_result_change_nothing(variant):
    expected, expected_points = recorded_run(variant)
    opt, seen = dc.optimizer(variant[0], BOX, max_evals=3037, seed=1, **variant[1]), []
    while not opt.done:
        seen.append(opt.ask())
        disturb = len(seen) < 100 or len(seen) % 7 == 0  # some methods take a thousand steps
        opt = pickle.loads(pickle.dumps(opt)) if disturb else opt
        opt.tell(objective(variant)(seen[-1]))
        if disturb:
            opt.result().x[:] = np.nan
            opt = pickle.loads(pickle.dumps(opt))
    np.testing.assert_array_equal(np.concatenate(seen), expected_points)
    np.testing.assert_array_equal(opt.result().history, expected.history)
    np.testing.assert_array_equal(opt.result().x, expected.x)


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_region_ranks_worst(variant, bad):
    def holed(points):
        values = objective(variant)(points)
        values.reshape(len(points), -1)[points[:, 0] > -5, -1] = bad  # in one objective only
        return values

    result, points = recorded_run(variant, holed)
    assert np.isfinite(points).all()
    assert result.success
    assert (result.x[..., 0] <= -5).all()
    least = objective(variant)(points[points[:, 0] <= -5]).min(axis=0)
    np.testing.assert_array_equal(result.history["fun"][-1], least)


@pytest.mark.parametrize("value", [np.nan, -np.inf, 0.0, -1e308])
def test_a_constant_function(variant, value):
    result, points = recorded_run(variant, lambda x: np.full_like(objective(variant)(x), value))
    assert ((BOX[:, 0] <= points) & (points <= BOX[:, 1])).all()
    assert result.success != np.isnan(value)


@pytest.mark.parametrize("box", [[(0.1, 0.1), (-1, 2)], [(-1, 2)], [(-8e307, 8e307)] * 2])
def test_fixed_single_and_huge_ranges(variant, box):
    def huge(points):
        sizes = abs(points).max(axis=1)
        return (
            np.column_stack([sizes, -points[:, -1]]) if has_several_objectives(variant) else sizes
        )

    _, points = recorded_run(variant, huge, box)
    lower, upper = np.transpose(box)
    assert ((lower <= points) & (points <= upper)).all()


def test_without_bounds_a_search_starts_in_the_box_and_can_leave_it(variant):
    method, options = variant
    box = np.array([(2.0, 3.0)] * 3)  # beside the optima
    _, points = recorded_run((method, {**options, "bounded": False}), box=box)
    inside = ((box[:, 0] <= points) & (points <= box[:, 1])).all(axis=1)
    assert inside[0]
    assert np.isfinite(points).all()
    assert inside.all() == (method in ("rsa", "crsa", "csrsa", "csarsa"))  # these only sample it


def test_the_wrong_number_of_objectives_is_refused(variant):
    several = has_several_objectives(variant)
    advice = "choose from rsa" if several else "choose from gde3"
    with pytest.raises(ValueError, match=advice):
        recorded_run(variant, sphere if several else two_spheres)
    with pytest.raises(ValueError, match=f"but {variant[0]} is for .*{advice}"):
        dc.minimize(dc.problem("yao" if several else "zdt", 1), method=variant[0], max_evals=1000)


def test_integer_variables_stay_whole_and_inside(variant):
    method, options = variant
    box, flags = [(-2.7, 3.6), (0.1, 0.3), (4.2, 5.9), (0, 1)], [True, False, True, True]
    result, points = recorded_run((method, {**options, "integrality": flags}), box=box)
    assert set(points[:, 0]) <= set(range(-2, 4))
    assert set(points[:, 2]) == {5}
    assert set(points[:, 3]) <= {0, 1}
    assert ((points[:, 1] >= 0.1) & (points[:, 1] <= 0.3)).all()
    np.testing.assert_array_equal(objective(variant)(result.x), result.fun)


def test_x0_is_evaluated_first_and_bounds_the_result(variant):
    x0 = np.array([-3.0, 0.1, 0.0, 1e6, 0.0])  # the sphere's least point, on the border
    result, points = recorded_run((variant[0], {**variant[1], "x0": x0}), max_evals=1500)
    np.testing.assert_array_equal(points[0], x0)
    np.testing.assert_array_equal(objective(variant)(result.x), result.fun)
    assert np.ravel(result.history["fun"][-1])[0] == sphere(x0)


# What holds values of the function as they were told, or rows that are not yet in use.
AS_TOLD = {"values", "_values", "_old_values", "value", "ideal", "costs", "caches", "rival"}
UNFILLED = {"trials", "children", "_made"}


def floats_in(thing, path, seen):
    """Every float that can be reached from a method, so that new state is covered unasked."""
    if isinstance(thing, float | np.ndarray):
        yield from [(path, thing)] if np.asarray(thing).dtype.kind == "f" else []
    elif id(thing) not in seen and not isinstance(thing, type):
        seen[id(thing)] = thing
        if isinstance(thing, list | tuple):
            inside = dict(enumerate(thing))
        else:
            slots = {name: getattr(thing, name) for name in getattr(thing, "__slots__", ())}
            inside = thing if isinstance(thing, dict) else slots or getattr(thing, "__dict__", {})
        for name, part in inside.items():
            if name not in AS_TOLD | UNFILLED:
                used = part[: thing.archived] if name == "losers" else part
                yield from floats_in(used, f"{path}.{name}", seen)


@pytest.mark.parametrize("mix", [(np.nan, np.inf, 1.0), (1.7e308, -1.7e308, 0), (-np.inf, 0, -5)])
def test_wild_values_leave_what_a_method_learns_finite(variant, mix):
    opt = dc.optimizer(variant[0], BOX, max_evals=3037, seed=1, **variant[1])
    rng = np.random.default_rng(1)
    while not opt.done:
        points = opt.ask()
        assert ((BOX[:, 0] <= points) & (points <= BOX[:, 1])).all()
        shape = objective(variant)(points).shape
        opt.tell(rng.choice(mix, shape) * rng.uniform(0.5, 1, shape))
    state = dict(floats_in(opt.method, variant[0], {}))
    assert any(np.ndim(part) == 2 and ".task." not in path for path, part in state.items())
    assert [path for path, part in state.items() if not np.isfinite(part).all()] == []
    assert opt.result().success


def test_a_function_may_spoil_and_keep_its_argument_and_reuse_its_output(variant):
    kept, output = [], np.empty(2 if has_several_objectives(variant) else 1)

    def careless(x):
        output[:] = objective(variant)(x)
        x[:] = len(kept)
        kept.append(x)
        return output

    random_state = pickle.dumps((random.getstate(), np.random.get_state()))  # noqa: NPY002
    result = dc.minimize(careless, BOX, method=variant[0], max_evals=800, seed=1, **variant[1])
    np.testing.assert_array_equal(result.x, recorded_run(variant, max_evals=800)[0].x)
    assert [x[0] for x in kept] == list(range(800))
    assert pickle.dumps((random.getstate(), np.random.get_state())) == random_state  # noqa: NPY002


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
def test_ctrl_c_comes_through_wherever_it_strikes(variant):
    problem = dc.problem("zdt" if has_several_objectives(variant) else "yao", 1)
    run = partial(dc.minimize, problem, method=variant[0], seed=1, **variant[1])
    run(max_evals=20_000)  # so that no signal strikes the compiler
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    gc.disable()  # Python drops an exception in a finaliser
    try:
        for delay in np.linspace(0.002, 0.01, 10):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, delay)
                run(max_evals=3e6)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        gc.enable()


def test_a_size_beyond_the_memory_is_refused(variant):
    sizes = {"population_size", "strategies", "memory_size", "particles", "samples", "cache_size"}
    huge = dict.fromkeys(sizes.intersection(option_names(variant[0])), 1e12)
    if not huge:
        pytest.skip("it holds one point")
    with pytest.raises(ValueError, match="GB of memory"):
        dc.optimizer(variant[0], BOX, max_evals=1e15, **variant[1] | huge)
