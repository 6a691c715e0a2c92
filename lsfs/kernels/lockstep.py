"""A sequence in each lane, and scans that try the same moves on all of them.

A scan of one sequence leaves lanes empty when the jobs are few, and starts every lane at the
first job. Here no lane is empty, and each neighbour starts where it parts from the one before.
"""

from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import LANES, constant, load_row, store_row
from lsfs.kernels.shop import JOB, SUMS, LaneStates, Shop, aligned_zeros, make_lane_states
from lsfs.kernels.vector import add_terms, advance, read_lanes


class LaneSequences(NamedTuple):
    sequences: Array  # [lane, position]; after a change, call `lay_out`
    rows: Array  # a row per job: its times, its due date, its sub-lots less 1
    tables: Array  # [position, column, lane]: those rows for the jobs of `sequences`
    order: Array  # the positions, as the move at hand arranges them
    prefix: LaneStates
    work: int  # the machine time that all jobs take
    split: bool  # whether any job has several sub-lots


def make_lane_sequences(shop: Shop) -> LaneSequences:
    rows, (free, sums) = shop.table[:, : shop.machines + 2].copy(), shop.lane_states
    rows[:, 1 : shop.machines] = np.diff(rows[:, : shop.machines])
    return LaneSequences(
        np.zeros((LANES, shop.jobs), JOB),
        rows,
        aligned_zeros(rows.size, LANES, rows.dtype).reshape(*rows.shape, LANES),
        np.zeros(shop.jobs, JOB),
        make_lane_states(shop.machines, free.dtype, sums.dtype),
        work=int(shop.work.sum()),
        split=bool(rows[:, -1].any()),
    )


@inline
def lay_out(lanes: LaneSequences, lane: int, first: int, stop: int) -> None:
    """Bring the tables up to date with a lane's jobs from position `first` to `stop`."""
    for position in range(first, stop):
        row, table = lanes.rows[lanes.sequences[lane, position]], lanes.tables[position]
        for column in range(len(row)):
            table[column, lane] = row[column]


@inline
def _from_times(source: Any, column: int, arrival: Any) -> tuple[Any, Any]:
    table, further_sublots = source
    time = load_row(table, column)
    return arrival + time, further_sublots * time


@inline
def _append(shop: Shop, before: LaneStates, after: LaneStates, table: Array) -> None:
    advance(shop, before, after, _from_times, (table, load_row(table, shop.machines + 1)))


@inline
def _append_two_unsplit(shop: Shop, before: LaneStates, one: Array, other: Array) -> None:
    """Without sub-lots a machine takes so few operations that storing each job's would dominate."""
    after = shop.lane_states
    earlier = later = constant(one, 0)
    for machine in range(shop.machines):
        earlier = max(earlier, load_row(before.free, machine)) + load_row(one, machine)
        later = max(later, earlier) + load_row(other, machine)
        store_row(after.free, machine, later)
    add_terms(shop, before, after, earlier, load_row(one, shop.machines))
    add_terms(shop, after, after, later, load_row(other, shop.machines))


@inline
def _finish(shop: Shop, lanes: LaneSequences, position: int, length: int) -> None:
    """From the prefix on, place the jobs of `order[position:length]`."""
    before, tables, order = lanes.prefix, lanes.tables, lanes.order
    while not lanes.split and position + 2 <= length:
        _append_two_unsplit(shop, before, tables[order[position]], tables[order[position + 1]])
        before, position = shop.lane_states, position + 2
    while position < length:
        _append(shop, before, shop.lane_states, tables[order[position]])
        before, position = shop.lane_states, position + 1


@step
def score_lane_moves(
    shop: Shop,
    lanes: LaneSequences,
    length: int,
    origin: int,
    swaps: bool,
    stop: int,
    values: Array,
) -> None:
    """Score the first `length` jobs with `origin` moved to, or swapped with, each place to `stop`.

    Scores go into column `place * LANES + lane`. The work of jobs left out is taken off the idle
    time as well, which favours no place over another.
    """
    prefix, order = lanes.prefix, lanes.order
    for machine in range(shop.machines):
        store_row(prefix.free, machine, constant(prefix.free, 0))
    for index in range(SUMS):
        store_row(prefix.sums, index, constant(prefix.sums, 0))
    for position in range(length):
        order[position] = position - (not swaps and 0 < position <= origin)
    for place in range(stop):
        order[place] = origin
        if swaps:
            order[origin] = place
        _finish(shop, lanes, min(place, origin) if swaps else place, length)
        order[place] = place
        read_lanes(shop, lanes.work, values, place * LANES)
        if place < (origin if swaps else length - 1):
            _append(shop, prefix, prefix, lanes.tables[place + (place >= origin)])
