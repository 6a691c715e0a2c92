"""A shop and its orders."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from inspect import signature
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, plural, series, shorten, unknown
from lsfs.problem.calendar import Calendar
from lsfs.problem.centres import checks
from lsfs.problem.centres.operations import Orders, operations_of, work_by_stage
from lsfs.problem.centres.running import make_centres
from lsfs.problem.centres.simulation import LATEST, Centres
from lsfs.problem.checks import (
    MAX_SUM,
    TOO_LARGE,
    TooLargeError,
    decimal_weights,
    names_of,
    shaped,
    whole_numbers,
    with_gaps,
)
from lsfs.problem.columns import Columns
from lsfs.problem.flows import FLOWS, Lots
from lsfs.problem.holidays import Holiday, read_holidays
from lsfs.problem.horizon import horizon, longest_makespan
from lsfs.problem.origin import Origin
from lsfs.problem.setups import changeovers, check_setups_size, first_when_resuming, sparing

MAX_JOBS = 5_000
MAX_MACHINES = 500
MAX_SUBLOTS = 1_000_000
MAX_OPERATIONS = 1_000_000  # where each is dealt with singly; a workbook's sheet holds few more
SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400}

Job = int | str


class Instance:
    """A shop and its orders: jobs that pass all machines in one order, each split into sub-lots.

    All times are whole numbers of *ticks*, so that decimals stay exact. Each argument is kept as
    an attribute of its name. There are also the counts `jobs` and `machines`, `work`, and the
    `notes` and `warnings` of `read_instance`.

    With any argument from `counts` to `done` it is a shop of *work centres*, which needs the free
    flow. What the others call a machine is then a *stage*, which may have several.

    Args:
        times: [job, machine]: what one sub-lot takes, or one piece if there is a `quantity`.
        sublots: For each job, into how many equal sub-lots it is split. The default is 1.
        due: Each job's due date. Without them there is no earliness or tardiness. A job with None
            is neither early nor late, and the attribute then holds floats, with NaN for it.
        job_names: What sequences call the jobs. The default is their numbers from 1.
        machine_names: The default is M1, M2 and so on.
        scale: How many ticks make one unit of time. With 10, a time of 25 means 2.5.
        start: The datetime of time 0. With it, timetables also show the calendar.
        time_unit: "seconds", "minutes", "hours" or "days". A `start` needs one.
        columns: Further numbers by name, with a row for each job, for an objective of your own.
        release: For each job, the earliest time at which it may start.
        ready: For each machine, until when it is busy with earlier work.
        weights: Each job's weight in weighted tardiness, with up to six decimals. The default is 1.
        quantity: Each job's number of pieces, in place of `sublots`.
        batch_size: For each job, the pieces in a sub-lot. The last may hold fewer. The default is
            the whole quantity.
        setups: [machine, previous, next]: the set-up between two jobs, or between two families.
        families: Each job's family, from 0. Then `setups` and `first_setups` go by family.
        first_setups: [machine, next]: the set-up before the first job. The default is the diagonal
            of `setups` between jobs, and 0 between families.
        job_setups: [job, machine]: a set-up that a job needs whatever came before. It adds to
            `setups`.
        flow: How sub-lots move. In "free" they may wait between machines, in "no-idling" a
            machine works on a job's sub-lots without a gap, in "blocking" a sub-lot stays on its
            machine until the next one takes it, and in "no-wait" it goes straight on.
        hours: Working hours, as in "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00". All times
            are then working time. They need a `start`.
        holidays: Days without work, as dates or as in "2027-03-26,2027-03-29", and parts of days,
            as in "2027-03-25 12:00-18:00". They need a `start`.
        counts: For each stage, how many identical machines it has. The default is 1.
        skips: [job, stage]: True where the job does not go. It then waits for nothing there and
            needs no set-up, whereas a time of 0 still takes its turn.
        batch_times: [job, stage]: what each sub-lot takes whatever its size, on top of `times`.
        closed: A list of (stage, machine, from, to), with stages and their machines counted from 0
            and None for all its machines. Work and set-ups pause over such a span.
        done: [job, stage]: how many pieces are already through, from the first sub-lot on. Without
            a `quantity` it counts sub-lots.
        resume: Whether a job that is part of the way through a stage is set up there already, as
            it is in a file of orders.

    Raises:
        InputError: If the arguments do not describe a shop.

    Example:
        Two orders pass a saw and a mill. The mill starts on the first shaft as soon as that is cut.

        >>> import lsfs
        >>> shop = lsfs.Instance(
        ...     times=[[2, 3], [4, 1]],
        ...     sublots=[3, 1],
        ...     due=[12, 10],
        ...     job_names=["shaft", "cover"],
        ...     machine_names=["saw", "mill"],
        ... )
        >>> shop.work.tolist()
        [[6, 9], [4, 1]]
        >>> lsfs.evaluate(shop, ["shaft", "cover"], ["makespan", "tardiness"])
        {'makespan': 12, 'tardiness': 2}

        With two mills, of which the second is down until 6:

        >>> shop = lsfs.Instance([[2, 6]], sublots=[3], counts=[1, 2], closed=[(1, 1, 0, 6)])
        >>> lsfs.evaluate(shop, [1], "makespan")
        {'makespan': 14}
    """

    def __init__(
        self,
        times: ArrayLike,
        sublots: ArrayLike | None = None,
        due: ArrayLike | Sequence[int | None] | None = None,
        *,
        job_names: Iterable[Job] | None = None,
        machine_names: Iterable[str] | None = None,
        scale: int = 1,
        start: datetime | None = None,
        time_unit: str | None = None,
        columns: Mapping[str, ArrayLike] | None = None,
        release: ArrayLike | None = None,
        ready: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        quantity: ArrayLike | None = None,
        batch_size: ArrayLike | None = None,
        setups: ArrayLike | None = None,
        families: ArrayLike | None = None,
        first_setups: ArrayLike | None = None,
        job_setups: ArrayLike | None = None,
        flow: str = "free",
        hours: str | None = None,
        holidays: str | Iterable[str | Holiday] | None = None,
        counts: ArrayLike | None = None,
        skips: ArrayLike | None = None,
        batch_times: ArrayLike | None = None,
        closed: Iterable[Sequence[int | None]] | None = None,
        done: ArrayLike | None = None,
        resume: bool = False,
    ) -> None:
        self.times = whole_numbers(times, "times")
        if self.times.ndim != 2 or not self.times.size:
            raise InputError("The times must be a table with a row per job, a column per machine.")
        self.jobs: int = self.times.shape[0]
        self.machines: int = self.times.shape[1]
        check_size(self.jobs, self.machines)
        self.job_names = names_of(job_names, self.jobs, "job", "")
        self.machine_names = names_of(machine_names, self.machines, "machine", "M")
        pieces, size = self._split(sublots, quantity, batch_size)
        names = checks.Names(self.job_names, self.machine_names)
        self.counts = checks.checked_counts(counts, self.machine_names)
        self.skips = checks.checked_skips(skips, names)
        self.batch_times = checks.checked_batch_times(batch_times, names)
        self.closed = checks.checked_closed(closed, self.machine_names, self.counts)
        self.done = checks.checked_done(done, names, pieces, self.skips)
        self.orders = Orders(pieces, size, self.times, self.batch_times, self.skips, self.done)
        self.lots = _lots_of(self.orders)
        self.due = None if due is None else with_gaps(due, partial(self._per_job, what="due dates"))
        self.release = self._per_job([0] * self.jobs if release is None else release, "releases")
        ready = [0] * self.machines if ready is None else ready
        column = "machines" if self.counts.max() == 1 else "stages"
        self.ready = shaped(ready, "ready times", **{column: self.machines})
        weights = [1] * self.jobs if weights is None else weights
        self.weight_units, self.weight_scale = decimal_weights(weights, self.jobs)
        whole = self.weight_scale == 1
        self.weights = self.weight_units if whole else self.weight_units / self.weight_scale
        self.weights.flags.writeable = False
        if not isinstance(resume, bool):
            raise InputError(f"resume must be True or False, not {shorten(repr(resume))}.")
        self.resume = resume
        self._take_setups(setups, families, first_setups, job_setups)
        self.flow = flow
        self.scale = scale
        if start and not isinstance(start, datetime):
            raise InputError(f"The start must be a datetime, not {start!r}.")
        self.start = start
        self.time_unit = time_unit
        self.hours = hours
        self.holidays = read_holidays(holidays or ())
        self.calendar = Calendar(start, hours, self.holidays) if start else None
        self.columns = Columns(columns or {}, self.jobs)
        self.origin = Origin()
        self._check_values()
        self.centres = self._centres()  # None for a regular shop, which needs no simulation
        if horizon(self) * max(self.jobs, int(self.counts.sum())) >= MAX_SUM:
            raise TooLargeError(TOO_LARGE)
        if self.centres is not None and longest_makespan(self) >= LATEST:
            raise TooLargeError(TOO_LARGE)

    def __repr__(self) -> str:
        return f"<Instance of {size_text(self)}>"

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.origin.warnings

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.origin.notes, *self.origin.warning_lines)

    @property
    def work(self) -> Array:
        """[job, machine]: the time of all its sub-lots together, as far as they are not done."""
        if self.centres is None:
            return self.lots.work
        return work_by_stage(self.centres.operations, self.machines)

    def _per_job(self, values: ArrayLike, what: str) -> Array:
        array = whole_numbers(values, what)
        if array.shape != (self.jobs,):
            raise InputError(f"There are {self.jobs} jobs but {array.size} {what}.")
        return array

    def _refuse(self, faulty: Array, fault: str) -> None:
        """Raise an error that names the first job that is faulty, if any is."""
        if faulty.any():
            raise InputError(f"Job {self.job_names[faulty.argmax()]} {fault}.")

    def _split(
        self, sublots: ArrayLike | None, quantity: ArrayLike | None, batch_size: ArrayLike | None
    ) -> tuple[Array, Array]:
        """Take the arguments that split the jobs. Gives their pieces, and those in a sub-lot."""
        if quantity is not None and sublots is not None:
            raise InputError("Give either sublots, or quantity and batch_size, not both.")
        if quantity is None and batch_size is not None:
            raise InputError("A batch_size needs a quantity.")
        self.quantity = None if quantity is None else self._per_job(quantity, "quantities")
        self.batch_size = None if batch_size is None else self._per_job(batch_size, "batch sizes")
        if self.quantity is None:
            pieces = self._per_job([1] * self.jobs if sublots is None else sublots, "sub-lots")
            size = np.ones_like(pieces)
        else:
            pieces = self.quantity
            size = pieces if self.batch_size is None else np.minimum(self.batch_size, pieces)
            self._refuse(size < 1, "needs a quantity and a batch size of at least 1")
        batches, left = np.divmod(pieces, size)
        self.sublots = whole_numbers(batches + (left > 0), "sub-lots")
        outside = (self.sublots < 1) | (self.sublots > MAX_SUBLOTS)
        self._refuse(outside, f"needs from 1 to {MAX_SUBLOTS:,} sub-lots")
        return pieces, size

    def _take_setups(
        self,
        setups: ArrayLike | None,
        families: ArrayLike | None,
        first: ArrayLike | None,
        by_job: ArrayLike | None,
    ) -> None:
        self.setups: Array | None = None
        self.families: Array | None = None
        self.first_setups: Array | None = None
        self.job_setups: Array | None = None
        jobs, machines = self.jobs, self.machines
        if setups is None and (families is not None or first is not None):
            raise InputError("families and first_setups need setups.")
        if families is not None:
            self.families = shaped(families, "families", jobs=jobs)
        if setups is not None:
            kind, count = "jobs", jobs
            if self.families is not None:
                given = whole_numbers(setups, "set-ups").shape[-1:]
                kind, count = "families", max(int(self.families.max()) + 1, *given, 0)
            check_setups_size(count, count, machines)
            sizes = {f"previous_{kind}": count, f"next_{kind}": count}
            self.setups = shaped(setups, "set-ups", machines=machines, **sizes)
            if first is not None:
                self.first_setups = shaped(
                    first, "first set-ups", machines=machines, **{kind: count}
                )
        if by_job is not None:
            self.job_setups = shaped(by_job, "job set-ups", jobs=jobs, machines=machines)
        first_setups, spared = _resumed_setups(self)
        self.changeovers = changeovers(self.setups, self.families, first_setups, self.job_setups)
        if self.changeovers is not None and spared is not None:
            started = np.flatnonzero(self.done.any(axis=1))
            self.changeovers = sparing(self.changeovers, spared, started)

    def _check_values(self) -> None:
        if not isinstance(self.scale, int) or self.scale < 1:
            raise InputError(f"The scale must be a whole number from 1, not {self.scale!r}.")
        if (self.start or self.time_unit) and self.time_unit not in SECONDS_IN:
            raise InputError(unknown("time unit", self.time_unit, SECONDS_IN))
        if (self.hours is not None or self.holidays) and not self.start:
            raise InputError("Working hours and holidays need a start and a time unit.")
        if self.flow not in list(FLOWS):
            raise InputError(unknown("flow", self.flow, FLOWS))
        if (self.times < 0).any():
            job, machine = np.argwhere(self.times < 0)[0]
            raise InputError(
                f"Job {self.job_names[job]} has a negative time on {self.machine_names[machine]}."
            )
        self._refuse(self.release < 0, "has a negative release")
        if self.flow == "blocking":
            check_operations(self, "A blocking shop")

    def _stages_with_setups(self) -> Array:
        """Also those whose only set-ups are behind them."""
        given = self.changeovers
        if self.resume:
            given = changeovers(self.setups, self.families, self.first_setups, self.job_setups)
        if given is None:
            return np.zeros(self.machines, bool)
        return np.asarray(given.table.any(axis=(0, 1)))

    def _centres(self) -> Centres | None:
        in_use = {
            "counts": (self.counts > 1).any(),
            "skips": self.skips.any(),
            "batch_times": self.batch_times.any(),
            "closed": any(span.ends > span.begins for span in self.closed),
            "done": self.done.any(),
        }
        features = [name for name, is_used in in_use.items() if is_used]
        if not features:
            return None
        if self.flow != "free":
            raise InputError(
                f"A shop with {series(features)} needs the flow free, not {self.flow}."
            )
        check_operations(self, f"A shop with {series(features)}")
        checks.check_choices(self.sublots, self.counts)
        if self.lots.work.sum(dtype=float) >= MAX_SUM:
            raise TooLargeError(TOO_LARGE)
        return make_centres(
            operations_of(self.orders),
            counts=self.counts,
            closed=self.closed,
            changeovers=self.changeovers,
            has_setups=self._stages_with_setups(),
            release=self.release,
            ready=self.ready,
            sublots=self.sublots,
        )


def _resumed_setups(instance: Instance) -> tuple[Array | None, Array | None]:
    """The first set-ups given the jobs under way, and the `job_setups` that these have had."""
    first, by_job = instance.first_setups, instance.job_setups
    if not instance.resume:
        return first, None
    under_way = (instance.done > 0) & (instance.done < instance.orders.pieces[:, None])
    if instance.setups is not None:
        tables = instance.setups, instance.families, first
        first = first_when_resuming(*tables, under_way, instance.counts)
    return first, by_job * under_way if by_job is not None and under_way.any() else None


def _lots_of(orders: Orders) -> Lots:
    """The jobs' sub-lots, as if none were done."""
    batches, left = np.divmod(orders.pieces, orders.size)
    times, fixed = orders.times, orders.batch_times
    if orders.skips.any():
        times, fixed = times * ~orders.skips, fixed * ~orders.skips
    longest = times.sum(axis=1, dtype=float) * orders.pieces
    if (longest + fixed.sum(axis=1, dtype=float) * (batches + 1) >= MAX_SUM).any():
        raise TooLargeError(TOO_LARGE)
    remainder = times * left[:, None] + fixed * (left > 0)[:, None]
    return Lots(batches, times * orders.size[:, None] + fixed, left > 0, remainder)


