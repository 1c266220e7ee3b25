import subprocess
import sys

import numpy as np
import pytest

import decenter as dc
from decenter._base.paths import DATA
from decenter.problems.constants import constants

# Our values at seeded points, pinned while the suite matched the organisers' (tests/reference).
PINNED = [
    483727902819.16486,
    25661.237772534398,
    21.616983088117692,
    1.6785959920659992e16,
    1345744529.1794252,
    21525299.6751858,
    16579598300345.186,
    3.0626921176591994e17,
    443989739632.8283,
    26745.988725367373,
    237.6633452756287,
    95033968.72067165,
    4195011401000.0625,
    517718062982.1692,
    25937.125703470585,
    430.3933711672508,
    135536064.21540868,
    8252934476842.667,
    1983156217.8148105,
    10418475445500.586,
]


@pytest.mark.parametrize("function", range(1, 21))
def test_values_at_a_seeded_point_and_at_the_optimum(function):
    problem, data = dc.problem("cec2010lsgo", function), constants("cec2010lsgo", function)
    x = problem.upper * (2 * np.random.default_rng(function).random(1000) - 1)
    assert problem(x) == pytest.approx(PINNED[function - 1], rel=1e-12)
    best, in_rosenbrock = data["shift"], {8: 50, 13: 500, 18: 1000, 20: 1000}.get(function, 0)
    best[data.get("permutation", np.arange(1000))[:in_rosenbrock]] += 1
    assert (abs(best) <= problem.upper).all()
    assert problem(best) == pytest.approx(0, abs=1e-15)


def test_the_script_rebuilds_the_stored_constants(tmp_path):
    out = tmp_path / "rebuilt.npz"
    subprocess.run([sys.executable, DATA / "build_cec2010lsgo.py", "--out", out], check=True)
    with np.load(out) as rebuilt, np.load(DATA / "cec2010lsgo.npz") as stored:
        assert list(rebuilt) == list(stored)
        for name in stored:
            np.testing.assert_allclose(rebuilt[name], stored[name], rtol=0, atol=1e-11)
