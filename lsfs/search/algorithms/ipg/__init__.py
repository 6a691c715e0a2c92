"""Iterated Pareto greedy, our own solver. docs/solver.md says what each part is worth.

It constructs the ends of the front, anneals a sequence towards its middle, and then spreads out by
iterated greedy (Ruiz and Stützle 2007) on ever new goals. Every neighbour that it scores is offered
to a large archive, so each step is also one of Pareto local search.

A scan scores 32 neighbours in about the time of one, but is charged for all. So under a small
budget in evaluations it turns frugal: it tries one move at a time, and changes goal often.
With few jobs and ample time it pursues 32 goals in lockstep, which scores more in a second.
A shop of work centres is simulated one sequence at a time, so there it anneals by single trials.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.fixed import fixed
from lsfs.kernels.shop import Shop, SimulatedShop
from lsfs.problem.instance import due_or
from lsfs.problem.objectives import FLOW_TIME, MAKESPAN, Objective
from lsfs.search.algorithms.ipg import chain, ends, lockstep, trials
from lsfs.search.algorithms.ipg.rounds import Settings
from lsfs.search.budget import UNLIMITED
from lsfs.search.enumeration import enumerate_front, fits_budget
from lsfs.search.parameters import Number, Switch
from lsfs.search.run import Run

PARAMETERS = {
    "neh": Switch(default=True),
    "anneal": Number(0.3, 0, 1),
    "destroy": Number(7, 0, 100),
    "swaps": Number(0.3, 0, 1),
    "gaps": Number(0.5, 0, 1),
    "large_archive": Switch(default=True),
    "frugal_below": Number(1_000_000, 0, 10**14),
    "enumeration": Switch(default=True),
}
FOR_EXPLORING = ("anneal", "destroy", "swaps", "gaps")
ENDED_BEFORE = "the search ended before the step that uses it"
FOR_AN_END = 0.1  # of the budget
FOR_FLOW_TIME_ALONE = 0.9
AT_ONCE = 10  # jobs, all of whose sequences take a fraction of a second
BEFORE_ENUMERATING = 0.01  # in case the makespan's bound is soon reached
FEW_JOBS = 16  # up to here, ends and annealing would take longer to compile than they save
JOBS_IN_LOCKSTEP = 60  # at most
SECONDS_FOR_LOCKSTEP = 1e-6  # at least, times jobs³·machines, so that every lane gets far enough
JOBS_FOR_FRESH_STARTS = 25  # up to here a descent is quick enough
FRESH_STARTS = 0.3  # of the goals


def _offer(run: Run, batches: Iterable[Array]) -> None:
    for rows in batches:
        run.offer(rows)


def _simple_orders(run: Run) -> Array:
    """Sequences to start from: the file's, the least work first, and by due date both ways."""
    instance, work = run.instance, run.shop.work
    due = work if instance.due is None else due_or(instance, UNLIMITED)
    orders = np.argsort([np.arange(len(work)), work, due, -due], kind="stable")
    if instance.centres is None:
        return orders
    # A large simulated shop gets too few trials to sort itself by release or by family.
    keys = instance.release, instance.centres.leaves
    return np.vstack([orders, *(np.lexsort([tie, key]) for key in keys for tie in (work, due))])


def _seeks(run: Run, wanted: Objective) -> bool:
    """Whether this built-in objective is among the run's, whatever its floor."""
    return any(objective.as_given == wanted.name for objective in run.objectives)


def _seeks_only_makespan(run: Run) -> bool:
    return len(run.objectives) == 1 and _seeks(run, MAKESPAN)


def _least_possible(run: Run) -> int:
    """The value at which a lone objective cannot be bettered. Others never get down to it."""
    if len(run.objectives) > 1 or run.objectives[0].is_custom:
        return -2 * UNLIMITED
    return max(run.bound if _seeks_only_makespan(run) else 0, run.objectives[0].floor)


def _is_optimal(run: Run) -> bool:
    optimal = bool(run.search.archive.values[0, 0] <= np.int64(_least_possible(run)))
    if optimal and run.meter.budget.seconds:  # under evaluations, threads must repeat exactly
        run.called_off.set()
    return optimal


def _has_custom(run: Run) -> bool:
    return any(objective.is_custom for objective in run.objectives)


def _suits_lockstep(run: Run) -> bool:
    jobs, seconds = run.shop.jobs, run.meter.budget.seconds or 0
    is_regular = run.instance.centres is None
    provided_for = is_regular and run.instance.changeovers is None and not _has_custom(run)
    ample = seconds >= SECONDS_FOR_LOCKSTEP * jobs**3 * run.instance.machines
    return (
        provided_for and ample and len(run.objectives) > 1 and FEW_JOBS < jobs <= JOBS_IN_LOCKSTEP
    )


