"""MOEA/D (Zhang and Li 2007) with Chebyshev sub-problems and the operators of `nsga2`.

Mating within the neighbourhood and the cap on replacements follow Li and Zhang (2009).
"""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.jit import compiled, inline
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.moves import copy
from lsfs.search.operators.crossover import order_crossover
from lsfs.search.operators.mutation import mutate
from lsfs.search.operators.start import start_by_vneh
from lsfs.search.parameters import Number
from lsfs.search.pareto.dominance import copy_point
from lsfs.search.pareto.weights import extent, simplex_lattice
from lsfs.search.population import Population, make_population
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

PARAMETERS = {
    "population": Number(56, 5, 2000),
    "neighbours": Number(10, 2, 2000),
    "local_mating": Number(0.9, 0, 1),
    "replacements": Number(2, 1, 2000),
    "crossover": Number(0.9, 0, 1),
    "mutation": Number(1.0, 0, 1),
}
LEAST_WEIGHT = 0.01  # with none, a sub-problem could not tell a dominated solution from a better


class Settings(NamedTuple):
    local_mating: float
    replacements: int
    crossover: float
    mutation: float


@bundle
class Decomposition(NamedTuple):
    weights: Array  # [sub-problem, objective]
    neighbours: Array  # [sub-problem], nearest first
    ideal: Array
    per_range: Array


def decompose(objectives: int, most: int, neighbours: int) -> Decomposition:
    """The finest simplex lattice with at most `most` points."""
    lattice = np.ones((most, 1), np.int64) if objectives == 1 else simplex_lattice(objectives, most)
    distances = ((lattice[:, None] - lattice) ** 2).sum(axis=2)
    nearest = np.argsort(distances, axis=1, kind="stable")[:, :neighbours].copy()
    if objectives == 1:
        nearest = (nearest + np.arange(most)[:, None]) % most
    weights = np.maximum(lattice / lattice[0].sum(), LEAST_WEIGHT)
    return Decomposition(weights, nearest, np.zeros(objectives), np.zeros(objectives))


@inline
def _chebyshev(parts: Decomposition, part: int, values: Array, column: int) -> float:
    worst = 0.0
    for objective in range(len(values)):
        gap = (values[objective, column] - parts.ideal[objective]) * parts.per_range[objective]
        worst = max(worst, parts.weights[part, objective] * gap)
    return worst


@inline
def _mate(rng: Array, parts: Decomposition, part: int, *, local: bool) -> int:
    if local:
        return int(parts.neighbours[part, below(rng, parts.neighbours.shape[1])])
    return below(rng, len(parts.weights))


@inline
def _breed(search: Search, mother: Array, father: Array, child: Array, settings: Settings) -> None:
    """Order crossover and then an insertion, each with its probability."""
    rng = search.rng
    if uniform(rng) < settings.crossover:
        order_crossover(rng, mother, father, child, search.spare)
    else:
        copy(mother, child)
    if uniform(rng) < settings.mutation:
        mutate(rng, child, below(rng, 2))


@inline
def _replace(
    rng: Array, population: Population, parts: Decomposition, part: int, most: int
) -> None:
    """Let a sub-problem's child take the place of at most `most` neighbours that are no better."""
    child, values, near = population.size + part, population.values, parts.neighbours[part]
    start = below(rng, len(near))
    for offset in range(len(near)):
        other = near[(start + offset) % len(near)]
        if _chebyshev(parts, other, values, child) <= _chebyshev(parts, other, values, other):
            copy(population.sequences[child], population.sequences[other])
            copy_point(values, child, values, other)
            most -= 1
            if most == 0:
                return


@compiled
def evolve(
    search: Search, population: Population, parts: Decomposition, settings: Settings
) -> None:
    rng, size, sequences = search.rng, population.size, population.sequences
    while not exhausted(search.counters):
        for part in range(size):
            local = uniform(rng) < settings.local_mating
            mother, father = sequences[part], sequences[_mate(rng, parts, part, local=local)]
            _breed(search, mother, father, sequences[size + part], settings)
        evaluate_rows(search, sequences, population.values, size, 2 * size)
        for objective in range(len(parts.ideal)):
            least, spread = extent(search.archive, objective)
            parts.ideal[objective], parts.per_range[objective] = least, 1 / spread
        for part in range(size):
            _replace(rng, population, parts, part, settings.replacements)


def search(
    run: Run,
    *,
    population: int,
    neighbours: int,
    local_mating: float,
    replacements: int,
    crossover: float,
    mutation: float,
) -> None:
    parts = decompose(len(run.objectives), population, neighbours)
    members = make_population(run.shop, len(parts.weights))
    start_by_vneh(run, members)
    run.launch(evolve, members, parts, Settings(local_mating, replacements, crossover, mutation))
