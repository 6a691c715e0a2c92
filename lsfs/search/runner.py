"""Running an algorithm from start to front."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.shop import make_values
from lsfs.problem.instance import Instance
from lsfs.search.budget import Budget
from lsfs.search.enumeration import enumerate_front
from lsfs.search.parameters import Number
from lsfs.search.pareto.archive import contents, offer_all
from lsfs.search.pareto.subset import choose_subset
from lsfs.search.registry import resolve_parameters, search_function
from lsfs.search.rng import derive_seed
from lsfs.search.run import Run

MAX_SOLUTIONS = 20_000
MAX_THREADS = 256


@dataclass(frozen=True)
class Task:
    instance: Instance
    objectives: tuple[str, ...]
    algorithm: str
    budget: Budget
    seed: int
    parameters: Mapping[str, Any] = field(default_factory=dict)
    max_solutions: int = 100


@dataclass(frozen=True)
class Outcome:
    """A front, in ticks and sorted by its objectives, and how the run went."""

    sequences: Array
    points: Array
    evaluations: float
    seconds: float
    start_seconds: float
    restarts: int
    exact: bool  # every sequence was tried, so each point is on the true front
    found: int  # the size of the front before it was cut
    interrupted: bool
    history: list[tuple[float, Array]]  # evaluations spent, and the front at that time


class _Watch:
    """What happens at each poll: the history is taken, progress is shown, Ctrl-C is passed on."""

    def __init__(self, checkpoints: Sequence[float], show: Callable[[float], None] | None) -> None:
        self.history: list[tuple[float, Array]] = []
        self.interrupted = False
        self.first: Run | None = None
        self._checkpoints = sorted(checkpoints, reverse=True)
        self._show = show

    def attach(self, run: Run, *, first: bool) -> None:
        def observe() -> None:
            if self.interrupted:
                run.meter.stop()
            if first:
                self._record(run)

        run.meter.observe = observe
        if first:
            self.first = run

    def _record(self, run: Run) -> None:
        if self._show:
            self._show(min(run.meter.progress, 1.0))
        while self._checkpoints and run.meter.progress >= self._checkpoints[-1]:
            self._checkpoints.pop()
            with run.meter.paused():
                points = contents(run.search.archive)[1]
                kept = points[choose_subset(points, run.max_solutions)]
                self.history.append((run.meter.evaluations, kept))
        run.meter.poll_at(self._checkpoints[-1] if self._checkpoints else 2.0)

    @contextmanager
    def catching_ctrl_c(self) -> Iterator[None]:
        def handle(*_: object) -> None:
            searching = self.first is not None and self.first.meter.evaluations > 0
            again, self.interrupted = self.interrupted, True
            if again or not searching:
                raise KeyboardInterrupt

        ours = threading.current_thread() is threading.main_thread()
        if not ours or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, handle)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)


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
) -> Outcome:
    """Search, keeping the front at each of the `checkpoints`, which are shares of the budget.

    Threads search independently, each with its share of the evaluations, and pool their fronts.
    """
    most = Number(1, 1, MAX_SOLUTIONS).check("max_solutions", task.max_solutions)
    threads = Number(1, 1, MAX_THREADS).check("threads", threads)
    parameters = resolve_parameters(task.algorithm, task.parameters)
    search = search_function(task.algorithm)
    watch = _Watch(checkpoints, show_progress)
    budget = task.budget
    if budget.evaluations:
        threads = min(threads, budget.evaluations)
        budget = replace(budget, evaluations=budget.evaluations // threads)

    def work(thread: int) -> Run:
        seed = derive_seed(task.seed, thread) if thread else task.seed
        run = Run(task.instance, task.objectives, budget, seed, most)
        watch.attach(run, first=thread == 0)
        if task.instance.jobs == 1:  # no move can change such a sequence
            enumerate_front(run)
        else:
            search(run, **parameters)
        return run

    with watch.catching_ctrl_c(), ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(work, thread) for thread in range(1, threads)]
        runs = [work(0), *(future.result() for future in futures)]
    first = runs[0]
    with first.meter.paused():
        _merge(first, runs[1:])
    sequences, points = contents(first.search.archive)
    kept = choose_subset(points, most)
    kept = kept[np.lexsort(points[kept].T[::-1])]
    return Outcome(
        sequences[kept],
        points[kept],
        evaluations=sum(run.meter.evaluations for run in runs),
        seconds=first.meter.seconds,
        start_seconds=first.start_seconds,
        restarts=sum(run.restarts for run in runs),
        exact=any(run.exact for run in runs),
        found=len(points),
        interrupted=watch.interrupted,
        history=watch.history,
    )
