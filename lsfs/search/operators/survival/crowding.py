"""NSGA-II's selection of survivors (Deb et al. 2002)."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.moves import copy
from lsfs.search.pareto.crowding import argsort, measure_crowding
from lsfs.search.pareto.dominance import copy_point, sort_into_fronts
from lsfs.search.population import Population
from lsfs.search.rng import uniform


@step
def rank_rows(rng: Array, population: Population, count: int) -> None:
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
    rank_rows(rng, population, count)
    seat_survivors(population)


@step
def seat_survivors(population: Population) -> None:
    """Move the offspring that survive into the rows of the parents that have a rank of -1."""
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
def next_generation(search: Search, population: Population) -> None:
    """Evaluate the offspring, and select from them and their parents."""
    size = population.size
    evaluate_rows(search, population.sequences, population.values, size, 2 * size)
    select_survivors(search.rng, population, 2 * size)
