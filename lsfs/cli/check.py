"""`lsfs check`."""

import shlex
from argparse import Namespace
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from lsfs.arrays import Array
from lsfs.cli.shared import note, reading_options, refuse_to_overwrite_inputs
from lsfs.cli.tables import aligned
from lsfs.errors import InputError, shorten
from lsfs.io.files import free_path
from lsfs.io.plain_workbook import machine_rows, setting_rows, write_plain_workbook
from lsfs.io.reading import read_and_log
from lsfs.io.reading.decisions import Decision, DecisionLog
from lsfs.io.reading.shop import Reading
from lsfs.io.workbooks import Rows
from lsfs.problem.instance import Instance, due_or, has_due_date, in_units

JOBS_SHOWN = 5


def run(flags: Namespace) -> None:
    if flags.output:
        _check_output(flags)
    log = DecisionLog()
    try:
        reading = read_and_log(flags.file, reading_options(flags), log)
    except InputError:
        print(*_decisions(log), sep="\n", flush=True)  # they may explain the error
        raise
    instance = reading.instance
    warnings = [f"Warning: {warning}" for warning in instance.warnings]
    print(instance.notes[0], "", *_decisions(log), *_first_jobs(instance), sep="\n")
    if reading.stages:
        print("The machines as read:", *_as_text(machine_rows(reading)), sep="\n")
    if len(settings := [row for row in setting_rows(reading) if row[1]]) > 1:
        print("The settings, flags included:", *_as_text(settings[1:]), sep="\n")
    print(*dict.fromkeys(log.remarks), *warnings, sep="\n", flush=True)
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


def _decisions(log: DecisionLog) -> Iterator[str]:
    column, row = log.words
    if log.turned:
        tables = [
            ("row", _runs(log.around)),
            (column, log.columns),
            (row, _runs(log.rows)),
        ]
    else:
        tables = [(column, log.columns), (row, _runs(log.around | log.rows))]
    for word, decisions in tables:
        lines = []
        for place, decision in decisions:
            role = f"{decision.role}?" if decision.doubtful else decision.role
            lines.append([place, role, decision.reason, decision.flag])
        if lines:
            yield from aligned([[word.title(), "Taken as", "Why", "To change it"], *lines])


def _runs(rows: dict[int, Decision]) -> list[tuple[str, Decision]]:
    runs = (
        (one, [number for number, _ in run])
        for one, run in groupby(sorted(rows.items()), lambda pair: pair[1])
    )
    return [(f"{own[0]} to {own[-1]}" if own[1:] else str(own[0]), one) for one, own in runs]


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
