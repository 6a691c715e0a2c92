"""The Python side of one run: its arrays, its meter, and the way into compiled code."""

from collections.abc import Callable, Sequence
from functools import cached_property
from threading import Event
from typing import Any, TypeVar

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.callback import Callback
from lsfs.kernels.native.helper import compile_elsewhere
from lsfs.kernels.native.jit import compiled, prepare
from lsfs.kernels.shop import JOB, AnyShop, make_shop, make_values
from lsfs.kernels.simulated import make_simulated_shop, simulate
from lsfs.problem.bounds import MakespanBound, load_for_bound
from lsfs.problem.centres.running import use_compiled
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import MAKESPAN, Objective
from lsfs.search.budget import Budget, Meter
from lsfs.search.custom_scores import make_custom_scores
from lsfs.search.evaluator import Search, evaluate_rows, make_search
from lsfs.search.pareto.archive import SIZE, make_archive
from lsfs.search.pareto.subset import prepare_subset, seconds_to_choose

LARGE_ARCHIVE = 8192
Returned = TypeVar("Returned")


class StoppedError(BaseException):
    """Ends a run from within. It is no `Exception`, so that users' handlers let it pass."""


@compiled
def _evaluate(search: Search, sequences: Array, values: Array) -> None:
    evaluate_rows(search, sequences, values, 0, len(sequences))


class Run:
    """One algorithm at work on one instance. It leaves its result in `search.archive`."""

    def __init__(
        self,
        instance: Instance,
        objectives: Sequence[Objective],
        budget: Budget,
        seed: int,
        max_solutions: int,
    ) -> None:
        self.instance = instance
        self.makespan_bound = MakespanBound(instance)
        self.objectives = tuple(objectives)
        self.seed = seed
        self.max_solutions = max_solutions
        self.meter = Meter(budget, instance.jobs)
        self.called_off = Event()
        self.shop = self._make_shop()
        archive = make_archive(self.shop, max_solutions)
        self._callbacks: list[Callback] = []
        custom = make_custom_scores(instance, objectives, self.address_of)
        self.search = make_search(self.shop, archive, self.meter.counters, seed, custom)
        self.start_seconds = self.start_evaluations = 0.0  # what the first population took
        self.operators: Callable[[], dict[str, list[int]]] = dict
        self.idle_parameters: dict[str, str] = {}  # those without effect here, and why
        self.exact = False
        self.start: Array | None = None  # a sequence to begin with

    def _make_shop(self) -> AnyShop:
        if self.instance.centres is None:
            return make_shop(self.instance, self.objectives)
        shop = make_simulated_shop(self.instance, self.objectives)
        # Users' objectives, the last check and the timetables need the simulation's log.
        use_compiled(self.prepare(simulate, shop.centres, shop.state, shop.length, shop.no_log))
        return shop

    @cached_property
    def bound(self) -> int:
        """A makespan that no sequence beats."""
        with self.meter.paused():
            load_for_bound(self.instance)
        return self.makespan_bound.value

    def enlarge_archive(self) -> None:
        """Make room in the archive for far more solutions than are to be returned."""
        size = max(LARGE_ARCHIVE, self.max_solutions)
        self.search = self.search._replace(
            archive=make_archive(self.shop, size + size // 4, large=True)
        )
        state = self.search.archive.state
        self.meter.reserve = lambda: seconds_to_choose(int(state[SIZE]), self.max_solutions)
        self.offer_start()

    def offer(self, rows: Array) -> None:
        """Evaluate some sequences, for the archive to keep the best of."""
        self.launch(_evaluate, np.ascontiguousarray(rows, JOB), make_values(self.shop, len(rows)))

    def offer_start(self) -> None:
        """Put the sequence to begin with into the archive. That costs no evaluation."""
        if self.start is not None:
            self.offer(self.start[None])
            self.search.counters.spent -= self.shop.jobs

    def prepare_to_choose(self) -> None:
        """Compile the final cut ahead, so that Ctrl-C need not wait for it."""
        prepare_subset(len(self.objectives), self.prepare)

    def address_of(self, function: Callable[[int], None]) -> int:
        """What compiled code needs to call `function`. After any failure it is called no more."""

        def unless_failed(argument: int) -> None:
            if not self.meter.error:
                function(argument)

        self._callbacks.append(Callback(unless_failed, self.meter.fail))
        return self._callbacks[-1].address

    def prepare(self, kernel: Callable[..., Returned], *arguments: Any) -> Callable[..., Returned]:
        """Compile, which costs no budget, unless the run is called off first."""

        def leave_if_called_off() -> None:
            if self.called_off.is_set():
                raise StoppedError

        with self.meter.paused():
            return prepare(kernel, *arguments, meanwhile=leave_if_called_off)

    def prepare_ahead(self, kernel: Callable[..., Any], *arguments: Any) -> None:
        """Have another core compile for a later `launch`, unless a study keeps all cores busy."""
        if not self.meter.budget.cpu:
            with self.meter.paused():
                compile_elsewhere(kernel, self.search, *arguments)

    def launch(self, kernel: Callable[..., Returned], *arguments: Any) -> Returned:
        """Call a compiled function with the search first."""
        return self.call(kernel, self.search, *arguments)

    def call(self, kernel: Callable[..., Returned], *arguments: Any) -> Returned:
        """Call a compiled function, and raise any error that its callbacks met."""
        outcome = self.prepare(kernel, *arguments)(*arguments)
        if self.meter.error:
            raise self.meter.error
        return outcome


def load_simulation(instance: Instance) -> None:
    """Have `problem/` run a shop of work centres as machine code. Loading that takes a second."""
    Run(instance, [MAKESPAN], Budget(1, None), seed=0, max_solutions=1)
