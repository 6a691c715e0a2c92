"""Beam search for flow time, after Libralesso, Focke, Secardin and Jost (2022).

It appends one job at a time and keeps the best prefixes. Early on, a prefix is judged mostly by
the machine time that it has wasted, and later by its completions.
"""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.job_lanes import JobLanes, make_job_lanes, pass_block
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import (
    LANES,
    at_most,
    constant,
    first_lane,
    load_row,
    real,
    store_row,
    to_real,
)
from lsfs.kernels.placing import place_lane_jobs, save_state, spread_state
from lsfs.kernels.shop import JOB, Shop, aligned_zeros, make_shop, row_of
from lsfs.problem.flows import no_wait_offsets
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import FLOW_TIME
from lsfs.search.budget import Counters, goes_on
from lsfs.search.moves import copy
from lsfs.search.run import Run

MAX_BYTES = 100_000_000
SEQUENCES_KEPT = 256
FLOW_TIME_ROW = row_of(FLOW_TIME.name)


@bundle
class Beam(NamedTuple):
    """Tables of prefixes come in two, for this level and the next."""

    shop: Shop
    lanes: JobLanes
    free: Array  # [side, prefix, machine]
    totals: Array  # [side, prefix, objective's row]
    work: Array  # [side, prefix]
    open: Array  # [side, prefix, block]: the mask of the jobs still to place
    choices: Array  # [level, prefix]: its parent times the jobs, plus its last job
    guides: Array  # of the candidates for the next level
    candidates: Array
    lane_guides: Array


def beam_tables(instance: Instance) -> tuple[Shop, JobLanes]:
    """The shop's tables, in lanes that also hold what one job wastes on all machines together."""
    setups = instance.changeovers.table.max() if instance.changeovers else 0
    gaps = no_wait_offsets(instance.lots)[1].max(), instance.release.max(), instance.ready.max()
    shop = make_shop(instance, [FLOW_TIME], room=instance.machines * sum(map(int, (*gaps, setups))))
    return shop, make_job_lanes(instance, shop)


