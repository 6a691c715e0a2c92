"""Running an algorithm from start to front."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from threading import Thread
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.kernels.native.events import compiling_within
from lsfs.kernels.shop import make_values
from lsfs.problem.bounds import MakespanBound
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import Objective, score
from lsfs.search.budget import Budget
from lsfs.search.enumeration import enumerate_front
from lsfs.search.parameters import Number
from lsfs.search.pareto.archive import SIZE, TRIMMED, contents, offer_all
from lsfs.search.pareto.subset import choose_subset
from lsfs.search.registry import resolve_parameters, search_function
from lsfs.search.rng import derive_seed
from lsfs.search.run import Run, StoppedError
from lsfs.search.watch import Stage, Watch

MAX_SOLUTIONS = 20_000
MAX_THREADS = 256


@dataclass(frozen=True)
class Task:
    instance: Instance
    objectives: tuple[Objective, ...]
    algorithm: str
    budget: Budget
    seed: int
    parameters: Mapping[str, Any] = field(default_factory=dict)
    max_solutions: int = 100
    start: Array | None = None  # a sequence that the archive has before the search begins
    decisive: int | None = None  # the objective by which one schedule will be chosen


@dataclass(frozen=True)
class Outcome:
    """A front, in ticks and sorted by its objectives, and how the run went."""

    sequences: Array
    points: Array
    evaluations: float
    seconds: float
    start_seconds: float
    start_evaluations: float
    restarts: int
    exact: bool  # every sequence was tried, so each point is on the true front
    found: int  # the size of the front before it was cut
    ideal: list[int]  # and its best value in each objective
    interrupted: bool
    history: list[Stage]
    operators: dict[str, list[int]]  # of the first thread; see operators/counts.py
    idle_parameters: dict[str, str]  # those that had no effect, and why


def _merge(first: Run, others: Sequence[Run]) -> None:
    for other in others:
        sequences, points = contents(other.search.archive)
        values = make_values(first.shop, len(points))
        values[:, : len(points)] = points.T
        offer_all(first.search.archive, sequences, values)


def run_task(
    task: Task,
    *,
    threads: int = 1,
    checkpoints: Sequence[float] = (),
    show_progress: Callable[[float], None] | None = None,
    bound: MakespanBound | None = None,
) -> Outcome:
    """Search, keeping the front at each of the `checkpoints`, which are shares of the budget.

    Threads search independently, each with its share of the evaluations, and pool their fronts.
    A caller that needs the shop's `bound` too shares it with them.
    """
    most = Number(1, 1, MAX_SOLUTIONS).check("max_solutions", task.max_solutions)
    threads = Number(1, 1, MAX_THREADS).check("threads", threads)
    parameters = resolve_parameters(task.algorithm, task.parameters)
    search = search_function(task.algorithm)
    watch = Watch(checkpoints, show_progress)
    budget, bound = task.budget, bound or MakespanBound(task.instance)
    if budget.evaluations:
        threads = min(threads, budget.evaluations)
        budget = replace(budget, evaluations=budget.evaluations // threads)

    seeds = [task.seed, *(derive_seed(task.seed, thread) for thread in range(1, threads))]

    def work(thread: int) -> None:
        run = runs[thread] = Run(task.instance, task.objectives, budget, seeds[thread], most)
        run.makespan_bound = bound
        watch.attach(run, first=thread == 0)
        if threads > 1:  # compile the pooling ahead, so that Ctrl-C need not wait for it
            archive = run.search.archive
            run.prepare(offer_all, archive, archive.sequences, archive.values)
        run.start = task.start
        with compiling_within(run.meter.paused):  # a user's own code, on its first call
            run.offer_start()
            if task.instance.jobs == 1:  # no move can change such a sequence
                enumerate_front(run)
            else:
                search(run, **parameters)

    runs: dict[int, Run] = {}
    with watch.catching_ctrl_c():
        _in_threads(work, threads, watch)
        fruitful = [run for _, run in sorted(runs.items()) if run.search.archive.state[SIZE]]
        if not fruitful and watch.interrupted:
            raise KeyboardInterrupt
        if not fruitful:
            raise InputError(f"{task.algorithm} evaluated no whole sequence within its budget.")
        return _outcome(fruitful, watch, task.decisive)


def _in_threads(work: Callable[[int], None], threads: int, watch: Watch) -> None:
    """Call `work` in each of these threads. The first failure stops all, and is raised here."""
    failures: list[BaseException] = []

    def guarded(thread: int) -> None:
        try:
            work(thread)
        except StoppedError:
            pass
        except BaseException as error:
            failures.append(error)
            watch.called_off.set()

    others = [Thread(target=guarded, args=(thread,)) for thread in range(1, threads)]
    try:
        for other in others:
            other.start()
    except RuntimeError:
        watch.called_off.set()
        raise MemoryError(f"There is no room for {threads} threads.") from None
    guarded(0)
    watch.searching = False
    for other in others:
        other.join()
    for error in failures:
        if not (isinstance(error, KeyboardInterrupt) and watch.interrupted):
            raise error


def _rows_scored_alike(run: Run, sequences: Array, points: Array) -> Array:
    """The rows that the plain model scores alike. An overflow would show as an objective's best."""
    custom = np.array([objective.is_custom for objective in run.objectives])
    rows = np.arange(len(points)) if custom.any() else np.unique(points.argmin(axis=0))
    again = score(run.instance, sequences[rows], run.objectives)
    tolerance = np.where(custom, 1 + np.abs(again) // 10**9, 0)  # a user's may round otherwise
    wrong = np.abs(again - points[rows]) > tolerance
    if wrong.any() and not isinstance(run.meter.error, KeyboardInterrupt):
        objective = run.objectives[wrong.any(axis=0).argmax()]
        if objective.is_custom:
            raise InputError(
                f"The objective {objective.name} gave two values for one schedule. "
                "It may depend on nothing but that schedule's own start and end."
            )
        raise RuntimeError(f"The kernels and the plain model disagree on {objective.name}.")
    if wrong.any(axis=1).all():  # Ctrl-C broke into the user's objective
        raise KeyboardInterrupt
    return np.setdiff1d(np.arange(len(points)), rows[wrong.any(axis=1)])


def _outcome(runs: Sequence[Run], watch: Watch, decisive: int | None) -> Outcome:
    first = runs[0]
    with first.meter.paused():
        _merge(first, runs[1:])
    sequences, points = contents(first.search.archive)
    kept = choose_subset(points, first.max_solutions, decisive=decisive)
    kept = kept[np.lexsort(points[kept].T[::-1])]
    with first.meter.paused():
        kept = kept[_rows_scored_alike(first, sequences[kept], points[kept])]
    return Outcome(
        sequences[kept],
        points[kept],
        evaluations=sum(run.meter.evaluations for run in runs),
        seconds=first.meter.seconds,
        start_seconds=first.start_seconds,
        start_evaluations=sum(run.start_evaluations for run in runs),
        restarts=sum(run.meter.restarts for run in runs),
        exact=any(run.exact for run in runs) and not first.search.archive.state[TRIMMED],
        found=len(points),
        ideal=points.min(axis=0).tolist(),
        interrupted=watch.interrupted,
        history=watch.history,
        operators=first.operators(),
        idle_parameters=first.idle_parameters,
    )
