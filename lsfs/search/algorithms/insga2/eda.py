"""Section 3.2.1: offspring from a model of where jobs stand and which follows which."""

from typing import NamedTuple

import numpy as np

from lsfs.native.jit import Array, inline, step
from lsfs.problem.shop import JOB
from lsfs.search.moves import swap
from lsfs.search.population import Population, tournament
from lsfs.search.rng import below

FIRST_JOB_DRAWS = 5
TIE_BITS = 16  # a score is shifted by these, to make room for the job's standing in the parent


class Tally(NamedTuple):
    """A square table of counts, with each row's non-zero columns listed, as they are few."""

    counts: Array
    columns: Array
    filled: Array


class Model(NamedTuple):
    rho: Tally  # [position, job]
    beta: Tally  # [job, the job straight after it]
    standing: Array  # by job: the higher the earlier it stands in the parent, and 0 once placed


def make_model(jobs: int, population: int) -> Model:
    def tally() -> Tally:
        counts = np.zeros((jobs, jobs), np.uint16)
        return Tally(counts, np.zeros((jobs, population + 1), JOB), np.zeros(jobs, np.uint16))

    return Model(tally(), tally(), np.zeros(jobs, np.int64))


@inline
def _count(tally: Tally, row: int, job: int) -> None:
    seen, filled = tally.counts[row, job], tally.filled[row]
    tally.columns[row, filled] = job
    tally.filled[row] = filled + (seen == 0)
    tally.counts[row, job] = seen + 1


@step
def forget(model: Model) -> None:
    for tally in (model.rho, model.beta):
        for row in range(len(tally.filled)):
            counts, columns = tally.counts[row], tally.columns[row]
            for index in range(tally.filled[row]):
                counts[columns[index]] = 0
            tally.filled[row] = 0


@step
def learn(model: Model, sequence: Array) -> None:
    previous = sequence[0]
    for position in range(len(sequence)):
        job = sequence[position]
        _count(model.rho, position, job)
        if position:
            _count(model.beta, previous, job)
        previous = job


@step
def learn_from_candidates(rng: Array, model: Model, population: Population) -> None:
    """The candidates are the non-dominated members, filled up by binary tournament."""
    forget(model)
    for row in range(population.size):
        candidate = row if population.rank[row] == 0 else tournament(rng, population)
        learn(model, population.sequences[candidate])


@inline
def open_total(tally: Tally, row: int, standing: Array) -> int:
    """A row's sum over the jobs not yet placed. Where that is 0 so are its terms, and 1 serves."""
    counts, columns = tally.counts[row], tally.columns[row]
    total = 0
    for index in range(tally.filled[row]):
        total += counts[columns[index]] * min(standing[columns[index]], 1)
    return max(total, 1)


@inline
def job_score(rho: int, beta: int, rho_total: int, beta_total: int) -> int:
    """The mean of the two shares times twice both totals: whole numbers, so that ties are exact."""
    return rho * beta_total + beta * rho_total


@inline
def _best_key(model: Model, position: int, previous: int) -> int:
    rho, beta, standing = model
    rho_total, beta_total = (
        open_total(rho, position, standing),
        open_total(beta, previous, standing),
    )
    at_position, after_previous = rho.counts[position], beta.counts[previous]
    best = 0
    for listed in (
        rho.columns[position, : rho.filled[position]],
        beta.columns[previous, : beta.filled[previous]],
    ):
        for index in range(len(listed)):
            job = listed[index]
            score = job_score(at_position[job], after_previous[job], rho_total, beta_total)
            best = max(best, (score << TIE_BITS | standing[job]) * min(standing[job], 1))
    return best


@inline
def _first_key(rng: Array, model: Model, deck: Array) -> int:
    best = 0
    for drawn in range(min(FIRST_JOB_DRAWS, len(deck))):
        swap(deck, drawn, drawn + below(rng, len(deck) - drawn))
        job = deck[drawn]
        best = max(best, int(model.rho.counts[0, job]) << TIE_BITS | model.standing[job])
    return best


@step
def sample(rng: Array, model: Model, parent: Array, child: Array) -> None:
    """Give each position its best remaining job; ties go to the job first in the parent."""
    jobs = len(parent)
    for position in range(jobs):
        model.standing[parent[position]] = jobs - position
        child[position] = position
    first_open = 0
    key = _first_key(rng, model, child)
    for position in range(jobs):
        if key:
            job = parent[jobs - (key & (1 << TIE_BITS) - 1)]
        else:
            while not model.standing[parent[first_open]]:
                first_open += 1
            job = parent[first_open]
        child[position] = job
        model.standing[job] = 0
        if position + 1 < jobs:
            key = _best_key(model, position + 1, job)
