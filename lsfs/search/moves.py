"""Changes to a sequence: the paper's mutations and order crossover."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.search.rng import below, two_positions, uniform

MUTATIONS = ("r1", "r2", "r3", "r4", "r5", "r6")
FORWARD, BACKWARD, SWAP = 0, 1, 2


@inline
def copy(source: Array, target: Array) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@step
def shift(sequence: Array, origin: int, destination: int) -> None:
    """Move the job at `origin` to `destination`."""
    job = sequence[origin]
    if origin < destination:
        copy(sequence[origin + 1 : destination + 1], sequence[origin:destination])
    else:
        passed = sequence[destination : origin + 1]
        for index in range(origin - destination, 0, -1):
            passed[index] = passed[index - 1]
    sequence[destination] = job


@inline
def swap(sequence: Array, one: int, other: int) -> None:
    sequence[one], sequence[other] = sequence[other], sequence[one]


@inline
def swap_or_shift(sequence: Array, origin: int, place: int, swaps: bool) -> None:
    if swaps:
        swap(sequence, origin, place)
    else:
        shift(sequence, origin, place)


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


@step
def order_crossover(rng: Array, mother: Array, father: Array, child: Array, rest: Array) -> None:
    """Keep a slice of the mother in place, and put the other jobs in the father's order."""
    start, last = two_positions(rng, len(mother))
    kept = mother[start : last + 1]
    for job in range(len(child)):
        child[job] = 1  # for now a flag by job: is it still needed?
    for index in range(len(kept)):
        child[kept[index]] = 0
    count = 0
    for index in range(len(father)):
        rest[count] = father[index]
        count += child[father[index]] & 1
    copy(rest[:start], child)
    copy(kept, child[start:])
    copy(rest[start:count], child[last + 1 :])


@step
def breed_permutation(
    rng: Array,
    mother: Array,
    father: Array,
    child: Array,
    crossover: float,
    mutation: float,
    spare: Array,
) -> None:
    """Order crossover and then an insertion, each with its probability."""
    if uniform(rng) < crossover:
        order_crossover(rng, mother, father, child, spare)
    else:
        copy(mother, child)
    if uniform(rng) < mutation:
        mutate(rng, child, below(rng, 2))
