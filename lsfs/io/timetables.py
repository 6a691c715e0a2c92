"""Each sub-lot's start and end on each machine, as rows for a CSV or a workbook."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.problem.instance import SECONDS_IN, Instance, in_units
from lsfs.problem.schedule import timetable

Rows = Iterable[list[Any]]


def timetable_rows(instance: Instance, sequence: Array) -> Iterator[list[Any]]:
    """A header, then machine by machine in running order."""
    plan = timetable(instance, sequence)
    calendar = ["starts_at", "ends_at"] if instance.start else []
    yield ["machine", "job", "sublot", "start", "end", *calendar]
    for machine, name in enumerate(instance.machine_names):
        columns = (plan.job, plan.sublot + 1, plan.start[:, machine], plan.end[:, machine])
        for job, sublot, *ticks in zip(*(column.tolist() for column in columns), strict=True):
            span = [in_units(instance, tick) for tick in ticks]
            moments = [_moment(instance, time) for time in span] if calendar else []
            yield [name, instance.job_names[job], sublot, *span, *moments]


def _moment(instance: Instance, time: float) -> datetime:
    assert instance.start and instance.time_unit
    try:
        elapsed = timedelta(seconds=round(time * SECONDS_IN[instance.time_unit]))
        return instance.start.replace(tzinfo=None) + elapsed
    except OverflowError:
        raise InputError("The schedule runs past the year 9999. Check --time-unit.") from None


def write_workbook(path: Path, sheets: Mapping[str, Rows]) -> None:
    """The first row of each sheet is its header."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    def cell(sheet: Any, value: Any, *, bold: bool) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", value))
        text.data_type = "s"  # or else a name that begins with = would be a formula
        if bold:
            text.font = Font(bold=True)
        return text

    workbook = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title[:31])
        sheet.freeze_panes = "A2"
        for column in "ABCDEFGH":
            sheet.column_dimensions[column].width = 20 if column in "ABFG" else 12
        for number, row in enumerate(rows):
            sheet.append([cell(sheet, value, bold=number == 0) for value in row])
    workbook.save(path)
