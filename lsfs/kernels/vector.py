"""Scoring many sequences at once, one to a lane. Scores go into columns of `values`."""

from typing import Any

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import case, nothing
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES, select, spread, spread_twin
from lsfs.kernels.placing import (
    change_over,
    job_at,
    pair,
    place,
    place_alike,
    place_lane_jobs,
    read_lanes,
    save_state,
    spread_state,
    start_lanes,
    work_of,
)
from lsfs.kernels.shop import Shop


@inline
def _three_jobs(source: Any, column: int) -> Any:
    twins, lane, below, own, above = source
    others = select(
        (1 << lane) - 1, spread_twin(twins, below, column), spread_twin(twins, above, column)
    )
    return select(1 << lane, spread_twin(twins, own, column), others)


@step
def _place_three(shop: Shop, lane: int, below: int, own: int, above: int) -> None:
    """Lanes below a given lane take one job, that lane another and the lanes above it a third."""
    place(shop, _three_jobs, (shop.twins, lane, below, own, above))


@inline
def _four_pairs(source: Any, column: int) -> Any:
    table, lane, (below, beside, own, above) = source
    times = select((1 << lane) - 1, spread(table, below, column), spread(table, above, column))
    times = select((1 << lane) >> 1, spread(table, beside, column), times)
    return select(1 << lane, spread(table, own, column), times)


@step
def _change_four_over(
    shop: Shop, sequence: Array, position: int, lane: int, job: int, shift: int
) -> None:
    """The lane takes `job`, as the one below it has just done. Those below are `shift` behind."""
    previous, behind = (
        job_at(shop, sequence, position - 1),
        job_at(shop, sequence, position - shift),
    )
    pairs = (
        pair(shop, job_at(shop, sequence, position - shift - 1), behind),
        pair(shop, job, behind),
        pair(shop, previous, job),
        pair(shop, previous, job_at(shop, sequence, position)),
    )
    change_over(shop, _four_pairs, (shop.setups.table, lane, pairs))


@step
def score_rows(shop: Shop, sequences: Array, first: int, stop: int, values: Array) -> None:
    """Score `sequences[first:stop]` into the same columns. Up to a vector more is overwritten."""
    work = work_of(shop, sequences[first], shop.jobs)
    for block in range(first, stop, LANES):
        spread_state(shop, shop.prefixes.free, shop.prefixes.sums, 0)
        rows = sequences[block : min(stop, block + LANES)]
        for position in range(shop.jobs):
            for lane in range(len(rows)):
                if len(shop.set_up):
                    shop.setups.lane_previous[lane] = (
                        shop.lane_jobs[lane] if position else shop.jobs
                    )
                shop.lane_jobs[lane] = rows[lane, position]
            place_lane_jobs(shop)
        read_lanes(shop, work, values, block)


@step
def score_insertions(
    shop: Shop, sequence: Array, length: int, job: int, first: int, stop: int, values: Array
) -> None:
    """Score `sequence[:length]` with `job` inserted, for each position from `first` to `stop`."""
    work, prefixes = work_of(shop, sequence, length) + shop.work[job], shop.prefixes
    spare, differing = shop.jobs + 1, LANES + len(shop.set_up)
    for block in range(first, stop, LANES):
        if block == first:
            start_lanes(shop, sequence, block)
        else:
            spread_state(shop, prefixes.free, prefixes.sums, spare)
            place_alike(shop, sequence, block - 1, block)
        for position in range(block, min(block + differing, length + 1)):
            lane = position - block
            if lane == LANES - 1:  # it holds nearly the next block's prefix
                save_state(shop, lane, prefixes.free, prefixes.sums, spare)
            case(shop.set_up, nothing, _change_four_over)(shop, sequence, position, lane, job, 1)
            shifted, unmoved = sequence[max(position - 1, 0)], sequence[min(position, length - 1)]
            _place_three(shop, lane, shifted, job, unmoved)
        place_alike(shop, sequence, block + differing - 1, length)
        read_lanes(shop, work, values, block)


@inline
def _swapped(position: int, origin: int, partner: int) -> int:
    return partner if position == origin else origin if position == partner else position


@step
def score_swaps(
    shop: Shop, sequence: Array, origin: int, first: int, stop: int, values: Array
) -> None:
    """Score `sequence` with position `origin` swapped, for each partner from `first` to `stop`."""
    work, moved, extra = work_of(shop, sequence, shop.jobs), sequence[origin], len(shop.set_up)
    for block in range(first, stop, LANES):
        start_lanes(shop, sequence, min(block, origin))
        for position in range(min(block, origin), shop.jobs):
            job, lane = sequence[position], position - block
            if origin <= position <= origin + extra:
                for lane in range(LANES):
                    partner = min(block + lane, shop.jobs - 1)
                    shop.lane_jobs[lane] = sequence[_swapped(position, origin, partner)]
                    if extra:
                        before = _swapped(position - 1, origin, partner)
                        shop.setups.lane_previous[lane] = job_at(shop, sequence, before)
                place_lane_jobs(shop)
            elif 0 <= lane < LANES + extra:
                case(shop.set_up, nothing, _change_four_over)(
                    shop, sequence, position, lane, moved, 0
                )
                _place_three(shop, lane, job, moved, job)
            else:
                place_alike(shop, sequence, position, position + 1)
        read_lanes(shop, work, values, block)


@compiled
def score_each(shop: Shop, sequences: Array, values: Array) -> None:
    """Score rows, whole or partial, one by one, which suits those that begin alike."""
    for index in range(len(sequences)):
        start_lanes(shop, sequences[index], sequences.shape[1])
        read_lanes(shop, work_of(shop, sequences[index], sequences.shape[1]), values, index)
