"""NSGA-II (Deb et al. 2002) as a practitioner would run it on permutations. A reconstruction."""

from lsfs.kernels.native.jit import compiled
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search
from lsfs.search.operators.crossover import breed_permutation
from lsfs.search.operators.start import start_at_random
from lsfs.search.operators.survival import next_generation
from lsfs.search.parameters import POPULATION, Number
from lsfs.search.population import ATTEMPTS, Population, is_new, make_population, tournament
from lsfs.search.run import Run

PARAMETERS = {
    "population": POPULATION,
    "crossover": Number(0.9, 0, 1),
    "mutation": Number(0.5, 0, 1),
}


@compiled
def evolve(search: Search, population: Population, crossover: float, mutation: float) -> None:
    rng, sequences = search.rng, population.sequences
    while not exhausted(search.counters):
        for row in range(population.size, 2 * population.size):
            for _ in range(ATTEMPTS):
                mother = sequences[tournament(rng, population)]
                father = sequences[tournament(rng, population)]
                breed_permutation(
                    rng, mother, father, sequences[row], crossover, mutation, search.spare
                )
                if is_new(sequences, population.fingerprints, row):
                    break
        next_generation(search, population)


def search(run: Run, *, population: int, crossover: float, mutation: float) -> None:
    members = make_population(run.shop, population)
    start_at_random(run, members)
    run.launch(evolve, members, crossover, mutation)
