"""Section 3.2.1: offspring from the model.

Each position gets its best remaining job, and ties go to the job first in the parent. A *key* is
a job's score with its standing in the low bits, so that one maximum settles both.
"""

from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import (
    LANES,
    at_most,
    constant,
    lane_max,
    lane_sum,
    load,
    padded,
    select,
    widen,
)
from lsfs.kernels.shop import aligned_zeros
from lsfs.search.moves import swap
from lsfs.search.operators.eda.model import Model, Tally
from lsfs.search.rng import below

FIRST_JOB_DRAWS = 5
TIE_BITS = 14
MOST_JOBS_IN_LANES = 400  # with more, it is quicker to visit only the jobs that have a count


class PartialOffspring(NamedTuple):
    """Offspring in the making, a slot each."""

    rows: Array
    parents: Array  # their rows
    standing: Array  # [slot, job]: the higher the earlier it stands in the parent, 0 once placed
    first_open: Array  # no job before this position of the parent is left to place
    in_lanes: bool
    draws: int  # for the first job


def make_partial_offspring(
    jobs: int, population: int, draws: int = FIRST_JOB_DRAWS
) -> PartialOffspring:
    scores_fit = job_score(*[population] * 4) <= np.iinfo(np.int16).max
    return PartialOffspring(
        np.zeros(population, np.uint16),
        np.zeros(population, np.uint16),
        aligned_zeros(population, padded(jobs), np.int16),
        np.zeros(population, np.uint16),
        in_lanes=bool(scores_fit and jobs <= MOST_JOBS_IN_LANES),
        draws=draws,
    )


@inline
def open_total(tally: Tally, row: int, standing: Array) -> int:
    """A row's sum over the jobs not yet placed. Where that is 0 so are its terms, and 1 serves."""
    counts, columns = tally.counts[row], tally.columns[row]
    total = 0
    for index in range(tally.filled[row]):
        total += counts[columns[index]] * min(standing[columns[index]], 1)
    return max(total, 1)


@inline
def job_score(rho: Any, beta: Any, rho_total: Any, beta_total: Any) -> Any:
    """The mean of the two shares times twice both totals: whole numbers, so that ties are exact."""
    return rho * beta_total + beta * rho_total


@inline
def _best_counted_key(model: Model, standing: Array, position: int, previous: int) -> int:
    """The best key of the jobs that have a count, or 0 if they are all placed."""
    rho, beta = model
    rho_total = open_total(rho, position, standing)
    beta_total = open_total(beta, previous, standing)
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
def _best_key(model: Model, standing: Array, slot: int, position: int, previous: int) -> int:
    """The best key of all jobs, one to a lane."""
    rho, beta = model.rho.counts, model.beta.counts
    zero = rho_sums = beta_sums = constant(rho, 0)
    for block in range(0, len(rho), LANES):
        placed = at_most(load(standing, slot, block), zero)
        rho_sums = rho_sums + select(placed, zero, load(rho, position, block))
        beta_sums = beta_sums + select(placed, zero, load(beta, previous, block))
    rho_total = constant(rho, max(lane_sum(rho_sums), 1))
    beta_total = constant(rho, max(lane_sum(beta_sums), 1))
    best, shift = widen(zero), widen(constant(rho, 1 << TIE_BITS))
    for block in range(0, len(rho), LANES):
        ties = load(standing, slot, block)
        here, next_up = load(rho, position, block), load(beta, previous, block)
        scores = select(at_most(ties, zero), zero, job_score(here, next_up, rho_total, beta_total))
        best = max(best, widen(scores) * shift + widen(ties))
    return int(lane_max(best))


@inline
def _place(key: int, standing: Array, parent: Array, child: Array, position: int) -> None:
    job = parent[np.uint16(len(parent) - (key & (1 << TIE_BITS) - 1))]
    child[np.uint16(position)] = job
    standing[job] = 0


@step
def place_first_job(
    rng: Array, model: Model, partial: PartialOffspring, slot: int, family: Array, of: int, row: int
) -> None:
    """Draw the first job of `family[row]`, which is to be the child of `family[of]`."""
    parent, child, standing = family[of], family[row], partial.standing[slot]
    partial.parents[slot], partial.rows[slot] = of, row
    partial.first_open[slot], jobs = 0, len(parent)
    for position in range(jobs):
        standing[parent[position]] = jobs - position
        child[position] = position  # for now the deck to draw from
    best = 0
    for drawn in range(min(partial.draws, jobs)):
        swap(child, drawn, drawn + below(rng, jobs - drawn))
        job = child[drawn]
        best = max(best, int(model.rho.counts[0, job]) << TIE_BITS | int(standing[job]))
    _place(best, standing, parent, child, 0)


@step
def place_other_jobs(model: Model, partial: PartialOffspring, slots: int, family: Array) -> None:
    """Place the other jobs. Children take turns, so that the CPU can overlap their work."""
    jobs = family.shape[1]
    for position in range(1, jobs):
        for slot in range(slots):
            standing = partial.standing[slot]
            parent, child = family[partial.parents[slot]], family[partial.rows[slot]]
            previous = child[position - 1]
            if partial.in_lanes:
                key = _best_key(model, partial.standing, slot, position, previous)
            else:
                key = _best_counted_key(model, standing, position, previous)
                while not key:
                    key = standing[parent[partial.first_open[slot]]]
                    partial.first_open[slot] += 1
            _place(key, standing, parent, child, position)
