"""A local search from a run's best point, by SciPy. So its last bits may follow the CPU."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .box import Box
from .driver import Evaluate, Optimizer
from .feasibility import EQUALITY_TOLERANCE

_STEP = 1.5e-8  # the root of a double's precision
_MARGIN = 1e-9  # SLSQP comes to rest just outside its constraints


class _Interrupted(Exception):
    """The search may not go on."""


def _free(box: Box) -> Any:
    return (box.lower < box.upper) & (True if box.integers is None else ~box.integers)


def reserve(box: Box, max_evals: int) -> int:
    """Enough for a hundred gradients, but at most a tenth of the budget."""
    free = int(_free(box).sum())
    checks.fits_in_memory(f"polish at D={len(box.lower):,}", 12 * free * len(box.lower))
    evaluations = min(100 * (free + 1), max_evals // 10)
    return evaluations if evaluations > free + 2 > 2 else 0  # less would not pay for one step


def polish(run: Optimizer, evaluate: Evaluate) -> None:
    """The run counts every point, and keeps the best."""
    from scipy.optimize import minimize

    start, box, stopping = run._scoreboard.best()[0], run._box, run._stopping
    free = _free(box)
    floor, ceiling = (limit[free] for limit in box.limits())
    origin, widths, errors = start[free], (box.upper - box.lower)[free], np.geterr()

    def measured(rows: Floats) -> Floats:
        """A row per point: its value, and then what must not be below zero."""
        if stopping.reasons - {"tol"} or run.nfev + len(rows) > run.max_evals:
            raise _Interrupted
        points = np.tile(start, (len(rows), 1))
        points[:, free] = rows
        with np.errstate(**errors):
            values = run._record(points, evaluate(points))
        run._polished_at = run.nfev
        stopping.watch(run._scoreboard.least)
        if run._feasibility is None:
            return values[:, np.newaxis]
        values, zero, negative = run._feasibility.latest
        room = np.c_[EQUALITY_TOLERANCE - zero, EQUALITY_TOLERANCE + zero, -negative]
        return np.c_[values, room - _MARGIN]

    def point(key: bytes) -> Floats:
        """The search counts from the start, in widths of the box."""
        if not np.isfinite(offset := np.frombuffer(key)).all():
            raise _Interrupted
        return np.clip(origin + offset * widths, floor, ceiling)

    @lru_cache(maxsize=4)
    def at(key: bytes) -> Floats:
        return measured(point(key)[np.newaxis])[0]

    @lru_cache(maxsize=1)
    def slopes(key: bytes) -> Floats:
        """Forward differences, as one batch."""
        x = point(key)
        step = _STEP * np.maximum(abs(x), 1e-3 * widths)
        moved = np.clip(np.where(x + step <= ceiling, x + step, x - step), floor, ceiling)
        rises = measured(np.where(np.eye(len(x), dtype=bool), moved, x)) - at(key)
        return np.nan_to_num(rises.T * (widths / (moved - x)), posinf=0, neginf=0)

    def part(of: Callable[[bytes], Floats], rows: Any, scale: float = 1.0) -> Any:
        return lambda offset: of(offset.tobytes())[rows] / scale

    with suppress(_Interrupted), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.filterwarnings("ignore", module="scipy.optimize")
        here, rest = np.zeros(len(origin)), slice(1, None)
        if not free.any() or not np.isfinite(first := at(here.tobytes())).all():
            return
        how: dict[str, Any] = {"method": "L-BFGS-B", "tol": 0}
        if len(first) > 1:
            limits = {"type": "ineq", "fun": part(at, rest), "jac": part(slopes, rest)}
            how = {"method": "SLSQP", "tol": 1e-14, "constraints": limits}
        scale = abs(slopes(here.tobytes())[0]).max() or 1.0
        bounds = np.c_[floor - origin, ceiling - origin] / widths[:, np.newaxis]
        jac, options = part(slopes, 0, scale), {"maxiter": 10**6}
        minimize(part(at, 0, scale), here, jac=jac, bounds=bounds, options=options, **how)
