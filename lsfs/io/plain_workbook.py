"""A shop as a workbook in our own layout, which says what each column is."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.io.files import Cell, replacing
from lsfs.io.reading import read_instance
from lsfs.io.reading.build import Reading
from lsfs.io.reading.headers import DONE, EVERY_ROW, FROM_TO, LEFT_OUT
from lsfs.io.reading.machines import COUNT, DOWN, HOURS, MACHINE, READY, SET_UP_FOR, TITLES
from lsfs.io.reading.numbers import comes_back_exactly
from lsfs.io.reading.settings import spoken
from lsfs.io.sequences import sequence_text
from lsfs.io.workbooks import Rows, write_workbook
from lsfs.problem.instance import SECONDS_IN, Instance, moment_of
from lsfs.problem.setups import first_or_default
from lsfs.problem.texts import SHORT_UNITS


def _bracketed(name: str, *phrases: str) -> str:
    return f"{name} ({', '.join(filter(None, phrases))})" if any(phrases) else name


def _time(instance: Instance, ticks: int, *, per_piece: bool = False) -> Cell:
    """A time as a number. One from a rate may have no decimal, and is then like "60 min/7 pcs"."""
    value = Fraction(int(ticks), instance.scale)
    if per_piece and instance.time_unit and not comes_back_exactly(value):
        return f"{value.numerator} {SHORT_UNITS[instance.time_unit]}/{value.denominator} pcs"
    return int(value) if value.denominator == 1 else float(value)


def _moment(instance: Instance, ticks: int, *, ending: bool) -> Cell:
    if instance.start and instance.time_unit and not instance.start.tzinfo:
        seconds = Fraction(int(ticks) * SECONDS_IN[instance.time_unit], instance.scale)
        if seconds.denominator == 1:
            return moment_of(instance, ticks, ending=ending)
    return _time(instance, ticks)


def _due_date(instance: Instance, job: int) -> Cell:
    if instance.due is None or np.isnan(instance.due[job]):
        return None
    typed = instance.origin.due_as_typed.get(instance.job_names[job])
    if typed and instance.start and not instance.start.tzinfo:
        return typed
    return _moment(instance, int(instance.due[job]), ending=True)


def _title_of_moments(instance: Instance, name: str, cells: list[Cell]) -> str:
    has_numbers = any(isinstance(cell, int | float) for cell in cells)
    return _bracketed(name, SHORT_UNITS[instance.time_unit] if has_numbers else "")


def _family_names(instance: Instance) -> list[str]:
    """Each job's family, spelt as its first job spells it. It is empty for a job that has none."""
    assert instance.families is not None
    names = next(iter(instance.origin.details.values()))
    given = zip(instance.families.tolist(), names, strict=True)
    first: dict[int, str] = {}
    return [first.setdefault(family, name) for family, name in given]


def _columns_of_jobs(instance: Instance) -> Iterator[tuple[str, list[Cell]]]:
    if instance.families is not None:
        yield "Family", [name or None for name in _family_names(instance)]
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
        cells = [_due_date(instance, job) for job in range(instance.jobs)]
        yield _title_of_moments(instance, "Due date", cells), cells
    if (instance.weights != 1).any() or "Weight" in instance.columns:
        yield "Weight", instance.weights.tolist()


def _columns_of_stage(instance: Instance, stage: int) -> Iterator[tuple[str, list[Cell]]]:
    name, step = instance.machine_names[stage], f"step {stage + 1}"
    unit = SHORT_UNITS[instance.time_unit]

    def cells(table: Array, *, per_piece: bool) -> list[Cell]:
        pairs = zip(table[:, stage].tolist(), instance.skips[:, stage].tolist(), strict=True)
        return ["-" if skips else _time(instance, t, per_piece=per_piece) for t, skips in pairs]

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
    if instance.done.any():
        yield _bracketed(name, DONE), [count or None for count in instance.done[:, stage].tolist()]


def _other_columns(instance: Instance) -> Iterator[tuple[str, list[Cell]]]:
    others = list(instance.origin.details.items())[instance.families is not None :]
    for title, texts in others:
        numbers = instance.columns.get(title)
        if numbers is not None and numbers.ndim == 1:
            yield (
                _bracketed(title, LEFT_OUT),
                [None if np.isnan(n) else n for n in numbers.tolist()],
            )
        else:
            yield _bracketed(title, LEFT_OUT), [text or None for text in texts]


def _orders(instance: Instance, job_title: str) -> Rows:
    columns = [(job_title, [*instance.job_names]), *_columns_of_jobs(instance)]
    for stage in range(instance.machines):
        columns += _columns_of_stage(instance, stage)
    header, cells = zip(*columns, *_other_columns(instance), strict=True)
    return [list(header), *map(list, zip(*cells, strict=True))]


