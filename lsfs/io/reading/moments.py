"""A column of moments, such as due dates: dates, times of day, or times after the start."""

import re
from datetime import date, datetime
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading import dates
from lsfs.io.reading.dates import DAY_FIRST, clock_seconds, later_by, possible_orders
from lsfs.io.reading.headers import TIME_OF_DAY, Header
from lsfs.io.reading.names import words
from lsfs.io.reading.numbers import (
    clock_parts,
    is_dash,
    is_value,
    marks_of,
    read_number,
    read_seconds,
)
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.times import Clock
from lsfs.io.reading.units import WORKING_DAYS, Unit, unit_in
from lsfs.problem.lateness import deadline
from lsfs.problem.week import DAY

Moment = tuple[Fraction | None, date | None]  # on the shop's clock, and as typed on the calendar
_LIKE_A_CLOCK = r"\d{4}|\d+\.([0-5]0|3)"
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def with_time_of_day(day: str, clock: str) -> str:
    """The text of a moment whose date and time stand in two cells."""
    if not clock or is_dash(clock):
        return day
    if not day or (seconds := clock_seconds(clock)) is None:
        raise InputError(f"{shorten(clock)!r} is no time of day, or its date is missing.")
    day = re.sub(r"[ T]0?0:00(:00)?$", "", day)
    return f"{day} {seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _all(pattern: str, cells: list[str]) -> bool:
    return bool(cells) and all(re.fullmatch(pattern, cell) for cell in cells)


def _with_its_0(text: str) -> str:
    """A spreadsheet makes 5.1 of the day 5.10, and 9.3 of the time 9.30."""
    return f"{text}0" if re.fullmatch(r"\d+\.\d", text) else text


def _numbers_are_dates(table: Table, column: Column, numbers: list[str]) -> bool:
    """Whether they are like 20270305 or 05.03. The cells 10.03 and 270305 are a question."""
    options, order = table.reader.options, column.header.date_order
    is_said = bool(order or options.date_order)
    if column.header.unit.time or _all(r"20[2-9]\d(0[1-9]|1[0-2])[0-3]\d", numbers):
        return not column.header.unit.time
    if options.start and _all(r"[23]\d(0[1-9]|1[0-2])[0-3]\d", numbers):
        order = dates.YEAR_FIRST
    elif _all(dates.DAY_AND_MONTH, numbers) and not _all(r"\d+\.1", numbers):
        order, is_said = DAY_FIRST, is_said or column.mark == "," or min(numbers)[0] == "0"
        if not is_said and (options.decimal == "point" or not (options.start or numbers[1:])):
            return False
    else:
        return False
    if not is_said:
        table.ask(column, "may have dates. If not, give it a unit (--rename).", date_order=order)
    return True


def _date_order(table: Table, column: Column, days: list[str], clock: Clock) -> str:
    """The one order of day, month and year in the column."""
    start = clock.need_calendar(f"{column.title} has dates such as {shorten(days[0])}").start.date()
    order = column.header.date_order or table.reader.options.date_order
    orders = possible_orders(days, start)
    if orders and (not possible_orders(days, start, [order]) if order else orders[1:]):
        # The proposal is the order that a title names, or that puts a date nearer to the start.
        first = {order: later_by(dates.read_date(days[0], order, start), 0) for order in orders}
        order = min(orders, key=lambda order: abs(first[order].date() - start))
        said = re.search(r"(?i)\b(dd?|tt)[./-]mm?\b", " ".join(r.text for r in table.grid.rows[:5]))
        order = DAY_FIRST if said and DAY_FIRST in orders else order
        table.ask(column, f"has dates that may be {' or '.join(orders)}.", date_order=order)
    return order or [*orders, *possible_orders(days[:1], start), DAY_FIRST][0]


