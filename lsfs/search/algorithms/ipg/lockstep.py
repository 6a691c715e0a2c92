"""Iterated greedy in every lane at once, each lane with a sequence and a goal of its own."""

from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.lockstep import LaneSequences, lay_out, make_lane_sequences, score_lane_moves
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import LANES, at_most, constant, load_row, select, store_row
from lsfs.kernels.recurrence import MAKESPAN
from lsfs.kernels.shop import JOB, Shop, aligned_zeros, make_values
from lsfs.search.algorithms.ipg.goal import (
    Goal,
    LaneGoals,
    distances,
    give_to_lane,
    make_goal,
    make_lane_goals,
)
from lsfs.search.algorithms.ipg.rounds import (
    Settings,
    accepts,
    draw_removals,
    rounds_per_goal,
    start_goal,
)
from lsfs.search.budget import charge, exhausted
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy, shift, swap_or_shift
from lsfs.search.pareto.archive import Archive, admit, next_newcomer, trim
from lsfs.search.rng import below, uniform

MAKESPAN_EMPHASIS = 6.0  # its landscape is the most rugged, so its end of the front is the hardest
ENOUGH_GAINS = 14  # lanes that must gain in a sweep over the jobs for all to make another


class Work(NamedTuple):
    lanes: LaneSequences
    goal: Goal
    lane_goals: LaneGoals
    scores: Array
    current: Array  # [lane, position]
    reached: Array  # the distance of each current sequence
    least: Array  # one row: that of each of the lanes' sequences
    places: Array  # one row: where the last scan found it


def make_work(shop: Shop) -> Work:
    return Work(
        make_lane_sequences(shop),
        make_goal(np.where(shop.chosen == MAKESPAN, MAKESPAN_EMPHASIS, 1.0)),
        make_lane_goals(len(shop.chosen)),
        make_values(shop, shop.jobs * LANES),
        np.zeros((LANES, shop.jobs), JOB),
        np.zeros(LANES),
        aligned_zeros(1, LANES, np.float64),
        aligned_zeros(1, LANES, np.int16),
    )


@inline
def _offer(archive: Archive, work: Work, origin: int, swaps: bool, stop: int) -> None:
    column = next_newcomer(archive, work.scores, 0, stop)
    while column < stop:
        row = admit(archive, work.lanes.sequences[column % LANES], work.scores, column)
        swap_or_shift(archive.sequences[row], origin, column // LANES, swaps)
        column = next_newcomer(archive, work.scores, column + 1, stop)
    trim(archive)


@inline
def _choose_places(work: Work, stop: int, penalised: bool) -> None:
    least, places = distances(work.lane_goals, work.scores, 0, penalised), constant(work.places, 0)
    for place in range(1, stop):
        candidate = distances(work.lane_goals, work.scores, place * LANES, penalised)
        kept = at_most(least, candidate)
        least = select(kept, least, candidate)
        places = select(kept, places, constant(work.places, place))
    store_row(work.least, 0, least)
    store_row(work.places, 0, places)


@inline
def _take_places(work: Work, origin: int, swaps: bool) -> None:
    for lane in range(LANES):
        place = work.places[0, lane]
        if place != origin:
            swap_or_shift(work.lanes.sequences[lane], origin, place, swaps)
            early, late = min(place, origin), max(place, origin)
            lay_out(work.lanes, lane, early, early + 1)
            lay_out(work.lanes, lane, late if swaps else early + 1, late + 1)


@step
def _move_job(
    search: Search, work: Work, length: int, origin: int, swaps: bool, penalised: bool
) -> None:
    """Make each lane's best move of position `origin`."""
    granted = charge(search.counters, length * LANES, length)
    stop = (granted + LANES - 1) // LANES
    score_lane_moves(search.shop, work.lanes, length, origin, swaps, stop, work.scores)
    if length == search.shop.jobs:
        _offer(search.archive, work, origin, swaps, granted)
    _choose_places(work, stop, penalised)
    _take_places(work, origin, swaps)


@inline
def _gainers(work: Work, origin: int) -> Any:
    """The mask of the lanes that did better than to leave position `origin` alone."""
    before = distances(work.lane_goals, work.scores, origin * LANES, True)
    return ~at_most(before, load_row(work.least, 0))


@inline
def _aim(search: Search, work: Work, settings: Settings) -> None:
    rng, archive = search.rng, search.archive
    for lane in range(LANES):
        work.reached[lane] = start_goal(rng, archive, work.goal, work.current[lane], settings)
        give_to_lane(work.goal, work.lane_goals, lane)


@inline
def _rebuild(search: Search, work: Work, destroy: int) -> None:
    """Take some jobs out of each current sequence, and put each back where it costs least."""
    jobs = search.shop.jobs
    kept = jobs - draw_removals(search.rng, destroy, jobs)
    for lane in range(LANES):
        trial = work.lanes.sequences[lane]
        copy(work.current[lane], trial)
        for length in range(jobs, kept, -1):
            shift(trial, below(search.rng, length), length - 1)
        lay_out(work.lanes, lane, 0, jobs)
    for length in range(kept + 1, jobs + 1):
        if not exhausted(search.counters):
            _move_job(search, work, length, length - 1, False, False)


@inline
def _descend(search: Search, work: Work, swaps: float) -> None:
    rng, jobs = search.rng, search.shop.jobs
    origin, gains = below(rng, jobs), LANES
    while gains >= ENOUGH_GAINS:
        gained = gains = 0
        for _ in range(jobs):
            if exhausted(search.counters):
                return
            origin = (origin + 1) % jobs
            _move_job(search, work, jobs, origin, uniform(rng) < swaps, True)
            gained |= _gainers(work, origin)
        for lane in range(LANES):
            gains += gained >> lane & 1


@compiled
def explore(search: Search, work: Work, settings: Settings) -> None:
    while not exhausted(search.counters):
        _aim(search, work, settings)
        for _ in range(rounds_per_goal(search.archive)):
            _rebuild(search, work, settings.destroy)
            _descend(search, work, settings.swaps)
            if exhausted(search.counters):
                return
            for lane in range(LANES):
                if accepts(search.rng, work.least[0, lane], work.reached[lane], search.shop.jobs):
                    copy(work.lanes.sequences[lane], work.current[lane])
                    work.reached[lane] = work.least[0, lane]
