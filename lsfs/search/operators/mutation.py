"""Mutation: moves at random positions."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import step
from lsfs.search.moves import shift, swap
from lsfs.search.rng import two_positions

MUTATIONS = ("r1", "r2", "r3", "r4", "r5", "r6")
FORWARD, BACKWARD, SWAP = 0, 1, 2


@step
def apply_move(sequence: Array, move: int, early: int, late: int) -> None:
    if move == FORWARD:
        shift(sequence, early, late)
    elif move == BACKWARD:
        shift(sequence, late, early)
    else:
        swap(sequence, early, late)


@step
def mutate(rng: Array, sequence: Array, mutation: int) -> None:
    """Apply `MUTATIONS[mutation]`: r1 to r3 are one move, r4 to r6 the same moves twice."""
    for _ in range(1 + mutation // 3):
        early, late = two_positions(rng, len(sequence))
        apply_move(sequence, mutation % 3, early, late)