def arguments_of(instance: Instance) -> dict[str, Any]:
    """What `Instance` would make the same shop from."""
    arguments = {name: getattr(instance, name) for name in signature(Instance).parameters}
    sublots = instance.sublots if instance.quantity is None else None
    return arguments | {"sublots": sublots, "columns": dict(instance.columns)}


def changed(instance: Instance, **changes: Any) -> Instance:
    """A copy of the instance, with other values for some arguments of `Instance`."""
    other = Instance(**arguments_of(instance) | changes)
    other.origin = replace(instance.origin, settings={}, finished=())
    if other.job_names != instance.job_names:
        other.origin.details = {}
    if changes.keys() & {"due", "scale", "start", "time_unit", "hours", "holidays"}:
        other.origin.due_as_typed = {}
    return other


def unsplit(instance: Instance) -> Instance:
    """The same shop with what is left of each job in one lot, which takes a batch time once."""
    gone = dict.fromkeys(("sublots", "quantity", "batch_size", "done"))
    left = np.where(instance.skips, 0, instance.orders.pieces[:, None] - instance.done)
    first, spared = _resumed_setups(instance)
    by_job = instance.job_setups if spared is None else instance.job_setups - spared
    setups = {"first_setups": first, "job_setups": by_job}
    return changed(instance, times=instance.times * left, skips=left == 0, **setups, **gone)


