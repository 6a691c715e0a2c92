"""What has changed for each order since an earlier plan. `templates/changes.js` is its twin."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from lsfs.errors import plural
from lsfs.problem.instance import SECONDS_IN, Instance
from lsfs.problem.lateness import Finish, Moment, deadline, lateness_text
from lsfs.problem.texts import moment_text, number_text, seconds_text

NEW, NEWLY_LATE, GONE, ON_TIME_AGAIN, MOVED = KINDS = (
    "new",
    "newly late",
    "gone",
    "on time again",
    "moved",
)
SAME = 1e-6  # two finishes differ by less only through rounding


class Outcome(NamedTuple):
    """All that is kept of a schedule for a later comparison."""

    title: str
    time_unit: str | None
    finishes: dict[str, Finish]  # in the order of the sequence


class Change(NamedTuple):
    job: str
    kind: str
    before: Moment | None
    now: Finish | None
    shift: float | None  # how much later it finishes: in seconds, or else in the shop's unit


def in_unit_of(instance: Instance, earlier: Outcome) -> Outcome:
    """The earlier plan, with any times from its start turned into today's unit."""
    then, now = earlier.time_unit, instance.time_unit
    if not then or not now or then == now:
        return earlier
    factor = SECONDS_IN[then] / SECONDS_IN[now]
    finishes = {
        job: Finish(
            moment if isinstance(moment, datetime) else moment * factor, late and late * factor
        )
        for job, (moment, late, _) in earlier.finishes.items()
    }
    return Outcome(earlier.title, now, finishes)


def _shift(before: Moment, now: Moment, instance: Instance) -> float | None:
    """None where one plan has a calendar and the other has not."""
    if isinstance(before, datetime) and isinstance(now, datetime):
        return (now - before).total_seconds()
    if isinstance(before, datetime) or isinstance(now, datetime):
        return None
    return (now - before) * SECONDS_IN.get(instance.time_unit or "", 1)


def was_late(before: Finish, now: Finish) -> bool | None:
    """None if an old plan does not tell, and today's due date cannot be set against it."""
    if before.late_by is not None:
        return before.late_by > 0
    if now.due is None or isinstance(before.moment, datetime) != isinstance(now.moment, datetime):
        return None
    return before.moment > deadline(now.due)  # type: ignore[operator]


def changes_since(
    earlier: Outcome, instance: Instance, finishes: Mapping[str, Finish]
) -> list[Change]:
    """The orders for which anything is different, by the kind of change and then by its size."""
    changes = []
    for job, now in finishes.items():
        if job not in earlier.finishes:
            changes.append(Change(job, NEW, None, now, None))
            continue
        before = earlier.finishes[job]
        shift = _shift(before.moment, now.moment, instance)
        if was_late(before, now) not in (None, bool(now.late_by)):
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
    amount = seconds_text(abs(shift)) if instance.time_unit else number_text(abs(shift))
    return f"{amount} {'later' if shift > 0 else 'earlier'}"


def change_table(instance: Instance, changes: list[Change]) -> list[list[str]]:
    """A header and a row for each change, as people read them."""
    rows = [["Order", "Change", "Finish before", "Finish now", "Moved", "Due", "Late by"]]
    for change in changes:
        now = change.now
        moments = change.before, now and now.moment, now and now.due
        before, finish, due = (moment_text(instance, moment) for moment in moments)
        moved, late = shift_text(instance, change), lateness_text(instance, now) if now else ""
        rows.append([change.job, change.kind, before, finish, moved, due, late])
    return rows if instance.due is not None else [row[:-2] for row in rows]
