"""The elementary functions for whole arrays, in place of NumPy's, which differ between CPUs."""

import numpy as np

from . import elementary
from .compiler import Floats, kernel


def sinpi(x: Floats) -> Floats:
    result = np.array(x, dtype=float, order="C")
    _sinpi(result.reshape(-1))
    return result


def cospi(x: Floats) -> Floats:
    result = np.array(x, dtype=float, order="C")
    _cospi(result.reshape(-1))
    return result


def exp(x: Floats) -> Floats:
    result = np.array(x, dtype=float, order="C")
    _exp(result.reshape(-1))
    return result


def log(x: Floats) -> Floats:
    result = np.array(x, dtype=float, order="C")
    _log(result.reshape(-1))
    return result


def power(x: Floats, exponent: float) -> Floats:
    result = np.array(x, dtype=float, order="C")
    _power(result.reshape(-1), float(exponent))
    return result


@kernel
def _sinpi(x: Floats) -> None:
    for j in range(len(x)):
        x[j] = elementary.sinpi(x[j])


@kernel
def _cospi(x: Floats) -> None:
    for j in range(len(x)):
        x[j] = elementary.cospi(x[j])


@kernel
def _exp(x: Floats) -> None:
    for j in range(len(x)):
        x[j] = elementary.exp(x[j])


@kernel
def _log(x: Floats) -> None:
    for j in range(len(x)):
        x[j] = elementary.log(x[j])


@kernel
def _power(x: Floats, exponent: float) -> None:
    for j in range(len(x)):
        x[j] = elementary.power(x[j], exponent)
