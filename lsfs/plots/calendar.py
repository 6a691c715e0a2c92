"""Working time laid out on the wall clock, in seconds after the start."""

from datetime import date, datetime, time, timedelta

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.instance import SECONDS_IN, Instance
from lsfs.problem.lateness import deadline, due_dates

CROWDED = 20  # jobs, past which a chart has room neither for due-date lines nor for nights


def _worked(instance: Instance, ticks: Array | int) -> Array:
    return np.asarray(ticks, float) * SECONDS_IN[instance.time_unit or ""] / instance.scale


def shifts_until(instance: Instance, ticks: int) -> Array:
    """A row for each stretch without a break: the work done before it, and when it begins."""
    calendar = instance.calendar
    assert calendar
    shifts = calendar.shifts(float(_worked(instance, max(ticks, 0))))
    return np.array([(done, (begin - calendar.start).total_seconds()) for done, begin in shifts])


def day_starts(instance: Instance, until: int) -> list[tuple[float, date]]:
    """Each day that has working hours, and the ticks worked before it, up to so many."""
    calendar = instance.calendar
    assert calendar
    if not calendar.has_breaks:
        return []
    tick, day = float(_worked(instance, 1)), calendar.start.date()
    starts: dict[float, date] = {}
    while True:
        ticks = (
            calendar.worked(max(datetime.combine(day, time()), calendar.start)).total_seconds()
            / tick
        )
        if ticks > until:
            return list(starts.items())
        starts[ticks] = day  # a day without work gives way to the next
        day += timedelta(1)


def wall_seconds(instance: Instance, ticks: Array, *, ending: bool = False) -> Array:
    assert instance.calendar
    shifts, worked = shifts_until(instance, int(ticks.max(initial=0))), _worked(instance, ticks)
    shift = np.maximum(np.searchsorted(shifts[:, 0], worked, "left" if ending else "right") - 1, 0)
    seconds: Array = shifts[shift, 1] + worked - shifts[shift, 0]
    return seconds


def due_seconds(instance: Instance) -> Array:
    """The last moment at which each job is on time, or 0 where it has no due date."""
    assert instance.calendar
    start = instance.calendar.start
    moments = (deadline(due) if isinstance(due, date) else start for due in due_dates(instance))
    return np.array([(moment - start).total_seconds() for moment in moments])
