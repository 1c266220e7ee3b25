"""Are points uniform in the unit cube? The test of structural bias of Kononova et al. (2020)."""

from functools import cache

import numpy as np
from scipy import stats

from ...kernels.compiler import Floats
from ...report.effects import holm

_NULL_SAMPLES = 49_999  # enough for p to fall below 1% after a correction for 30 coordinates


def anderson_darling(points: Floats) -> Floats:
    """The statistic of each column. A point on the border counts as very near it."""
    u = np.sort(np.clip(points, 1e-12, 1 - 1e-12), axis=0)
    weights = 2 * np.arange(1, len(u) + 1)[:, np.newaxis] - 1
    return -len(u) - (weights * (np.log(u) + np.log1p(-u[::-1]))).mean(axis=0)


def uneven_coordinates(points: Floats, level: float = 0.01) -> int:
    """How many columns are not uniform, with Holm's correction."""
    null = _null_distribution(len(points))
    larger = len(null) - np.searchsorted(null, anderson_darling(points))
    return int((holm((larger + 1) / (len(null) + 1)) < level).sum())


def lean(points: Floats, level: float = 0.01) -> str:
    """Whether most rows have more than half of their coordinates in the central half, or fewer.

    A sign test over the rows. They are independent runs, while a run's coordinates may be related.
    """
    excess = np.mean(abs(points - 0.5) < 0.25, axis=1) - 0.5
    inwards, outwards = int((excess > 0).sum()), int((excess < 0).sum())
    if inwards == outwards or stats.binomtest(inwards, inwards + outwards).pvalue >= level:
        return "nowhere"
    return "inwards" if inwards > outwards else "outwards"


@cache
def _null_distribution(count: int) -> Floats:
    outcome = stats.goodness_of_fit(
        stats.uniform, np.linspace(0.1, 0.9, count), known_params={"loc": 0, "scale": 1},
        statistic="ad", n_mc_samples=_NULL_SAMPLES, rng=0,
    )  # fmt: skip
    return np.sort(outcome.null_distribution)
