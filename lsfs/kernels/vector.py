"""Scoring many sequences at once, one to a lane. Scores go into columns of `values`."""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.fixed import at_compile_time, case, nothing
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES
from lsfs.kernels.placing import (
    change_over,
    job_at,
    place,
    place_alike,
    place_lane_jobs,
    save_state,
    setup_row,
    spread_state,
    start_lanes,
    work_of,
    write_objectives,
)
from lsfs.kernels.readers import FourSetups, ThreeJobs, read_four_setups, read_three_jobs
from lsfs.kernels.shop import Shop

_IN_PLACE, _PUSHED_BACK = 0, 1  # how far the jobs after the moved one have shifted


class Moves(NamedTuple):
    """A scan: the job at `origin` goes to, or `swaps` with, each position from `first` to `stop`.

    Each move's scores stand in the column of its position.
    """

    origin: int
    first: int
    stop: int
    swaps: bool


@step
def _place_three(shop: Shop, jobs: ThreeJobs) -> None:
    place(shop, read_three_jobs, jobs)


@step
def _set_up_for_three(
    shop: Shop, sequence: Array, position: int, jobs: ThreeJobs, lag: int
) -> None:
    """Set up for these jobs. The lanes below theirs are `lag` positions behind in the sequence."""
    previous, behind = job_at(shop, sequence, position - 1), job_at(shop, sequence, position - lag)
    below = setup_row(shop, job_at(shop, sequence, position - lag - 1), behind)
    just_below = setup_row(shop, jobs.own, behind)  # that lane has just taken the moved job
    own = setup_row(shop, previous, jobs.own)
    above = setup_row(shop, previous, job_at(shop, sequence, position))
    setups = FourSetups(shop.setups.table, jobs.lane, below, just_below, own, above)
    change_over(shop, read_four_setups, setups)


@step
def score_rows(shop: Shop, sequences: Array, first: int, stop: int, values: Array) -> None:
    """Score `sequences[first:stop]` into the same columns. Up to a vector more is overwritten."""
    work = work_of(shop, sequences[first], shop.jobs)
    for block in range(first, stop, LANES):
        spread_state(shop, shop.prefixes.free, shop.prefixes.totals, 0)
        rows = sequences[block : min(stop, block + LANES)]
        for position in range(shop.jobs):
            for lane in range(len(rows)):
                if at_compile_time(shop.has_setups):
                    previous = shop.lane_jobs[lane] if position else shop.jobs
                    shop.setups.lane_previous[lane] = previous
                shop.lane_jobs[lane] = rows[lane, position]
            place_lane_jobs(shop)
        write_objectives(shop, work, values, block)


@step
def score_insertions(shop: Shop, sequence: Array, moves: Moves, values: Array) -> None:
    """Score the jobs up to `moves.origin`, with that last one moved to each position in turn.

    In a block, lane k inserts it at the block's position k. So at any position there are only
    three jobs to place: the moved one, the one that it pushed back, and the one that stayed.
    """
    length, first, stop, _ = moves
    job, work, prefixes = sequence[length], work_of(shop, sequence, length + 1), shop.prefixes
    spare = shop.jobs + 1  # a row of the prefixes
    differing = LANES + at_compile_time(shop.has_setups)  # a set-up differs one position longer
    for block in range(first, stop, LANES):
        if block == first:
            start_lanes(shop, sequence, block)
        else:
            spread_state(shop, prefixes.free, prefixes.totals, spare)
            place_alike(shop, sequence, block - 1, block)
        for position in range(block, min(block + differing, length + 1)):
            lane = position - block
            if lane == LANES - 1:  # it holds nearly the next block's prefix
                save_state(shop, lane, prefixes.free, prefixes.totals, spare)
            pushed, stayed = sequence[max(position - 1, 0)], sequence[position]
            jobs = ThreeJobs(shop.twins, lane, pushed, job, stayed)
            set_up = case(shop.has_setups, nothing, _set_up_for_three)
            set_up(shop, sequence, position, jobs, _PUSHED_BACK)
            _place_three(shop, jobs)
        place_alike(shop, sequence, block + differing - 1, length)
        write_objectives(shop, work, values, block)


@inline
def _swapped(position: int, origin: int, partner: int) -> int:
    """Where the job at `position` stood before `origin` and `partner` were swapped."""
    if position == origin:
        return partner
    return origin if position == partner else position


@step
def score_swaps(shop: Shop, sequence: Array, moves: Moves, values: Array) -> None:
    """Score a whole sequence, with `moves.origin` swapped with each position in turn."""
    origin, first, stop, _ = moves
    work, moved = work_of(shop, sequence, shop.jobs), sequence[origin]
    longer = at_compile_time(shop.has_setups)  # a set-up differs one position longer
    for block in range(first, stop, LANES):
        start_lanes(shop, sequence, min(block, origin))
        for position in range(min(block, origin), shop.jobs):
            job, lane = sequence[position], position - block
            if origin <= position <= origin + longer:  # here every lane differs
                for lane in range(LANES):
                    partner = min(block + lane, shop.jobs - 1)
                    shop.lane_jobs[lane] = sequence[_swapped(position, origin, partner)]
                    if at_compile_time(shop.has_setups):
                        before = _swapped(position - 1, origin, partner)
                        shop.setups.lane_previous[lane] = job_at(shop, sequence, before)
                place_lane_jobs(shop)
            elif 0 <= lane < LANES + longer:  # here one lane takes the moved job
                jobs = ThreeJobs(shop.twins, lane, job, moved, job)
                set_up = case(shop.has_setups, nothing, _set_up_for_three)
                set_up(shop, sequence, position, jobs, _IN_PLACE)
                _place_three(shop, jobs)
            else:
                place_alike(shop, sequence, position, position + 1)
        write_objectives(shop, work, values, block)


@compiled
def score_each(shop: Shop, sequences: Array, values: Array) -> None:
    """Score rows, whole or partial, one by one, which suits those that begin alike."""
    for index in range(len(sequences)):
        start_lanes(shop, sequences[index], sequences.shape[1])
        write_objectives(shop, work_of(shop, sequences[index], sequences.shape[1]), values, index)
