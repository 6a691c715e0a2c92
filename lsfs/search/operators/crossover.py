"""Crossovers of two permutations."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.search.moves import copy
from lsfs.search.rng import below, two_positions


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
def _fill_gaps(child: Array, father: Array, placed: Array) -> None:
    """Put the missing jobs into the child's gaps, in the father's order. A gap holds the job n."""
    gap, source = len(child), 0
    for job in range(gap):
        placed[job] = 0
    for position in range(gap):
        placed[child[position]] = 1
    for position in range(gap):
        if child[position] == gap:
            while placed[father[source]]:
                source += 1
            child[position] = father[source]
            source += 1


@inline
def two_point_crossover(
    rng: Array, mother: Array, father: Array, child: Array, spare: Array
) -> None:
    """Keep both ends of the mother (Murata, Ishibuchi and Tanaka 1996)."""
    start, last = two_positions(rng, len(mother))
    for position in range(len(child)):
        child[position] = len(child) if start <= position <= last else mother[position]
    _fill_gaps(child, father, spare)


@inline
def similar_block_crossover(
    rng: Array, mother: Array, father: Array, child: Array, spare: Array
) -> None:
    """Keep the mother up to a cut, and every block of two or more jobs on which the parents agree.

    This is SBOX (Ruiz, Maroto and Alcaraz 2006).
    """
    jobs, cut = len(child), 1 + below(rng, len(child) - 1)
    for here in range(jobs):
        behind = here > 0 and mother[here - 1] == father[here - 1]
        ahead = here + 1 < jobs and mother[here + 1] == father[here + 1]
        in_block = mother[here] == father[here] and (behind or ahead)
        child[here] = mother[here] if here < cut or in_block else jobs
    _fill_gaps(child, father, spare)
