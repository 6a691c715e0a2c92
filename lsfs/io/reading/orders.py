"""From a table of orders, wide or long, to an instance."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from lsfs.errors import InputError, shorten
from lsfs.io.reading.columns import SETTLE, Columns, assign_columns
from lsfs.io.reading.dates import DateReader
from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.numbers import NumberReader
from lsfs.io.reading.options import Options
from lsfs.io.reading.table import Table, find_table
from lsfs.io.reading.totals import find_total_column, without_totals
from lsfs.io.reading.vocabulary import looks_like_machine
from lsfs.problem.checks import MAX_SUM
from lsfs.problem.instance import MAX_SUBLOTS, TOO_LARGE, Instance, check_size


class Order(NamedTuple):
    name: str
    sublots: int
    due: Fraction | None
    times: dict[str, Fraction]  # by machine


class _Cells:
    """Reads the cells of a table, and says where a bad one stands."""

    def __init__(
        self, table: Table, columns: Columns, numbers: NumberReader, options: Options
    ) -> None:
        self.table, self.roles, self.numbers = table, columns.roles, numbers
        due = table.column(self.roles["due"]) if "due" in self.roles else []
        self.dates = DateReader(due, options)

    def refuse(self, row: Row, column: int, problem: object) -> InputError:
        job = row.cell(self.roles["job"]) if "job" in self.roles else ""
        return InputError(f"{self.table.place(row, column, job)}: {problem}")

    def text(self, row: Row, column: int, missing: str) -> str:
        if column >= len(row.cells):
            count = f"the row ends after cell {len(row.cells)} of {len(self.table.header)}."
            raise self.refuse(row, column, count)
        if not row.cells[column]:
            raise self.refuse(row, column, missing)
        return row.cells[column]

    def _value(
        self, row: Row, column: int, missing: str, read: Callable[[str], Fraction]
    ) -> Fraction:
        text = self.text(row, column, missing)
        try:
            return read(text)
        except InputError as error:
            raise self.refuse(row, column, error) from None

    def time(self, row: Row, column: int) -> Fraction:
        missing = "the time is missing. Write 0 if the job has no work there."
        value = self._value(row, column, missing, self.numbers.read)
        if value.numerator < 0:
            raise self.refuse(row, column, f"the time {row.cells[column]} is negative.")
        return value

    def sublots(self, row: Row) -> int:
        if (column := self.roles.get("sublots")) is None:
            return 1
        missing = "the number of sub-lots is missing. Write 1 for a job that is not split."
        value = self._value(row, column, missing, self.numbers.read)
        if value.denominator != 1 or not 1 <= value <= MAX_SUBLOTS:
            need = f"sub-lots must be a whole number from 1 to {MAX_SUBLOTS:,}"
            raise self.refuse(row, column, f"{need}, not {row.cells[column]}.")
        return int(value)

    def due(self, row: Row) -> Fraction | None:
        if (column := self.roles.get("due")) is None:
            return None
        cell = row.cell(column)
        read = self.dates.read if self.dates.recognises(cell) else self.numbers.read
        return self._value(row, column, "the due date is missing.", read)


def read_orders(grid: Grid, options: Options, notes: list[str]) -> Instance:
    if options.instance is not None:
        raise InputError("This is one table of orders, so leave out --instance.")
    table = find_table(grid, options, notes)
    columns = assign_columns(table, options, notes)
    if not columns.long_form:
        check_size(max(len(table.rows) - 1, 1), len(columns.machines))  # before the slow part
    timed = columns.machines or [columns.roles["time"]]
    numeric = timed + [columns.roles[role] for role in ("sublots", "due") if role in columns.roles]
    evidence = (cell for column in numeric for cell in table.column(column))
    numbers = NumberReader(evidence, options.decimal, grid.separator, options.time_unit)
    table = replace(table, rows=without_totals(table, columns, numbers, notes))
    cells = _Cells(table, columns, numbers, options)
    orders = _long_orders(cells) if columns.long_form else _wide_orders(cells, columns.machines)
    if options.machine_columns is None and not columns.long_form:
        total = find_total_column([list(order.times.values()) for order in orders])
        if total is not None and not looks_like_machine(table.header[columns.machines[total]]):
            title = table.title(columns.machines[total])
            raise InputError(
                f"Column {title} is the sum of the others, so is it a machine? {SETTLE}"
            )
    notes += [*sorted(numbers.notes), *cells.dates.notes]
    return _instance(orders, options, _other_numbers(cells, columns, orders))


def _wide_orders(cells: _Cells, machines: list[int]) -> list[Order]:
    table, job = cells.table, cells.roles.get("job")
    names = [table.header[column] or f"M{i}" for i, column in enumerate(machines, start=1)]
    for name in (name for name in names if names.count(name) > 1):
        raise InputError(
            f"Two columns are called {shorten(name)!r}. Give each machine its own name."
        )
    orders = []
    first_row: dict[str, int] = {}
    for number, row in enumerate(table.rows, start=1):
        name = str(number) if job is None else cells.text(row, job, "the job has no name.")
        if job is not None and first_row.setdefault(name, row.number) != row.number:
            where = f"{'column' if table.turned else 'row'} {first_row[name]}"
            raise cells.refuse(row, job, f"this job name is repeated from {where}.")
        times = {
            name: cells.time(row, column) for name, column in zip(names, machines, strict=True)
        }
        orders.append(Order(name, cells.sublots(row), cells.due(row), times))
    return orders


def _long_orders(cells: _Cells) -> list[Order]:
    """A row per job and machine. Machines come in the order of the steps, or else of the rows."""
    roles, rows = cells.roles, cells.table.rows
    if "step" in roles and all(step.isdecimal() for step in cells.table.column(roles["step"])):
        steps = {row.number: cells.time(row, roles["step"]) for row in rows}
    else:
        steps = {row.number: Fraction(row.number) for row in rows}
    by_job: dict[str, list[Row]] = {}
    for row in rows:
        by_job.setdefault(cells.text(row, roles["job"], "the job has no name."), []).append(row)
    check_size(len(by_job), 1)
    orders = [
        _long_order(cells, name, sorted(own, key=lambda row: steps[row.number]))
        for name, own in by_job.items()
    ]
    route = list(max(orders, key=lambda order: len(order.times)).times)
    check_size(len(orders), len(route))
    everywhere = dict.fromkeys(machine for order in orders for machine in order.times)
    for order in orders:
        where = f"Row {by_job[order.name][0].number} ({shorten(order.name)})"
        for machine in (machine for machine in everywhere if machine not in order.times):
            raise InputError(
                f"{where}: no row gives {shorten(machine)}. Write 0 for no work there."
            )
        if list(order.times) != route:
            raise InputError(
                f"{where}: this job lists the machines in another order than the first. "
                "In a flow shop all jobs take the same route."
            )
    return orders


def _long_order(cells: _Cells, name: str, rows: list[Row]) -> Order:
    roles = cells.roles
    times: dict[str, Fraction] = {}
    for row in rows:
        machine = cells.text(row, roles["machine"], "the machine has no name.")
        if machine in times:
            raise cells.refuse(row, roles["machine"], f"this job lists {shorten(machine)} twice.")
        times[machine] = cells.time(row, roles["time"])
    telling = {}
    for role, read in (("sublots", cells.sublots), ("due", cells.due)):
        given = [row for row in rows if role in roles and row.cell(roles[role])] or rows[:1]
        for above, row in pairwise(given):
            if read(row) != read(above):
                raise cells.refuse(row, roles[role], f"this differs from row {above.number}.")
        telling[role] = given[0]
    return Order(name, cells.sublots(telling["sublots"]), cells.due(telling["due"]), times)


def _other_numbers(cells: _Cells, columns: Columns, orders: list[Order]) -> dict[str, Any]:
    """Each column of numbers that was left out. An empty cell is NaN."""
    table, found = cells.table, {}
    for index, name in enumerate(table.header):
        if name and index not in (*columns.machines, *columns.roles.values()):
            with suppress(InputError):
                read = [cells.numbers.read(c) if c else math.nan for c in table.column(index)]
                numbers = [int(value) if value % 1 == 0 else float(value) for value in read]
                if any(table.column(index)):
                    found[name] = _by_job(cells, numbers, orders) if columns.long_form else numbers
    return found


def _by_job(cells: _Cells, numbers: list[Any], orders: list[Order]) -> list[Any]:
    """Of the long form: a number for each job, or where a job's rows differ, for each machine."""
    places = zip(
        *(cells.table.column(cells.roles[role]) for role in ("job", "machine")), strict=True
    )
    at = dict(zip(places, numbers, strict=True))
    rows = [[at[order.name, machine] for machine in order.times] for order in orders]
    given = [{value for value in row if not math.isnan(value)} or {math.nan} for row in rows]
    return [own.pop() for own in given] if all(len(own) == 1 for own in given) else rows


def _instance(orders: list[Order], options: Options, columns: dict[str, Any]) -> Instance:
    due = [order.due for order in orders if order.due is not None]
    rows = [due, *(list(order.times.values()) for order in orders)]
    scale = math.lcm(*{value.denominator for row in rows for value in row})
    ticks = [[value.numerator * (scale // value.denominator) for value in row] for row in rows]
    if max(abs(value) for row in ticks for value in row) >= MAX_SUM / 2:
        raise InputError(TOO_LARGE)
    return Instance(
        ticks[1:],
        [order.sublots for order in orders],
        ticks[0] or None,
        job_names=[order.name for order in orders],
        machine_names=orders[0].times,
        scale=scale,
        start=options.start,
        time_unit=options.time_unit,
        columns=columns,
    )
