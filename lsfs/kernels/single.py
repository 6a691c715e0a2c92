"""Scoring one sequence at a time, reusing what it shares with the one before."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.recurrence import FIRST_SUM, IDLE_TIME, MAKESPAN, job_terms, pass_machine
from lsfs.kernels.shop import SUMS, Shop


@inline
def extend_prefix(shop: Shop, placed: int, job: int) -> None:
    """Put `job` after the first `placed` jobs of the prefix."""
    prefixes = shop.prefixes
    row, before, after = shop.table[job], prefixes.free[placed], prefixes.free[placed + 1]
    further_sublots = row[shop.machines + 1]
    first = last = arrival = end = 0
    for machine in range(shop.machines):
        departure = row[machine]
        rest = further_sublots * (departure - arrival)
        first, last, end = pass_machine(first, last, before[machine], arrival, departure, rest)
        after[machine], arrival = end, departure
    terms = job_terms(end, row[shop.machines])
    for index in range(SUMS):
        prefixes.sums[placed + 1, index] = prefixes.sums[placed, index] + terms[index]
    prefixes.sums[placed + 1, SUMS] = prefixes.sums[placed, SUMS] + shop.work[job]
    prefixes.jobs[placed] = job
    prefixes.length[0] = placed + 1


@step
def walk(shop: Shop, sequence: Array, length: int) -> None:
    """Make the prefix hold the first `length` jobs of `sequence`."""
    known = min(length, shop.prefixes.length[0])
    shared = 0
    while shared < known and shop.prefixes.jobs[shared] == sequence[shared]:
        shared += 1
    for position in range(shared, length):
        extend_prefix(shop, position, sequence[position])


@inline
def read_prefix(shop: Shop, placed: int, values: Array, column: int) -> None:
    """Write the objectives of the prefix's first `placed` jobs into a column of `values`."""
    free, sums = shop.prefixes.free[placed], shop.prefixes.sums[placed]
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
        read_prefix(shop, sequences.shape[1], values, index)
