"""Iterated Pareto greedy, our own solver.

It builds a few sequences by NEH, anneals one towards the middle of the front, and then spreads
out by iterated greedy (Ruiz and Stützle 2007) on ever new goals. Every neighbour that it scores
is offered to a large archive, so each step is also one of Pareto local search.

A scan scores 32 neighbours in about the time of one, but is charged for all. So under a small
budget in evaluations it turns frugal: it tries one move at a time, and changes goal often.
"""

from typing import NamedTuple

import numpy as np

from lsfs.native.jit import Array, compiled, inline
from lsfs.native.lanes import LANES
from lsfs.problem.shop import JOB
from lsfs.search.algorithms.ipg.goal import (
    Goal,
    aim_at_centre,
    aim_at_random,
    distance,
    make_goal,
    nearest,
)
from lsfs.search.algorithms.ipg.neighbourhood import (
    draw_window,
    offer_neighbours,
    scan_job,
    take,
)
from lsfs.search.archive import SIZE
from lsfs.search.budget import UNLIMITED, exhausted, share_spent
from lsfs.search.enumeration import enumerate_front, fits_budget
from lsfs.search.evaluator import Search
from lsfs.search.insertion import insert_best
from lsfs.search.moves import copy, shift
from lsfs.search.parameters import Number, Switch
from lsfs.search.population import make_population
from lsfs.search.rng import below, draw_permutation, uniform
from lsfs.search.run import Run
from lsfs.search.weights import cost

PARAMETERS = {
    "neh": Switch(True),
    "anneal": Number(0.3, 0, 1),
    "destroy": Number(7, 0, 100),
    "swaps": Number(0.3, 0, 1),
    "gaps": Number(0.5, 0, 1),
    "large_archive": Switch(True),
    "frugal_below": Number(1_000_000, 0, 10**14),
    "enumeration": Switch(True),
}
NEH_SHARE = 0.6  # of the budget, at most
BEFORE_ANNEALING = 0.05  # of the budget, so that Ctrl-C in the heat still finds a good front
HEAT = 0.5  # at the start of annealing, in ranges of the front, divided by the jobs
TOLERANCE = 3000.0  # for a worse local optimum, likewise, divided by the jobs cubed
ROUNDS_PER_GOAL = 3
ROUNDS_PER_FRONT = 300  # shared among the archive's members, so that a small front is dug deeper
FRUGAL_MOVES_PER_GOAL = 30
FEW_JOBS = 25  # up to here a descent is so quick that fresh starts pay better than annealing
FRESH_STARTS = 0.3  # of the goals


class Settings(NamedTuple):
    anneal: float
    destroy: int
    swaps: float
    gaps: float
    fresh_starts: float
    frugal: bool


class Work(NamedTuple):
    current: Array
    trial: Array
    origins: Array
    noise: Array


@inline
def _anneal(search: Search, work: Work, goal: Goal, settings: Settings) -> None:
    """Take each neighbour with its Boltzmann probability, by adding Gumbel noise to its cost."""
    rng, sequence, jobs = search.rng, work.current, search.shop.jobs
    member = aim_at_centre(goal, search.archive)
    copy(search.archive.sequences[member], sequence)
    reached = cost(goal.weights, search.archive.values, member)
    start = share_spent(search.counters)
    span = settings.anneal * (1 - start)
    while not exhausted(search.counters) and share_spent(search.counters) < start + span:
        left = 1 - (share_spent(search.counters) - start) / span
        heat = HEAT * left / jobs
        scan = scan_job(search, sequence, below(rng, jobs), LANES, uniform(rng) < settings.swaps)
        if left < 0.3:  # hotter neighbours would soon be dominated
            offer_neighbours(search, sequence, scan)
        chosen, least = scan.home, reached - heat * work.noise[below(rng, len(work.noise))]
        for column in range(scan.first, scan.stop):
            candidate = cost(goal.weights, search.scores, column)
            noisy = candidate - heat * work.noise[below(rng, len(work.noise))]
            if noisy < least:
                chosen, least, reached = column, noisy, candidate
        take(sequence, scan, chosen)


