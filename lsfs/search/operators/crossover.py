"""Crossovers of two permutations."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import step
from lsfs.search.moves import copy
from lsfs.search.operators.mutation import mutate
from lsfs.search.rng import below, two_positions, uniform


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
