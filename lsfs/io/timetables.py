"""A schedule as rows for a CSV or a workbook: by operation, by machine and by order."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.io.files import Cell
from lsfs.problem.instance import Instance, in_units, moment_of
from lsfs.problem.schedule import Timetable, job_spans, timetable


class Operation(NamedTuple):
    """One sub-lot on one machine. The fields are those of a `Timetable`."""

    job: int
    sublot: int
    start: int
    end: int
    leaves: int
    setup_start: int
    setup_end: int


def _operations(plan: Timetable, machine: int) -> Iterator[Operation]:
    job, sublot, *times = plan
    columns = [job, sublot, *(table[:, machine] for table in times)]
    return map(Operation, *(column.tolist() for column in columns))


def _span(instance: Instance, start: int, end: int) -> list[float | datetime]:
    """A start and an end in the shop's unit, and then on its calendar if it has one.

    On a break's edge, a span begins after the break and ends before it, unless it is empty.
    """
    cells: list[float | datetime] = [in_units(instance, start), in_units(instance, end)]
    if instance.calendar:
        cells.append(moment_of(instance, start, ending=start == end))
        cells.append(moment_of(instance, end, ending=True))
    return cells


def _pieces(instance: Instance, operation: Operation) -> int:
    assert instance.quantity is not None
    sizes = instance.quantity if instance.batch_size is None else instance.batch_size
    size, quantity = sizes[operation.job], instance.quantity[operation.job]
    return int(min(size, quantity - operation.sublot * size))


def timetable_header(instance: Instance) -> list[Cell]:
    header: list[Cell] = ["machine", "job", "sublot", "start", "end"]
    if instance.calendar:
        header += ["starts_at", "ends_at"]
    if instance.quantity is not None:
        header.append("pieces")
    if instance.changeovers is not None:
        header += ["setup_start", "setup_end"]
    if instance.flow == "blocking":
        header.append("leaves")
    return header


def timetable_rows(instance: Instance, sequence: Array) -> Iterator[list[Cell]]:
    """A header, then machine by machine in running order."""
    plan = timetable(instance, sequence)
    yield timetable_header(instance)
    for machine, name in enumerate(instance.machine_names):
        for operation in _operations(plan, machine):
            row: list[Cell] = [name, instance.job_names[operation.job], operation.sublot + 1]
            row += _span(instance, operation.start, operation.end)
            if instance.quantity is not None:
                row.append(_pieces(instance, operation))
            if operation.setup_end > operation.setup_start:
                row.append(in_units(instance, operation.setup_start))
                row.append(in_units(instance, operation.setup_end))
            elif instance.changeovers is not None:
                row += [None, None]
            if instance.flow == "blocking":
                row.append(in_units(instance, operation.leaves))
            yield row


def machine_rows(instance: Instance, plan: Timetable, machine: int) -> Iterator[list[Cell]]:
    """The list for whoever runs one machine."""
    header: list[Cell] = ["task", "job", "sublot"]
    if instance.quantity is not None:
        header.append("pieces")
    header += ["start", "end"]
    if instance.calendar:
        header += ["starts_at", "ends_at"]
    yield header
    for operation in _operations(plan, machine):
        name, lot = instance.job_names[operation.job], [operation.sublot + 1]
        if instance.quantity is not None:
            lot.append(_pieces(instance, operation))
        if operation.setup_end > operation.setup_start:
            span = _span(instance, operation.setup_start, operation.setup_end)
            yield ["set up", name, *(None for _ in lot), *span]
        if operation.end > operation.start:
            yield ["run", name, *lot, *_span(instance, operation.start, operation.end)]
        if operation.leaves > operation.end:
            yield ["blocked", name, *lot, *_span(instance, operation.end, operation.leaves)]


def order_rows(instance: Instance, sequence: Array) -> Iterator[list[Cell]]:
    """When each order is finished, and how late."""
    header: list[Cell] = ["position", "job", "start", "finish"]
    if instance.calendar:
        header += ["starts_at", "finishes_at"]
    if instance.due is not None:
        header += ["due", "due_at", "late_by"] if instance.calendar else ["due", "late_by"]
    yield header
    starts, ends = job_spans(instance, sequence)
    for position, job in enumerate(np.asarray(sequence).tolist()):
        start, end = int(starts[0, position, 0]), int(ends[0, position, -1])
        row: list[Cell] = [position + 1, instance.job_names[job], *_span(instance, start, end)]
        if instance.due is not None:
            due = int(instance.due[job])
            row.append(in_units(instance, due))
            if instance.calendar:
                row.append(moment_of(instance, due, ending=True))
            row.append(in_units(instance, max(0, end - due)))
        yield row
