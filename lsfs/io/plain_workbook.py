"""A shop as a workbook in our own layout, which says what each column is."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.io.files import Cell, replacing
from lsfs.io.reading import read_instance
from lsfs.io.reading.clock import MEANT_ZERO
from lsfs.io.reading.headers import ALL_JOBS, IGNORED, read_header
from lsfs.io.reading.numbers import comes_back_exactly
from lsfs.io.reading.units import Unit
from lsfs.io.workbooks import Rows, write_workbook
from lsfs.problem.instance import SECONDS_IN, Instance, due_or, has_due_date, moment_of

_SHORT = {"seconds": "s", "minutes": "min", "hours": "h", "days": "days", None: ""}


def _bracketed(name: str, *phrases: str) -> str:
    return f"{name} ({', '.join(filter(None, phrases))})" if any(phrases) else name


def _time(instance: Instance, ticks: int, *, per_piece: bool = False) -> Cell:
    """A time as a number. One from a rate may have no decimal, and is then like "60 min/7 pcs"."""
    value = Fraction(int(ticks), instance.scale)
    if per_piece and instance.time_unit and not comes_back_exactly(value):
        return f"{value.numerator} {_SHORT[instance.time_unit]}/{value.denominator} pcs"
    return int(value) if value.denominator == 1 else float(value)


def _moment(instance: Instance, ticks: int, *, ending: bool) -> Cell:
    if instance.start and instance.time_unit and not instance.start.tzinfo:
        seconds = Fraction(int(ticks) * SECONDS_IN[instance.time_unit], instance.scale)
        if seconds.denominator == 1:
            return moment_of(instance, ticks, ending=ending)
    return _time(instance, ticks)


def _title_of_moments(instance: Instance, name: str, cells: list[Cell]) -> str:
    has_numbers = any(isinstance(cell, int | float) for cell in cells)
    return _bracketed(name, _SHORT[instance.time_unit] if has_numbers else "")


def _family_names(instance: Instance) -> list[str]:
    """Each job's family, spelt as its first job spells it."""
    assert instance.families is not None
    given = next(iter(instance.details.values()))
    first: dict[int, str] = {}
    return [
        first.setdefault(one, name)
        for one, name in zip(instance.families.tolist(), given, strict=True)
    ]


def _columns_of_jobs(instance: Instance) -> Iterator[tuple[str, list[Cell]]]:
    if instance.families is not None:
        yield "Family", [*_family_names(instance)]
    if instance.quantity is None:
        yield "Sub-lots", instance.sublots.tolist()
    else:
        sizes = instance.quantity if instance.batch_size is None else instance.batch_size
        yield "Quantity", instance.quantity.tolist()
        yield "Batch size", sizes.tolist()
    if instance.release.any():
        cells = [_moment(instance, one, ending=False) if one else None for one in instance.release]
        yield _title_of_moments(instance, "Release date", cells), cells
    if instance.due is not None:
        pairs = zip(due_or(instance, 0), has_due_date(instance), strict=True)
        cells = [_moment(instance, due, ending=True) if dated else None for due, dated in pairs]
        yield _title_of_moments(instance, "Due date", cells), cells
    if (instance.weights != 1).any() or "Weight" in instance.columns:
        yield "Weight", instance.weights.tolist()


def _columns_of_stage(instance: Instance, stage: int) -> Iterator[tuple[str, list[Cell]]]:
    name, step = instance.machine_names[stage], f"step {stage + 1}"
    unit = _SHORT[instance.time_unit]
    if unit and read_header(name).unit == Unit(
        instance.time_unit or ""
    ):  # the name says it already
        unit = ""
    has_setups = instance.setups is not None and instance.setups[stage].any()
    has_setups |= instance.first_setups is not None and instance.first_setups[stage].any()

    def cells(table: Array, *, per_piece: bool) -> list[Cell]:
        own = [_time(instance, ticks, per_piece=per_piece) for ticks in table[:, stage].tolist()]
        for job, skips in enumerate(instance.skips[:, stage].tolist()):
            if skips:
                own[job] = "-"
            elif has_setups and not instance.work[job, stage] and instance.flow == "free":
                own[job] = MEANT_ZERO
        return own

    by_piece, by_batch = instance.times[:, stage].any(), instance.batch_times[:, stage].any()
    if instance.quantity is None:
        yield _bracketed(name, step, unit), cells(instance.times, per_piece=False)
    elif by_piece or not by_batch:
        per = f"{unit}/pc" if unit else "per piece"
        yield _bracketed(name, step, per), cells(instance.times, per_piece=True)
    if by_batch:
        per = f"{unit}/batch" if unit else "per batch"
        yield _bracketed(name, step, per), cells(instance.batch_times, per_piece=False)
    if instance.job_setups is not None:
        setups = [_time(instance, ticks) for ticks in instance.job_setups[:, stage].tolist()]
        yield _bracketed(name, "set-up", unit), setups


