import numpy as np
import pytest
from scipy import stats

import decenter as dc

BOX = np.array([(2.0, 10.0), (-100.0, 0.0)])


def in_unit_box(points):
    return (points - BOX[:, 0]) / np.ptp(BOX, axis=1)


def batches(method, count, value=0.0, **options):
    opt = dc.optimizer(method, BOX, max_evals=10**6, seed=3, **options)
    for _ in range(count):
        points = opt.ask()
        yield in_unit_box(points)
        opt.tell(np.full(len(points), value))


@pytest.mark.parametrize(("method", "low"), [("rsa", 0), ("csrsa", 0.25)])
def test_points_are_uniform_over_the_box_or_its_central_half(method, low):
    for column in np.concatenate(list(batches(method, 200))).T:
        assert stats.kstest(column, stats.uniform(low, 1 - 2 * low).cdf).pvalue > 1e-4


def test_crsa_is_rsa_plus_each_populations_mean():
    for plain, centered in zip(batches("rsa", 5), batches("crsa", 5), strict=True):
        np.testing.assert_array_equal(centered[:-1], plain)
        np.testing.assert_allclose(centered[-1], plain.mean(axis=0))


def test_csarsa_roams_the_central_half_and_no_more():
    points = np.concatenate(list(batches("csarsa", 2000)))
    np.testing.assert_allclose([points.min(), points.max()], [0.25, 0.75], atol=0.002)


def test_arsa_follows_a_script_worked_out_on_paper():
    """In 4000 variables, the largest move of a trial shows its step to within a percent."""
    opt = dc.optimizer("arsa", [(0, 1)] * 4000, max_evals=1000, seed=1)
    (point,) = opt.ask()
    opt.tell([10])
    script = [
        # (step, wide step, their values, the trial that is kept)
        (0.05, 0.065, [9, 9.5], 0),
        (0.05, 0.065, [8, 8], 1),  # a tie goes to the wide step, which becomes the step
        (0.065, 0.0845, [8, 11], 0),  # no worse is enough to move
        *[(0.065, 0.195 if k % 10 == 0 else 0.0845, [11, 11], None) for k in range(4, 34)],
        (0.05, 0.065, [11, 11], None),  # 30 failures divided the step by 1.3
    ]
    for step, wide, values, kept in script:
        trials = opt.ask()
        np.testing.assert_allclose(abs(trials - point).max(axis=1), [step, wide], rtol=0.01)
        assert trials.min() > 0  # the window is cut to the box; the points are not clipped
        opt.tell(values)
        point = point if kept is None else trials[kept]
