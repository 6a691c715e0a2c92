"""From the cells of the orders to a draft of the shop: skips, progress, dates and the rest."""

import math
import re
from contextlib import suppress
from fractions import Fraction
from itertools import compress

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.draft import Coded, Draft, coded
from lsfs.io.reading.headers import DONE, LEFT_OUT, SETUP
from lsfs.io.reading.moments import read_moments, with_time_of_day
from lsfs.io.reading.numbers import UNSAVED, is_dash, is_zero, read_amount, refuse_error
from lsfs.io.reading.orders import Orders
from lsfs.io.reading.pieces import add_work, counts
from lsfs.io.reading.rows import ask_about
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.times import choose_clock, read_times
from lsfs.io.reading.units import unit_in

_ALL = re.compile(r"(?i)all|done|yes|x|[✓✔]|100 ?%")
WORK, DASH, ZERO, BLANK = range(4)  # of two cells for one machine, the first of these holds


def _skips(table: Table, machine: Column) -> Array:
    """Whether each order skips the machine. A 0 under a unit is a question, and so is a blank."""

    def kind_of(cell: str) -> int:
        return BLANK if not cell else ZERO if is_zero(cell) else DASH if is_dash(cell) else WORK

    columns = filter(None, (machine, machine.parts.get("per batch")))
    kinds, reader = np.min([table.read(column, kind_of) for column in columns], 0), table.reader
    if (kinds == BLANK).any() and not reader.options.skip_blanks:
        problem = "the time is missing. Write 0 if the job has no work there, or a dash to skip it."
        error = table.refuse(int((kinds == BLANK).argmax()), machine, problem)
        if reader.options.skip_blanks is False:
            raise error
        reader.ask(f"{error} As proposed, a blank skips.", skip_blanks=True)
    unit = machine.header.unit.or_else(table.unit).time or "units" in machine.parts
    if (kinds == ZERO).any() and reader.options.skip_blanks is None and not machine.header.mark:
        problem = "0 may skip the machine (--skip-blanks), or take its turn (--no-skip-blanks)."
        if unit or any(":" in text or unit_in(text) for text in machine.texts):
            error = table.refuse(int((kinds == ZERO).argmax()), machine, problem)
            reader.ask(str(error), skip_blanks=reader.options.flows_freely)
    return np.asarray(kinds != WORK if reader.options.skip_blanks else kinds == DASH)


def _progress(table: Table, skips: Array) -> tuple[Array, Array]:
    """The pieces that are through each stage, and whether each order has work left."""
    counted = table.fields.get("quantity") or table.fields.get("sublots")
    totals = np.array(counts(table, counted) or [1] * len(skips))
    done, passed_on = np.zeros(skips.shape, np.int64), totals

    def read(cell: str, total: int, is_skipped: bool, most: int) -> int:
        is_all = _ALL.fullmatch(cell)
        if is_dash(cell or "-") or (is_all and is_skipped):
            return 0
        count = total if is_all else read_amount(cell, column.mark)
        if count % 1 or not 0 <= count <= total or (count and "%" in cell and not is_all):
            raise InputError(f"what is done is a whole number from 0 to {total}, not {cell}.")
        if count and (is_skipped or count > most):
            before = f"{most} at the stage before, by its column such as 'Saw done'"
            raise InputError(f"{count} done here, but {'it skips this' if is_skipped else before}.")
        return int(count)

    for at, machine in enumerate(table.route):
        if column := machine.parts.get(DONE, Column(0, "", machine.header, (), ())):
            rest = totals.tolist(), skips[:, at].tolist(), passed_on.tolist()
            done[:, at] = table.read(column, read, *rest) or 0
        passed_on = np.where(skips[:, at], passed_on, done[:, at])
    return done, passed_on < totals


def _keep_open(orders: Orders) -> tuple[Array, Array | None]:
    """Drop the orders that have no work left. Gives the skips and progress of the others."""
    table, reader = orders.table, orders.table.reader
    skips = np.transpose([_skips(table, machine) for machine in table.route])
    done, has_work = np.zeros(skips.shape, np.int64), ~skips.all(axis=1)
    if not has_work.all() and not reader.options.skip_blanks:
        ask_about(table, np.flatnonzero(~has_work).tolist(), "it has no work. To plan it, write 0")
    if any(DONE in machine.parts for machine in table.route):
        done, has_work = _progress(table, skips)
    for at in np.flatnonzero(~has_work).tolist():
        orders.set_aside([at], DONE)
    orders.drop_what_is_set_aside()
    if skips[has_work].any() and not reader.options.flows_freely:
        problem = "A dash skips a machine, which needs --flow free."
        if reader.options.skip_blanks is not False:
            reader.ask(f"{problem} As proposed, it is a 0, and takes its turn.", skip_blanks=False)
        skips[:] = False
    return skips[has_work], done[has_work].tolist() if done[has_work].any() else None


