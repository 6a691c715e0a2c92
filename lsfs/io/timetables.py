"""A timetable as rows for a CSV or a workbook, with one for each operation."""

from datetime import datetime

import numpy as np

from lsfs.arrays import Array
from lsfs.io.files import Cell
from lsfs.problem.instance import Instance, first_machines, in_units, moment_of
from lsfs.problem.timetable import Timetable


def _times(instance: Instance, ticks: Array) -> list[float]:
    return (
        ticks.tolist() if instance.scale == 1 else [in_units(instance, t) for t in ticks.tolist()]
    )


def on_the_calendar(instance: Instance, start: Array, end: Array) -> list[list[datetime]]:
    """Those two columns. On a break's edge, a span begins after the break and ends before it.

    An empty one begins where it ends.
    """
    spans = zip(start.tolist(), end.tolist(), strict=True)
    return [
        [moment_of(instance, begins, ending=begins == ends) for begins, ends in spans],
        [moment_of(instance, ends, ending=True) for ends in end.tolist()],
    ]


def timetable_header(instance: Instance) -> list[str]:
    header = ["machine", "job", "sublot", "start", "end"]
    if instance.calendar:
        header += ["starts_at", "ends_at"]
    if instance.quantity is not None:
        header.append("pieces")
    if instance.changeovers is not None:
        header += ["setup_start", "setup_end"]
    if instance.flow == "blocking":
        header.append("leaves")
    if (instance.counts > 1).any():
        header.append("unit")
    return header


def timetable_rows(instance: Instance, plan: Timetable) -> list[list[Cell]]:
    """A header, then machine by machine in running order."""
    plan, header = plan.rows(plan.machine.argsort(kind="stable")), timetable_header(instance)
    has_setup = plan.setup_end > plan.setup_start

    def of_setups(ticks: Array) -> list[Cell]:
        return np.where(has_setup, np.array(_times(instance, ticks), object), None).tolist()  # type: ignore[call-overload]

    columns = {
        "machine": [instance.machine_names[stage] for stage in plan.stage.tolist()],
        "job": [instance.job_names[job] for job in plan.job.tolist()],
        "sublot": (plan.sublot + 1).tolist(),
        "start": _times(instance, plan.start),
        "end": _times(instance, plan.end),
        "pieces": plan.pieces.tolist(),
        "setup_start": of_setups(plan.setup_start),
        "setup_end": of_setups(plan.setup_end),
        "leaves": _times(instance, plan.leaves),
        "unit": (plan.machine - first_machines(instance)[plan.stage] + 1).tolist(),
    }
    if instance.calendar:
        columns["starts_at"], columns["ends_at"] = on_the_calendar(instance, plan.start, plan.end)
    return [[*header], *map(list, zip(*(columns[name] for name in header), strict=True))]
