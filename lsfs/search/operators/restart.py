"""Section 3.4: renewing a population that has lost its diversity."""

from lsfs.kernels.native.jit import step
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.moves import copy
from lsfs.search.operators.eda.model import Model, learn
from lsfs.search.operators.survival.crowding import select_survivors
from lsfs.search.pareto.archive import SIZE
from lsfs.search.pareto.dominance import copy_point
from lsfs.search.population import Population, fill_at_random
from lsfs.search.rng import draw_permutation

SHARE_FROM_ARCHIVE = 0.4


@step
def diversity(model: Model, size: int) -> float:
    """How varied the `size` sequences are that the model has learnt."""
    jobs = len(model.rho.filled)
    theta = eta = 0
    for row in range(jobs):
        theta += int(model.rho.filled[row])
        eta += int(model.beta.filled[row])
    of_positions = (theta - jobs) / (jobs * min(size, jobs))
    of_neighbours = (eta - (jobs - 1)) / ((jobs - 1) * min(jobs - 1, size - 1))
    return (of_positions + of_neighbours) / 2


@step
def population_diversity(model: Model, population: Population) -> float:
    for row in range(population.size):
        learn(model, row, population.sequences[row])
    return diversity(model, population.size)


@step
def renew(search: Search, population: Population) -> None:
    archive = search.archive
    kept = min(int(SHARE_FROM_ARCHIVE * population.size + 0.5), archive.state[SIZE])
    shuffled = archive.crowd.members
    draw_permutation(search.rng, shuffled, archive.state[SIZE])
    for row in range(kept):
        copy(archive.sequences[shuffled[row]], population.sequences[row])
        copy_point(archive.values, shuffled[row], population.values, row)
    fill_at_random(search.rng, population, kept)
    evaluate_rows(search, population.sequences, population.values, kept, population.size)
    select_survivors(search.rng, population, population.size)
