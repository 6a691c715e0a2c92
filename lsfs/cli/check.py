"""`lsfs check`."""

import shlex
from argparse import Namespace
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from lsfs.arrays import Array
from lsfs.cli.shared import note, reader_of, refuse_to_overwrite_inputs
from lsfs.cli.tables import aligned
from lsfs.errors import InputError, listing, shorten
from lsfs.io.files import Cell, free_path
from lsfs.io.plain_workbook import machine_rows, setting_rows, write_plain_workbook
from lsfs.io.reading.build import Reading, read_shop
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.settings import spoken
from lsfs.io.workbooks import Rows
from lsfs.problem.instance import Instance, due_or, has_due_date, in_units

JOBS_SHOWN = 5


def run(flags: Namespace) -> None:
    if flags.output:
        _check_output(flags)
    reader = reader_of(flags)
    try:
        reading = read_shop(reader)
    except InputError:
        print(*_as_taken(reader), sep="\n", flush=True)  # that may explain the error
        raise
    instance = reading.instance
    print(instance.notes[0], "", *_as_taken(reader), *_first_jobs(instance), sep="\n")
    if reading.machines:
        print("The machines as read:", *_as_text(machine_rows(reading)), sep="\n")
    if settings := [*(row for row in [*setting_rows(reading)][1:] if row[1]), *_mapping(reader)]:
        print("The settings, flags included:", *_as_text(settings), sep="\n")
    print(*dict.fromkeys(reader.notes), *instance.origin.warning_lines, sep="\n", flush=True)
    if flags.output:
        _write(reading, flags.output)


def _check_output(flags: Namespace) -> None:
    if flags.output.suffix.lower() != ".xlsx":
        raise InputError(f"The shop may need several sheets, so {flags.output} must end in .xlsx.")
    refuse_to_overwrite_inputs(flags)


def _write(reading: Reading, wanted: Path) -> None:
    path = free_path(wanted)  # an earlier one may have been mended by hand since
    write_plain_workbook(reading, path)
    if path != wanted:
        note(f"{wanted} exists already, and is kept.")
    note(f"Wrote {path}. This solves it: {shlex.join(['lsfs', 'solve', str(path)])}")


def _as_text(rows: Rows) -> list[str]:
    return aligned([["" if cell is None else str(cell) for cell in row] for row in rows])


def _as_read(value: float) -> str:
    """A number with enough digits to find it in the file."""
    return f"{value:,}" if isinstance(value, int) else f"{value:,.8g}"


def _mapping(reader: Reader) -> Iterator[list[Cell]]:
    """The rows of Settings that would map the same export tomorrow."""
    for old, new in reader.options.rename:
        yield ["Rename", f"{old}={new}"]
    for name in ("machine_columns", "ignore_columns"):
        if columns := getattr(reader.options, name):
            yield [spoken(name), ",".join(map(str, columns))]


def _as_taken(reader: Reader) -> Iterator[str]:
    """The tables of what each column is, and of the rows that are no orders."""
    across, down = ("Row", "Column") if reader.turned else ("Column", "Row")
    columns = [[title, *taken] for title, taken in reader.columns]
    rows = []
    for taken, run in groupby(sorted(reader.rows.items()), lambda pair: pair[1]):
        rows.append([listing(number for number, _ in run), *taken])
    for word, lines in ((across, columns), (down, rows)):
        if lines:
            yield from aligned([[word, "Taken as", "Why"], *lines])
    if columns:
        flags = "--rename, --machine-columns, --ignore-columns, --keep-rows or --ignore-rows"
        yield f"To change that, give {flags}.\n"


def _first_jobs(instance: Instance) -> list[str]:
    """The lines of a table of the first jobs, as they were read."""

    def numbers(values: Array) -> list[str]:
        return [_as_read(one) for one in values[:JOBS_SHOWN]]

    def times(ticks: Array) -> list[str]:
        return [_as_read(in_units(instance, one)) for one in ticks[:JOBS_SHOWN]]

    def work(ticks: Array, machine: int) -> list[str]:
        cells = zip(times(ticks), instance.skips[:, machine], strict=False)
        return ["-" if skips else time for time, skips in cells]

    columns: list[tuple[str, list[str]]] = []
    if instance.quantity is not None:
        columns.append(("Quantity", numbers(instance.quantity)))
    columns.append(("Sub-lots", numbers(instance.sublots)))
    if instance.release.any():
        columns.append(("Release", times(instance.release)))
    if instance.due is not None:
        pairs = zip(times(due_or(instance, 0)), has_due_date(instance), strict=False)
        columns.append(("Due", [due if is_dated else "none" for due, is_dated in pairs]))
    if (instance.weights != 1).any():
        columns.append(("Weight", numbers(instance.weights)))
    for machine, name in enumerate(instance.machine_names):
        if instance.job_setups is not None and instance.job_setups[:, machine].any():
            columns.append((f"{name} set-up", times(instance.job_setups[:, machine])))
        each, by_batch = instance.times[:, machine], instance.batch_times[:, machine]
        if each.any() or not by_batch.any():
            columns.append((name, work(each, machine)))
        if by_batch.any():
            columns.append((f"{name} per batch", work(by_batch, machine)))
        if instance.done[:, machine].any():
            columns.append((f"{name} done", numbers(instance.done[:, machine])))
    rows = [["Job", *(shorten(title) for title, _ in columns)]]
    for job, name in enumerate(instance.job_names[:JOBS_SHOWN]):
        rows.append([shorten(name), *(texts[job] for _, texts in columns)])
    unit = ""
    if instance.time_unit:
        unit = (
            f", in working {instance.time_unit}" if instance.hours else f", in {instance.time_unit}"
        )
    return [f"The first jobs as read{unit}:", *aligned(rows)]