def _add_moments(table: Table, field: str, draft: Draft) -> None:
    column = table.fields[field]
    if clocks := table.fields.get(f"{field}_time"):
        column.cells = table.read(column, with_time_of_day, clocks.cells)
        vars(column).pop("texts", None)
    times, typed = zip(*read_moments(table, column, draft.clock, due=field == "due"), strict=True)
    draft.times[field] = [t if t and (field == "due" or t > 0) else Fraction() for t in times]
    if field == "due":
        draft.origin.due_as_typed = dict(compress(zip(draft.jobs, typed, strict=True), typed))
        draft.undated = [at for at, time in enumerate(times) if time is None]
        if overdue := [job for job, time in zip(draft.jobs, times, strict=True) if (time or 0) < 0]:
            table.reader.warnings.append(f"Overdue at the start: {listing(overdue)}.")


def _numbers(table: Table, column: Column, empty: float = math.nan) -> list[float]:
    def read(cell: str) -> float:
        value = empty if is_dash(cell or "-") else read_amount(cell, column.mark)
        if value < 0 and column is table.fields.get("weight"):
            raise InputError(f"the weight {shorten(cell)} is negative.")
        return int(value) if value % 1 == 0 else float(value)

    return table.read(column, read)


def _add_other_columns(orders: Orders, draft: Draft) -> None:
    """Carry the columns that are no part of the shop to the lists, and to users' objectives."""
    table, numbers = orders.table, dict[str, object]()
    counts = ("quantity", "batch size")
    for_objectives = (LEFT_OUT, "weight", "base quantity", "family", *counts)
    carried = [LEFT_OUT, "status", "finished", "cancelled", "family"]
    carried += [] if "quantity" in draft.arguments else counts
    for column in (column for column in table.columns if column.header.text and not column.name):
        header, meaning = column.header, column.taken and column.taken.meaning
        title = header.name if header.mark == LEFT_OUT else header.text
        with suppress(InputError):
            if column in orders.by_machine:
                by_machine = [_numbers(table, other) for other in orders.by_machine[column]]
                numbers[title] = np.transpose(by_machine)
            elif column.texts and meaning in for_objectives:
                numbers[title] = _numbers(table, column)
        if meaning == "family":
            draft.family_title = title
            table.read(column, refuse_error)
        if meaning in carried and (column.texts or meaning == "family"):
            draft.origin.details[title] = tuple(c.replace(UNSAVED, "") for c in column.cells)
    draft.arguments["columns"] = numbers


def read_orders(orders: Orders) -> Draft:
    table, reader, fields = orders.table, orders.table.reader, orders.table.fields
    work = [c for machine in table.route for c in (machine, machine.parts.get("per batch")) if c]
    setups = [machine.parts[SETUP] for machine in table.route if SETUP in machine.parts]
    names = [fields.get(name) for name in ("job", "family", "machine", "step")]
    used = [c for c in table.columns if c not in names and c.taken and c.taken.meaning != LEFT_OUT]
    table.settle_decimal_marks(used)
    skips, done = _keep_open(orders)
    dated = [fields[name] for name in ("due", "release") if name in fields]
    units = {unit for c in dated for unit in (c.header.unit, *map(unit_in, c.texts))}
    clock = choose_clock(table, [*work, *setups], units)
    jobs = list(fields["job"].cells if "job" in fields else map(str, range(1, len(skips) + 1)))
    draft = Draft(clock, jobs, [machine.name for machine in table.route], names_over=orders.over)
    draft.origin.finished = tuple(orders.finished)
    draft.arguments |= {"skips": skips, "done": done}
    add_work(table, {column: read_times(table, column, clock) for column in work}, draft)
    if setups:
        columns = (machine.parts.get(SETUP) for machine in table.route)
        given = [read_times(table, c, clock) if c else [None] * len(jobs) for c in columns]
        found, codes = coded([time for row in zip(*given, strict=True) for time in row])
        values = [time.value if time else Fraction() for time in found]
        draft.times["job_setups"] = Coded(values, codes.reshape(skips.shape))
    for field in filter(fields.__contains__, ("due", "release")):
        _add_moments(table, field, draft)
    if "weight" in fields:
        draft.arguments["weights"] = [round(w, 6) for w in _numbers(table, fields["weight"], 1)]
    _add_other_columns(orders, draft)
    hidden = [number for number in table.numbers if number in table.grid.hidden]
    if hidden:
        reader.notes.append(f"Counted the hidden row {listing(hidden)} too.")
    if skips.any():
        reader.notes.append("A dash skips its machine. A 0 still takes its turn.")
    if "due" not in fields:
        reader.notes.append("No column gives due dates, so earliness is left out.")
    return draft
