"""Reading the cells of a table of orders by their roles, and saying where a bad one stands."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from lsfs.errors import InputError, shorten
from lsfs.io.reading.clock import choose_unit, name_of, units_in
from lsfs.io.reading.dates import is_date, with_time_of_day
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.grid import Row, cell_name
from lsfs.io.reading.headers import read_header
from lsfs.io.reading.moments import Moments, points_are_dates
from lsfs.io.reading.numbers import (
    NO_SAVED_RESULT,
    UNSAVED,
    NumberReader,
    is_bare_number,
    is_clock,
    is_dash,
    is_number,
    is_zero,
)
from lsfs.io.reading.options import Options
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles import Columns
from lsfs.io.reading.roles.companions import unit_in_column
from lsfs.io.reading.units import ORDER, PIECE, SUBLOT, Unit, unit_in
from lsfs.problem.instance import MAX_SUBLOTS

_NO_TIME = "the time is missing. Write 0 if the job has no work there, or a dash to skip it"
_NO_TIME += " (--skip-blanks makes an empty cell do so)."
_MAY_BE_EMPTY = ("due", "release", "weight", "batch_size")
_COUNTS = {
    "sublots": (
        "sub-lots",
        "the number of sub-lots is missing. Write 1 for a job that is not split.",
    ),
    "quantity": ("a quantity", "the quantity is missing."),
    "batch_size": ("a batch size", ""),
    "base_quantity": ("a base quantity", "the base quantity is missing."),
}


class Time(NamedTuple):
    """A cell's time in the clock's unit, and the unit in which it was given."""

    value: Fraction
    unit: Unit


class Order(NamedTuple):
    name: str
    rows: list[Row]
    times: dict[str, Time]  # by machine
    further: dict[int, Time]  # a second time, by the machine's place in the route
    setups: list[Fraction]
    texts: list[str]  # of its times, to tell a dash from a 0
    done_steps: frozenset[int] = frozenset()  # which it skips, since their status is over


class Cells:
    """A table whose columns have their roles, and whose times have their one unit."""

    def __init__(
        self,
        table: OrderTable,
        columns: Columns,
        numbers: NumberReader,
        options: Options,
        log: DecisionLog,
    ) -> None:
        self.table, self.columns, self.roles, self.numbers = table, columns, columns.roles, numbers
        self.options, self.log = options, log
        self._setups = set(columns.setup_columns)
        work = columns.work
        dated = [role for role in ("due", "release") if role in self.roles]
        self._in_cells = {index: units_in(table.column(index)) for index in work}
        self.units_of_work = {index: self._units_of_work(index) for index in work}
        found = {table.title(index): units for index, units in self.units_of_work.items()}
        others = {table.title(self.roles[role]): self._units_of_moments(role) for role in dated}
        if not options.time_unit and not any(map(any, found.values())):
            found |= self._units_of_clocks(work)
        deciding = dict(found)
        for index in self._setups & columns.units.keys():
            if list(columns.units.values()).count(columns.units[index]) == 1:
                # A column of units for a set-up leaves the choice to the machines' times.
                others[table.title(index)] = deciding.pop(table.title(index), set())
        self.clock = choose_unit(deciding, others, options, log)
        self._read_time = cache(partial(self.clock.time, numbers))
        self.converted = any(own - {"", self.clock.unit} for own in found.values())
        self.moments: dict[str, Moments] = {}
        for role in dated:
            at = self.roles[role]
            self.moments[role] = Moments(
                self.clock, numbers, table.column(at), table.headers[at], are_due=role == "due"
            )
        self.units_met: dict[
            Unit, set[int]
        ] = {}  # those of the machines' times, with their columns
        self._known: dict[tuple[int, str, str], Time] = {}

    def _units_of_work(self, index: int) -> set[str]:
        """The units in which a column's times are given. That of a bare number is ""."""
        shared = name_of(self._unit(index, ""))
        if self._in_cells[index] and not shared and index not in self.columns.units:
            return self._in_cells[index]
        cells = self.table.column(index)
        beside = self.table.column(self.columns.units[index]) if index in self.columns.units else []
        pairs = (
            set(zip(cells, beside, strict=True)) if beside else {(cell, "") for cell in set(cells)}
        )
        plain = {text for cell, text in pairs if is_bare_number(cell)}
        own = {name_of(self._unit(index, text)) for text in plain}
        return own | self._in_cells[index] | ({shared} - {""})

    def _units_of_moments(self, role: str) -> set[str]:
        cells, header = self.table.filled(self.roles[role]), self.table.headers[self.roles[role]]
        if points_are_dates(cells, header, self.numbers):
            return set()
        plain = any(is_bare_number(cell) and not is_date(cell) for cell in cells)
        return units_in(cells) | ({name_of(header.unit)} if plain else set())

    def _units_of_clocks(self, work: list[int]) -> dict[str, set[str]]:
        """If every time is like 1:30, the largest unit that keeps them whole, up to minutes."""
        cells = {cell for index in work for cell in self.table.column(index) if is_number(cell)}
        if not all(is_clock(cell) or cell == "0" for cell in cells) or not any(
            map(is_clock, cells)
        ):
            return {}
        whole = all((self.numbers.seconds(cell, Unit()) or 0) % 60 == 0 for cell in cells)
        return {self.table.title(index): {"minutes" if whole else "seconds"} for index in work}

    def _unit(self, column: int, beside: str) -> Unit:
        """The unit of a column's bare numbers, where its column of units has this text."""
        own, wider = self.table.units[column], self.table.titles.unit
        if beside:
            wider = unit_in_column(self.table, self.columns.units[column], beside).or_else(wider)
        if column in self._setups:  # it is done once, whatever the other times are for
            wider = wider.only_time()
        return wider if own.other else own.or_else(wider)

    def refuse(self, row: Row, column: int, problem: object) -> InputError:
        job = row.cell(self.roles["job"]) if "job" in self.roles else ""
        said, margin = f"{self.table.place(row, column, job)}: {problem}", self.table.margin
        if margin is not None:
            said += f" See cell {cell_name(row.number, margin + column)}."
        return InputError(said)

    def text(self, row: Row, column: int, missing: str) -> str:
        if column >= len(row.cells):
            count = f"the row ends after cell {len(row.cells)} of {len(self.table.header)}."
            raise self.refuse(row, column, count)
        if row.cells[column] in ("", UNSAVED):
            raise self.refuse(row, column, NO_SAVED_RESULT if row.cells[column] else missing)
        return row.cells[column]

    def _value(
        self, row: Row, column: int, missing: str, read: Callable[[str], Fraction]
    ) -> Fraction:
        text = self.text(row, column, missing)
        try:
            return read(text)
        except InputError as error:
            raise self.refuse(row, column, error) from None

    def is_empty(self, row: Row, column: int) -> bool:
        return not row.cell(column) or is_dash(row.cell(column))

    def time(self, row: Row, column: int) -> Time:
        beside = row.cell(self.columns.units[column]) if column in self.columns.units else ""
        key = column, row.cell(column), beside
        if key not in self._known:
            self._known[key] = self._time(row, column, beside)
        return self._known[key]

    def _time(self, row: Row, column: int, beside: str) -> Time:
        cell, unit = row.cell(column), self._unit(column, beside)
        value = self._value(row, column, _NO_TIME, partial(self._read_time, unit=unit))
        if value and is_bare_number(cell):
            self._check_unit(row, column, unit, beside)
        unit = unit_in(cell).or_else(unit)
        if column not in self._setups:
            unit = self._for_base_quantity(row, column, unit)
            self.units_met.setdefault(unit, set()).add(column)
        return Time(value, unit)

    def _for_base_quantity(self, row: Row, column: int, unit: Unit) -> Unit:
        if "base_quantity" not in self.roles or unit.per in (SUBLOT, ORDER):
            return unit
        if unit.is_rate or unit.count > 1:
            base = self.table.title(self.roles["base_quantity"])
            problem = f"its unit and {base} both say for how many pieces it is. Leave one out."
            raise self.refuse(row, column, problem)
        return replace(unit, per=PIECE)

    def work(self, row: Row, column: int) -> Time:
        """A machine's time, for one piece if the row has it for a base quantity."""
        if self.options.skip_blanks and self.text_of_work(row, column) == "-":
            row = row.with_cell(column, "-")
        time = self.time(row, column)
        if "base_quantity" in self.roles and time.unit.per == PIECE and time.value:
            return Time(time.value / self.count(row, "base_quantity"), time.unit)
        return time

    def text_of_work(self, row: Row, column: int) -> str:
        """The text of a machine's time, which is a dash wherever the job skips that machine."""
        cell = row.cell(column)
        if self.options.skip_blanks and (not cell or is_zero(cell)):
            return "-"
        return cell

    def _check_unit(self, row: Row, column: int, unit: Unit, beside: str) -> None:
        """Refuse a bare number whose neighbours or column of units leave its unit in doubt."""
        cell, units = row.cell(column), self.columns.units.get(column)
        stated = Unit() if units is None else unit_in_column(self.table, units, beside)
        is_own = units is not None and list(self.columns.units.values()).count(units) == 1
        if units is not None and beside and not stated.time and not stated.per:
            if is_own or not unit.time:
                raise self.refuse(
                    row, units, f"{shorten(beside)!r} is no unit of time that lsfs knows."
                )
        elif is_own and stated.time and stated.time != unit.time:
            raise self.refuse(row, column, f"the header and the row give {cell} different units.")
        others = self._in_cells[column] - {self.clock.unit}
        in_rows = units is not None and self.units_of_work[column] != {""}
        if not unit.time and (others or (in_rows and not self._in_cells[column])):
            raise self.refuse(row, column, f"{cell} has no unit, and others here have. Add one.")

    def setup(self, row: Row, column: int) -> Fraction:
        """A set-up, of which an empty cell has none."""
        if not row.cell(column):
            return Fraction()
        return self._once(self.time(row, column), row, column)

    def setup_in_row(self, row: Row, label: str, column: int) -> Fraction:
        """A machine's set-up from the row of those. The row's label may give the unit."""
        if not row.cell(column):
            return Fraction()
        header = read_header(label)
        self.log.doubt_words(f"row {row.number}", header.unread)
        unit = header.unit.or_else(self._unit(column, "").only_time())
        if not unit.time and self._unit(column, "").is_rate and is_number(row.cell(column)):
            problem = "this set-up has no unit. Write one in its row, as in 'Setup (min)'."
            raise self.refuse(row, column, problem)
        value = self._value(row, column, "", partial(self._read_time, unit=unit))
        return self._once(Time(value, unit_in(row.cell(column)).or_else(unit)), row, column)

    def _once(self, time: Time, row: Row, column: int) -> Fraction:
        if time.unit.is_rate or time.unit.count > 1:
            raise self.refuse(row, column, "a set-up is one time for a job, and this is a rate.")
        if time.unit.says_what_for and time.unit.per != ORDER:
            self.log.doubts.append(
                f"Took the set-up of {self.table.title(column)} as done once for a job, not for "
                f"each {time.unit.each}. If it recurs, add it to the machine's time."
            )
        return time.value

    def _text_of_moment(self, row: Row, role: str) -> str:
        clock = row.cell(self.columns.clocks[role]) if role in self.columns.clocks else ""
        return with_time_of_day(row.cell(self.roles[role]), "" if is_dash(clock) else clock)

    def _moment(self, row: Row, role: str) -> Fraction:
        def read(_: str) -> Fraction:
            return self.moments[role].read(self._text_of_moment(row, role))

        return self._value(row, self.roles[role], "", read)

    def due_as_typed(self, orders: list[Order]) -> dict[str, date]:
        """Those of the orders' due dates, which have been read, that are on the calendar."""
        if "due" not in self.roles:
            return {}
        typed = self.moments["due"].as_typed
        return {
            order.name: typed[text]
            for order in orders
            for row in order.rows
            if not self.is_empty(row, self.roles["due"])
            and (text := self._text_of_moment(row, "due")) in typed
        }

    def of_job(self, row: Row, role: str) -> Fraction | str | None:
        """What a row says of its job as a whole. None is an empty cell where one may be empty."""
        column = self.roles[role]
        if role == "due" and role in self.columns.clocks and row.cell(self.columns.clocks[role]):
            self.text(row, column, "its time of day is given, and the date is missing.")
        is_there = column < len(row.cells) or role != "due"
        if role == "family":
            return row.cell(column) and self.text(row, column, "")
        if role in _MAY_BE_EMPTY and is_there and self.is_empty(row, column):
            return None
        if role in self.moments:
            return self._moment(row, role)
        return self.count(row, role)

    def of_jobs(self, orders: list[Order], role: str) -> list[Any] | None:
        """Each job's value in the column of a role, or None if there is no such column.

        In the long form, any of a job's rows may give it, but all that do must agree.
        """
        if role not in self.roles:
            return None
        column, values = self.roles[role], []
        for order in orders:
            given = [row for row in order.rows if row.cell(column)] or order.rows[:1]
            for above, row in pairwise(given):
                if self.of_job(row, role) != self.of_job(above, role):
                    raise self.refuse(row, column, self._differs(role, above))
            values.append(self.of_job(given[0], role))
        return values

    def _differs(self, role: str, above: Row) -> str:
        problem = f"this differs from row {above.number}."
        if role == "batch_size":
            named = self.table.for_flag([self.roles[role]])
            problem += f" If a time is for so many pieces, give --base-quantity-column {named}."
        return problem

    def count(self, row: Row, role: str) -> Fraction:
        column = self.roles[role]
        what, missing = _COUNTS.get(role, ("", ""))
        value = self._value(row, column, missing, self.numbers.amount)
        most = MAX_SUBLOTS if role == "sublots" else 10**12
        if role == "weight" and value < 0:
            raise self.refuse(row, column, f"the weight {shorten(row.cells[column])} is negative.")
        if role != "weight" and (value.denominator != 1 or not 1 <= value <= most):
            need = f"{what} must be a whole number from 1 to {most:,}"
            raise self.refuse(row, column, f"{need}, not {row.cells[column]}.")
        return value
