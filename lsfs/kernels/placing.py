"""Appending a job to each lane of a shop, and reading off where the lanes stand."""

from typing import Any

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import case, nothing
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import (
    TILE,
    constant,
    load_row,
    spread,
    spread_twin,
    store,
    store_row,
    transpose_tile,
    widen,
)
from lsfs.kernels.recurrence import FIRST_SUM, IDLE_TIME, MAKESPAN, job_terms, pass_job, set_up
from lsfs.kernels.shop import SETUP_SUM, SUMS, Shop


@inline
def same_job(source: Any, column: int) -> Any:
    """The source is a shop's twins and a job."""
    return spread_twin(source[0], source[1], column)


@inline
def transposed(source: Any, column: int) -> Any:
    return load_row(source[0], column)


@inline
def same_pair(source: Any, column: int) -> Any:
    return spread(source[0], source[1], column)


@inline
def pair(shop: Shop, previous: int, job: int) -> Any:
    return shop.setups.leaves[previous] + shop.setups.enters[job]


@inline
def job_at(shop: Shop, sequence: Array, position: int) -> Any:
    """Outside the sequence there is none, for which the number of jobs stands."""
    return sequence[position] if 0 <= position < len(sequence) else shop.jobs


@inline
def add_terms(shop: Shop, end: Any, read: Any, source: Any) -> None:
    terms = job_terms(shop, end, read, source)
    for index in range(len(terms)):
        if index < shop.sums_needed:
            store_row(shop.sums, index, load_row(shop.sums, index) + widen(terms[index]))


@inline
def place(shop: Shop, read: Any, source: Any) -> None:
    add_terms(shop, pass_job(shop, shop.free, shop.free, read, source), read, source)


@inline
def change_over(shop: Shop, read: Any, source: Any) -> None:
    total = widen(set_up(shop, shop.free, shop.free, read, source))
    store_row(shop.sums, SETUP_SUM, load_row(shop.sums, SETUP_SUM) + total)


@inline
def _change_lanes_over(shop: Shop) -> None:
    setups = shop.setups
    for lane in range(len(shop.lane_jobs)):
        setups.lane_pairs[lane] = pair(shop, setups.lane_previous[lane], shop.lane_jobs[lane])
    for column in range(0, len(setups.lane_table), TILE):
        transpose_tile(setups.table, setups.lane_pairs, column, setups.lane_table)
    change_over(shop, transposed, (setups.lane_table,))


@step
def place_lane_jobs(shop: Shop) -> None:
    """Append `lane_jobs`, each after its `lane_previous`."""
    case(shop.set_up, nothing, _change_lanes_over)(shop)
    for column in range(0, len(shop.lane_table), TILE):
        transpose_tile(shop.table, shop.lane_jobs, column, shop.lane_table)
    place(shop, transposed, (shop.lane_table,))


@inline
def _change_all_over(shop: Shop, sequence: Array, position: int) -> None:
    row = pair(shop, job_at(shop, sequence, position - 1), sequence[position])
    change_over(shop, same_pair, (shop.setups.table, row))


@step
def place_alike(shop: Shop, sequence: Array, first: int, stop: int) -> None:
    """Append these positions of the sequence to every lane."""
    for position in range(first, stop):
        case(shop.set_up, nothing, _change_all_over)(shop, sequence, position)
        place(shop, same_job, (shop.twins, sequence[position]))


@step
def spread_state(shop: Shop, free: Array, sums: Array, row: int) -> None:
    for machine in range(len(shop.free)):
        store_row(shop.free, machine, spread(free, row, machine))
    for index in range(SUMS):
        store_row(shop.sums, index, spread(sums, row, index))


@step
def save_state(shop: Shop, lane: int, free: Array, sums: Array, row: int) -> None:
    for machine in range(len(shop.free)):
        free[row, machine] = shop.free[machine, lane]
    for index in range(SUMS):
        sums[row, index] = shop.sums[index, lane]


@step
def start_lanes(shop: Shop, sequence: Array, length: int) -> None:
    """Put the first `length` jobs in every lane, from where they part from the last sequence."""
    prefixes, shared = shop.prefixes, 0
    while shared < min(length, prefixes.length[0]) and prefixes.jobs[shared] == sequence[shared]:
        shared += 1
    spread_state(shop, prefixes.free, prefixes.sums, shared)
    for position in range(shared, length):
        place_alike(shop, sequence, position, position + 1)
        save_state(shop, 0, prefixes.free, prefixes.sums, position + 1)
        prefixes.jobs[position], prefixes.length[0] = sequence[position], position + 1


@inline
def work_of(shop: Shop, sequence: Array, length: int) -> int:
    work = 0
    for position in range(length):
        work += shop.work[sequence[position]]
    return work


@step
def read_lanes(shop: Shop, work: int, values: Array, column: int) -> None:
    for row in range(len(shop.chosen)):
        objective = shop.chosen[row]
        if objective == MAKESPAN:
            lanes = widen(load_row(shop.free, shop.machines - 1))
        elif objective == IDLE_TIME:
            lanes = constant(shop.sums, -work - shop.ready) - load_row(shop.sums, SETUP_SUM)
            for machine in range(len(shop.free)):
                lanes = lanes + widen(load_row(shop.free, machine))
        else:
            lanes = load_row(shop.sums, objective - FIRST_SUM)
        store(values, row, column, lanes)
