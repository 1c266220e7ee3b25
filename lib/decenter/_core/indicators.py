"""How well a set of objective vectors stands for a true front."""

import numpy as np
from numpy.typing import ArrayLike

from .._base import checks
from ..kernels.compiler import Floats


def igd(points: ArrayLike, front: ArrayLike, formula: str = "mean") -> float:
    """The inverted generational distance, from each of the n points of `front` to `points`.

    Parameters
    ----------
    points, front
        Rows of two or more finite objective values.
    formula
        With d the distance to the nearest of `points`, "mean" is sum(d) / n. "root" is
        sqrt(sum(d^2)) / n, which some papers use and which shrinks as the front gets more points.

    Returns
    -------
    float
        The lower the better. It is 0 if `points` has every point of `front`.

    Examples
    --------
    >>> import decenter as dc
    >>> dc.igd([(0, 0)], [(3, 0), (0, 4)]), dc.igd([(0, 0)], [(3, 0), (0, 4)], "root")
    (3.5, 2.5)
    """
    import moocore  # both are slow to load, and reading a store needs neither
    from scipy.spatial import KDTree

    checks.one_of("formula", formula, ("mean", "root"))
    points, front = _vectors("points", points), _vectors("front", front)
    if points.shape[1] != front.shape[1]:
        raise ValueError(f"points have {points.shape[1]} objectives, the front {front.shape[1]}")
    if formula == "mean":
        return float(moocore.igd(points, ref=front))
    return float(np.sqrt(np.square(KDTree(points).query(front)[0]).sum()) / len(front))


def _vectors(name: str, value: ArrayLike) -> Floats:
    array = checks.real_array(name, value)
    if array.ndim != 2 or len(array) == 0 or array.shape[1] < 2:
        raise ValueError(f"{name} must be rows of two or more objectives, got shape {array.shape}")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be finite, but there is a NaN or an infinity")
    return array