def _construct_ends(run: Run) -> None:
    alone = len(run.objectives) == 1
    if _seeks(run, FLOW_TIME):
        _offer(run, ends.short_flow_times(run, FOR_FLOW_TIME_ALONE if alone else FOR_AN_END))
    if _seeks(run, MAKESPAN):
        _offer(run, ends.short_makespans(run, 1.0 if alone else FOR_AN_END))


def _idle_parameters(run: Run, *, frugal: bool) -> dict[str, str]:
    """Those that have no effect on this shop under this budget, each with the reason."""
    idle = {}
    if _suits_lockstep(run):
        idle["anneal"] = "with this much time for so few jobs, the search runs in lockstep"
    if frugal:
        idle["anneal"] = idle["gaps"] = "the budget is less than frugal_below"
        if len(run.objectives) == 1:
            idle["neh"] = "there is one objective, and the budget is less than frugal_below"
    if not (_seeks(run, MAKESPAN) or _seeks(run, FLOW_TIME)):
        idle["neh"] = "it constructs only the ends for makespan and flow time"
    if run.shop.jobs <= FEW_JOBS:
        idle["anneal"] = idle["neh"] = f"the search has {FEW_JOBS} jobs or fewer"
    if run.instance.centres is not None:
        idle["neh"] = "in a shop of work centres, only a search by single trials seeks the ends"
    return idle


def _search_by_trials(
    run: Run, work: trials.Work, *, enumerating: bool, neh: bool, anneal: float
) -> None:
    run.idle_parameters = dict.fromkeys(("neh", *FOR_EXPLORING), ENDED_BEFORE)
    enough = _least_possible(run)
    if not enumerating:
        run.prepare_ahead(trials.pursue, work, trials.CENTRE, enough)
    run.prepare_to_choose()
    if not (enumerating and run.meter.budget.evaluations):  # there may be none to spare
        _offer(run, [_simple_orders(run)])
    if enumerating and enumerate_front(run):
        return
    run.idle_parameters = {"destroy": "in a shop of work centres the search goes by single trials"}
    if len(run.objectives) == 1:
        reason = "in a shop of work centres a lone objective is annealed for the whole budget"
        run.idle_parameters |= dict.fromkeys(("neh", "anneal", "gaps"), reason)
    trials.explore(run, work, enough, to_ends=neh, anneal=anneal)
    _is_optimal(run)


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
    evaluations, only_makespan = run.meter.budget.evaluations, _seeks_only_makespan(run)
    enumerating = enumeration and fits_budget(run)
    frugal = evaluations is not None and evaluations < frugal_below
    if large_archive or enumerating:
        run.enlarge_archive()
    if isinstance(run.shop, SimulatedShop) and not frugal and not _has_custom(run):
        work = trials.make_work(run.shop, swaps, gaps)
        _search_by_trials(run, work, enumerating=enumerating, neh=neh, anneal=anneal)
        return
    idle = _idle_parameters(run, frugal=frugal)
    unexplored = dict.fromkeys(FOR_EXPLORING, ENDED_BEFORE)
    run.idle_parameters = unexplored | idle
    anneals = not frugal and run.shop.jobs > FEW_JOBS
    settings = Settings(fixed(anneals), anneal, destroy, swaps, 0.0 if frugal else gaps, frugal)
    exploring: tuple[Any, ...]
    if _suits_lockstep(run):
        assert isinstance(run.shop, Shop)
        fresh_starts = FRESH_STARTS if run.shop.jobs <= JOBS_FOR_FRESH_STARTS else 0.0
        exploring = lockstep.explore, lockstep.make_work(run.shop, fresh_starts), settings
    else:
        exploring = chain.explore, chain.make_work(run.shop), settings, _least_possible(run)
    if not enumerating and (frugal or not only_makespan):
        run.prepare_ahead(*exploring)
    run.prepare_to_choose()
    if not (enumerating and evaluations):  # there may be none to spare
        _offer(run, [_simple_orders(run)])
    if enumerating and not evaluations and only_makespan and run.shop.jobs > AT_ONCE:
        _offer(run, ends.short_makespans(run, BEFORE_ENUMERATING))
        if _is_optimal(run):
            return
    if enumerating and enumerate_front(run):
        return
    if neh and "neh" not in idle:
        _construct_ends(run)
    if not _is_optimal(run) and not run.meter.exhausted:
        annealed = run.launch(*exploring)
        if not annealed:
            idle.setdefault("anneal", "the budget ran out before its turn came")
        run.idle_parameters = idle
        _is_optimal(run)
