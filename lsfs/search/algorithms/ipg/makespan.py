"""Iterated greedy for makespan alone (Ruiz and Stützle 2007), on heads and tails."""

from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.heads_and_tails import Insertions, make_insertions, scan_block
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES
from lsfs.kernels.shop import JOB
from lsfs.search.budget import goes_on
from lsfs.search.moves import copy, shift
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

T = {"removed": 6, "tolerance": 0.08, "sweeps": 1}


@step
def _rebuild(scan: Insertions, counters: Any, rng: Array, sequence: Array, kept: int) -> int:
    """Put each job after the first `kept` where it does best, and give the makespan."""
    makespan = scan.never
    for length in range(kept, len(sequence)):
        if not goes_on(counters):
            return scan.never
        block, lane = divmod(scan.lanes.slots[sequence[length]], LANES)
        scan_block(scan, sequence[:length], block, below(rng, length + 1))
        counters.spent += (length + 1) * (length + 1)
        shift(sequence, length, np.int64(scan.best[1, lane]))
        makespan = scan.best[0, lane]
    return makespan


@inline
def _descend(scan: Insertions, counters: Any, rng: Array, sequence: Array, makespan: int, sweeps: int) -> int:
    """Make each block's best move, sideways too, until none has gained for a round."""
    jobs, blocks = len(sequence), len(scan.lanes.tables)
    block, idle = below(rng, blocks), 0
    while idle < blocks * sweeps and goes_on(counters):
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
def _iterate(
    scan: Insertions, counters: Any, rng: Array, sequences: Array, bound: int, tolerance: float, removed: int, sweeps: int
) -> None:
    best, current, trial = sequences[0], sequences[1], sequences[2]
    jobs, kept, least, reached = len(best), 0, scan.never, scan.never
    while least > bound and goes_on(counters):
        makespan = _rebuild(scan, counters, rng, trial, kept)
        makespan = _descend(scan, counters, rng, trial, makespan, sweeps)
        if makespan - reached <= tolerance * uniform(rng):
            reached = makespan
            copy(trial, current)
        if makespan < least:
            least = makespan
            copy(trial, best)
        copy(current, trial)
        kept = max(jobs - removed, 0)
        for length in range(jobs, kept, -1):
            shift(trial, below(rng, length), length - 1)


def shorten_makespan(run: Run) -> Array:
    """It begins with NEH, and stops at the run's bound."""
    work = run.shop.work
    sequences = np.tile(np.argsort(-work, kind="stable").astype(JOB), (3, 1))
    tolerance = T["tolerance"] * work.mean() / run.shop.machines
    scan, counters, rng = make_insertions(run.instance), run.search.counters, run.search.rng
    run.call(_iterate, scan, counters, rng, sequences, run.bound, tolerance, T["removed"], T["sweeps"])
    return sequences[:1]
