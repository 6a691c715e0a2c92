"""INSGA-II (Han, Gong, Sun and Pan 2014, Section 3)."""

from typing import Any, NamedTuple

from lsfs.kernels.native.jit import compiled, inline
from lsfs.search.budget import UNLIMITED, exhausted
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy
from lsfs.search.operators.counts import MUTATED, RECOMBINED
from lsfs.search.operators.eda.model import Model, make_model
from lsfs.search.operators.generation import (
    SLOTS,
    Operators,
    evaluate_offspring,
    improve_offspring,
    make_operators,
    select_next_parents,
)
from lsfs.search.operators.mutation import mutate_row
from lsfs.search.operators.recombination import finish_offspring, learn_from, recombine
from lsfs.search.operators.restart import population_diversity, renew
from lsfs.search.operators.start import start_population
from lsfs.search.parameters import POPULATION, Number, OperatorChoice, Switch
from lsfs.search.pareto.crowding import NONE
from lsfs.search.population import (
    Population,
    forget_all_but,
    make_population,
)
from lsfs.search.rng import uniform
from lsfs.search.run import Run

PARAMETERS = {
    "population": POPULATION,
    **SLOTS,
    "pc": Number(0.6, 0, 1),
    "crowding": Switch(default=True),
    "archive": Switch(default=True),
    "restart": Switch(default=True),
    "gamma": Number(0.3, 0, 1),
    "restart_after": Number(100, 0, 10**9),
}


class Settings(NamedTuple):
    pc: float
    archive: bool
    gamma: float
    restart_after: int


@inline
def breed(search: Search, population: Population, operators: Operators, pc: float) -> None:
    """Section 3.2: offspring `i` comes from recombination, or else from mutating parent `i`."""
    rng, sequences, origin = search.rng, population.sequences, operators.counts.origin
    if pc > 0:
        learn_from(rng, operators.recombination, population)
    for parent in range(population.size):
        row = population.size + parent
        if uniform(rng) < pc:
            recombine(search, operators.recombination, population, (parent, NONE), row)
            origin[row] = RECOMBINED
        else:
            copy(sequences[parent], sequences[row])
            origin[row] = MUTATED * (1 + mutate_row(rng, operators.mutation, sequences, row))
    finish_offspring(operators.recombination, population)


@compiled
def evolve(
    search: Search, population: Population, operators: Operators, model: Model, settings: Settings
) -> None:
    """Section 3.5: make generations, or restart, until the budget is spent."""
    generations = 0
    while not exhausted(search.counters):
        generations += 1
        if generations > settings.restart_after and (
            population_diversity(model, population) < settings.gamma
        ):
            renew(search, population)
            search.counters.restarts += 1
            generations = 0
        else:
            breed(search, population, operators, settings.pc)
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
    pc: float,
    crowding: bool,
    archive: bool,
    restart: bool,
    gamma: float,
    restart_after: int,
    **slots: Any,
) -> None:
    members = make_population(run.shop, population, crowding=crowding)
    start_population(run, members, start)
    operators = make_operators(run, members, **slots)
    model = make_model(run.shop.jobs if restart else 1, population)
    settings = Settings(pc, archive, gamma, restart_after if restart else UNLIMITED)
    run.launch(evolve, members, operators, model, settings)
