"""When a run stops: after a number of evaluations, or a time."""

import ctypes
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from numbers import Real

import numpy as np

from lsfs.errors import InputError
from lsfs.kernels.native.callback import Callback, call_back
from lsfs.kernels.native.jit import inline, step
from lsfs.search.parameters import Number

UNLIMITED = 2**62
MAX_EVALUATIONS = 10**14


@dataclass(frozen=True)
class Budget:
    """Either `evaluations` or `seconds`, the latter of the run's own CPU time if `cpu`."""

    evaluations: int | None = None
    seconds: float | None = None
    cpu: bool = False

    def __post_init__(self) -> None:
        if (self.evaluations is None) == (self.seconds is None):
            raise InputError("Give a budget in either seconds or evaluations, not in both.")
        if self.evaluations is not None:
            whole = Number(1, 1, MAX_EVALUATIONS).check("evaluations", self.evaluations)
            object.__setattr__(self, "evaluations", whole)
        elif not (isinstance(self.seconds, Real) and 0 < self.seconds < math.inf):
            raise InputError(f"seconds must be a number above 0, not {self.seconds!r}.")


class Counters(ctypes.Structure):
    """The budget as compiled code sees it, in memory that it shares with the `Meter`."""

    _fields_ = (
        ("spent", ctypes.c_int64),  # in jobs placed: n of them make one evaluation
        ("limit", ctypes.c_int64),
        ("mark", ctypes.c_int64),  # call back once this much is spent,
        ("countdown", ctypes.c_int64),  # or after this many more calls of `exhausted`
        ("callback", ctypes.c_int64),
        ("timed", ctypes.c_int64),
        ("restarts", ctypes.c_int64),
        ("time_spent", ctypes.c_double),  # as a share of the budget
        ("until", ctypes.c_double),  # the share at which the phase ends
    )


@inline
def exhausted(counters: Counters) -> bool:
    """Whether the budget is spent. Now and then it calls back for the clock and for Ctrl-C."""
    counters.countdown -= 1
    if counters.countdown <= 0 or counters.spent >= counters.mark:
        call_back(counters.callback, 0)
    return bool(counters.spent >= counters.limit)


@inline
def share_spent(counters: Counters) -> float:
    return float(counters.time_spent if counters.timed else counters.spent / max(counters.limit, 1))


@step
def goes_on(counters: Counters) -> bool:
    """Whether there is budget left for a phase that may last `until` some share of it."""
    return not exhausted(counters) and share_spent(counters) < counters.until


@inline
def charge(counters: Counters, wanted: int, jobs_each: int) -> int:
    """Pay for as many of `wanted` sequences as the budget has room for, but at least one."""
    left = counters.limit - counters.spent
    granted = wanted if left >= wanted * jobs_each else max(1, left // jobs_each)
    counters.spent += granted * jobs_each
    return int(granted)


class Meter:
    """Spends a budget. Compiled code sees `counters`, and calls back every so often for the time.

    `observe` is called at each such poll. `reserve` gives the seconds to leave for what
    follows the search.
    """

    def __init__(self, budget: Budget, jobs: int) -> None:
        self.budget = budget
        self.error: BaseException | None = None
        self.observe: Callable[[], None] = lambda: None
        self.reserve: Callable[[], float] = lambda: 0.0
        self._jobs = jobs
        self._clock = time.thread_time if budget.cpu else time.perf_counter
        self._started = self._polled = self._clock()
        self._interval = min((budget.seconds or math.inf) / 400, 0.005)
        self._stride = 1
        self._is_free = False
        self._poller = Callback(self._poll, self.fail)
        limit = budget.evaluations * jobs if budget.evaluations else UNLIMITED
        self._shared = Counters(
            limit=limit, mark=UNLIMITED, callback=self._poller.address, timed=limit == UNLIMITED
        )
        memory = memoryview(self._shared).cast("B")
        # numba takes no ctypes structure, so it gets the same memory as a NumPy record.
        self.counters: Counters = np.frombuffer(memory, np.dtype(Counters)).view(np.recarray)[0]

    @property
    def evaluations(self) -> float:
        return float(self._shared.spent / self._jobs)

    @property
    def restarts(self) -> int:
        return int(self._shared.restarts)

    @property
    def seconds(self) -> float:
        return self._clock() - self._started

    @property
    def progress(self) -> float:
        """The share of the budget that is spent."""
        if self._is_free:
            return 0.0
        if self.budget.evaluations:
            return self.evaluations / self.budget.evaluations
        return self.seconds / (self.budget.seconds or math.inf)

    @property
    def exhausted(self) -> bool:
        self._poll(0)
        return bool(self._shared.spent >= self._shared.limit)

    def charge(self, jobs_placed: int) -> None:
        self._shared.spent += jobs_placed

    def poll_at(self, progress: float) -> None:
        """Have a budget in evaluations observed at this point, whatever the clock says."""
        if self.budget.evaluations:
            self._shared.mark = math.ceil(progress * self.budget.evaluations * self._jobs)

    def begin_phase(self, share: float) -> None:
        """Let `goes_on` be true for this share more of the budget."""
        self._poll(0)
        self._shared.until = min(self.progress + share, 1.0)
        self._stride = self._shared.countdown = 1

    def stop(self) -> None:
        self._shared.limit = 0

    def fail(self, error: BaseException) -> None:
        self.error = self.error or error
        self.stop()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock within this block, which may lie within another such."""
        seconds = self.seconds
        try:
            yield
        finally:
            self._started = self._clock() - seconds

    @contextmanager
    def free_of_charge(self) -> Iterator[None]:
        """What is done within this block costs no budget, and only `stop` can end it."""
        spent, limit, seconds = self._shared.spent, self._shared.limit, self.seconds
        if limit:  # or else the run has been stopped
            self._shared.limit = UNLIMITED
        self._is_free = True
        try:
            yield
        finally:
            self._is_free = False
            self._shared.spent = spent
            self._shared.limit = min(self._shared.limit, limit)
            if self.budget.seconds:
                self._started += self.seconds - seconds

    def _poll(self, _: int) -> None:
        if self._is_free:
            self.observe()
            return
        now = self._clock()
        if self.budget.seconds and now - self._started + self.reserve() >= self.budget.seconds:
            self.stop()
        self._shared.time_spent = (now - self._started) / (self.budget.seconds or math.inf)
        speed_up = min(2.0, self._interval / max(now - self._polled, 1e-9))
        self._stride = self._shared.countdown = max(1, min(int(self._stride * speed_up), 256))
        self._polled = now
        self.observe()
