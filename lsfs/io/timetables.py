"""A schedule as rows for a CSV or a workbook: by operation, by machine and by order."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.instance import Instance, in_units, moment_of
from lsfs.problem.schedule import Timetable, job_spans, timetable


def _moments(instance: Instance, start: int, end: int) -> list[Any]:
    """On a break's edge, a span begins after the break and ends before it, unless it is empty."""
    if not instance.calendar:
        return []
    return [moment_of(instance, start, ending=start == end), moment_of(instance, end, ending=True)]


def timetable_header(instance: Instance) -> list[str]:
    header = ["machine", "job", "sublot", "start", "end"]
    header += ["starts_at", "ends_at"] * bool(instance.calendar)
    header += ["pieces"] * (instance.quantity is not None)
    header += ["setup_start", "setup_end"] * (instance.changeovers is not None)
    return header + ["leaves"] * (instance.flow == "blocking")


def _pieces(instance: Instance, job: int, sublot: int) -> list[int]:
    if instance.quantity is None:
        return []
    size = (instance.quantity if instance.batch_size is None else instance.batch_size)[job]
    return [int(min(size, instance.quantity[job] - sublot * size))]


def _operations(plan: Timetable, machine: int) -> Iterator[tuple[int, ...]]:
    columns = (plan.job, plan.sublot, *(times[:, machine] for times in plan[2:]))
    return zip(*(column.tolist() for column in columns), strict=True)


def timetable_rows(instance: Instance, sequence: Array) -> Iterator[list[Any]]:
    """A header, then machine by machine in running order."""
    plan = timetable(instance, sequence)
    yield timetable_header(instance)
    for machine, name in enumerate(instance.machine_names):
        for job, sublot, start, end, leaves, *setup in _operations(plan, machine):
            row = [name, instance.job_names[job], sublot + 1]
            row += [in_units(instance, start), in_units(instance, end)]
            row += [*_moments(instance, start, end), *_pieces(instance, job, sublot)]
            if instance.changeovers is not None:
                row += [
                    in_units(instance, ticks) if setup[1] > setup[0] else None for ticks in setup
                ]
            yield row + [in_units(instance, leaves)] * (instance.flow == "blocking")


def machine_rows(instance: Instance, plan: Timetable, machine: int) -> Iterator[list[Any]]:
    """The list for whoever runs one machine."""
    header = [
        "task",
        "job",
        "sublot",
        *["pieces"] * (instance.quantity is not None),
        "start",
        "end",
    ]
    yield header + ["starts_at", "ends_at"] * bool(instance.calendar)
    for job, sublot, start, end, leaves, *setup in _operations(plan, machine):
        lot = [sublot + 1, *_pieces(instance, job, sublot)]
        for task, (begin, stop) in (
            ("set up", setup),
            ("run", (start, end)),
            ("blocked", (end, leaves)),
        ):
            if stop > begin:
                which = [None] * len(lot) if task == "set up" else lot
                span = [in_units(instance, begin), in_units(instance, stop)]
                yield [
                    task,
                    instance.job_names[job],
                    *which,
                    *span,
                    *_moments(instance, begin, stop),
                ]


def order_rows(instance: Instance, sequence: Array) -> Iterator[list[Any]]:
    """When each order is finished, and how late."""
    starts, ends = (spans[0] for spans in job_spans(instance, sequence))
    dated, due = bool(instance.calendar), instance.due
    header = ["position", "job", "start", "finish", *["starts_at", "finishes_at"] * dated]
    yield header + ["due", *["due_at"] * dated, "late_by"] * (due is not None)
    for position, job in enumerate(np.asarray(sequence).tolist()):
        start, end = int(starts[position, 0]), int(ends[position, -1])
        row = [
            position + 1,
            instance.job_names[job],
            in_units(instance, start),
            in_units(instance, end),
        ]
        row += _moments(instance, start, end)
        if due is not None:
            row += [in_units(instance, due[job]), *_moments(instance, due[job], due[job])[1:]]
            row.append(in_units(instance, max(0, end - due[job])))
        yield row
