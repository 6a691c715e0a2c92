"""The sheets of a planner's workbook, of which those for the machines go to the floor."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lsfs.arrays import Array
from lsfs.io.files import Cell
from lsfs.io.timetables import machine_rows, order_rows
from lsfs.io.workbooks import Printed, Rows, free_title
from lsfs.planner.changes import Change, shift_text
from lsfs.problem.instance import Instance, machine_labels
from lsfs.problem.texts import length_text
from lsfs.problem.timetable import timetable

_FROM_THE_START = ("start", "end", "finish", "due")  # columns that dates make needless on paper


def _with_details(instance: Instance, rows: Iterable[list[Cell]]) -> Iterator[list[Cell]]:
    """The rows, each followed by its order's family and other columns."""
    rest = iter(rows)
    header = next(rest)
    yield [*header, *instance.details]
    texts = zip(*instance.details.values(), strict=True)
    details = {
        name: [re.sub(r"(?<=-\d\d) 00:00:00$", "", text) or None for text in own]
        for name, own in zip(instance.job_names, texts, strict=False)
    }
    job = header.index("job")
    for row in rest:
        yield [*row, *details.get(str(row[job]), ())]


def change_rows(instance: Instance, changes: Sequence[Change]) -> Iterator[list[Cell]]:
    yield ["job", "change", "finish_before", "finish", "moved", "due", "late_by"]
    for change in changes:
        job, kind, before, now, _ = change
        moment, late_by, due = now or (None, None, None)
        late = length_text(instance, late_by) if late_by else None
        yield [job, kind, before, moment, shift_text(instance, change) or None, due, late]


def add_lists(
    sheets: dict[str, Rows],
    instance: Instance,
    sequence: Array,
    title: str,
    remarks: Sequence[str] = (),
) -> None:
    """The orders, a list for each machine, and what a reader should know of them."""
    plan, hidden = timetable(instance, sequence), _FROM_THE_START if instance.calendar else ()
    orders = _with_details(instance, order_rows(instance, plan))
    unit = (
        f", late_by in {instance.time_unit}"
        if instance.time_unit and instance.due is not None
        else ""
    )
    sheets[free_title("Orders", sheets)] = Printed(orders, f"Orders: {title}{unit}", hidden)
    notes = [f"The sheet of orders and those of the machines show the schedule {title!r}."]
    notes_title = free_title("Warnings" if instance.warnings else "Notes", sheets)
    warnings = [note for note in instance.notes if note.startswith("Warning")]
    rest = [note for note in instance.notes if note not in warnings]
    sheets[notes_title] = [[note] for note in ("Notes", *warnings, *notes, *remarks, *rest)]
    for machine, name in enumerate(machine_labels(instance)):
        rows = _with_details(instance, machine_rows(instance, plan, machine))
        sheets[free_title(name, sheets)] = Printed(rows, f"{name}: {title}", hidden)