def _other_columns(instance: Instance) -> Iterator[tuple[str, list[Cell]]]:
    others = list(instance.details.items())[instance.families is not None :]
    for title, texts in others:
        numbers = instance.columns.get(title)
        if numbers is not None and numbers.ndim == 1:
            yield _bracketed(title, IGNORED), [None if np.isnan(n) else n for n in numbers.tolist()]
        else:
            yield _bracketed(title, IGNORED), [text or None for text in texts]


def _orders(instance: Instance, job_title: str) -> Rows:
    columns = [(job_title, [*instance.job_names]), *_columns_of_jobs(instance)]
    for stage in range(instance.machines):
        columns += _columns_of_stage(instance, stage)
    header, cells = zip(*columns, *_other_columns(instance), strict=True)
    return [list(header), *map(list, zip(*cells, strict=True))]


def _changeovers(instance: Instance) -> Iterator[list[Cell]]:
    """A square for each machine that has set-ups, with from down the side."""
    assert instance.setups is not None
    names = instance.job_names
    if instance.families is not None:
        names = tuple(dict.fromkeys(_family_names(instance)))
    first = instance.first_setups
    if first is None:
        first = instance.setups.diagonal(axis1=1, axis2=2) * (instance.families is None)
    used = [m for m in range(instance.machines) if instance.setups[m].any() or first[m].any()]
    for machine in used or [0]:
        yield [
            _bracketed(instance.machine_names[machine], "from/to", _SHORT[instance.time_unit]),
            *names,
        ]
        if first[machine].any() or instance.families is None:
            yield [None, *(_time(instance, ticks) for ticks in first[machine].tolist())]
        for name, row in zip(names, instance.setups[machine].tolist(), strict=True):
            yield [name, *(_time(instance, ticks) for ticks in row)]
        yield []


def _machines(instance: Instance) -> Rows:
    ready = [_moment(instance, one, ending=False) if one else None for one in instance.ready]
    header: list[Cell] = ["Machine", "Count", _title_of_moments(instance, "Ready", ready)]
    rows = zip(instance.machine_names, instance.counts.tolist(), ready, strict=True)
    return [header, *map(list, rows)]


def _sheets(instance: Instance, job_title: str) -> dict[str, Rows]:
    sheets = {"Orders": _orders(instance, job_title)}
    if instance.setups is not None:
        sheets["Changeovers"] = _changeovers(instance)
    if instance.ready.any() or (instance.counts > 1).any():
        sheets["Machines"] = _machines(instance)
    return sheets


def _is_the_same(one: Instance, other: Instance) -> bool:
    def times(shop: Instance) -> list[Array]:
        tables = [
            shop.times * ~shop.skips,
            shop.batch_times * ~shop.skips,
            shop.release,
            shop.ready,
        ]
        tables += [
            own
            for own in (shop.due, shop.changeovers and shop.changeovers.table)
            if own is not None
        ]
        return [table / shop.scale for table in tables]

    counts = ("job_names", "machine_names", "sublots", "quantity", "weights", "counts", "skips")
    if not all(np.array_equal(getattr(one, name), getattr(other, name)) for name in counts):
        return False
    ours, theirs = times(one), times(other)
    if [table.shape for table in ours] != [table.shape for table in theirs]:
        return False
    return all(
        np.allclose(a, b, 1e-12, 1e-9, equal_nan=True) for a, b in zip(ours, theirs, strict=True)
    )


def write_plain_workbook(instance: Instance, path: Path, options: Mapping[str, Any]) -> None:
    """Write the shop, if it reads back the same with these options for calendar and flow."""
    problem = ""
    with replacing(path) as draft:
        # A job's name may look like a total's. Only then is the reader told not to look for those.
        for job_title in ("Order", _bracketed("Order", ALL_JOBS)):
            write_workbook(draft, _sheets(instance, job_title))
            try:
                again = read_instance(draft, **options)
            except InputError as error:
                problem = str(error).removeprefix(f"{draft}: ")
                continue
            doubts_rows = any("--ignore-rows" in warning for warning in again.warnings)
            if _is_the_same(instance, again) and not doubts_rows:
                return
            problem = "It would read back as another shop."
        raise InputError(f"Cannot write this shop as {path}. {problem}")
