"""Iterated greedy for makespan alone (Ruiz and Stützle 2007), on heads and tails."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.heads_and_tails import Insertions, make_insertions, scan_block
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES
from lsfs.kernels.shop import JOB
from lsfs.problem.instance import Instance
from lsfs.search.budget import Counters, goes_on, share_spent
from lsfs.search.moves import copy, shift
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

REMOVED = 6  # jobs, in each round
# A worse round is accepted within a tolerance, which starts at these shares of a mean operation
# and of a mean set-up, and falls to a tenth.
OF_WORK, OF_BLOCKING_WORK, OF_SETUPS = 0.22, 0.4, 0.5


class Walk(NamedTuple):
    current: Array
    trial: Array
    tolerance: float


@step
def _rebuild(scan: Insertions, counters: Counters, rng: Array, sequence: Array, kept: int) -> int:
    """Put each job after the first `kept` where it does best, and give the makespan."""
    makespan = scan.never
    for length in range(kept, len(sequence)):
        if not goes_on(counters):
            return scan.never
        block, lane = divmod(scan.lanes.slots[sequence[length]], LANES)
        scan_block(scan, sequence[:length], block, below(rng, length + 1))
        counters.spent += (length + 1) * (length + 1)
        shift(sequence, length, scan.best[1, lane])
        makespan = scan.best[0, lane]
    return makespan


@inline
def _descend(
    scan: Insertions, counters: Counters, rng: Array, sequence: Array, makespan: int
) -> int:
    """Make each block's best move, sideways too, until none has gained for a round."""
    jobs, blocks = len(sequence), len(scan.lanes.tables)
    block, idle = below(rng, blocks), 0
    while idle < blocks and goes_on(counters):
        block = (block + 1) % blocks
        scan_block(scan, sequence, block, below(rng, jobs + 1))
        count = min(LANES, jobs - block * LANES)
        counters.spent += count * jobs * jobs
        best = lane = below(rng, count)
        for _ in range(count):
            lane = lane + 1 if lane + 1 < count else 0
            best = lane if scan.best[0, lane] < scan.best[0, best] else best
        idle = 0 if scan.best[0, best] < makespan else idle + 1
        if scan.best[0, best] <= makespan:
            makespan, place, origin = scan.best[0, best], scan.best[1, best], 0
            while sequence[origin] != scan.lanes.jobs[block * LANES + best]:
                origin += 1
            shift(sequence, origin, place - (place > origin))
    return makespan


@compiled
def _improve(scan: Insertions, counters: Counters, rng: Array, walk: Walk, least: int) -> int:
    """Search on until the current sequence has a makespan below `least`, and give that."""
    current, trial, tolerance = walk
    jobs, reached = len(current), least
    while reached >= least and goes_on(counters):
        copy(current, trial)
        kept = 0  # which makes the first round NEH
        if reached < scan.never:
            kept = max(jobs - REMOVED, 0)
            for length in range(jobs, kept, -1):
                shift(trial, below(rng, length), length - 1)
        makespan = _descend(scan, counters, rng, trial, _rebuild(scan, counters, rng, trial, kept))
        left = 1 - 0.9 * share_spent(counters) / counters.until
        if makespan - reached <= tolerance * left * uniform(rng):
            reached = makespan
            copy(trial, current)
    return reached


def _tolerance(instance: Instance) -> float:
    share = OF_BLOCKING_WORK if instance.flow == "blocking" else OF_WORK
    setups = 0 if instance.changeovers is None else instance.changeovers.table[:-1, :-1].mean()
    return float(share * instance.lots.work.mean() + OF_SETUPS * setups)


def shorten_makespan(run: Run) -> Iterator[Array]:
    """Ever better sequences, until the phase ends or one meets the bound."""
    most_work_first = np.argsort(-run.shop.work, kind="stable").astype(JOB)
    walk = Walk(most_work_first, most_work_first.copy(), _tolerance(run.instance))
    scan = make_insertions(run.instance)
    arguments = scan, run.search.counters, run.search.rng, walk
    least, improve = scan.never, run.prepare(_improve, *arguments, scan.never)
    while least > run.bound and (reached := improve(*arguments, least)) < least:
        least = reached
        yield walk.current[None]
