"""A column of moments, such as due dates: dates, times of day, or times after the start."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading.clock import Clock
from lsfs.io.reading.dates import (
    NEEDS_START,
    DateReader,
    clock_seconds,
    could_be_days_and_months,
    later_by,
    seconds_worked,
)
from lsfs.io.reading.headers import Header
from lsfs.io.reading.numbers import NumberReader, is_bare_number, is_clock, is_dash
from lsfs.io.reading.units import SECONDS, WORKING_DAYS, unit_in
from lsfs.io.reading.vocabulary import words
from lsfs.problem.lateness import deadline
from lsfs.problem.week import DAY, time_of_day

_SAYS_TIME_OF_DAY = {"by", "at", "bis", "um", "uhrzeit"}


def points_are_dates(cells: Sequence[str], header: Header, numbers: NumberReader) -> bool:
    """Whether numbers such as 05.03 can only be days and months."""
    if header.unit.time or not could_be_days_and_months(cells):
        return False
    padded = any(cell.startswith("0") for cell in cells)
    return padded or bool(header.date_order) or numbers.has_decimal_commas


def _look_like_clocks(cells: Sequence[str], header: Header) -> bool:
    """Whether bare numbers are written as times of day or dates are: 0930, 9.30 or 270305."""
    if not cells or not all(map(is_bare_number, cells)):
        return False
    if not _SAYS_TIME_OF_DAY.isdisjoint(words(header.name)):
        return all(time_of_day(cell) is not None for cell in cells)
    is_padded = any(re.fullmatch(r"0\d{3,5}", cell) for cell in cells)
    forms = r"[12]?\d\.[0-5]0", r"[23]\d(0[1-9]|1[0-2])[0-3]\d"
    return is_padded or any(all(re.fullmatch(form, cell) for cell in cells) for form in forms)


class Moments:
    def __init__(
        self,
        clock: Clock,
        numbers: NumberReader,
        cells: Sequence[str],
        header: Header,
        *,
        are_due: bool = False,
    ) -> None:
        self._are_due = are_due
        self.as_typed: dict[str, date] = {}  # of each cell read that names a place on the calendar
        cells = [cell for cell in cells if cell and not is_dash(cell)]
        self._clock, self._numbers, self._header = clock, numbers, header
        self._title, options = shorten(header.text), clock.options
        dates = points_are_dates(cells, header, numbers)
        if not dates and not header.unit.time and could_be_days_and_months(cells):
            dates = bool(options.date_order)
            if not dates and (options.start or len(cells) > 2):
                clock.log.doubts.append(
                    f"Took {cells[0]} and the like in {self._title} as times after the start. "
                    "If they are days and months, give --date-order day-first."
                )
        if options.start and not dates and not header.unit and _look_like_clocks(cells, header):
            clock.log.doubts.append(
                f"Took {cells[0]} and the like in {self._title} as times after the start. To say "
                "so, write their unit. If they are not, write them as in 2027-03-01 09:30."
            )
        self.dates = DateReader(cells, options, header.date_order, points_are_dates=dates)
        clocks = [clock_seconds(cell.lstrip("'")) for cell in cells if is_clock(cell)]
        self._within_a_day = all(seconds is not None and seconds < DAY for seconds in clocks)

    def read(self, cell: str) -> Fraction:
        clock, unit = self._clock, unit_in(cell).or_else(self._header.unit.only_time())
        if self.dates.recognises(cell):
            typed = self.dates.read(cell)
            clock.log.remarks += self.dates.notes
            return self._on_the_clock(typed, cell)
        if unit.says_what_for:
            raise InputError(f"{shorten(cell)!r} is no moment.")
        if (of_day := self._time_of_day(cell)) is not None:
            return self._on_the_clock(of_day, cell)
        after, calendar = self._numbers.seconds(cell, unit), clock.options.calendar
        if after is None:
            return self._numbers.read(cell)
        if unit.time == WORKING_DAYS:
            after = self._after_working_days(after / SECONDS[WORKING_DAYS], cell)
        elif unit.time in ("days", "weeks") and calendar and calendar.has_breaks:
            clock.log.remarks.append("Took days after the start as days of the calendar.")
            return self._on_the_clock(later_by(calendar.start, float(after)), cell)
        return clock.from_seconds(after, cell)

    def _on_the_clock(self, typed: date, cell: str) -> Fraction:
        self.as_typed[cell] = typed
        moment = deadline(typed) if self._are_due else later_by(typed, 0)
        return self._clock.from_seconds(seconds_worked(self._clock.options, moment), cell)

    def _time_of_day(self, cell: str) -> datetime | None:
        """When the clock next shows this time, if the cell is one."""
        options, unit, seconds = self._clock.options, self._header.unit, clock_seconds(cell)
        could_be = is_clock(cell) and self._within_a_day and (not unit.time or bool(unit.clock))
        is_plainly = bool(re.search(r"(?i)[ap]m$|uhr$", cell))
        if seconds is None or not (could_be or is_plainly):
            return None
        if options.calendar is None:
            if is_plainly:
                raise InputError(f"{shorten(cell)!r} is a time of day. {NEEDS_START}")
            self._clock.log.doubts.append(
                f"Took the times in {self._title} as hours after work begins. "
                "If they are times of day, give --start."
            )
            return None
        start = options.calendar.start
        if not is_plainly and _SAYS_TIME_OF_DAY.isdisjoint(words(self._header.name)):
            if unit.time:
                self._clock.log.doubts.append(
                    f"Took the times in {self._title} as hours after the start. "
                    "If they are times of day, write the date too."
                )
                return None
            raise InputError(
                f"{cell} could be a time of day, or hours after the start. Write the date too, "
                "or a unit, as in 14 h."
            )
        midnight = datetime.combine(start.date(), time())
        self._clock.log.remarks.append(f"Took {self._title} as times of day after the start.")
        if seconds < (start - midnight).total_seconds():
            seconds += DAY
            self._clock.log.doubts.append(
                f"Took a time in {self._title} that is before the start's as on the next day. "
                "If it is not, write the date too."
            )
        return later_by(midnight, seconds)

    def _after_working_days(self, days: Fraction, cell: str) -> Fraction:
        options = self._clock.options
        if options.calendar is None or options.hours is None:
            return days * self._clock.working_day(cell)
        self._clock.log.remarks.append(
            "Took working days as those that --hours and --holidays leave, counted from the start."
        )
        return Fraction(round(options.calendar.after_working_days(float(days))))
