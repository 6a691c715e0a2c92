"""A population with room for its offspring, and NSGA-II's selection (Deb et al. 2002)."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES, padded
from lsfs.kernels.shop import JOB, Shop, make_values
from lsfs.search.archive import SIZE, Archive, offer
from lsfs.search.crowding import Crowd, argsort, make_crowd, measure_crowding
from lsfs.search.dominance import copy_point, sort_into_fronts
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.moves import copy
from lsfs.search.rng import below, draw_permutation, two_positions, uniform

ATTEMPTS = 30  # at a sequence that is new; few jobs may have no more to give


class Population(NamedTuple):
    """Rows below `size` are the parents, and as many rows again are for their offspring."""

    size: int
    crowding: bool  # without it, chance decides within a front
    sequences: Array
    values: Array
    rank: Array
    distance: Array
    source: Array  # the row that each parent had before the last selection
    fingerprints: Array
    masks: Array
    crowd: Crowd


def make_population(shop: Shop, size: int, *, crowding: bool = True) -> Population:
    rows = 2 * size
    values = make_values(shop, rows)
    return Population(
        size,
        crowding,
        np.zeros((rows, shop.jobs), JOB),
        values,
        rank=np.zeros(rows, np.int64),
        distance=np.zeros(rows),
        source=np.zeros(rows, np.int64),
        fingerprints=np.zeros(rows, np.int64),
        masks=np.zeros((rows + 2, padded(rows) // LANES), np.int64),
        crowd=make_crowd(values),
    )


@step
def is_new(sequences: Array, fingerprints: Array, row: int) -> bool:
    """Whether a row differs from those above it, all of which have been through here."""
    sequence = sequences[row]
    fingerprint = 0
    for position in range(len(sequence)):
        mixed = (position << 16 | sequence[position]) * 0x2545F4914F6CDD1D
        fingerprint += (mixed ^ (mixed >> 29)) * 0x2545F491 ^ (mixed >> 32)
    fingerprints[row] = fingerprint
    twins = 0
    for other in range(row):
        twins += fingerprints[other] == fingerprint
    return twins == 0


@step
def fill_at_random(rng: Array, population: Population, first: int) -> None:
    """Make the parents from row `first` on random and distinct."""
    for row in range(population.size):
        for _ in range(ATTEMPTS):
            if row >= first:
                draw_permutation(rng, population.sequences[row], population.sequences.shape[1])
            if is_new(population.sequences, population.fingerprints, row) or row < first:
                break


@step
def _keep_best(rng: Array, population: Population, count: int) -> None:
    """Rank and measure the rows, and leave a rank of -1 on those that do not survive."""
    rank, crowd = population.rank, population.crowd
    sort_into_fronts(population.values, count, rank, population.masks)
    places, number = population.size, 0
    while places > 0:
        members = 0
        for row in range(count):
            crowd.members[members] = row
            members += rank[row] == number
        measure_crowding(crowd, population.values, members)
        for member in range(members):
            if not population.crowding:
                crowd.distance[member] = uniform(rng)
            population.distance[crowd.members[member]] = crowd.distance[member]
        if members > places:
            # The sort is stable, so a parent gives way to an offspring that ties with it.
            argsort(crowd.distance, members, crowd.order)
            for place in range(members - places):
                rank[crowd.members[crowd.order[place]]] = -1
        places -= members
        number += 1
    for row in range(count):
        if rank[row] >= number:
            rank[row] = -1


@step
def select_survivors(rng: Array, population: Population, count: int) -> None:
    """Make the best of the first `count` rows the parents: whole fronts, then the least crowded."""
    _keep_best(rng, population, count)
    newcomer = population.size
    for row in range(population.size):
        population.source[row] = row
        if population.rank[row] < 0:
            while population.rank[newcomer] < 0:
                newcomer += 1
            copy(population.sequences[newcomer], population.sequences[row])
            copy_point(population.values, newcomer, population.values, row)
            population.rank[row] = population.rank[newcomer]
            population.distance[row] = population.distance[newcomer]
            population.fingerprints[row] = population.fingerprints[newcomer]
            population.source[row] = newcomer
            newcomer += 1


@inline
def tournament(rng: Array, population: Population) -> int:
    """The better of two parents, by rank and then crowding."""
    one, other = two_positions(rng, population.size)
    if population.rank[one] != population.rank[other]:
        return one if population.rank[one] < population.rank[other] else other
    if population.distance[one] == population.distance[other]:
        return one if below(rng, 2) else other
    return one if population.distance[one] > population.distance[other] else other


@inline
def next_generation(search: Search, population: Population) -> None:
    """Evaluate the offspring, and select from them and their parents."""
    size = population.size
    evaluate_rows(search, population.sequences, population.values, size, 2 * size)
    select_survivors(search.rng, population, 2 * size)


@inline
def forget_all_but(archive: Archive, population: Population) -> None:
    """Leave the archive holding just the population's first front."""
    archive.state[SIZE] = 0
    offer(archive, population.sequences, population.values, 0, population.size)


@compiled
def complete_population(search: Search, population: Population, given: int) -> None:
    """Add random parents to the first `given`, then evaluate and rank them all."""
    fill_at_random(search.rng, population, given)
    evaluate_rows(search, population.sequences, population.values, 0, population.size)
    select_survivors(search.rng, population, population.size)
