"""How good the final fronts of a study are, by moocore's indicators."""

import math
from typing import Any

import moocore
import numpy as np

from .._base import checks
from ..kernels.compiler import Floats

_MARGIN = 1.1  # so that the ends of a front add some volume too
_MOST_EXACT = 6  # objectives; the time for an exact hypervolume grows exponentially with them


def hypervolume(points: Any, front: Floats, reference_point: Any = None) -> float:
    """Without a reference point, the objectives are scaled so that `front` spans 0 to 1."""
    if len(points) == 0:
        return 0.0
    if reference_point is None:
        least, span = front.min(axis=0), np.ptp(front, axis=0)
        points = (points - least) / np.where(span > 0, span, 1)
        reference_point = np.full(len(span), _MARGIN)
    corner = checks.real_array("reference_point", reference_point)
    if corner.shape != front.shape[1:] or not np.isfinite(corner).all():
        raise ValueError(f"reference_point must be {front.shape[1]} finite numbers, got {corner}")
    volume = moocore.hypervolume if len(corner) <= _MOST_EXACT else moocore.hv_approx
    return float(volume(points, ref=corner))


def igd_plus(points: Any, front: Floats) -> float:
    return float(moocore.igd_plus(points, ref=front)) if len(points) else math.inf
