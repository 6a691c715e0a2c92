"""Appending a job to each lane of a shop, and reading off where the lanes stand."""

from lsfs.arrays import Array
from lsfs.kernels.native.fixed import case, nothing
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import (
    TILE,
    constant,
    load_row,
    spread,
    store,
    store_row,
    transpose_tile,
    widen,
)
from lsfs.kernels.readers import (
    OneJob,
    OneSetup,
    Reader,
    Source,
    read_one_job,
    read_one_setup,
    read_transposed,
)
from lsfs.kernels.recurrence import pass_job, set_up
from lsfs.kernels.shop import IDLE_TIME_ROW, MAKESPAN_ROW, SETUP_ROW, Shop
from lsfs.kernels.terms import enter_terms


@inline
def setup_row(shop: Shop, previous: int, job: int) -> int:
    """The row of `shop.setups.table` for this job after that one."""
    return shop.setups.leaves[previous] + shop.setups.enters[job]


@inline
def job_at(shop: Shop, sequence: Array, position: int) -> int:
    """The job at a position. Outside the sequence, the number of jobs stands for none."""
    return sequence[position] if 0 <= position < len(sequence) else shop.jobs


@inline
def place(shop: Shop, read: Reader[Source], source: Source) -> None:
    """Append a job to each lane, once the machines are set up for it."""
    enter_terms(shop, pass_job(shop, shop.free, shop.free, read, source), read, source)


@inline
def change_over(shop: Shop, read: Reader[Source], source: Source) -> None:
    """Set up each lane's machines, and count the time."""
    total = widen(set_up(shop, shop.free, shop.free, read, source))
    store_row(shop.totals, SETUP_ROW, load_row(shop.totals, SETUP_ROW) + total)


@inline
def _change_lanes_over(shop: Shop) -> None:
    setups = shop.setups
    for lane in range(len(shop.lane_jobs)):
        setups.lane_rows[lane] = setup_row(shop, setups.lane_previous[lane], shop.lane_jobs[lane])
    for column in range(0, len(setups.lane_table), TILE):
        transpose_tile(setups.table, setups.lane_rows, column, setups.lane_table)
    change_over(shop, read_transposed, setups.lane_table)


@step
def place_lane_jobs(shop: Shop) -> None:
    """Append `lane_jobs`, each after its `lane_previous`."""
    case(shop.has_setups, nothing, _change_lanes_over)(shop)
    for column in range(0, len(shop.lane_table), TILE):
        transpose_tile(shop.table, shop.lane_jobs, column, shop.lane_table)
    place(shop, read_transposed, shop.lane_table)


@inline
def _change_all_over(shop: Shop, sequence: Array, position: int) -> None:
    row = setup_row(shop, job_at(shop, sequence, position - 1), sequence[position])
    change_over(shop, read_one_setup, OneSetup(shop.setups.table, row))


@step
def place_alike(shop: Shop, sequence: Array, first: int, stop: int) -> None:
    """Append these positions of the sequence to every lane."""
    for position in range(first, stop):
        case(shop.has_setups, nothing, _change_all_over)(shop, sequence, position)
        place(shop, read_one_job, OneJob(shop.twins, sequence[position]))


@step
def spread_state(shop: Shop, free: Array, totals: Array, state: int) -> None:
    """Put every lane into the state that one row of these tables holds."""
    for machine in range(len(shop.free)):
        store_row(shop.free, machine, spread(free, state, machine))
    for index in range(len(shop.kept_rows)):
        row = shop.kept_rows[index]
        store_row(shop.totals, row, spread(totals, state, row))


@step
def save_state(shop: Shop, lane: int, free: Array, totals: Array, state: int) -> None:
    """Copy one lane's state into a row of these tables."""
    for machine in range(len(shop.free)):
        free[state, machine] = shop.free[machine, lane]
    for index in range(len(shop.kept_rows)):
        row = shop.kept_rows[index]
        totals[state, row] = shop.totals[row, lane]


@step
def start_lanes(shop: Shop, sequence: Array, length: int) -> None:
    """Put the first `length` jobs in every lane, from where they part from the last sequence."""
    prefixes, shared = shop.prefixes, 0
    while shared < min(length, prefixes.length[0]) and prefixes.jobs[shared] == sequence[shared]:
        shared += 1
    spread_state(shop, prefixes.free, prefixes.totals, shared)
    for position in range(shared, length):
        place_alike(shop, sequence, position, position + 1)
        save_state(shop, 0, prefixes.free, prefixes.totals, position + 1)
        prefixes.jobs[position], prefixes.length[0] = sequence[position], position + 1


@inline
def work_of(shop: Shop, sequence: Array, length: int) -> int:
    """The machine time that the first `length` jobs take in all."""
    work = 0
    for position in range(length):
        work += shop.work[sequence[position]]
    return work


@step
def write_objectives(shop: Shop, work: int, values: Array, column: int) -> None:
    """Write each lane's objectives into `values`, from this column on. `work` is its jobs'."""
    for objective in range(len(shop.chosen)):
        row = shop.chosen[objective]
        if row == MAKESPAN_ROW:
            lanes = widen(load_row(shop.free, shop.machines - 1))
        elif row == IDLE_TIME_ROW:
            lanes = constant(shop.totals, -work - shop.ready) - load_row(shop.totals, SETUP_ROW)
            for machine in range(len(shop.free)):
                lanes = lanes + widen(load_row(shop.free, machine))
        else:
            lanes = load_row(shop.totals, row)
        store(values, objective, column, lanes)
