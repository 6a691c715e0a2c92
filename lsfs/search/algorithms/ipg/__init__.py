"""Iterated Pareto greedy, our own solver.

It builds a few sequences by NEH, anneals one towards the middle of the front, and then spreads
out by iterated greedy (Ruiz and Stützle 2007) on ever new goals. Every neighbour that it scores
is offered to a large archive, so each step is also one of Pareto local search.

A scan scores 32 neighbours in about the time of one, but is charged for all. So under a small
budget in evaluations it turns frugal: it tries one move at a time, and changes goal often.
With few jobs and a large budget, it goes on to pursue a goal in each lane, all in lockstep.
"""

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.job_lanes import fits_job_lanes
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB, make_values
from lsfs.problem.bounds import tour_distances
from lsfs.search.algorithms.ipg import chain, ends
from lsfs.search.algorithms.ipg.rounds import Settings
from lsfs.search.budget import UNLIMITED
from lsfs.search.enumeration import enumerate_front, fits_budget
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.operators.start import construct, key_order
from lsfs.search.parameters import Number, Switch
from lsfs.search.run import Run

T = dict(
    mk=0.1,
    beam=0.1,
    thrifts=(1.0,),
    fresh=0.0,
    emphasis=1.0,
    neh=False,
    tol=3000,
    per=300,
    anneal=0.0,
    gaps=0.5,
    swaps=0.3,
    destroy=7,
)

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


@compiled
def _evaluate(search: Search, sequences: Array, values: Array) -> None:
    evaluate_rows(search, sequences, values, 0, len(sequences))


def _offer(run: Run, sequences: Array) -> None:
    run.launch(
        _evaluate, np.ascontiguousarray(sequences, JOB), make_values(run.shop, len(sequences))
    )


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
    instance, work = run.instance, run.shop.work
    due = work if instance.due is None else instance.due
    _offer(run, np.argsort([np.arange(instance.jobs), work, due, -due], kind="stable"))
    if enumerating:
        enumerate_front(run)
        return
    frugal = evaluations is not None and evaluations < frugal_below
    if T["beam"] and "flow_time" in run.objectives:
        for found in ends.short_flow_times(run, T["beam"]):
            _offer(run, found)
    if T["mk"] and "makespan" in run.objectives:
        for found in ends.short_makespans(run, T["mk"]):
            _offer(run, found)
    if T["neh"]:
        rows = np.tile(key_order(instance), (len(run.objectives), 1))
        run.launch(construct, rows, np.eye(len(rows)), NEH_SHARE)
    settings = Settings(
        T["anneal"] * 1.0,
        T["destroy"],
        T["swaps"] * 1.0,
        T["gaps"] * 1.0,
        T["fresh"] * 1.0,
        False,
        T["tol"] * 1.0,
        T["per"],
    )
    if frugal:
        settings = settings._replace(anneal=0.0, gaps=0.0, frugal=True)
    w = chain.make_work(run.shop)
    w.goal.emphasis[0] = T["emphasis"]
    run.launch(chain.explore, w, settings, -1)