def _settle_header(table: Table, column: Column, numbers: list[str], clock: Clock) -> None:
    """Ask what the cells that are no dates mean, if that is open."""
    header, start = column.header, table.reader.options.start
    clocks = [text for text in column.texts if clock_parts(text) and clock_seconds(text)]
    has_weeks = {"week", "wk", "woche", "cw", "kw"} & {*words(header.text)}
    is_odd = header.unread or header.unit.other or header.unit.says_what_for or has_weeks
    if header.mark or not (numbers or clocks) or (header.unit.time and not is_odd):
        return
    says_by = start and {"by", "at", "bis", "um"} & {*words(header.name)}
    is_ahead = start and all((clock_seconds(t) or 0) >= _seconds_of(start) for t in clocks)
    like_clocks = _all(r"0\d{3}", numbers[:1]) or (start and _all(_LIKE_A_CLOCK, numbers))
    could_be = numbers and all(clock_seconds(_with_its_0(text)) is not None for text in numbers)
    days = ((start or datetime.now()).date() - _SPREADSHEET_EPOCH).days
    if start and _all(r"\d{5}([.,]\d+)?", numbers) and abs(int(numbers[0][:5]) - days) < 730:
        problem = "this looks like a spreadsheet's number for a day. Format it as a date, or give"
        raise table.refuse(column.cells.index(numbers[0]), column, f"{problem} the column a unit.")
    if (clocks and not (says_by and is_ahead)) or (could_be and (like_clocks or says_by)):
        problem = "may have times of day, each the next after the start. If not, give it a unit."
        table.ask_to_rename(column, problem, header.spelt(mark=TIME_OF_DAY))
    elif has_weeks:
        problem = "may have weeks of the year. Write dates, or for so many weeks, Due (weeks)."
        table.ask(column, problem, ignore_columns=[table.flag(column)])
    elif is_odd or (clock.is_mixed and any(text.strip("0") for text in numbers)):
        plain = header.spelt(unit=Unit(clock.unit or "minutes"), name=header.name.split(" (")[0])
        table.ask_to_rename(column, "may have times after the start, in no plain unit.", plain)


def _seconds_of(moment: datetime) -> int:
    return 3600 * moment.hour + 60 * moment.minute + moment.second


def after_the_start(cell: str, header: Header, mark: str, clock: Clock) -> Fraction | datetime:
    """A moment that is given as no date."""
    options, unit = clock.reader.options, unit_in(cell).or_else(header.unit.only_time())
    is_said = header.mark == TIME_OF_DAY or re.search(r"(?i)[ap]m$|uhr$", cell)
    is_a_clock = is_said or (":" in cell and not unit.time)
    seconds = clock_seconds(_with_its_0(cell)) if is_a_clock else None
    if seconds is not None:
        start = clock.need_calendar(f"{shorten(cell)} is a time of day").start
        return later_by(start.date(), seconds + DAY * (seconds < _seconds_of(start)))
    if unit.says_what_for or (after := read_seconds(cell, unit, mark)) is None:
        return read_number(cell, mark)
    if unit.time == WORKING_DAYS and options.calendar and options.hours:
        after = Fraction(round(options.calendar.after_working_days(float(after / DAY))))
    elif unit.time == WORKING_DAYS:
        after *= clock.working_day(cell)
    elif unit.time in ("days", "weeks") and options.calendar and options.calendar.has_breaks:
        return later_by(options.calendar.start, float(after))
    return clock.from_seconds(after, cell)


def read_moments(table: Table, column: Column, clock: Clock, *, due: bool = False) -> list[Moment]:
    """The moment in each row. A day that is `due` lasts to its end."""
    numbers = [text for text in column.texts if marks_of(text)]
    days = [text for text in column.texts if not is_value(text) and dates.parts_of(text)]
    if _numbers_are_dates(table, column, numbers):
        days, numbers = [*days, *numbers], []
    order, is_a_day = _date_order(table, column, days, clock) if days else "", {*days}.__contains__
    _settle_header(table, column, numbers, clock)

    def read(cell: str) -> Moment:
        if not cell or is_dash(cell):
            return None, None
        if is_a_day(cell) and (start := clock.reader.options.start):
            found: Fraction | date = dates.on_the_wall_clock(_with_its_0(cell), order, start)
            if isinstance(found, date) and found.year < min(1971, start.year):
                raise InputError(f"{shorten(cell)} may stand for no date. Then leave it empty.")
        elif days and marks_of(cell) and not column.header.unit.time and not column.header.mark:
            raise InputError(f"{cell} is a number among dates. For no date, leave it empty.")
        elif not is_value(cell) and clock_seconds(cell) is None and cell[0] != "=":
            raise InputError(f"{shorten(cell)!r} is no date and no number. It may be left empty.")
        else:
            found = after_the_start(cell, column.header, column.mark, clock)
        if not isinstance(found, date):
            return found, None
        return clock.at(deadline(found) if due else later_by(found, 0)), found

    return table.read(column, read)
