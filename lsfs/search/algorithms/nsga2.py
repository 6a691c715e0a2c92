"""NSGA-II (Deb et al. 2002) as a practitioner would run it on permutations. A reconstruction."""

from dataclasses import replace
from typing import Any, NamedTuple

from lsfs.kernels.native.jit import compiled, inline
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy
from lsfs.search.operators.counts import MUTATED, RECOMBINED
from lsfs.search.operators.generation import (
    SLOTS,
    Operators,
    evaluate_offspring,
    improve_offspring,
    make_operators,
    select_next_parents,
)
from lsfs.search.operators.mutation import MUTATION, mutate_row
from lsfs.search.operators.recombination import (
    RECOMBINATION,
    EdaReading,
    finish_offspring,
    learn_model,
    recombine,
)
from lsfs.search.operators.start import START, start_population
from lsfs.search.parameters import POPULATION, Number, OperatorChoice, Switch
from lsfs.search.population import (
    ATTEMPTS,
    Population,
    forget_all_but,
    is_new,
    make_population,
    tournament,
)
from lsfs.search.rng import uniform
from lsfs.search.run import Run

PARAMETERS = {
    "population": POPULATION,
    **SLOTS,
    "start": replace(START, default="random"),
    "recombination": replace(RECOMBINATION, default="order"),
    "crossover": Number(0.9, 0, 1),
    "mutation": replace(MUTATION, default="insertion", rate="mutation_rate"),
    "mutation_rate": Number(0.5, 0, 1),
    # The textbook's NSGA-II has the other side of both.
    "archive": Switch(default=True),
    "duplicates": Switch(default=False),
}


class Settings(NamedTuple):
    crossover: float
    mutation: float
    archive: bool
    duplicates: bool


@inline
def breed(search: Search, population: Population, operators: Operators, settings: Settings) -> None:
    """Recombination and then mutation, each with its probability, until the offspring is new."""
    rng, sequences, origin = search.rng, population.sequences, operators.counts.origin
    learn_model(search, operators.recombination, population)
    for row in range(population.size, 2 * population.size):
        for _ in range(ATTEMPTS):
            mother, father = tournament(rng, population), tournament(rng, population)
            if uniform(rng) < settings.crossover:
                recombine(search, operators.recombination, population, (mother, father), row)
                finish_offspring(operators.recombination, population)
                origin[row] = RECOMBINED
            else:
                copy(sequences[mother], sequences[row])
                origin[row] = 0
            if uniform(rng) < settings.mutation:
                origin[row] += MUTATED * (1 + mutate_row(rng, operators.mutation, sequences, row))
            if settings.duplicates or is_new(sequences, population.fingerprints, row):
                break


@compiled
def evolve(
    search: Search, population: Population, operators: Operators, settings: Settings
) -> None:
    while not exhausted(search.counters):
        breed(search, population, operators, settings)
        improve_offspring(search, population, operators)
        evaluate_offspring(search, population, operators.counts)
        select_next_parents(search.rng, population, operators)
        if not settings.archive:
            forget_all_but(search.archive, population)


def search(
    run: Run,
    *,
    population: int,
    start: OperatorChoice,
    crossover: float,
    mutation_rate: float,
    archive: bool,
    duplicates: bool,
    **slots: Any,
) -> None:
    members = make_population(run.shop, population)
    start_population(run, members, start)
    operators = make_operators(run, members, EdaReading(), **slots)
    run.launch(evolve, members, operators, Settings(crossover, mutation_rate, archive, duplicates))
