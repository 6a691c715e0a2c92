"""Section 3.2.1: the EDA's model of where jobs stand and which follows which."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import padded
from lsfs.kernels.shop import JOB, aligned_zeros
from lsfs.search.population import Population, tournament


class Tally(NamedTuple):
    """A square table of counts, with each row's non-zero columns listed, as they are few."""

    counts: Array  # padded to whole vectors
    columns: Array
    filled: Array


class Model(NamedTuple):
    rho: Tally  # [position, job]
    beta: Tally  # [job, the job straight after it]


def make_model(jobs: int, population: int) -> Model:
    def tally() -> Tally:
        counts = aligned_zeros(jobs, padded(jobs), np.int16)
        return Tally(counts, np.zeros((jobs, population + 1), JOB), np.zeros(jobs, np.uint16))

    return Model(tally(), tally())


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
