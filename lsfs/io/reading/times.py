"""The one unit that a shop's times are turned into. A number with two meanings is a question."""

import re
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product

from lsfs.errors import InputError, shorten
from lsfs.io.reading import units
from lsfs.io.reading.headers import SETUP, STEP
from lsfs.io.reading.numbers import clock_parts, is_dash, is_zero, read_number, read_seconds
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.units import COLON, SECONDS, WORKING_DAYS, Unit, unit_in, without_unit
from lsfs.problem.calendar import Calendar
from lsfs.problem.instance import SECONDS_IN


@dataclass(eq=False)  # equal cells share one, which makes it quick to tell them apart
class Time:
    value: Fraction  # in the clock's unit
    unit: Unit  # in which it was given


@dataclass
class Clock:
    reader: Reader
    unit: str | None  # which is None if neither the file nor the user names one
    stated: set[str] = field(default_factory=set)  # the units in which the file has work

    def __post_init__(self) -> None:
        self.time = cache(self._time)  # the columns of a large table share most of their cells

    @property
    def is_mixed(self) -> bool:
        return bool(self.stated - {self.unit})

    def need_unit(self, why: str) -> str:
        if self.unit is None:
            self.reader.ask(f"{why}, so say what the times mean.", time_unit="minutes")
        self.unit = self.unit or "minutes"
        return self.unit

    def need_calendar(self, why: str) -> Calendar:
        if self.reader.options.start is None:
            self.reader.ask(f"{why}, so say when work begins.", start=f"{date.today()} 06:00")
        self.need_unit("The plan runs on a calendar")
        assert self.reader.options.calendar
        return self.reader.options.calendar

    def from_seconds(self, seconds: Fraction, cell: str = "") -> Fraction:
        return seconds / SECONDS_IN[self.unit or self.need_unit(f"{shorten(cell)!r} has a unit")]

    def at(self, moment: datetime) -> Fraction:
        """The working time from the start until a moment."""
        worked = self.need_calendar("There are dates").worked(moment)
        return self.from_seconds(Fraction(round(worked.total_seconds())))

    def working_day(self, cell: str) -> Fraction:
        """A working day's share of 24 hours."""
        why = f"{shorten(cell)} counts working days"
        if not self.reader.options.hours and self.unit == "days":
            return Fraction(1)
        if not self.reader.options.hours:
            self.reader.ask(f"{why}, so say how long they are.", hours="Mon-Fri 08:00-16:00")
        if (length := self.need_calendar(why).usual_day()) is None:
            raise InputError(f"{why}, and those of --hours differ. Write it in hours.")
        return Fraction(length, SECONDS_IN["days"])

    def _time(self, cell: str, wider: Unit, mark: str) -> Time:
        """A length of time, under a unit that holds `wider`. "Per 100" gives the time for one."""
        in_cell = _unit_in(cell)
        unit, number = in_cell.or_else(wider), without_unit(cell)
        if not cell or is_dash(cell) or is_zero(cell) or cell.casefold() == "zero":
            return Time(Fraction(), unit)
        if unit.is_rate and not clock_parts(cell) and read_number(number, mark) > 0:
            seconds: Fraction | None = SECONDS[unit.time] / read_number(number, mark)
        elif wider.is_rate or unit.is_rate:
            raise InputError(f"a rate is a number above 0, not {shorten(cell)}.")
        else:
            seconds = read_seconds(cell if in_cell == unit_in(cell) else number, unit, mark)
        if seconds and _counts_working_days(unit):
            seconds *= self.working_day(cell)
        value = read_number(cell, mark) if seconds is None else self.from_seconds(seconds, cell)
        if value < 0:
            raise InputError(f"the time {shorten(cell)} is negative.")
        return Time(value / unit.count if unit.count > 1 else value, unit)


def _unit_in(cell: str) -> Unit:
    """The unit of a cell that is known to hold a time, so that 30m is no length."""
    return Unit("minutes") if unit_in(cell).other == "m" else unit_in(cell)


