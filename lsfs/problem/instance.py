"""A shop and its orders."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.problem.columns import Columns

MAX_JOBS = 5_000
MAX_MACHINES = 500
MAX_SUBLOTS = 1_000_000
MAX_SUM = 2**62
TOO_LARGE = (
    "The times are too large, or have too many decimals, to add up exactly. "
    "Use a larger unit or fewer decimals."
)
SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400}

Job = int | str


class Instance:
    """Jobs that pass all machines in the same order, each split into equal sub-lots.

    `times[j, t]` is what one sub-lot of job `j` takes on machine `t`. Times and due dates are
    whole numbers of ticks, `scale` of which make one unit of time, so that decimals stay exact.
    With `start` and `time_unit`, timetables also show times by the calendar.
    `columns` are further numbers by job, for a user's own objective.
    """

    def __init__(
        self,
        times: ArrayLike,
        sublots: ArrayLike | None = None,
        due: ArrayLike | None = None,
        *,
        job_names: Iterable[Job] | None = None,
        machine_names: Iterable[str] | None = None,
        scale: int = 1,
        start: datetime | None = None,
        time_unit: str | None = None,
        columns: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        self.times = _whole_numbers(times, "times")
        if self.times.ndim != 2 or not self.times.size:
            raise InputError("The times must be a table with a row per job, a column per machine.")
        self.jobs: int = self.times.shape[0]
        self.machines: int = self.times.shape[1]
        check_size(self.jobs, self.machines)
        self.sublots = self._per_job([1] * self.jobs if sublots is None else sublots, "sub-lots")
        self.due = None if due is None else self._per_job(due, "due dates")
        self.job_names = _names(job_names, self.jobs, "job", "")
        self.machine_names = _names(machine_names, self.machines, "machine", "M")
        self.scale = scale
        self.start = start
        self.time_unit = time_unit
        self.columns = Columns(columns or {}, self.jobs)
        self.notes: tuple[str, ...] = ()
        self._check_values()

    def __repr__(self) -> str:
        return f"<Instance of {self.jobs} jobs on {self.machines} machines>"

    def _per_job(self, values: ArrayLike, what: str) -> Array:
        array = _whole_numbers(values, what)
        if array.shape != (self.jobs,):
            raise InputError(f"There are {self.jobs} jobs but {array.size} {what}.")
        return array

    def _check_values(self) -> None:
        if not isinstance(self.scale, int) or self.scale < 1:
            raise InputError(f"The scale must be a whole number from 1, not {self.scale!r}.")
        if (self.start or self.time_unit) and self.time_unit not in SECONDS_IN:
            raise InputError(unknown("time unit", self.time_unit, SECONDS_IN))
        for job, machine in np.argwhere(self.times < 0)[:1]:
            raise InputError(
                f"Job {self.job_names[job]} has a negative time on {self.machine_names[machine]}."
            )
        for job in np.flatnonzero((self.sublots < 1) | (self.sublots > MAX_SUBLOTS))[:1]:
            raise InputError(f"Job {self.job_names[job]} needs from 1 to {MAX_SUBLOTS:,} sub-lots.")
        if horizon(self) * max(self.jobs, self.machines) >= MAX_SUM:
            raise InputError(TOO_LARGE)


def longest_makespan(instance: Instance) -> int:
    """A critical path takes at most one step for each sub-lot and one for each machine."""
    longest = zip(instance.sublots.tolist(), instance.times.max(axis=1).tolist(), strict=True)
    return int(sum(count * time for count, time in longest) + sum(instance.times.max(0).tolist()))


def horizon(instance: Instance) -> int:
    """A bound on every time in any schedule, and on its distance from any due date."""
    makespan = longest_makespan(instance)
    due = [0] if instance.due is None else instance.due.tolist()
    return int(max(makespan - min(0, *due), *due, instance.sublots.max().item()))


def check_size(jobs: int, machines: int) -> None:
    for count, most, what in ((jobs, MAX_JOBS, "jobs"), (machines, MAX_MACHINES, "machines")):
        if not 1 <= count <= most:
            raise InputError(f"An instance has from 1 to {most:,} {what}, not {count:,}.")


def in_units(instance: Instance, ticks: int) -> int | float:
    """Ticks as a time in the instance's own unit."""
    return exact_ratio(int(ticks), instance.scale)


def exact_ratio(count: int, scale: int) -> int | float:
    return count / scale if count % scale else count // scale


def job_labels(instance: Instance) -> list[Job]:
    """The jobs as users see them: numbers where every name is one, else the names."""
    names = instance.job_names
    if all(name.isdecimal() and len(name) < 16 and str(int(name)) == name for name in names):
        return [int(name) for name in names]
    return list(names)


def job_rows(names: Sequence[str], sequence: Iterable[Job]) -> Array:
    """The rows, from 0, of a sequence that names every job once."""
    row_of = {name: row for row, name in enumerate(names)}
    given = [str(job) for job in sequence]
    for name in given:
        if name not in row_of:
            raise InputError(_unknown_job(name, names))
    counts = Counter(given)
    faults = {
        "repeats": [name for name, count in counts.items() if count > 1],
        "misses": [name for name in names if name not in counts],
    }
    if said := [f"{verb} job {listing(jobs)}" for verb, jobs in faults.items() if jobs]:
        raise InputError(f"The sequence {' and '.join(said)}. It must name every job once.")
    return np.array([row_of[name] for name in given], dtype=np.uint16)


def _unknown_job(name: str, names: Sequence[str]) -> str:
    """A number that looks like another is no likelier to be meant."""
    if not all(map(str.isdecimal, names)):
        return unknown("job", name, names)
    if list(names) == [str(number) for number in range(1, len(names) + 1)]:
        return f"Unknown job {shorten(name)!r}. The jobs count from 1 to {len(names)}."
    return f"Unknown job {shorten(name)!r}. The jobs are {listing(names)}."


def _whole_numbers(values: ArrayLike, what: str) -> Array:
    problem = f"The {what} must be a regular array of whole numbers below 2^62."
    try:
        given = np.asarray(values)
    except ValueError:
        raise InputError(problem) from None
    if given.dtype.kind not in "iuf" or not (np.abs(given.astype(float)) < MAX_SUM).all():
        raise InputError(problem)
    array = given.astype(np.int64)
    if (array != given).any():
        raise InputError(f"{problem} For decimals, give tenths with scale=10, and so on.")
    array.flags.writeable = False
    return array


def _names(given: Iterable[Job] | None, count: int, what: str, prefix: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{prefix}{number}" for number in range(1, count + 1))
    names = tuple(str(name) for name in given)
    if len(names) != count:
        raise InputError(f"There are {count} {what}s but {len(names)} {what} names.")
    if repeated := [name for name, uses in Counter(names).items() if uses > 1]:
        raise InputError(f"The {what} name {listing(repeated)} is used more than once.")
    return names
