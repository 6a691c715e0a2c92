"""Seeded random numbers for compiled code (SplitMix64), the same on every platform."""

import hashlib

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step


def derive_seed(*parts: object) -> int:
    """A seed that depends on the parts and on nothing else."""
    digest = hashlib.sha256("\x1f".join(map(str, parts)).encode()).digest()
    return int.from_bytes(digest[:4]) >> 1


def make_rng(seed: int) -> Array:
    return np.frombuffer(hashlib.sha256(str(seed).encode()).digest()[:8], "<u8").astype(np.uint64)


@inline
def _bits(rng: Array) -> np.uint64:
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed: np.uint64 = rng[0]
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return mixed ^ (mixed >> np.uint64(31))


@inline
def below(rng: Array, count: int) -> int:
    """A whole number from 0 to `count` - 1."""
    return int(np.int64(((_bits(rng) >> np.uint64(32)) * np.uint64(count)) >> np.uint64(32)))


@inline
def uniform(rng: Array) -> float:
    return float(np.int64(_bits(rng) >> np.uint64(11)) * 2.0**-53)


@inline
def two_positions(rng: Array, count: int) -> tuple[int, int]:
    """Two different numbers below `count`, the smaller first."""
    one, other = below(rng, count), below(rng, count - 1)
    other += other >= one
    return min(one, other), max(one, other)


@step
def draw_permutation(rng: Array, out: Array, count: int) -> None:
    for index in range(count):
        partner = below(rng, index + 1)
        out[index] = out[partner]
        out[partner] = index
