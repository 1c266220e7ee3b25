"""The simulations against closed forms, and against plain NumPy where there is none."""

import numpy as np
import pandas as pd
import pytest

from decenter.papers.hiba import closeness

TRIALS = 200_001
NOISE = 4.5 * 0.5 / TRIALS**0.5  # standard errors of a proportion


@pytest.mark.parametrize("distance", ["Euclidean", "Manhattan"])
def test_on_a_line(distance):
    x = np.linspace(0, 1, 11)
    simulated = closeness.on_diagonal(x, [1], TRIALS, 0, distance)[1]
    np.testing.assert_allclose(simulated, 1 - 0.75 * (x**2 + (1 - x) ** 2), atol=NOISE)


def test_the_center_against_a_corner():
    simulated = closeness.on_diagonal([0.5], [1, 2, 3, 4], TRIALS, 0, corner=True).loc[0.5]
    exact = 1 - np.array([1 / 2, np.pi / 8, np.pi * 3**0.5 / 16, np.pi**2 / 32])
    np.testing.assert_allclose(simulated, exact, atol=NOISE)


def test_the_center_of_three():
    three = closeness.center_of_three(6, TRIALS, 0)
    np.testing.assert_allclose(three["inside golden cube"], 0.928**three.index, atol=NOISE)
    assert three.loc[1, "mean distance"] == pytest.approx(13 / 96, abs=NOISE / 4)
    *points, r, s = np.random.default_rng(0).random((5, TRIALS, 6))
    c, norm = np.mean(points, axis=0), lambda x: np.linalg.norm(x, axis=1)
    plain = [norm(c - 0.5) < 0.3 * 6**0.5, norm(c) <= norm(r), norm(c - s) <= norm(r - s)]
    np.testing.assert_allclose(three.iloc[5, [0, 3, 4]], np.mean(plain, axis=1), atol=1.5 * NOISE)


@pytest.mark.parametrize("distance", closeness.DISTANCES)
def test_a_region(distance):
    def measure(x, y):
        if distance == "cosine":
            return 1 - (x * y).sum(axis=1) / np.linalg.norm(x, axis=1) / np.linalg.norm(y, axis=1)
        return np.linalg.norm(x - y, 2 if distance == "Euclidean" else 1, axis=1)

    u, r, s = np.random.default_rng(0).random((3, TRIALS, 7))
    plain = np.mean(measure(0.2 + 0.6 * u, s) <= measure(r, s))
    simulated = closeness.from_region([0, 0.2], [3, 7], TRIALS, 0, distance)[7]
    np.testing.assert_allclose(simulated, [0.5, plain], atol=1.5 * NOISE)


def test_the_number_of_cores_changes_nothing(monkeypatch):
    expected = closeness.center_of_three(3, TRIALS, 4)
    monkeypatch.setattr(closeness, "worker_count", lambda _: 5)
    pd.testing.assert_frame_equal(
        closeness.center_of_three(3, TRIALS, 4), expected, check_exact=True
    )
