"""Scoring one sequence at a time, reusing what it shares with the one before."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.recurrence import FIRST_SUM, IDLE_TIME, MAKESPAN, job_terms, pass_machine
from lsfs.kernels.shop import SUMS, Shop


@inline
def extend_trail(shop: Shop, placed: int, job: int) -> None:
    """Put `job` after the first `placed` jobs of the trail."""
    trail = shop.trail
    row, before, after = shop.table[job], trail.free[placed], trail.free[placed + 1]
    further_sublots = row[shop.machines + 1]
    first = last = arrival = end = 0
    for machine in range(shop.machines):
        departure = row[machine]
        rest = further_sublots * (departure - arrival)
        first, last, end = pass_machine(first, last, before[machine], arrival, departure, rest)
        after[machine], arrival = end, departure
    terms = job_terms(end, row[shop.machines])
    for index in range(SUMS):
        trail.sums[placed + 1, index] = trail.sums[placed, index] + terms[index]
    trail.sums[placed + 1, SUMS] = trail.sums[placed, SUMS] + shop.work[job]
    trail.jobs[placed] = job
    trail.length[0] = placed + 1


@step
def walk(shop: Shop, sequence: Array, length: int) -> None:
    """Make the trail hold the first `length` jobs of `sequence`."""
    known = min(length, shop.trail.length[0])
    shared = 0
    while shared < known and shop.trail.jobs[shared] == sequence[shared]:
        shared += 1
    for position in range(shared, length):
        extend_trail(shop, position, sequence[position])


@inline
def read_trail(shop: Shop, placed: int, values: Array, column: int) -> None:
    """Write the objectives of the trail's first `placed` jobs into a column of `values`."""
    free, sums = shop.trail.free[placed], shop.trail.sums[placed]
    for row in range(len(shop.chosen)):
        objective = shop.chosen[row]
        if objective == MAKESPAN:
            values[row, column] = free[shop.machines - 1]
        elif objective == IDLE_TIME:
            idle = -sums[SUMS]
            for machine in range(shop.machines):
                idle += free[machine]
            values[row, column] = idle
        else:
            values[row, column] = sums[objective - FIRST_SUM]


@compiled
def score_each(shop: Shop, sequences: Array, values: Array) -> None:
    """Score the rows of `sequences`, whole or partial, into the columns of `values`."""
    for index in range(len(sequences)):
        walk(shop, sequences[index], sequences.shape[1])
        read_trail(shop, sequences.shape[1], values, index)
