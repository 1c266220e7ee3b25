"""Changes of variables that the suites lay over a base function. Points are rows."""

import math

import numpy as np

from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.elementary import (
    LN_10,
    exp,
    exp_moderate,
    exp_near_zero,
    log_of_size,
    sinpi_moderate,
)
from ..kernels.tuning import interleave_loops_above


@kernel
def shifted(points: Floats, shift: Floats) -> Floats:
    z = np.empty((len(points), len(shift)))
    for i in range(len(points)):
        for j in range(len(shift)):
            z[i, j] = points[i, j] - shift[j]
    return z


@kernel
def picked_and_shifted(points: Floats, variables: Ints, shift: Floats) -> Floats:
    """points[:, variables] - shift"""
    z = np.empty((len(points), len(shift)))
    for i in range(len(points)):
        for j in range(len(shift)):
            z[i, j] = points[i, np.uint64(variables[j])] - shift[j]
    return z


@kernel
def powers_of_ten(exponents: Floats) -> Floats:
    """For tables of constants: NumPy's power differs from one CPU to the next."""
    powers = np.empty(len(exponents))
    for j in range(len(exponents)):
        powers[j] = exp(LN_10 * exponents[j])
    return powers


@inline
def _oscillate_row(z: Floats, logs: Floats, ripples: Floats) -> None:
    """T_osz, as z exp(ripple). The logarithm of the result is left as logs + ripples."""
    for j in range(len(z)):
        logs[j] = log_of_size(z[j])  # always finite, so that 0 and inf map to themselves
    # Short loops, since the CPU overlaps their iterations better than those of one long one.
    for j in range(len(z)):
        ripples[j] = sinpi_moderate((10.0 / math.pi if z[j] > 0.0 else 5.5 / math.pi) * logs[j])
    for j in range(len(z)):
        slow = sinpi_moderate((7.9 / math.pi if z[j] > 0.0 else 3.1 / math.pi) * logs[j])
        ripples[j] = 0.049 * (ripples[j] + slow)
    for j in range(len(z)):
        z[j] *= exp_near_zero(ripples[j])
    interleave_loops_above()


@kernel
def oscillate(z: Floats) -> None:
    """T_osz in place: smooth local irregularities."""
    logs, ripples = np.empty(z.shape[1]), np.empty(z.shape[1])
    for i in range(len(z)):
        _oscillate_row(z[i], logs, ripples)


@kernel
def oscillate_and_skew(z: Floats, skew: Floats, scale: Floats) -> None:
    """T_osz, then T_asy (z^(1 + skew sqrt z) where z > 0), then a scale per variable, in place."""
    logs, ripples = np.empty(z.shape[1]), np.empty(z.shape[1])
    for i in range(len(z)):
        row = z[i]
        _oscillate_row(row, logs, ripples)
        for j in range(len(row)):
            # It is never far below 0, and past the limit the product overflows anyway.
            exponent = (logs[j] + ripples[j]) * skew[j] * math.sqrt(abs(row[j]))
            growth = exp_moderate(exponent if exponent < 708.9 else 708.9)
            row[j] *= scale[j] * (growth if row[j] > 0.0 else 1.0)
    interleave_loops_above()