def widest(shop: Shop) -> int:
    """The most prefixes that fit in `MAX_BYTES`."""
    return int(MAX_BYTES // (5 * shop.jobs + 2 * shop.prefixes.free[0].nbytes + 200))


def _make_beam(shop: Shop, lanes: JobLanes, width: int) -> Beam:
    free, blocks = np.zeros((2, width, len(shop.free)), shop.free.dtype), len(lanes.tables)
    free[0, 0] = shop.prefixes.free[0]
    masks = np.zeros((2, width, blocks), np.int64)
    jobs_in_block = np.minimum(shop.jobs - LANES * np.arange(blocks), LANES)
    masks[0, 0] = (1 << jobs_in_block) - 1
    return Beam(
        shop=shop,
        lanes=lanes,
        free=free,
        totals=np.zeros((2, width, len(shop.totals)), shop.totals.dtype),
        work=np.zeros((2, width), np.int64),
        open=masks,
        choices=np.zeros((shop.jobs, width), np.int32),
        guides=np.zeros(2 * width + LANES),
        candidates=np.zeros(2 * width + LANES, np.int32),
        lane_guides=aligned_zeros(1, LANES, np.float64),
    )


@step
def _keep_best(guides: Array, candidates: Array, count: int, width: int) -> float:
    """Hoare's selection: bring the least to the front, and give the largest of them."""
    low, high = 0, count - 1
    while low < high:
        pivot, left, right = guides[width - 1], low, high
        while left <= right:
            while guides[left] < pivot:
                left += 1
            while guides[right] > pivot:
                right -= 1
            if left <= right:
                guides[left], guides[right] = guides[right], guides[left]
                candidates[left], candidates[right] = candidates[right], candidates[left]
                left, right = left + 1, right - 1
        if right < width - 1:
            low = left
        if left > width - 1:
            high = right
    return float(guides[width - 1])


@inline
def _last_job(beam: Beam, level: int, prefix: int) -> int:
    return beam.choices[level - 1, prefix] % beam.shop.jobs if level else beam.shop.jobs


@inline
def _choose(beam: Beam, level: int, size: int) -> int:
    """Judge each open job after each prefix, and leave the best as the first candidates.

    A candidate's guide is `done * flow time + per_waste * idle machine time`, where `done` is the
    share of the jobs that it has placed. Each of the two has a part from the prefix, `own`.
    """
    shop, lanes, side, width = beam.shop, beam.lanes, level % 2, beam.choices.shape[1]
    done = (level + 1) / shop.jobs
    per_waste, count, worst = (1 - done) * (level + 1) / shop.machines, 0, np.inf
    for prefix in range(size):
        spread_state(shop, beam.free[side], beam.totals[side], prefix)
        spent, previous = 0, _last_job(beam, level, prefix)
        for machine in range(len(shop.free)):
            spent += beam.free[side, prefix, machine]
        flow_time = beam.totals[side, prefix, FLOW_TIME_ROW]
        own = done * flow_time + per_waste * (spent - beam.work[side, prefix])
        for block in range(len(lanes.tables)):
            if not beam.open[side, prefix, block]:
                continue
            end = to_real(pass_block(shop, lanes, block, previous, shop.free))
            waste = constant(lanes.after, -spent) - load_row(lanes.work, block)
            for machine in range(len(shop.free)):
                waste = waste + load_row(lanes.after, machine)
            guide = real(own) + real(done) * end + real(per_waste) * to_real(waste)
            store_row(beam.lane_guides, 0, guide)
            better = beam.open[side, prefix, block] & ~at_most(real(worst), guide)
            while better:
                lane, better = first_lane(better), better & (better - 1)
                beam.guides[count] = beam.lane_guides[0, lane]
                beam.candidates[count] = prefix * shop.jobs + lanes.jobs[block * LANES + lane]
                count += 1
            if count >= 2 * width:
                worst, count = _keep_best(beam.guides, beam.candidates, count, width), width
    if count > width:
        _keep_best(beam.guides, beam.candidates, count, width)
    return min(count, width)


@inline
def _extend(beam: Beam, level: int, first: int, count: int) -> None:
    """Make up to a vector of the candidates into prefixes."""
    shop, side, other = beam.shop, level % 2, 1 - level % 2
    for lane in range(count):
        child = first + lane
        beam.choices[level, child] = beam.candidates[child]
        parent, job = beam.candidates[child] // shop.jobs, beam.candidates[child] % shop.jobs
        shop.lane_jobs[lane], shop.setups.lane_previous[lane] = job, _last_job(beam, level, parent)
        for machine in range(len(shop.free)):
            shop.free[machine, lane] = beam.free[side, parent, machine]
        shop.totals[FLOW_TIME_ROW, lane] = beam.totals[side, parent, FLOW_TIME_ROW]
        beam.work[other, child] = beam.work[side, parent] + shop.work[job]
        copy(beam.open[side, parent], beam.open[other, child])
        block, own = divmod(beam.lanes.slots[job], LANES)
        beam.open[other, child, block] ^= 1 << own
    place_lane_jobs(shop)
    for lane in range(count):
        save_state(shop, lane, beam.free[other], beam.totals[other], first + lane)


@compiled
def _search(beam: Beam, counters: Counters) -> int:
    """Grow the prefixes into whole sequences, and give their number.

    Past the phase's end, it hurries on with only the best.
    """
    size, jobs = 1, beam.shop.jobs
    for level in range(jobs):
        counters.spent += size * (jobs - level) * (level + 1)
        size = _choose(beam, level, size)
        if not goes_on(counters):
            _keep_best(beam.guides, beam.candidates, size, 1)
            size = 1
        for first in range(0, size, LANES):
            _extend(beam, level, first, min(LANES, size - first))
    return size


def search_beam(run: Run, tables: tuple[Shop, JobLanes], width: int) -> Array:
    """The sequences of least flow time."""
    beam, jobs = _make_beam(*tables, width), run.shop.jobs
    size = run.call(_search, beam, run.search.counters)
    prefixes = np.argsort(beam.totals[jobs % 2, :size, FLOW_TIME_ROW], kind="stable")[
        :SEQUENCES_KEPT
    ]
    sequences = np.zeros((len(prefixes), jobs), JOB)
    for level in reversed(range(jobs)):
        prefixes, sequences[:, level] = np.divmod(beam.choices[level, prefixes], jobs)
    return sequences
