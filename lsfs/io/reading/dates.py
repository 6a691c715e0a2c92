"""Moments given as days of the calendar."""

import re
import warnings
from collections.abc import Sequence
from datetime import date, datetime, time
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading.numbers import is_number, is_value
from lsfs.io.reading.options import Options

_YEAR_LAST = re.compile(r"(\d{1,2})([./-]) ?(\d{1,2})\2 ?\d{2,4}\b")
_RUN_TOGETHER = re.compile(r"20[2-9]\d(0[1-9]|1[0-2])[0-3]\d")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def _parse(text: str, *, day_first: bool) -> datetime | None:
    """The moment, if the text spells out its year, month and day."""
    if not re.search(r"\d", text):
        return None
    from dateutil.parser import parse

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # an unknown time zone would be dropped with a warning
            one, other = (
                parse(text[:100], default=default, dayfirst=day_first)
                for default in (datetime(2000, 1, 1), datetime(2004, 3, 2))
            )
            one.utcoffset()
    except (ValueError, ArithmeticError, Warning):
        return None
    return one if one == other else None


def is_date(text: str) -> bool:
    return not is_number(text) and _parse(text, day_first=False) is not None


def _are_day_numbers(cells: Sequence[str], start: datetime | None) -> bool:
    """Whether these are dates soon after the start that a spreadsheet has saved as numbers."""
    if start is None:
        return False
    today = (start.date() - _SPREADSHEET_EPOCH).days
    days = [re.fullmatch(r"(\d{5})([.,]\d+)?", cell) for cell in cells if cell]
    return all(day and today - 366 < int(day[1]) < today + 2 * 366 for day in days)


class DateReader:
    """Reads the dates of one column, whose other cells may settle what 01/02/2027 means."""

    def __init__(self, cells: Sequence[str], options: Options) -> None:
        found = [match for match in map(_YEAR_LAST.search, cells) if match]
        day_first = any(int(match[1]) > 12 or match[2] == "." for match in found)
        month_first = any(int(match[3]) > 12 for match in found)
        self._day_first = day_first if day_first != month_first else None
        if options.date_order:
            self._day_first = options.date_order == "day-first"
        self._run_together = all(map(_RUN_TOGETHER.fullmatch, filter(None, cells)))
        self._day_numbers = _are_day_numbers(cells, options.start)
        self._options = options
        self._all_at_midnight = True
        self._read_any = False

    @property
    def only_days(self) -> bool:
        """Whether it has read dates, and none had a time of day."""
        return self._read_any and self._all_at_midnight

    def recognises(self, cell: str) -> bool:
        if is_number(cell):
            return self._run_together or self._day_numbers
        return not is_value(cell) and is_date(cell)

    def read(self, cell: str) -> Fraction:
        """The seconds of work from the start."""
        if self._day_numbers:
            raise InputError(
                f"{cell} looks like a spreadsheet's number for a day. Format the column as dates, "
                "or if it is a time, leave out --start."
            )
        start = self._options.start
        if start is None:
            raise InputError(
                f"{shorten(cell)!r} is a calendar date. Say when work begins and what the times "
                'mean, as in --start "2027-03-01 06:00" --time-unit hours.'
            )
        numeric = _YEAR_LAST.search(cell) if not re.match(r"\d{4}", cell) else None
        if numeric and self._day_first is None and int(numeric[1]) != int(numeric[3]):
            raise InputError(
                f"{cell!r} can be read two ways. Give --date-order day-first or month-first."
            )
        moment = _parse(cell, day_first=bool(numeric and self._day_first))
        if moment is None:
            raise InputError(f"{shorten(cell)!r} is not a date.")
        if (moment.tzinfo is None) != (start.tzinfo is None):
            raise InputError("either this date and --start both need a time zone, or neither.")
        self._read_any = True
        self._all_at_midnight &= moment.time() == time()
        return seconds_worked(self._options, moment)


def seconds_worked(options: Options, moment: datetime) -> Fraction:
    assert options.start and options.calendar
    if moment.tzinfo:
        moment = moment.astimezone(options.start.tzinfo).replace(tzinfo=None)
    return Fraction(round(options.calendar.worked(moment).total_seconds()))
