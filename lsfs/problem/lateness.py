"""When each order finishes, and how late that is on the calendar.

Objectives count working time. A customer waits through the night too, so what people read counts
from the due date as it was typed.
"""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple, overload

from lsfs.arrays import Array
from lsfs.problem.instance import Instance, due_list, in_units, moment_of
from lsfs.problem.texts import length_text, seconds_text

Moment = datetime | float  # on the calendar, or without one, the time from the start
Due = date | Moment  # a day alone lasts to its end
_DAY = timedelta(days=1)


@overload
def deadline(due: date) -> datetime: ...
@overload
def deadline(due: float) -> float: ...
def deadline(due: Due) -> Moment:
    """The last moment at which an order is on time."""
    if isinstance(due, date) and not isinstance(due, datetime):
        return datetime.combine(min(due, date.max - _DAY), time()) + _DAY  # 9999-12-31 is popular
    return due


class Finish(NamedTuple):
    moment: Moment
    late_by: float | None  # on the shop's clock; None where an old plan does not tell
    due: Due | None = None

    @property
    def seconds_late(self) -> float | None:
        """On the calendar, and None without one."""
        if not isinstance(self.moment, datetime):
            return None
        if self.late_by and isinstance(self.due, date):
            return (self.moment - deadline(self.due)).total_seconds()
        return 0.0


def _moment(instance: Instance, ticks: int) -> Moment:
    if instance.calendar:
        return moment_of(instance, ticks, ending=True)
    return in_units(instance, ticks)


def due_dates(instance: Instance) -> list[Due | None]:
    """Each job's due date as it was typed, or if that was a number, as the moment that it means."""
    return [
        None if ticks is None else instance.origin.due_as_typed.get(job) or _moment(instance, ticks)
        for job, ticks in zip(instance.job_names, _due_ticks(instance), strict=True)
    ]


def _due_ticks(instance: Instance) -> list[int | None]:
    return due_list(instance) or [None] * instance.jobs


def finishes_of(instance: Instance, rows: Array, ends: Array) -> dict[str, Finish]:
    """By name and in their order, for the jobs in these rows, which end at these ticks."""
    due_ticks, dates, finishes = _due_ticks(instance), due_dates(instance), {}
    for job, end in zip(rows.tolist(), ends.tolist(), strict=True):
        due = due_ticks[job]
        late_by = 0 if due is None else in_units(instance, max(end - due, 0))
        finishes[instance.job_names[job]] = Finish(_moment(instance, end), late_by, dates[job])
    return finishes


def lateness_text(instance: Instance, finish: Finish) -> str:
    """As in "13 h 10 min". It is empty for an order that is on time."""
    if not finish.late_by:
        return ""
    if finish.seconds_late is None:
        return length_text(instance, finish.late_by)
    return seconds_text(finish.seconds_late)
