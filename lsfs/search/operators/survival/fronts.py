"""What every rule of survival begins with: whole fronts survive while there is room."""

from lsfs.kernels.native.jit import step
from lsfs.search.pareto.dominance import sort_into_fronts
from lsfs.search.population import Population


@step
def split_last_front(population: Population) -> tuple[int, int]:
    """List the front that finds no room whole in `crowd.members`, and rank all later ones -1.

    Returns its size, and how many of it survive.
    """
    rank, count = population.rank, 2 * population.size
    sort_into_fronts(population.values, count, rank, population.masks)
    places, number, members = population.size, -1, 0
    while members < places:
        places, number, members = places - members, number + 1, 0
        for row in range(count):
            population.crowd.members[members] = row
            members += rank[row] == number
    for row in range(count):
        if rank[row] > number:
            rank[row] = -1
    return members, places