def size_text(instance: Instance) -> str:
    jobs, machines = instance.jobs, int(instance.counts.sum())
    text = f"{jobs} {plural('job', jobs)} on {machines} {plural('machine', machines)}"
    if (instance.counts > 1).any():
        text += f" in {instance.machines} {plural('stage', instance.machines)}"
    return text


def has_due_date(instance: Instance) -> Array:
    if instance.due is None:
        return np.zeros(instance.jobs, bool)
    return ~np.isnan(instance.due)


def due_or(instance: Instance, default: int) -> Array:
    """Each job's due date, or the default where it has none."""
    if instance.due is None:
        return np.full(instance.jobs, default)
    dated = has_due_date(instance)
    return np.where(dated, np.where(dated, instance.due, 0).astype(np.int64), default)


def due_list(instance: Instance) -> list[int | None] | None:
    """The due dates as `Instance` takes them, and as JSON can hold them."""
    if instance.due is None:
        return None
    return [None if np.isnan(due) else int(due) for due in instance.due.tolist()]


def has_breaks(instance: Instance) -> bool:
    """Whether the shop's clock ever stops, for a night or a holiday."""
    return instance.calendar is not None and instance.calendar.has_breaks


def first_machines(instance: Instance) -> Array:
    """The number of each stage's first machine, where they are numbered through all the stages."""
    return instance.counts.cumsum() - instance.counts


