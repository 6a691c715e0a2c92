"""Scoring many sequences at once, one to a lane. Scores go into columns of `values`."""

from typing import Any

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import (
    LANES,
    TILE,
    constant,
    load_row,
    select,
    spread,
    spread_twin,
    store,
    store_row,
    transpose_tile,
    widen,
)
from lsfs.kernels.recurrence import FIRST_SUM, IDLE_TIME, MAKESPAN, job_terms, pass_machine
from lsfs.kernels.shop import SUMS, LaneStates, Shop
from lsfs.kernels.single import walk


@inline
def _same_job(source: Any, column: int, arrival: Any) -> tuple[Any, Any]:
    twins, job = source
    return spread_twin(twins, job, 2 * column), spread_twin(twins, job, 2 * column + 1)


@inline
def _blend(source: Any, column: int) -> Any:
    twins, lane, below, own, above = source
    others = select(
        (1 << lane) - 1, spread_twin(twins, below, column), spread_twin(twins, above, column)
    )
    return select(1 << lane, spread_twin(twins, own, column), others)


@inline
def _three_jobs(source: Any, column: int, arrival: Any) -> tuple[Any, Any]:
    """Lanes below a given lane take one job, that lane another and the lanes above it a third."""
    return _blend(source, 2 * column), _blend(source, 2 * column + 1)


@inline
def _own_jobs(source: Any, column: int, arrival: Any) -> tuple[Any, Any]:
    lane_table, further_sublots = source
    departure = load_row(lane_table, column)
    return departure, further_sublots * (departure - arrival)


@inline
def advance(shop: Shop, before: LaneStates, after: LaneStates, read: Any, source: Any) -> None:
    """Append a job to each lane. `read` gives its cell of the table, and the `rest` beside it."""
    first = last = arrival = end = zero = constant(before.free, 0)
    for machine in range(shop.machines):
        departure, rest = read(source, machine, arrival)
        free = load_row(before.free, machine)
        first, last, end = pass_machine(first, last, free, arrival, departure, rest)
        store_row(after.free, machine, end)
        arrival = departure
    add_terms(shop, before, after, end, read(source, shop.machines, zero)[0])


@inline
def add_terms(shop: Shop, before: LaneStates, after: LaneStates, end: Any, due: Any) -> None:
    terms = job_terms(end, due)
    for index in range(SUMS):
        if index < shop.sums_needed:
            store_row(after.sums, index, load_row(before.sums, index) + widen(terms[index]))


@inline
def _place(shop: Shop, read: Any, source: Any) -> None:
    advance(shop, shop.lane_states, shop.lane_states, read, source)


@inline
def _place_lane_jobs(shop: Shop) -> None:
    for column in range(0, shop.table.shape[1], TILE):
        transpose_tile(shop.table, shop.lane_jobs, column, shop.lane_table)
    _place(shop, _own_jobs, (shop.lane_table, load_row(shop.lane_table, shop.machines + 1)))


@inline
def _spread_prefix(shop: Shop, row: int) -> None:
    for machine in range(shop.machines):
        store_row(shop.lane_states.free, machine, spread(shop.prefixes.free, row, machine))
    for index in range(SUMS):
        store_row(shop.lane_states.sums, index, spread(shop.prefixes.sums, row, index))


@inline
def _start_lanes(shop: Shop, sequence: Array, placed: int) -> None:
    walk(shop, sequence, placed)
    _spread_prefix(shop, placed)


@inline
def _save_last_lane(shop: Shop, row: int) -> None:
    for machine in range(shop.machines):
        shop.prefixes.free[row, machine] = shop.lane_states.free[machine, LANES - 1]
    for index in range(SUMS):
        shop.prefixes.sums[row, index] = shop.lane_states.sums[index, LANES - 1]


@inline
def read_lanes(shop: Shop, work: int, values: Array, column: int) -> None:
    for row in range(len(shop.chosen)):
        objective = shop.chosen[row]
        if objective == MAKESPAN:
            lanes = widen(load_row(shop.lane_states.free, shop.machines - 1))
        elif objective == IDLE_TIME:
            lanes = constant(shop.lane_states.sums, -work)
            for machine in range(shop.machines):
                lanes = lanes + widen(load_row(shop.lane_states.free, machine))
        else:
            lanes = load_row(shop.lane_states.sums, objective - FIRST_SUM)
        store(values, row, column, lanes)


@inline
def _work_of(shop: Shop, sequence: Array, length: int) -> int:
    work = 0
    for position in range(length):
        work += shop.work[sequence[position]]
    return work


@step
def score_rows(shop: Shop, sequences: Array, first: int, stop: int, values: Array) -> None:
    """Score `sequences[first:stop]` into the same columns. Up to a vector more is overwritten."""
    work = _work_of(shop, sequences[first], shop.jobs)
    for block in range(first, stop, LANES):
        _start_lanes(shop, sequences[block], 0)
        rows = sequences[block : min(stop, block + LANES)]
        for position in range(shop.jobs):
            for lane in range(len(rows)):
                shop.lane_jobs[lane] = rows[lane, position]
            _place_lane_jobs(shop)
        read_lanes(shop, work, values, block)


@step
def score_insertions(
    shop: Shop, sequence: Array, length: int, job: int, first: int, stop: int, values: Array
) -> None:
    """Score `sequence[:length]` with `job` inserted, for each position from `first` to `stop`."""
    work, spare = _work_of(shop, sequence, length) + shop.work[job], shop.jobs + 1
    for block in range(first, stop, LANES):
        if block == first:
            _start_lanes(shop, sequence, block)
        else:
            _spread_prefix(shop, spare)
            _place(shop, _same_job, (shop.twins, sequence[block - 1]))
        for position in range(block, min(block + LANES, length + 1)):
            if position == block + LANES - 1:  # that lane holds nearly the next block's prefix
                _save_last_lane(shop, spare)
            shifted, unmoved = sequence[max(position - 1, 0)], sequence[min(position, length - 1)]
            _place(shop, _three_jobs, (shop.twins, position - block, shifted, job, unmoved))
        for position in range(block + LANES - 1, length):
            _place(shop, _same_job, (shop.twins, sequence[position]))
        read_lanes(shop, work, values, block)


@step
def score_swaps(
    shop: Shop, sequence: Array, origin: int, first: int, stop: int, values: Array
) -> None:
    """Score `sequence` with position `origin` swapped, for each partner from `first` to `stop`."""
    work = _work_of(shop, sequence, shop.jobs)
    for block in range(first, stop, LANES):
        _start_lanes(shop, sequence, min(block, origin))
        for position in range(min(block, origin), shop.jobs):
            job = sequence[position]
            if position == origin:
                for lane in range(LANES):
                    shop.lane_jobs[lane] = sequence[min(block + lane, shop.jobs - 1)]
                _place_lane_jobs(shop)
            elif block <= position < block + LANES:
                _place(
                    shop, _three_jobs, (shop.twins, position - block, job, sequence[origin], job)
                )
            else:
                _place(shop, _same_job, (shop.twins, job))
        read_lanes(shop, work, values, block)