@lru_cache(maxsize=2**14)
def _forms_of_cell(cell: str) -> list[tuple[Unit, int]]:
    if not re.match(r"'?[\d.,]", cell) or is_zero(cell) or _unit_in(cell).other:
        return []
    found = [_unit_in(cell), *(unit for _, unit in units.amounts(cell)[1:])]
    return [(unit, cell.count(":")) for unit in found]


def _counts_working_days(unit: Unit) -> bool:
    return unit.time == WORKING_DAYS or (unit.is_rate and unit.time in ("days", "weeks"))


def _unit_of(table: Table, column: Column, beside: str) -> Unit:
    """The unit of a column's bare numbers, where its column of units has this text."""
    wider, unit = table.unit, column.header.unit
    if beside and not is_dash(beside):
        wider = units.unit_in_column(column.parts["units"].written, beside).or_else(wider)
        if unit.time and wider.time not in ("", unit.time):
            raise InputError(f"{column.title} has another unit than the {beside!r} in its rows.")
    # A set-up is done once, whatever the other times are for.
    return unit.or_else(wider.only_time() if column.header.kind == SETUP else wider)


def _forms(table: Table, column: Column) -> set[tuple[Unit, int]]:
    """The ways in which a column's times are written: their unit, and their number of colons."""
    beside = column.parts.get("units")
    pairs = zip(column.cells, beside.cells, strict=True) if beside else product(column.texts, [""])
    found = {(form, text) for cell, text in {*pairs} for form in _forms_of_cell(cell)}
    return {(unit.or_else(_unit_of(table, column, text)), colons) for (unit, colons), text in found}


def _ask_for_unit(table: Table, column: Column, problem: str, time: str, clock: str = "") -> None:
    unit = replace(column.header.unit, time=time, clock=clock, other="")
    table.ask_to_rename(column, problem, column.header.spelt(unit=unit))


def _settle_header(table: Table, column: Column) -> set[tuple[Unit, int]]:
    """Ask about a header that is not understood whole, or that leaves 1:30 or 1.30 open."""
    header, unit, forms = column.header, column.header.unit, _forms(table, column)
    clocks = [parts for parts in map(clock_parts, column.texts) if parts and not parts[4]]
    typed = [given for given, colons in forms if colons == 1 and clocks and not given.clock]
    if header.unread or unit.other:
        plain = header.spelt(unit=Unit() if unit.other else unit, mark=header.kind or STEP)
        problem = f"has {header.unread or unit.other!r}. If that changes the numbers, convert them."
        table.ask_to_rename(column, problem, plain)
    elif header.kind == SETUP and any(u.says_what_for and u.per != units.ORDER for u, _ in forms):
        problem = "is done once for a job. If it recurs, rename it as in 'Saw (min/batch)'."
        table.ask_to_rename(column, problem, header.spelt(unit=unit.only_time()))
    elif any(given.time != "hours" for given in typed):
        time = "minutes" if unit or any(int(parts[1]) > 23 for parts in clocks) else "hours"
        _ask_for_unit(table, column, "may be h:mm or mm:ss.", time, COLON)
    elif {p[3] for p in clocks} == {"00"} and unit.time == "minutes" and unit.clock in ("", COLON):
        meant = ("minutes", units.SHIFTED) if unit.clock else ("hours", COLON)
        _ask_for_unit(table, column, "may be h:mm, or a typed mm:ss that became mm:ss:00.", *meant)
    elif unit.clock == COLON and any(re.fullmatch(r"\d+[.,]\d+", text) for text in column.texts):
        problem = "has a point for a colon. As proposed, 1.30 is 1:30. If not, give a plain unit."
        _ask_for_unit(table, column, problem, unit.time, units.POINT)
    return forms if column.header is header else _forms(table, column)


