"""Looking on while runs search: their history, the progress shown, and calls to stop."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.search.pareto.archive import contents
from lsfs.search.pareto.subset import choose_subset
from lsfs.search.run import Run


class Stage(NamedTuple):
    """The front at a checkpoint."""

    evaluations: float
    seconds: float
    points: Array


class Watch:
    def __init__(self, checkpoints: Sequence[float], show: Callable[[float], None] | None) -> None:
        self.history: list[Stage] = []
        self.interrupted = False
        self.searching = True
        self.called_off = threading.Event()
        self._checkpoints = sorted(checkpoints, reverse=True)
        self._show = show

    def attach(self, run: Run, *, first: bool) -> None:
        def observe() -> None:
            if self.called_off.is_set():
                run.meter.stop()
            if first:
                self._record(run)

        run.meter.observe, run.called_off = observe, self.called_off

    def _record(self, run: Run) -> None:
        if self._show:
            self._show(min(run.meter.progress, 1.0))
        while self._checkpoints and run.meter.progress >= self._checkpoints[-1]:
            self._checkpoints.pop()
            seconds = run.meter.seconds
            with run.meter.paused():
                points = contents(run.search.archive)[1]
                kept = points[choose_subset(points, run.max_solutions)]
                self.history.append(Stage(run.meter.evaluations, seconds, kept))
        run.meter.poll_at(self._checkpoints[-1] if self._checkpoints else 2.0)

    @contextmanager
    def catching_ctrl_c(self) -> Iterator[None]:
        """Have Ctrl-C ask the runs to stop. A second one breaks into a user's function."""

        def handle(*_: object) -> None:
            again, self.interrupted = self.interrupted, True
            if not again:
                self.called_off.set()
            elif self.searching:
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
