"""The Python side of one run: its arrays, its meter, and the way into compiled code."""

from collections.abc import Sequence
from typing import Any

from lsfs.kernels.native.jit import prepare
from lsfs.kernels.shop import make_shop
from lsfs.problem.instance import Instance
from lsfs.search.budget import Budget, Meter
from lsfs.search.evaluator import make_search
from lsfs.search.pareto.archive import SIZE, make_archive
from lsfs.search.pareto.subset import prepare_subset, seconds_to_choose

LARGE_ARCHIVE = 8192


class Run:
    """One algorithm at work on one instance. It leaves its result in `search.archive`."""

    def __init__(
        self,
        instance: Instance,
        objectives: Sequence[str],
        budget: Budget,
        seed: int,
        max_solutions: int,
    ) -> None:
        self.instance = instance
        self.objectives = tuple(objectives)
        self.seed = seed
        self.max_solutions = max_solutions
        self.meter = Meter(budget, instance.jobs)
        self.shop = make_shop(instance, objectives)
        archive = make_archive(self.shop, max_solutions)
        self.search = make_search(self.shop, archive, self.meter.counters, seed)
        self.start_seconds = 0.0
        self.restarts = 0
        self.exact = False

    def enlarge_archive(self) -> None:
        """Search with far more solutions than are wanted."""
        size = max(LARGE_ARCHIVE, self.max_solutions)
        self.search = self.search._replace(
            archive=make_archive(self.shop, size + size // 4, large=True)
        )
        with self.meter.paused():
            prepare_subset(len(self.objectives))
        state = self.search.archive.state
        self.meter.reserve = lambda: seconds_to_choose(int(state[SIZE]), self.max_solutions)

    def launch(self, kernel: Any, *arguments: Any) -> Any:
        """Call a compiled function with the search first. Compiling it costs no budget."""
        with self.meter.paused():
            prepare(kernel, self.search, *arguments)
        outcome = kernel(self.search, *arguments)
        if self.meter.error:
            raise self.meter.error
        return outcome
