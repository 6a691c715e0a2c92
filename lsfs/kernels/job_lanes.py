"""A fixed job in each lane, 32 to a block, so that many jobs are tried after one prefix at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.fixed import at_compile_time
from lsfs.kernels.native.jit import inline
from lsfs.kernels.native.lanes import LANES, Lanes, padded
from lsfs.kernels.readers import read_transposed
from lsfs.kernels.recurrence import pass_job, set_up
from lsfs.kernels.shop import JOB, Shop, aligned_zeros
from lsfs.problem.instance import Instance

MAX_CELLS = 8_000_000


@bundle
class JobLanes(NamedTuple):
    jobs: Array  # by slot, which is block * LANES + lane; the least work first
    slots: Array  # by job
    tables: Array  # [block, column, lane]
    work: Array  # [block, lane]
    leaves: Array  # each job's class
    enters: Array
    into: Array  # [class left, block, machine, lane]: the set-ups before each lane's job
    out_of: Array  # [class entered, block, machine, lane]: and after it
    after: Array  # [machine, lane]: when it falls free, after `pass_block`


def fits_job_lanes(instance: Instance) -> bool:
    """Whether the tables for this instance would stay within `MAX_CELLS`."""
    classes = 0 if instance.changeovers is None else max(instance.changeovers.table.shape[:2])
    return max(classes, LANES) * instance.times.size <= MAX_CELLS


def _in_lanes(rows: Array, dtype: DTypeLike) -> Array:
    """[…, slot, column] as […, block, column, lane]."""
    blocks = rows.reshape(*rows.shape[:-2], -1, LANES, rows.shape[-1]).swapaxes(-1, -2)
    table = aligned_zeros(blocks.size // LANES, LANES, dtype).reshape(blocks.shape)
    table[:] = blocks
    return table


def make_job_lanes(instance: Instance, shop: Shop) -> JobLanes:
    order, dtype = np.argsort(shop.work, kind="stable"), shop.table.dtype
    jobs, none = np.resize(order, padded(shop.jobs)), np.zeros(shop.jobs + 1, np.int64)
    times, leaves, enters = instance.changeovers or (np.zeros((1, 1, 0), int), none, none)
    times = np.pad(times, [(0, 0), (0, 0), (0, 1)])  # `set_up` reads their sum, unused here
    return JobLanes(
        jobs=jobs.astype(JOB),
        slots=np.argsort(order),
        tables=_in_lanes(shop.table[jobs], dtype),
        work=_in_lanes(shop.work[jobs, None], dtype)[:, 0],
        leaves=leaves.astype(np.int64),
        enters=enters.astype(np.int64),
        into=_in_lanes(times[:, enters[jobs]], dtype),
        out_of=_in_lanes(times[leaves[jobs]].swapaxes(0, 1), dtype),
        after=aligned_zeros(len(shop.free), LANES, dtype),
    )


@inline
def pass_block(shop: Shop, lanes: JobLanes, block: int, previous: int, before: Array) -> Lanes:
    """Take each job of a block through the shop after `previous`, and give the completions."""
    if at_compile_time(shop.has_setups):
        setups = lanes.into[lanes.leaves[previous], block]
        set_up(shop, before, lanes.after, read_transposed, setups)
        before = lanes.after
    return pass_job(shop, before, lanes.after, read_transposed, lanes.tables[block])
