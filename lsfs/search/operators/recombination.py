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
from lsfs.search.operators.eda.model import (
    Model,
    learn_from_archive,
    learn_from_candidates,
    make_model,
)
from lsfs.search.operators.eda.roulette import sample_by_roulette
from lsfs.search.operators.eda.sampling import (
    FIRST_JOB_DRAWS,
    PartialOffspring,
    list_jobs,
    make_partial_offspring,
    place_first_job,
    place_other_jobs,
)
from lsfs.search.parameters import Number, OperatorChoice, Slot
from lsfs.search.pareto.crowding import NONE
from lsfs.search.plugins import bind_breeding_step, checked_sequence, for_user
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
    from_archive: bool  # whether the EDA learns from there, or else from the population


class EdaReading(NamedTuple):
    """The two points about its EDA that the paper leaves open."""

    from_archive: bool = False
    random_ties: bool = False


def make_recombination(
    run: Run, population: Population, choice: OperatorChoice, eda: EdaReading
) -> Recombination:
    name, size, pending = choice.name, population.size, np.zeros(1, np.int64)
    kind = USERS if is_reference(name) else list(_BUILT_IN).index(name)
    jobs = run.shop.jobs if kind <= ROULETTE else 1  # a model grows with the square of the jobs
    settings = choice.settings if kind == EDA else {}
    partial = make_partial_offspring(jobs, size, **settings, random_ties=eda.random_ties)
    callback = _by_user(run, population, choice, pending) if kind == USERS else 0
    model = make_model(jobs, size, listed=kind == ROULETTE or not partial.in_lanes)
    return Recombination(kind, callback, model, partial, pending, eda.from_archive)


def _by_user(run: Run, population: Population, choice: OperatorChoice, parent: Array) -> int:
    function, size = bind_breeding_step(choice, run), population.size

    def recombine_by_user(row: int) -> None:
        members = population.sequences[:size].astype(int), for_user(run, population.values, size)
        child = function(*members, int(parent[0]))
        population.sequences[row] = checked_sequence(child, run, choice.name)

    return run.address_of(recombine_by_user)


@inline
def learn_model(search: Search, how: Recombination, population: Population) -> None:
    if how.kind > ROULETTE:
        return
    if how.from_archive:
        learn_from_archive(search.rng, how.model, search.archive, population)
    else:
        learn_from_candidates(search.rng, how.model, population)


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
        list_jobs(rng, how.partial, 0, mother)
        sample_by_roulette(rng, how.model, how.partial.lists[0], child, search.spare)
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
