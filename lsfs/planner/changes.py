"""When each order finishes under a schedule, and what has changed since an earlier one."""

from datetime import datetime
from typing import NamedTuple

from lsfs.errors import plural
from lsfs.problem.instance import SECONDS_IN, Instance, Job, due_list, in_units, job_rows, moment_of
from lsfs.problem.schedule import Schedules
from lsfs.problem.texts import length_text, moment_text, number_text, seconds_text

NEW, NEWLY_LATE, GONE, ON_TIME_AGAIN, MOVED = KINDS = (
    "new",
    "newly late",
    "gone",
    "on time again",
    "moved",
)
SAME = 1e-9  # two finishes differ by less only through rounding

Moment = datetime | float  # on the calendar, or without one, the time from the start


class Finish(NamedTuple):
    moment: Moment
    late_by: float | None  # on the shop's clock; None where an old plan does not tell
    due: Moment | None = None


class Outcome(NamedTuple):
    """All that is kept of a schedule for a later comparison."""

    title: str
    objectives: list[str]
    time_unit: str | None
    finishes: dict[str, Finish]  # in the order of the sequence


class Change(NamedTuple):
    job: str
    kind: str
    before: Moment | None
    now: Finish | None
    shift: float | None  # how much later it finishes: in seconds, or else in the shop's unit


def finishes_of(instance: Instance, sequence: list[Job]) -> dict[str, Finish]:
    def moment(ticks: int) -> Moment:
        if instance.calendar:
            return moment_of(instance, ticks, ending=True)
        return in_units(instance, ticks)

    rows = job_rows(instance.job_names, sequence)
    ends, due_dates = Schedules(instance, rows[None]).completion[0].tolist(), due_list(instance)
    finishes = {}
    for job, end in zip(rows.tolist(), ends, strict=True):
        due = due_dates[job] if due_dates else None
        late_by = 0 if due is None else in_units(instance, max(end - due, 0))
        finish = Finish(moment(end), late_by, None if due is None else moment(due))
        finishes[instance.job_names[job]] = finish
    return finishes


def _shift(before: Moment, now: Moment, earlier: Outcome, instance: Instance) -> float | None:
    """None where one plan has a calendar and the other has not."""
    if isinstance(before, datetime) and isinstance(now, datetime):
        return (now - before).total_seconds()
    if isinstance(before, datetime) or isinstance(now, datetime):
        return None
    if instance.time_unit is None:
        return now - before
    return (
        now * SECONDS_IN[instance.time_unit]
        - before * SECONDS_IN[earlier.time_unit or instance.time_unit]
    )


def _was_late(before: Finish, now: Finish, shift: float | None) -> bool:
    if before.late_by is not None:
        return before.late_by > 0
    if shift is None or now.due is None:
        return bool(now.late_by)
    return before.moment > now.due  # type: ignore[operator]


def changes_since(earlier: Outcome, instance: Instance, sequence: list[Job]) -> list[Change]:
    """The orders for which anything is different, by the kind of change and then by its size."""
    finishes, changes = finishes_of(instance, sequence), []
    for job, now in finishes.items():
        if job not in earlier.finishes:
            changes.append(Change(job, NEW, None, now, None))
            continue
        before = earlier.finishes[job]
        shift = _shift(before.moment, now.moment, earlier, instance)
        if bool(now.late_by) != _was_late(before, now, shift):
            kind = NEWLY_LATE if now.late_by else ON_TIME_AGAIN
            changes.append(Change(job, kind, before.moment, now, shift))
        elif shift is None or abs(shift) > SAME:
            changes.append(Change(job, MOVED, before.moment, now, shift))
    for job, before in earlier.finishes.items():
        if job not in finishes:
            changes.append(Change(job, GONE, before.moment, None, None))
    return sorted(changes, key=lambda one: (KINDS.index(one.kind), -abs(one.shift or 0)))


def summary(changes: list[Change]) -> str:
    """As in "8 orders changed: 1 new, 2 newly late, 5 moved"."""
    counts = {kind: sum(one.kind == kind for one in changes) for kind in KINDS}
    parts = [f"{count} {kind}" for kind, count in counts.items() if count]
    if not parts:
        return "no order has changed"
    return f"{len(changes)} {plural('order', len(changes))} changed: {', '.join(parts)}"


def shift_text(instance: Instance, change: Change) -> str:
    shift, before, now = change.shift, change.before, change.now and change.now.moment
    if shift is None or abs(shift) <= SAME:
        return ""
    if isinstance(before, datetime) and isinstance(now, datetime) and abs(shift) >= 60:
        shift += before.second - now.second  # so that it agrees with the minutes that are shown
    if instance.time_unit is None:
        amount = number_text(abs(shift))
    else:
        amount = seconds_text(abs(shift), with_days=True)
    return f"{amount} {'later' if shift > 0 else 'earlier'}"


def change_table(instance: Instance, changes: list[Change]) -> list[list[str]]:
    """A header and a row for each change, as people read them."""
    rows = [["Order", "Change", "Finish before", "Finish now", "Moved", "Due", "Late by"]]
    for change in changes:
        job, kind, before, now, _ = change
        moment, late_by, due = now or (None, None, None)
        row = [job, kind, moment_text(before), moment_text(moment), shift_text(instance, change)]
        rows.append([*row, moment_text(due), length_text(instance, late_by) if late_by else ""])
    return rows if instance.due is not None else [row[:-2] for row in rows]
