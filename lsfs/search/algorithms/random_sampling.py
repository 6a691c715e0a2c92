"""A control: random sequences for the whole budget."""

from lsfs.kernels.native.jit import compiled
from lsfs.kernels.native.lanes import LANES
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.operators.start import start_at_random
from lsfs.search.parameters import Parameters
from lsfs.search.population import Population, make_population
from lsfs.search.rng import draw_permutation
from lsfs.search.run import Run

PARAMETERS: Parameters = {}


@compiled
def sample(search: Search, batch: Population) -> None:
    while not exhausted(search.counters):
        for row in range(batch.size):
            draw_permutation(search.rng, batch.sequences[row], search.shop.jobs)
        evaluate_rows(search, batch.sequences, batch.values, 0, batch.size)


def search(run: Run) -> None:
    batch = make_population(run.shop, LANES)
    start_at_random(run, batch)
    run.launch(sample, batch)
