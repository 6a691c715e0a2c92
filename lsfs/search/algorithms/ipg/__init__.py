"""Iterated Pareto greedy, our own solver.

It builds a few sequences by NEH, anneals one towards the middle of the front, and then spreads
out by iterated greedy (Ruiz and Stützle 2007) on ever new goals. Every neighbour that it scores
is offered to a large archive, so each step is also one of Pareto local search.

A scan scores 32 neighbours in about the time of one, but is charged for all. So under a small
budget in evaluations it turns frugal: it tries one move at a time, and changes goal often.
With few jobs and a large budget, it goes on to pursue a goal in each lane, all in lockstep.
"""

import numpy as np

from lsfs.search.algorithms.ipg import chain, lockstep
from lsfs.search.algorithms.ipg.rounds import Settings
from lsfs.search.budget import UNLIMITED
from lsfs.search.enumeration import enumerate_front, fits_budget
from lsfs.search.operators.start import start_at_random, start_by_vneh
from lsfs.search.parameters import Number, Switch
from lsfs.search.population import make_population
from lsfs.search.run import Run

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
FEW_JOBS = 25  # up to here a descent is so quick that fresh starts pay better than annealing
FRESH_STARTS = 0.3  # of the goals
JOBS_IN_LOCKSTEP = 50  # at most, for one or two objectives; for more, the limit is FEW_JOBS
BEFORE_LOCKSTEP = 2_000_000  # evaluations; one sequence at a time gets further on fewer


def _start(run: Run, *, neh: bool) -> None:
    """The order as given, so that the result is never worse, some rules of thumb, and NEH."""
    instance, work = run.instance, run.shop.work
    due = work if instance.due is None else instance.due
    seeds = make_population(run.shop, max(4, len(run.objectives)))
    for row, keys in enumerate((np.arange(instance.jobs), work, due, -due)):
        seeds.sequences[row] = np.argsort(keys, kind="stable")
    start_at_random(run, seeds, 4)
    if neh:
        start_by_vneh(run, seeds, NEH_SHARE)


def _suits_lockstep(run: Run) -> bool:
    few = run.shop.jobs <= (JOBS_IN_LOCKSTEP if len(run.objectives) <= 2 else FEW_JOBS)
    return few and not run.search.custom.callback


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
    until = UNLIMITED
    if evaluations is not None and evaluations < frugal_below:
        settings = settings._replace(anneal=0.0, gaps=0.0, frugal=True)
    elif _suits_lockstep(run):
        fresh_starts = FRESH_STARTS if run.shop.jobs <= FEW_JOBS else 0.0
        settings = settings._replace(anneal=0.0, fresh_starts=fresh_starts)
        until = BEFORE_LOCKSTEP * run.shop.jobs
    run.launch(chain.explore, chain.make_work(run.shop), settings, until)
    if not run.meter.exhausted:
        run.launch(lockstep.explore, lockstep.make_work(run.shop), settings)
