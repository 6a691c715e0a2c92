"""The slot `recombination`: an offspring from several members."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.callback import call_back
from lsfs.kernels.native.jit import inline
from lsfs.references import is_reference
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy
from lsfs.search.operators.crossover import (
    order_crossover,
    similar_block_crossover,
    two_point_crossover,
)
from lsfs.search.operators.eda.model import Model, learn_from_candidates, make_model
from lsfs.search.operators.eda.roulette import sample_by_roulette
from lsfs.search.operators.eda.sampling import (
    FIRST_JOB_DRAWS,
    PartialOffspring,
    make_partial_offspring,
    place_first_job,
    place_other_jobs,
)
from lsfs.search.parameters import Number, OperatorChoice, Slot
from lsfs.search.pareto.crowding import NONE
from lsfs.search.plugins import bind_step, checked_sequence, for_user
from lsfs.search.population import Population, tournament
from lsfs.search.run import Run

_BUILT_IN: dict[str, dict[str, Number]] = {
    "eda": {"draws": Number(FIRST_JOB_DRAWS, 1, 10**6)},
    "eda-roulette": {},
    "order": {},
    "two-point": {},
    "similar-block": {},
}
EDA, ROULETTE, ORDER, TWO_POINT, SIMILAR_BLOCK, USERS = range(6)
RECOMBINATION = Slot("eda", _BUILT_IN, ("sequences", "values", "parent"))


@bundle
class Recombination(NamedTuple):
    kind: int
    callback: int
    model: Model
    partial: PartialOffspring
    pending: Array  # one number: the EDA's offspring in the making, or the parent for a user


def make_recombination(run: Run, population: Population, choice: OperatorChoice) -> Recombination:
    name, size, pending = choice.name, population.size, np.zeros(1, np.int64)
    kind = USERS if is_reference(name) else list(_BUILT_IN).index(name)
    jobs = run.shop.jobs if kind <= ROULETTE else 1  # a model grows with the square of the jobs
    partial = make_partial_offspring(jobs, size, **choice.settings if kind == EDA else {})
    callback = _by_user(run, population, choice, pending) if kind == USERS else 0
    return Recombination(kind, callback, make_model(jobs, size), partial, pending)


def _by_user(run: Run, population: Population, choice: OperatorChoice, parent: Array) -> int:
    function, size = bind_step(choice, run), population.size

    def recombine_by_user(row: int) -> None:
        members = population.sequences[:size].astype(int), for_user(run, population.values, size)
        child = function(*members, int(parent[0]))
        population.sequences[row] = checked_sequence(child, run, choice.name)

    return run.address_of(recombine_by_user)


@inline
def learn_from(rng: Array, recombination: Recombination, population: Population) -> None:
    if recombination.kind <= ROULETTE:
        learn_from_candidates(rng, recombination.model, population)


@inline
def recombine(
    search: Search, how: Recombination, population: Population, parents: tuple[int, int], row: int
) -> None:
    """Begin the offspring in `row`. If its second parent is NONE, a crossover finds one itself."""
    parent, mate = parents
    rng, sequences = search.rng, population.sequences
    mother, child = sequences[parent], sequences[row]
    if how.kind == EDA:
        slot = how.pending[0]
        how.partial.parents[slot], how.partial.rows[slot] = parent, row
        place_first_job(rng, how.model, how.partial, slot, sequences)
        how.pending[0] += 1
    elif how.kind == ROULETTE:
        sample_by_roulette(rng, how.model, mother, child, search.spare)
    elif how.kind == USERS:
        copy(mother, child)  # valid even if the function fails
        how.pending[0] = parent
        call_back(how.callback, row)
    else:
        father = sequences[tournament(rng, population) if mate == NONE else mate]
        if how.kind == ORDER:
            order_crossover(rng, mother, father, child, search.spare)
        elif how.kind == TWO_POINT:
            two_point_crossover(rng, mother, father, child, search.spare)
        else:
            similar_block_crossover(rng, mother, father, child, search.spare)


@inline
def finish_offspring(how: Recombination, population: Population) -> None:
    """Complete the offspring that the EDA has begun. It is several times faster on all at once."""
    if how.kind == EDA:
        place_other_jobs(how.model, how.partial, how.pending[0], population.sequences)
        how.pending[0] = 0
