"""What the earlier plan's own shop tells about today's file."""

import numpy as np

from lsfs.errors import InputError, listing
from lsfs.problem.confirmed import started_jobs
from lsfs.problem.instance import Instance, moment_of
from lsfs.problem.sequences import job_rows
from lsfs.problem.texts import moment_text
from lsfs.problem.timetable import timetable


def _progress(instance: Instance) -> dict[tuple[str, str], int]:
    """The pieces that are done, by order and stage."""
    return {
        (instance.job_names[job], instance.machine_names[stage]): int(instance.done[job, stage])
        for job, stage in np.argwhere(instance.done)
    }


def refuse_an_unmoved_start(before: Instance, now: Instance) -> None:
    """Work takes time, so the rest would be planned in hours that are gone."""
    if not before.calendar or not now.calendar or now.calendar.start > before.calendar.start:
        return
    earlier, planned = _progress(before), set(before.job_names)
    further = [
        job for (job, stage), n in _progress(now).items() if n > earlier.get((job, stage), 0)
    ]
    if worked_on := [
        job for job in dict.fromkeys([*now.origin.finished, *further]) if job in planned
    ]:
        raise InputError(
            f"Work on {listing(worked_on, most=5)} has been done since the earlier plan, but the "
            f"start, {moment_text(now, now.calendar.start)}, is no later than that plan's. "
            "When does this plan begin? Move the setting Start, or give --start. "
            "If that work was done before the earlier plan, leave out --against."
        )


def head_of_the_floor(before: Instance, sequence: list[str], now: Instance) -> list[str] | None:
    """The started orders and those that stay ahead of them, or None if there are none of those.

    An order with nothing done may be on another machine of the stage, as the earlier `sequence`
    had it. If the started ones went ahead of it, a day that went to plan would reorder the rest.
    """
    started = [now.job_names[job] for job in started_jobs(now)]
    if not started or not before.calendar or not now.calendar:
        return None
    today, still_open = now.calendar.start, set(now.job_names)
    plan = timetable(before, job_rows(before.job_names, sequence))
    ahead: list[str] = []
    waiting: list[str] = []
    for name, operations in zip(sequence, plan.by_job(), strict=True):
        if name in started:
            if moment_of(before, operations.start.min()) < today:
                ahead, waiting = [*ahead, *waiting], []
        elif name in still_open and moment_of(before, operations.end.min(), ending=True) > today:
            waiting.append(name)
    if not ahead:
        return None
    head = {*started, *ahead}
    kept = [name for name in sequence if name in head]
    return [*kept, *(name for name in started if name not in kept)]
