"""A sequence in each lane, and scans that try the same moves on all of them.

A scan of one sequence leaves lanes empty when the jobs are few, and starts every lane at the
first job. Here no lane is empty, and each neighbour starts where it parts from the one before.
Shops with set-ups are not provided for.
"""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.job_table import UNSPLIT
from lsfs.kernels.native.bundles import Fixed, bundle, case, fixed
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import LANES, load_row, store_row
from lsfs.kernels.placing import add_terms, place, read_lanes, spread_state, transposed, work_of
from lsfs.kernels.recurrence import release
from lsfs.kernels.shop import JOB, Shop, aligned_zeros


@bundle
class LaneSequences(NamedTuple):
    sequences: Array  # [lane, position]; after a change, call `lay_out`
    tables: Array  # [position, column, lane]: the rows of those jobs
    order: Array  # the positions, as the move at hand arranges them
    prefix: Shop  # whose lanes stand after the jobs that the next neighbours share
    unsplit: Fixed


def make_lane_sequences(shop: Shop) -> LaneSequences:
    tables = aligned_zeros(shop.jobs * len(shop.lane_table), LANES, shop.table.dtype)
    free, sums = (aligned_zeros(len(one), LANES, one.dtype) for one in (shop.free, shop.sums))
    return LaneSequences(
        np.zeros((LANES, shop.jobs), JOB),
        tables.reshape(shop.jobs, -1, LANES),
        np.zeros(shop.jobs, JOB),
        shop._replace(free=free, sums=sums),
        fixed(shop.rule == fixed(UNSPLIT)),
    )


@step
def lay_out(lanes: LaneSequences, lane: int, first: int, stop: int) -> None:
    """Bring the tables up to date with a lane's jobs from position `first` to `stop`."""
    for position in range(first, stop):
        row, table = lanes.prefix.table[lanes.sequences[lane, position]], lanes.tables[position]
        for column in range(len(table)):
            table[column, lane] = row[column]


@inline
def _place_fours(shop: Shop, lanes: LaneSequences, first: int, length: int) -> int:
    """Without sub-lots a machine takes so few operations that storing each job's would dominate."""
    tables, order = lanes.tables, lanes.order
    while first + 4 <= length:
        a, b = tables[order[first]], tables[order[first + 1]]
        c, d = tables[order[first + 2]], tables[order[first + 3]]
        end_a, end_b = release(shop, transposed, (a,)), release(shop, transposed, (b,))
        end_c, end_d = release(shop, transposed, (c,)), release(shop, transposed, (d,))
        for machine in range(shop.machines):
            end_a = max(end_a, load_row(shop.free, machine)) + load_row(a, machine)
            end_b = max(end_b, end_a) + load_row(b, machine)
            end_c = max(end_c, end_b) + load_row(c, machine)
            end_d = max(end_d, end_c) + load_row(d, machine)
            store_row(shop.free, machine, end_d)
        add_terms(shop, end_a, transposed, (a,))
        add_terms(shop, end_b, transposed, (b,))
        add_terms(shop, end_c, transposed, (c,))
        add_terms(shop, end_d, transposed, (d,))
        first += 4
    return first


@inline
def _place_none(shop: Shop, lanes: LaneSequences, first: int, length: int) -> int:
    return first


@inline
def _finish(shop: Shop, lanes: LaneSequences, first: int, length: int) -> None:
    """From the prefix on, place the jobs of `order[first:length]`."""
    for machine in range(len(shop.free)):
        store_row(shop.free, machine, load_row(lanes.prefix.free, machine))
    for index in range(shop.sums_needed):
        store_row(shop.sums, index, load_row(lanes.prefix.sums, index))
    first = case(lanes.unsplit, _place_none, _place_fours)(shop, lanes, first, length)
    for position in range(first, length):
        place(shop, transposed, (lanes.tables[lanes.order[position]],))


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
    order, work = lanes.order, work_of(shop, lanes.sequences[0], shop.jobs)
    spread_state(lanes.prefix, shop.prefixes.free, shop.prefixes.sums, 0)
    for position in range(length):
        order[position] = position - (not swaps and 0 < position <= origin)
    for target in range(stop):
        order[target] = origin
        if swaps:
            order[origin] = target
        _finish(shop, lanes, min(target, origin) if swaps else target, length)
        order[target] = target
        read_lanes(shop, work, values, target * LANES)
        if target < (origin if swaps else length - 1):
            place(lanes.prefix, transposed, (lanes.tables[target + (target >= origin)],))
