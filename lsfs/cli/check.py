"""`lsfs check`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from lsfs.cli.arguments import READING
from lsfs.errors import InputError, shorten
from lsfs.io.reading import read_and_log
from lsfs.io.reading.decisions import Decision, DecisionLog
from lsfs.planner.choices import number_text
from lsfs.problem.instance import Instance, in_units

JOBS_SHOWN = 5


def run(flags: Namespace) -> None:
    log = DecisionLog()
    try:
        instance = read_and_log(flags.file, {name: getattr(flags, name) for name in READING}, log)
    except InputError:
        print(*_decisions(log), sep="\n", flush=True)  # they may explain the error
        raise
    warnings = [f"Warning: {warning}" for warning in instance.warnings]
    print(instance.notes[0], "", *_decisions(log), *_first_jobs(instance), sep="\n")
    print(*dict.fromkeys(log.remarks), *warnings, sep="\n")


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [*("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows), ""]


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
        lines = [
            [place, one.role + "?" * one.doubtful, one.reason, one.flag] for place, one in decisions
        ]
        if lines:
            yield from _aligned([[word.title(), "Taken as", "Why", "To change it"], *lines])


def _runs(rows: dict[int, Decision]) -> list[tuple[str, Decision]]:
    runs = (
        (one, [number for number, _ in run])
        for one, run in groupby(sorted(rows.items()), lambda pair: pair[1])
    )
    return [(f"{own[0]} to {own[-1]}" if own[1:] else str(own[0]), one) for one, own in runs]


def _first_jobs(instance: Instance) -> list[str]:
    def times(ticks: Any) -> list[Any] | None:
        return None if ticks is None else [in_units(instance, one) for one in ticks[:JOBS_SHOWN]]

    columns: list[tuple[str, Any]] = [
        ("Quantity", instance.quantity),
        ("Sub-lots", instance.sublots),
        ("Release", times(instance.release) if instance.release.any() else None),
        ("Due", times(instance.due)),
        ("Weight", instance.weights if (instance.weights != 1).any() else None),
    ]
    for machine, name in enumerate(instance.machine_names):
        if instance.job_setups is not None and instance.job_setups[:, machine].any():
            columns.append((f"{name} set-up", times(instance.job_setups[:, machine])))
        columns.append((name, times(instance.times[:, machine])))
    shown = [(title, own) for title, own in columns if own is not None]
    rows = [["Job", *(shorten(title) for title, _ in shown)]]
    for job, name in enumerate(instance.job_names[:JOBS_SHOWN]):
        rows.append([shorten(name), *(number_text(own[job]) for _, own in shown)])
    unit = (
        f", in {'working ' * bool(instance.hours)}{instance.time_unit}"
        if instance.time_unit
        else ""
    )
    return [f"The first jobs as read{unit}:", *_aligned(rows)]
