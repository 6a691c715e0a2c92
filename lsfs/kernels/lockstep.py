"""A sequence in each lane, and scans that try the same moves on all of them.

A scan of one sequence leaves lanes empty when the jobs are few, and starts every lane at the
first job. Here no lane is empty, and each neighbour starts where it parts from the one before.
Shops with set-ups are not provided for.
"""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.job_table import UNSPLIT
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.fixed import Fixed, case, fixed
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import LANES, load_row, store_row
from lsfs.kernels.placing import place, spread_state, work_of, write_objectives
from lsfs.kernels.readers import read_transposed
from lsfs.kernels.recurrence import release
from lsfs.kernels.shop import JOB, Shop, aligned_zeros
from lsfs.kernels.terms import enter_terms
from lsfs.kernels.vector import Moves


@bundle
class LaneSequences(NamedTuple):
    sequences: Array  # [lane, position]; after a change, call `lay_out`
    tables: Array  # [position, column, lane]: the rows of those jobs
    order: Array  # the positions, as the move at hand arranges them
    prefix: Shop  # whose lanes stand after the jobs that the next neighbours share
    unsplit: Fixed


def make_lane_sequences(shop: Shop) -> LaneSequences:
    tables = aligned_zeros(shop.jobs * len(shop.lane_table), LANES, shop.table.dtype)
    free = aligned_zeros(len(shop.free), LANES, shop.free.dtype)
    totals = aligned_zeros(len(shop.totals), LANES, shop.totals.dtype)
    return LaneSequences(
        sequences=np.zeros((LANES, shop.jobs), JOB),
        tables=tables.reshape(shop.jobs, -1, LANES),
        order=np.zeros(shop.jobs, JOB),
        prefix=shop._replace(free=free, totals=totals),
        unsplit=fixed(shop.rule == fixed(UNSPLIT)),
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
    """Place unsplit jobs four at a time, and give the first position that is left.

    Without sub-lots a machine takes so few operations that storing each job's would dominate.
    """
    tables, order = lanes.tables, lanes.order
    while first + 4 <= length:
        a, b = tables[order[first]], tables[order[first + 1]]
        c, d = tables[order[first + 2]], tables[order[first + 3]]
        end_a, end_b = release(shop, read_transposed, a), release(shop, read_transposed, b)
        end_c, end_d = release(shop, read_transposed, c), release(shop, read_transposed, d)
        for machine in range(shop.machines):
            end_a = max(end_a, load_row(shop.free, machine)) + load_row(a, machine)
            end_b = max(end_b, end_a) + load_row(b, machine)
            end_c = max(end_c, end_b) + load_row(c, machine)
            end_d = max(end_d, end_c) + load_row(d, machine)
            store_row(shop.free, machine, end_d)
        enter_terms(shop, end_a, read_transposed, a)
        enter_terms(shop, end_b, read_transposed, b)
        enter_terms(shop, end_c, read_transposed, c)
        enter_terms(shop, end_d, read_transposed, d)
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
    for index in range(len(shop.kept_rows)):
        row = shop.kept_rows[index]
        store_row(shop.totals, row, load_row(lanes.prefix.totals, row))
    first = case(lanes.unsplit, _place_none, _place_fours)(shop, lanes, first, length)
    for position in range(first, length):
        place(shop, read_transposed, lanes.tables[lanes.order[position]])


@step
def score_lane_moves(
    shop: Shop, lanes: LaneSequences, length: int, moves: Moves, values: Array
) -> None:
    """Score these moves, which begin at position 0, on the first `length` jobs of every lane.

    Scores go into column `position * LANES + lane`. The work of jobs left out is taken off the
    idle time as well, which favours no position over another.
    """
    origin, _, stop, swaps = moves
    order, work = lanes.order, work_of(shop, lanes.sequences[0], shop.jobs)
    spread_state(lanes.prefix, shop.prefixes.free, shop.prefixes.totals, 0)
    for position in range(length):
        is_pushed_back = not swaps and 0 < position <= origin
        order[position] = position - 1 if is_pushed_back else position
    for target in range(stop):
        order[target] = origin
        if swaps:
            order[origin] = target
        _finish(shop, lanes, min(target, origin) if swaps else target, length)
        order[target] = target
        write_objectives(shop, work, values, target * LANES)
        if target < (origin if swaps else length - 1):  # the next move shares one job more
            shared = target if target < origin else target + 1
            place(lanes.prefix, read_transposed, lanes.tables[shared])
