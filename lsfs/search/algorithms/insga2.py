"""INSGA-II (Han, Gong, Sun and Pan 2014, Section 3)."""

from typing import NamedTuple

from lsfs.kernels.native.callback import Callback, call_back
from lsfs.kernels.native.jit import compiled, inline
from lsfs.search.budget import UNLIMITED, exhausted
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy
from lsfs.search.operators.eda.model import Model, learn_from_candidates, make_model
from lsfs.search.operators.eda.sampling import (
    PartialOffspring,
    make_partial_offspring,
    place_first_job,
    place_other_jobs,
)
from lsfs.search.operators.mutation import MUTATIONS, mutate
from lsfs.search.operators.restart import population_diversity, renew
from lsfs.search.operators.start import start_at_random, start_by_vneh
from lsfs.search.operators.survival import next_generation
from lsfs.search.parameters import POPULATION, Choice, Number, Switch, is_reference
from lsfs.search.plugins import bind, checked_rows
from lsfs.search.population import Population, forget_all_but, make_population
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

PARAMETERS = {
    "population": POPULATION,
    "start": Choice("vneh", ("vneh", "random")),
    "pc": Number(0.6, 0, 1),
    "mutation": Choice("all", ("all", *MUTATIONS)),
    "crowding": Switch(True),
    "archive": Switch(True),
    "restart": Switch(True),
    "gamma": Number(0.3, 0, 1),
    "restart_after": Number(100, 0, 10**9),
}
ANY_MUTATION = -1


class Settings(NamedTuple):
    pc: float
    mutation: int
    users_mutation: int  # a callback's address, or 0
    archive: bool
    gamma: float
    restart_after: int


@inline
def breed(
    search: Search,
    population: Population,
    model: Model,
    partial: PartialOffspring,
    settings: Settings,
) -> None:
    """Section 3.2: offspring `i` comes from the EDA, or else from mutating parent `i`."""
    rng, size, sampled = search.rng, population.size, 0
    if settings.pc > 0:
        learn_from_candidates(rng, model, population)
    for row in range(size):
        if uniform(rng) < settings.pc:
            place_first_job(rng, model, partial, sampled, population.sequences, row)
            sampled += 1
            continue
        child = population.sequences[size + row]
        copy(population.sequences[row], child)
        if settings.users_mutation:
            call_back(settings.users_mutation, size + row)
        elif settings.mutation == ANY_MUTATION:
            mutate(rng, child, below(rng, len(MUTATIONS)))
        else:
            mutate(rng, child, settings.mutation)
    place_other_jobs(model, partial, sampled, population.sequences)


@compiled
def evolve(
    search: Search,
    population: Population,
    model: Model,
    partial: PartialOffspring,
    settings: Settings,
) -> int:
    """Section 3.5. Returns the number of restarts."""
    restarts = generations = 0
    while not exhausted(search.counters):
        generations += 1
        if generations > settings.restart_after and (
            population_diversity(model, population) < settings.gamma
        ):
            renew(search, population)
            restarts += 1
            generations = 0
        else:
            breed(search, population, model, partial, settings)
            next_generation(search, population)
        if not settings.archive:
            forget_all_but(search.archive, population)
    return restarts


def _start(run: Run, population: Population, start: str) -> None:
    if start == "vneh":
        start_by_vneh(run, population)
    elif start == "random":
        start_at_random(run, population)
    else:
        given = checked_rows(bind(start, run)(population.size), run.shop.jobs, start)
        given = given[: population.size]
        population.sequences[: len(given)] = given
        start_at_random(run, population, len(given))


def _users_mutation(run: Run, population: Population, reference: str) -> Callback:
    function = bind(reference, run)

    def mutate_row(row: int) -> None:
        mutant = function(population.sequences[row].astype(int))
        population.sequences[row] = checked_rows(mutant, run.shop.jobs, reference)[0]

    return Callback(mutate_row, run.meter.fail)


def search(
    run: Run,
    *,
    population: int,
    start: str,
    pc: float,
    mutation: str,
    crowding: bool,
    archive: bool,
    restart: bool,
    gamma: float,
    restart_after: int,
) -> None:
    members = make_population(run.shop, population, crowding=crowding)
    _start(run, members, start)
    callback = _users_mutation(run, members, mutation) if is_reference(mutation) else None
    settings = Settings(
        pc,
        MUTATIONS.index(mutation) if mutation in MUTATIONS else ANY_MUTATION,
        callback.address if callback else 0,
        archive,
        gamma,
        restart_after if restart else UNLIMITED,
    )
    model, partial = (
        make_model(run.shop.jobs, population),
        make_partial_offspring(run.shop.jobs, population),
    )
    run.restarts = run.launch(evolve, members, model, partial, settings)
