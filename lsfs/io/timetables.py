"""A timetable as rows for a CSV or a workbook, with one for each operation."""

from functools import partial

from lsfs.arrays import Array
from lsfs.io.files import Cell
from lsfs.problem.instance import Instance, first_machines, in_units, moment_of
from lsfs.problem.timetable import Timetable


def _times(instance: Instance, ticks: Array) -> list[Cell]:
    return [in_units(instance, time) for time in ticks.tolist()]


def on_the_calendar(instance: Instance, start: int, end: int) -> list[Cell]:
    """On a break's edge, a span begins after the break and ends before it, unless it is empty."""
    return [moment_of(instance, start, ending=start == end), moment_of(instance, end, ending=True)]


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
    has_setup = (plan.setup_end > plan.setup_start).tolist()

    def of_setups(ticks: Array) -> list[Cell]:
        pairs = zip(_times(instance, ticks), has_setup, strict=True)
        return [time if is_needed else None for time, is_needed in pairs]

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
        spans = map(partial(on_the_calendar, instance), plan.start.tolist(), plan.end.tolist())
        columns["starts_at"], columns["ends_at"] = zip(*spans, strict=True)
    return [[*header], *map(list, zip(*(columns[name] for name in header), strict=True))]