def _changeovers(instance: Instance, set_up_for: Mapping[int, str]) -> Iterator[list[Cell]]:
    """A square for each machine that has set-ups, with from down the side."""
    assert instance.setups is not None
    names, unit = list(instance.job_names), SHORT_UNITS[instance.time_unit]
    if instance.families is not None:
        names = list(dict.fromkeys(_family_names(instance)))
    named = [at for at, name in enumerate(names) if name]
    first = first_or_default(instance.setups, instance.families, instance.first_setups)

    def row(name: str | None, ticks: Array) -> list[Cell]:
        return [name, *(_time(instance, one) for one in ticks[named].tolist())]

    used = [at for at in range(instance.machines) if instance.setups[at].any() or first[at].any()]
    for machine in sorted({*used, *set_up_for}) or [0]:
        corner = _bracketed(instance.machine_names[machine], FROM_TO, unit)
        yield [corner, *filter(None, names)]
        earlier = set_up_for.get(machine)
        if earlier is None:
            if first[machine].any() or instance.families is None:
                yield row(None, first[machine])
        elif earlier.casefold() not in map(str.casefold, (*names, *instance.job_names)):
            yield row(earlier, first[machine])
        yield from (row(names[at], instance.setups[machine, at]) for at in named)
        yield []


def machine_rows(reading: Reading) -> Rows:
    """A row for each stage, and the table's own for single machines."""
    instance, table = reading.instance, reading.machines
    rows: dict[tuple[int, int], dict[str, Cell]] = {}
    for stage, (name, ready) in enumerate(zip(instance.machine_names, instance.ready, strict=True)):
        rows[stage, -1] = {MACHINE: name, COUNT: int(instance.counts[stage])}
        rows[stage, -1][READY] = _moment(instance, ready, ending=False) if ready else None
    for given in table.rows if table else ():
        name, unit = instance.machine_names[given.stage], given.unit
        row = rows[given.stage, -1] if unit is None else rows.setdefault((given.stage, unit), {})
        row.setdefault(MACHINE, f"{name} {(unit or 0) + 1}")
        row |= {title: given.cells[title] for title in (HOURS, SET_UP_FOR) if title in given.cells}
        if DOWN in given.cells:
            row[DOWN] = "; ".join(map(str, filter(None, [row.get(DOWN), given.cells[DOWN]])))
    for (stage, unit), later in (table.ready_later if table else {}).items():
        until = int(later * instance.scale)
        name = f"{instance.machine_names[stage]} {unit + 1}"
        row = rows.setdefault((stage, unit), {MACHINE: name})
        row[READY] = _moment(instance, until, ending=False)
    ready_title = _title_of_moments(instance, READY, [row.get(READY) for row in rows.values()])
    header: list[Cell] = [ready_title if title == READY else title for title in TITLES]
    return [header, *([rows[key].get(title) for title in TITLES] for key in sorted(rows))]


def setting_rows(reading: Reading) -> Rows:
    instance, options = reading.instance, reading.options
    start = options.start if not (options.start and options.start.tzinfo) else str(options.start)
    settings: dict[str, Cell] = {
        "start": start,
        "hours": options.hours,
        "holidays": ", ".join(map(str, options.holidays)),
        "flow": options.flow,
        "objectives": ", ".join(instance.origin.settings.get("objectives", ())),
        "seconds": instance.origin.settings.get("seconds"),
        "first": sequence_text(instance.origin.settings.get("first", ())),
    }
    return [["Setting", "Value"], *([spoken(name), one or None] for name, one in settings.items())]


def _sheets(reading: Reading, job_title: str) -> dict[str, Rows]:
    instance, table = reading.instance, reading.machines
    sheets = {"Orders": _orders(instance, job_title)}
    if instance.setups is not None:
        rows = (row for row in (table.rows if table else ()) if SET_UP_FOR in row.cells)
        set_up_for = {row.stage: row.cells[SET_UP_FOR] for row in rows}
        sheets["Changeovers"] = _changeovers(instance, set_up_for)
    return sheets | {"Machines": machine_rows(reading), "Settings": setting_rows(reading)}


def _is_the_same(one: Instance, other: Instance) -> bool:
    def times(shop: Instance) -> list[Array]:
        work = [shop.times * ~shop.skips, shop.batch_times * ~shop.skips]
        tables = [*work, shop.release, shop.ready]
        tables += [
            t for t in (shop.due, shop.changeovers and shop.changeovers.table) if t is not None
        ]
        if shop.centres is not None:
            tables += [shop.centres.downtime.closes, shop.centres.downtime.opens]
        return [table / shop.scale for table in tables]

    counts = ["job_names", "machine_names", "sublots", "quantity"]
    counts += ["weights", "counts", "skips", "done"]
    if not all(np.array_equal(getattr(one, name), getattr(other, name)) for name in counts):
        return False
    ours, theirs = times(one), times(other)
    if [table.shape for table in ours] != [table.shape for table in theirs]:
        return False
    return all(map(partial(np.allclose, rtol=1e-12, atol=1e-9, equal_nan=True), ours, theirs))


def write_plain_workbook(reading: Reading, path: Path) -> None:
    """Write the shop, if it reads back as the same."""
    problem = ""
    with replacing(path) as draft:
        # A job's name may look like a total's. Only then is the reader told not to look for those.
        for job_title in ("Order", _bracketed("Order", EVERY_ROW)):
            write_workbook(draft, _sheets(reading, job_title))
            try:
                again = read_instance(draft)
            except InputError as error:
                problem = str(error).removeprefix(f"{draft}: ")
                continue
            if _is_the_same(reading.instance, again):
                return
            problem = "It would read back as another shop."
        raise InputError(f"Cannot write this shop as {path}. {problem}")