def machine_labels(instance: Instance) -> list[str]:
    """The name of each machine through all the stages: its stage's, and a number if need be."""
    return [
        name if count == 1 else f"{name} {unit}"
        for name, count in zip(instance.machine_names, instance.counts.tolist(), strict=True)
        for unit in range(1, count + 1)
    ]


def check_operations(instance: Instance, what: str) -> None:
    """Refuse a shop with too many operations for `what` to deal with each."""
    operations = int(instance.sublots.sum()) * instance.machines
    if operations > MAX_OPERATIONS:
        raise TooLargeError(
            f"{what} holds at most {MAX_OPERATIONS:,} operations (sub-lots times machines), "
            f"and this one would have {operations:,}. Use fewer, larger sub-lots."
        )


def check_size(jobs: int, machines: int) -> None:
    for count, most, what in ((jobs, MAX_JOBS, "jobs"), (machines, MAX_MACHINES, "machines")):
        if not 1 <= count <= most:
            raise InputError(f"An instance has from 1 to {most:,} {what}, not {count:,}.")


def in_units(instance: Instance, ticks: int) -> int | float:
    """Ticks as a time in the instance's own unit."""
    return exact_ratio(int(ticks), instance.scale)


def moment_of(instance: Instance, ticks: int, *, ending: bool = False) -> datetime:
    """Ticks as a moment on the wall clock, to the second."""
    assert instance.calendar and instance.time_unit
    seconds = round(int(ticks) * SECONDS_IN[instance.time_unit] / instance.scale)
    return instance.calendar.moment(seconds, ending=ending)


def exact_ratio(count: int, scale: int) -> int | float:
    """`count / scale`, as an integer if it is one."""
    return count / scale if count % scale else count // scale
