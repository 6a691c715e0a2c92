"""The sheets that go to the floor: the orders, and a list for each machine."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cache
from itertools import pairwise

import numpy as np

from lsfs.io.files import Cell
from lsfs.io.timetables import on_the_calendar
from lsfs.io.workbooks import Printed, Rows, free_title
from lsfs.planner.changes import Change, shift_text
from lsfs.problem.instance import Instance, in_units, machine_labels
from lsfs.problem.lateness import Finish, finishes_of, lateness_text
from lsfs.problem.texts import SHORT_UNITS
from lsfs.problem.timetable import Timetable

SET_UP, LATE, FINISHED = "set up", "LATE", "(finished)"
HUGE = 20_000  # operations


def _of_moments(instance: Instance, *titles: str) -> list[str]:
    """Without a calendar, such a column holds times from the start, and names their unit."""
    unit = "" if instance.calendar else SHORT_UNITS[instance.time_unit]
    return [f"{title} ({unit})" if unit else title for title in titles]


def _span(instance: Instance, start: int, end: int) -> list[Cell]:
    if instance.calendar:
        return on_the_calendar(instance, start, end)
    return [in_units(instance, start), in_units(instance, end)]


def _details(instance: Instance, job: int) -> list[Cell]:
    """The order's family and other columns, such as its customer."""
    return [
        texts[job].removesuffix(" 00:00:00") or None for texts in instance.origin.details.values()
    ]


def _due_and_mark(finish: Finish) -> list[Cell]:
    return [finish.due, LATE if finish.late_by else None]


def _order_rows(
    instance: Instance, by_job: Sequence[Timetable], finishes: Mapping[str, Finish]
) -> Iterator[list[Cell]]:
    is_dated = instance.due is not None
    dates = [*_of_moments(instance, "Due"), "Late", "Late by"] if is_dated else []
    yield [
        "Position",
        "Order",
        *_of_moments(instance, "Start", "Finish"),
        *dates,
        *instance.origin.details,
    ]
    for position, operations in enumerate(by_job, start=1):
        job = int(operations.job[0])
        name = instance.job_names[job]
        row = [position, name, *_span(instance, operations.start.min(), operations.end.max())]
        if is_dated:
            row += [*_due_and_mark(finishes[name]), lateness_text(instance, finishes[name]) or None]
        yield [*row, *_details(instance, job)]


def _next_stage(instance: Instance, job: int, stage: int) -> str:
    later = range(stage + 1, instance.machines)
    return next((instance.machine_names[s] for s in later if not instance.skips[job, s]), FINISHED)


def _tasks(plan: Timetable) -> Iterator[tuple[str, int, int, int]]:
    """What one machine does in turn, each with its row of the timetable, its start and its end."""
    spans = {
        SET_UP: (plan.setup_start.tolist(), plan.setup_end.tolist()),
        "run": (plan.start.tolist(), plan.end.tolist()),
        "blocked": (plan.end.tolist(), plan.leaves.tolist()),
    }
    for row in range(len(plan.job)):
        for task, (starts, ends) in spans.items():
            if ends[row] > starts[row]:
                yield task, row, starts[row], ends[row]


def _machine_list(
    instance: Instance, plan: Timetable, finishes: Mapping[str, Finish], heading: str
) -> Printed:
    """The list for whoever runs the machine of these operations, with a page for each day."""
    lots = {"Sub-lot": (plan.sublot + 1).tolist()}
    if instance.quantity is not None:
        lots = {"Batch": lots["Sub-lot"], "Pieces": plan.pieces.tolist()}
    is_dated = instance.due is not None
    header = ["Task", "Order", *lots, *_of_moments(instance, "Start", "End"), "Next stage"]
    header += [*_of_moments(instance, "Due"), "Late"] if is_dated else []
    rows: list[list[Cell]] = [[*header, *instance.origin.details]]
    jobs, days = plan.job.tolist(), []

    @cache
    def about(job: int) -> list[Cell]:
        dates = _due_and_mark(finishes[instance.job_names[job]]) if is_dated else []
        return [_next_stage(instance, job, plan.stage[0]), *dates, *_details(instance, job)]

    for task, row, start, end in _tasks(plan):
        lot = [None if task == SET_UP else column[row] for column in lots.values()]
        span = _span(instance, start, end)
        rows.append([task, instance.job_names[jobs[row]], *lot, *span, *about(jobs[row])])
        days.append(span[0].date() if isinstance(span[0], datetime) else None)
    pairs = enumerate(pairwise(days), start=2)
    return Printed(rows, heading, [row for row, (before, day) in pairs if day != before])


def change_rows(instance: Instance, changes: Sequence[Change]) -> Iterator[list[Cell]]:
    yield ["job", "change", "finish_before", "finish", "moved", "due", "late_by"]
    for change in changes:
        now, moved = change.now, shift_text(instance, change) or None
        row = [change.job, change.kind, change.before, now and now.moment, moved, now and now.due]
        yield [*row, (now and lateness_text(instance, now)) or None]


def is_huge(plan: Timetable) -> bool:
    """Whether a workbook with a few such timetables would take hundreds of megabytes."""
    return len(plan.job) > HUGE


def with_floor_lists(
    others: Mapping[str, Rows],
    instance: Instance,
    plan: Timetable,
    title: str,
    remarks: Sequence[str] = (),
) -> dict[str, Rows]:
    """A workbook's sheets: the orders, the machines' lists, the `others`, and last the notes."""
    by_job = plan.by_job()
    jobs = np.array([operations.job[0] for operations in by_job])
    ends = np.array([operations.end.max() for operations in by_job])
    finishes = finishes_of(instance, jobs, ends)
    notes = [f"The sheet of orders and those of the machines show the schedule {title!r}."]
    notes += [*remarks, *instance.origin.notes]
    notes_title = free_title("Warnings" if instance.warnings else "Notes", others)
    last = dict(others)
    last[notes_title] = [[note] for note in ("Notes", *instance.origin.warning_lines, *notes)]
    sheets: dict[str, Rows] = {}
    orders = _order_rows(instance, by_job, finishes)
    sheets[free_title("Orders", last)] = Printed(orders, f"Orders: {title}")
    for machine, name in enumerate(machine_labels(instance)):
        operations = plan.rows(plan.machine == machine)
        listed = _machine_list(instance, operations, finishes, f"{name}: {title}")
        sheets[free_title(name, [*sheets, *last])] = listed
    return sheets | last
