"""The makespan of 32 jobs at every place of a sequence, in O(n·m), after Taillard (1990).

Every rule is linear in max and plus. So a makespan is the largest sum of a machine's head, when
it falls free, and its tail, which is the head of the same shop run backwards.
"""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.job_lanes import JobLanes, make_job_lanes, pass_block
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.fixed import at_compile_time
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.native.lanes import (
    ALL_LANES,
    LANES,
    at_most,
    constant,
    load_row,
    select,
    store_row,
)
from lsfs.kernels.placing import job_at, setup_row
from lsfs.kernels.readers import OneJob, TwoSetups, read_one_job, read_transposed, read_two_setups
from lsfs.kernels.recurrence import pass_job, set_up
from lsfs.kernels.shop import Shop, aligned_zeros, make_shop
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import MAKESPAN

FORWARDS, BACKWARDS = 1, -1


@bundle
class Insertions(NamedTuple):
    shop: Shop
    mirror: Shop
    lanes: JobLanes
    release: Array
    tails: Array  # [place, machine, lane], and a last row for the latest release and its tail
    heads: Array  # two places' in turn, which stay in the fastest cache, and then the empty shop's
    best: Array  # two rows: each lane's least makespan, and the place that gives it
    never: int  # no makespan is larger


def make_insertions(instance: Instance) -> Insertions:
    shop = make_shop(instance, [MAKESPAN])
    places, rows, dtype = shop.jobs + 1, len(shop.free) + 1, shop.free.dtype
    states = aligned_zeros((places + 3) * rows, LANES, dtype).reshape(-1, rows, LANES)
    tails, heads = states[:places], states[places:]
    heads[2, : shop.machines] = instance.ready[:, None]
    return Insertions(
        shop=shop,
        mirror=make_shop(instance, [MAKESPAN], mirrored=True),
        lanes=make_job_lanes(instance, shop),
        release=instance.release.copy(),
        tails=tails,
        heads=heads,
        best=aligned_zeros(2, LANES, dtype),
        never=int(np.iinfo(dtype).max),
    )


@inline
def _lane_of(scan: Insertions, block: int, job: int) -> int:
    """The mask of the job's lane, which is empty for a job of another block."""
    slot = scan.lanes.slots[job] if job < scan.shop.jobs else -1
    return int(slot // LANES == block) << (slot % LANES)


@inline
def _advance(scan: Insertions, sequence: Array, block: int, placed: int, way: int) -> None:
    """Take the heads FORWARDS, or the tails BACKWARDS, one job further. Each lane skips its own."""
    if way == FORWARDS:
        shop, position = scan.shop, placed
        before, after = scan.heads[(placed - 1) & 1 if placed else 2], scan.heads[placed & 1]
    else:
        shop, position = scan.mirror, len(sequence) - 1 - placed
        before, after = scan.tails[placed], scan.tails[placed + 1]
    job, floor, free = sequence[position], len(after) - 1, before
    if at_compile_time(shop.has_setups):
        near = job_at(shop, sequence, position - way)
        far = job_at(shop, sequence, position - 2 * way)
        if way == FORWARDS:
            usual, skipping = setup_row(shop, near, job), setup_row(shop, far, job)
        else:
            usual, skipping = setup_row(shop, job, near), setup_row(shop, job, far)
        setups = TwoSetups(shop.setups.table, _lane_of(scan, block, near), skipping, usual)
        set_up(shop, before, after, read_two_setups, setups)
        free = after
    tail = pass_job(shop, free, after, read_one_job, OneJob(shop.twins, job))
    released = tail + constant(after, scan.release[job])
    store_row(after, floor, max(load_row(before, floor), released))
    own = _lane_of(scan, block, job)
    if own:
        for row in range(floor + 1):
            store_row(after, row, select(own, load_row(before, row), load_row(after, row)))


@step
def scan_block(scan: Insertions, sequence: Array, block: int, first: int) -> None:
    """Find the best other place for each job of a block, be it in the sequence or not.

    A place is the position before which the job would go. Of equals, the next from `first` wins.
    """
    shop, lanes, length = scan.shop, scan.lanes, len(sequence)
    for placed in range(length):
        _advance(scan, sequence, block, placed, BACKWARDS)
    least, places = constant(scan.best, scan.never), constant(scan.best, 0)
    heads, yielding = scan.heads[2], 0  # the lanes whose best place gives way to an equal one
    for place in range(length + 1):
        previous, following = job_at(shop, sequence, place - 1), job_at(shop, sequence, place)
        pass_block(shop, lanes, block, previous, heads)
        if place < length:
            _advance(scan, sequence, block, place, FORWARDS)
            heads = scan.heads[place & 1]
        if at_compile_time(shop.has_setups):
            setups = lanes.out_of[lanes.enters[following], block]
            set_up(shop, lanes.after, lanes.after, read_transposed, setups)
        tails = scan.tails[length - place]
        makespan = load_row(tails, len(tails) - 1)
        for machine in range(shop.machines):
            through = load_row(lanes.after, machine) + load_row(tails, shop.machines - 1 - machine)
            makespan = max(makespan, through)
        home = _lane_of(scan, block, previous) | _lane_of(scan, block, following)
        if place == first:
            yielding = ALL_LANES
        kept = at_most(least, makespan) & ~(yielding & at_most(makespan, least)) | home
        yielding &= kept
        least = select(kept, least, makespan)
        places = select(kept, places, constant(scan.best, place))
    store_row(scan.best, 0, least)
    store_row(scan.best, 1, places)
