"""Random numbers from SplitMix64 (Steele, Lea and Flood 2014), an array at a time.

The k-th number of a stream is a hash of key + k * increment. No number depends on the one before,
so a loop over k vectorises. A stream is an array of one integer, which pickles with its owner.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .compiler import Floats, inline, kernel, lean_kernel
from .elementary import cospi, log_of_size, sinpi
from .intrinsics import from_bits

Stream = NDArray[np.uint64]

# Purposes for `new_stream`. A method draws from the stream with none. If a problem did too, a run
# with the same seed would start on its optimum.
SHIFT_STREAM, NOISE_STREAM = 1, 2

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_BITS_OF_ONE = np.uint64(0x3FF0000000000000)


def new_stream(seed: int, *purpose: int) -> Stream:
    """The stream of a seed. Each `purpose` gives another, independent one."""
    key = np.random.SeedSequence(seed, spawn_key=purpose).generate_state(1, np.uint64)
    return key.astype(np.uint64)


@inline
def reserve(stream: Stream, count: int) -> np.uint64:
    """Take `count` numbers off the stream, to be read with `uniform_at(block, 0 .. count - 1)`."""
    block = stream[0]
    stream[0] = block + np.uint64(count) * _INCREMENT
    return block


@inline
def bits_at(block: np.uint64, k: int) -> np.uint64:
    z = block + np.uint64(k + 1) * _INCREMENT
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@kernel
def branch(stream: Stream) -> Stream:
    """A second stream, for draws whose order must not depend on those of the first."""
    return np.full(1, bits_at(reserve(stream, 1), 0))


@inline
def uniform_at(block: np.uint64, k: int) -> float:
    """A multiple of 2^-52 in [0, 1)."""
    return from_bits(np.int64((bits_at(block, k) >> np.uint64(12)) | _BITS_OF_ONE)) - 1.0


@inline
def uniform(stream: Stream) -> float:
    return uniform_at(reserve(stream, 1), 0)


@inline
def integer_below(stream: Stream, count: int) -> int:
    return np.int64(uniform(stream) * count)  # type: ignore[return-value]


@kernel
def fill_uniform(stream: Stream, out: Floats) -> None:
    block = reserve(stream, len(out))
    for k in range(len(out)):
        out[k] = uniform_at(block, k)


@lean_kernel
def fill_normal(stream: Stream, out: Floats) -> None:
    """Standard normals by Box-Muller: cosines in the first half of `out`, sines in the second."""
    pairs = len(out) // 2
    first, second = out[:pairs], out[pairs : 2 * pairs]
    block = reserve(stream, 2 * pairs)
    # Short loops, since the CPU overlaps their iterations better than those of one long one.
    for k in range(2 * pairs):
        out[k] = uniform_at(block, k)
    for k in range(pairs):
        first[k] = log_of_size(1.0 - first[k])
    for k in range(pairs):
        radius, half_turns = math.sqrt(-2.0 * first[k]), 2.0 * second[k]
        first[k], second[k] = radius * cospi(half_turns), radius * sinpi(half_turns)
    if len(out) % 2:
        out[-1] = normal(stream)


@inline
def normal(stream: Stream) -> float:
    return math.sqrt(-2.0 * log_of_size(1.0 - uniform(stream))) * cospi(2.0 * uniform(stream))


@inline
def cauchy_of(u: float) -> float:
    """The standard Cauchy number of a uniform one. It is finite even for u = 0."""
    return sinpi(u - 0.5) / max(cospi(u - 0.5), 2.0**-52)
