"""SplitMix64, with its state passed in, so that a seed means the same run on every machine."""

import numpy as np

from obeecol.core.arrays import Array, unshared_zero
from obeecol.core.kernels.jit import inline, kernel

_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MULTIPLIER = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_MULTIPLIER = np.uint64(0x94D049BB133111EB)


def new_rng(seed: int, stream: int = 0) -> Array:
    """A generator's state. Streams of one seed are unrelated to each other."""
    state = unshared_zero(np.uint64)
    state[0] = (seed + stream * 0xD1342543DE82EF95) % 2**64
    return state


@inline
def random_word(rng: Array) -> int:
    rng[0] += _STEP
    mixed = rng[0]
    mixed = (mixed ^ (mixed >> np.uint64(30))) * _FIRST_MULTIPLIER
    mixed = (mixed ^ (mixed >> np.uint64(27))) * _SECOND_MULTIPLIER
    return np.int64(mixed ^ (mixed >> np.uint64(31)))  # type: ignore[return-value]


@inline
def below(rng: Array, bound: int) -> int:
    """A whole number from 0 to `bound` - 1, for a bound under 2**31."""
    return ((random_word(rng) & 0xFFFFFFFF) * bound) >> 32


@inline
def two_below(rng: Array, bound: int) -> tuple[np.uint64, np.uint64]:
    """Two independent values of `below` for the price of one."""
    word = random_word(rng)
    low, high = word & 0xFFFFFFFF, word >> 32 & 0xFFFFFFFF
    return np.uint64(low * bound >> 32), np.uint64(high * bound >> 32)


@inline
def chance(rng: Array, probability: float) -> bool:
    return (random_word(rng) & 0xFFFFFFFF) < probability * 2.0**32


@inline
def shuffle(rng: Array, items: Array, start: int, stop: int) -> None:
    for index in range(start + 1, stop):
        other = np.uint64(start + below(rng, index - start + 1))
        items[index], items[other] = items[other], items[index]


@kernel
def draw(rng: Array, bound: int) -> int:
    """`below`, for Python to call."""
    return below(rng, bound)