def _nearest(unit: Unit, reader: Reader) -> str:
    """The nearest of the units that a shop can have."""
    if _counts_working_days(unit):
        return "hours" if reader.options.hours else "days"
    is_fine = unit.time == "milliseconds" or (unit.clock and unit.time == "minutes")
    return "seconds" if is_fine else unit.time.replace("weeks", "days")


def choose_clock(table: Table, timed: list[Column], of_moments: set[Unit]) -> Clock:
    """Choose the shop's unit: the user's, or the finest of the machines', or that of due dates."""
    reader, forms = table.reader, {column: _settle_header(table, column) for column in timed}
    given = {c: {c.header.unit, *(unit for unit, _ in found)} for c, found in forms.items()}
    names = {c: {_nearest(unit, reader) for unit in given[c] if unit.time} for c in timed}
    stated = set().union(*names.values())
    # A set-up with a column of units leaves the choice to the machines' times.
    deciding = set().union(*(names[c] for c in timed if not (c.header.kind and c.parts))) or stated
    if not stated and any(colons for found in forms.values() for _, colons in found):
        parts = [parts for column in timed for parts in map(clock_parts, column.texts) if parts]
        stated = deciding = {"seconds" if any(p[4] or int(p[3] or 0) for p in parts) else "minutes"}
    deciding = deciding or {_nearest(unit, reader) for unit in of_moments if unit.time}
    unit = reader.options.time_unit or min(deciding, key=SECONDS.__getitem__, default=None)
    if stated:
        reader.notes.append(f"All times are in {unit}, or turned into that (--time-unit).")
    return settle_units(table, forms, Clock(reader, unit, stated))


def settle_units(table: Table, forms: dict[Column, set[tuple[Unit, int]]], clock: Clock) -> Clock:
    """Ask about times with no unit beside others that have one, and about days of work."""
    has_hours, is_said = table.reader.options.hours, table.reader.options.time_unit
    for column, found in forms.items():
        given = {unit.time for unit, colons in found if not colons and not unit.is_rate}
        if "" in given and clock.unit and (clock.is_mixed or not is_said):
            meant = min(given - {""} or clock.stated or {clock.unit}, key=SECONDS.__getitem__)
            if table.label and meant == "hours" and max(map(len, column.texts)) == 2:
                meant = "minutes"  # few changeovers take ten hours
            _ask_for_unit(table, column, "has times with no unit, beside others with one.", meant)
        in_days = {time or clock.unit for time in given} & {"days", "weeks"}
        if in_days and not column.header.mark and (has_hours or clock.stated - {"days"}):
            problem, header = "may count working days, or 24 hours (step, days).", column.header
            if has_hours and not any(map(unit_in, column.texts)):
                _ask_for_unit(table, column, problem, WORKING_DAYS)
            else:
                plain = header.spelt(mark=header.kind or STEP, name=header.subject)
                table.ask_to_rename(column, problem, plain)
    return clock


def read_times(table: Table, column: Column, clock: Clock) -> list[Time]:
    """The time in each row of the column."""
    beside = [column.parts["units"].cells] if "units" in column.parts else []
    wider = {text: _unit_of(table, column, text) for text in {""}.union(*beside)}

    def read(cell: str, text: str = "") -> Time:
        time = clock.time(cell, wider[text], column.mark)
        if column.header.kind == SETUP and (time.unit.is_rate or time.unit.count > 1):
            raise InputError("a set-up is one time for a job, and this is a rate.")
        return time

    return table.read(column, read, *beside)


def read_lone_times(table: Table, column: Column, clock: Clock) -> list[Time]:
    """The times of a column in a table of changeovers."""
    table.settle_decimal_marks([column])
    settle_units(table, {column: _settle_header(table, column)}, clock)
    times = read_times(table, column, clock)
    if "" in column.cells:
        raise table.refuse(column.cells.index(""), column, "the time is missing.")
    if recurring := [times.index(time) for time in set(times) if time.unit.says_what_for]:
        raise table.refuse(min(recurring), column, "a set-up is one time for a job.")
    return times