@inline
def _rebuild(search: Search, work: Work, goal: Goal, destroy: int, reached: float) -> float:
    """Take some jobs out of the trial, and put each back where it costs least."""
    rng, jobs = search.rng, search.shop.jobs
    removed = min(destroy // 2 + below(rng, destroy + 1), jobs - 1)
    for length in range(jobs, jobs - removed, -1):
        work.origins[length - 1] = below(rng, length)
        shift(work.trial, work.origins[length - 1], length - 1)
    for length in range(jobs - removed + 1, jobs + 1):
        if exhausted(search.counters):
            break
        first, stop = draw_window(rng, int(work.origins[length - 1]), length, LANES)
        column = insert_best(search, work.trial, length, goal.weights, first, stop)[0]
        reached = distance(goal, search.scores, column)
    return reached


@inline
def _descend(search: Search, trial: Array, goal: Goal, settings: Settings, reached: float) -> float:
    """Move job after job to a better place, until a whole round has gained nothing."""
    rng, jobs = search.rng, search.shop.jobs
    width, moves = (1, FRUGAL_MOVES_PER_GOAL) if settings.frugal else (LANES, UNLIMITED)
    origin, idle = below(rng, jobs), 0
    while moves > 0 and idle < jobs and not exhausted(search.counters):
        origin = (origin + 1) % jobs
        scan = scan_job(search, trial, origin, width, uniform(rng) < settings.swaps)
        offer_neighbours(search, trial, scan)
        column, least = nearest(goal, search.scores, scan.first, scan.stop)
        take(trial, scan, column if least <= reached else scan.home)
        idle = 0 if least < reached else idle + 1
        reached = min(least, reached)
        moves -= 1
    return reached


@compiled
def explore(search: Search, work: Work, goal: Goal, settings: Settings) -> None:
    rng, archive = search.rng, search.archive
    annealed = False
    while not exhausted(search.counters):
        if not annealed and share_spent(search.counters) >= BEFORE_ANNEALING:
            _anneal(search, work, goal, settings)
            annealed = True
        member = aim_at_random(rng, goal, archive, uniform(rng) < settings.gaps)
        copy(archive.sequences[member], work.current)
        reached = distance(goal, archive.values, member)
        if uniform(rng) < settings.fresh_starts:
            draw_permutation(rng, work.current, search.shop.jobs)
            reached = np.inf
        rounds = ROUNDS_PER_GOAL + ROUNDS_PER_FRONT // archive.state[SIZE]
        for _ in range(1 if settings.frugal else rounds):
            copy(work.current, work.trial)
            # Frugal rounds rebuild only where single moves soon run dry: on a very small front.
            stuck = rounds > ROUNDS_PER_FRONT // 10 and below(rng, search.shop.jobs) == 0
            destroy = settings.destroy if stuck or not settings.frugal else 0
            candidate = _rebuild(search, work, goal, destroy, reached)
            candidate = _descend(search, work.trial, goal, settings, candidate)
            if candidate <= reached + TOLERANCE / search.shop.jobs**3 * uniform(rng):
                copy(work.trial, work.current)
                reached = candidate


def _start(run: Run, *, neh: bool) -> None:
    """The order as given, so that the result is never worse, some rules of thumb, and NEH."""
    instance, work = run.instance, run.shop.work
    due = work if instance.due is None else instance.due
    seeds = make_population(run.shop, max(4, len(run.objectives)))
    for row, keys in enumerate((np.arange(instance.jobs), work, due, -due)):
        seeds.sequences[row] = np.argsort(keys, kind="stable")
    run.start_at_random(seeds, 4)
    if neh:
        run.start_by_vneh(seeds, NEH_SHARE)


def _gumbel_noise(count: int = 4096) -> Array:
    """Quantiles of the Gumbel distribution, rounded so that every maths library gives the same."""
    return np.round(-np.log(-np.log((np.arange(count) + 0.5) / count)), 4)


def search(
    run: Run,
    *,
    neh: bool,
    anneal: float,
    destroy: int,
    swaps: float,
    gaps: float,
    large_archive: bool,
    frugal_below: int,
    enumeration: bool,
) -> None:
    evaluations = run.meter.budget.evaluations
    enumerating = enumeration and fits_budget(run)
    if large_archive or enumerating:
        run.enlarge_archive()
    if not (enumerating and evaluations):  # on a clock, enumeration may yet run out of time
        _start(run, neh=neh)
    if enumerating:
        enumerate_front(run)
        return
    settings = Settings(anneal, destroy, swaps, gaps, fresh_starts=0.0, frugal=False)
    if evaluations is not None and evaluations < frugal_below:
        settings = settings._replace(anneal=0.0, gaps=0.0, frugal=True)
    elif run.shop.jobs <= FEW_JOBS:
        settings = settings._replace(anneal=0.0, fresh_starts=FRESH_STARTS)
    current, trial, origins = np.zeros((3, run.shop.jobs), JOB)
    work = Work(current, trial, origins, _gumbel_noise())
    run.launch(explore, work, make_goal(len(run.objectives)), settings)
