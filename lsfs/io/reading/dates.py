"""Moments given as days of the calendar, or as times of day."""

import re
import warnings
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from functools import lru_cache

from lsfs.errors import InputError, shorten
from lsfs.io.reading.numbers import is_number, is_value
from lsfs.io.reading.options import Options
from lsfs.problem.week import DAY, time_of_day

_YEAR_LAST = re.compile(r"(?<!\d)(\d{1,2})([./-]) ?(\d{1,2})\2 ?\d{2,4}\b")
_NO_YEAR = re.compile(r"(\d{1,2})([./])(\d{1,2})\.?( \d{1,2}:\d\d.*)?")
_RUN_TOGETHER = re.compile(r"20[2-9]\d(0[1-9]|1[0-2])[0-3]\d")
_WHOLE_DAY = re.compile(
    r"(?<![\d:.])(?:(\d\d?)([./-])(\d\d?)\2\d{4}|\d{4}([./-])\d\d?\4\d\d?"
    r"|\d\d?[ -][a-zA-Z]{3,9}[ -]\d{4})(?![\d:])"
)
_CLOCK = r"\d{1,2}:\d\d(?::\d\d)?"
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_LEAP_YEAR = 2000
_TWO_WAYS = "{!r} can be read two ways. Give --date-order day-first or month-first."
NEEDS_START = (
    'Say when work begins and what the times mean, as in --start "2027-03-01 06:00" '
    "--time-unit hours."
)


@lru_cache(maxsize=2**14)
def _parse(
    text: str, *, day_first: bool = False, year: int | None = None, hour: int = 0
) -> datetime | None:
    """The moment, if the text spells out its month and day, and its year unless that is given.

    A text with no time of day gets the `hour`.
    """
    if not re.search(r"\d", text) or len(text) > 100:
        return None
    from dateutil.parser import parse

    defaults = datetime(year or 2000, 1, 1, hour), datetime(year or 2004, 3, 2, hour)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # an unknown time zone would be dropped with a warning
            one, other = (parse(text, default=own, dayfirst=day_first) for own in defaults)
            one.utcoffset()
    except (ValueError, ArithmeticError, Warning):
        return None
    # The parser keeps the last of two times, and takes the year of "1-3 March 2027" for 20:27.
    years = re.findall(r"(?<![\d.,:+])20\d\d(?!\d)", text)
    lost_something = len(re.findall(rf"(?<![+:\d-]){_CLOCK}", text)) > 1 or (
        years and str(one.year) not in years and not re.match(r"\d{8}", text)
    )
    return one if one == other and not lost_something else None


def is_date(text: str) -> bool:
    return not is_number(text) and _parse(text) is not None


def _lacks_only_a_year(text: str) -> bool:
    """Whether it is like 5 Mar, 05/03 or 05.03."""
    if found := _NO_YEAR.fullmatch(text):
        numbers = sorted(map(int, found.group(1, 3)))
        return 1 <= numbers[0] <= 12 and numbers[1] <= 31
    has_a_word = re.search(r"[^\W\d]{3}", text)
    return bool(has_a_word) and not is_date(text) and _parse(text, year=_LEAP_YEAR) is not None


def is_day(text: str) -> bool:
    """Whether it is a date, with or without its year."""
    text = text.replace(" 24:00", " 00:00")
    return not is_value(text) and (is_date(text) or _lacks_only_a_year(text))


def clock_seconds(text: str) -> int | None:
    """The seconds from midnight of a time of day such as 14:00, 14:00:00 or 2 pm."""
    if not re.search(r"(?i):|[ap]m$", text):
        return None
    found = re.fullmatch(r"(?i)(.*?)(?:(?<=:\d\d):([0-5]\d))? ?(am|pm)?(?: uhr)?", text[:20])
    seconds = time_of_day(found[1] + (found[3] or "")) if found else None
    return None if seconds is None or not found else seconds + int(found[2] or 0)


def with_time_of_day(day: str, clock: str) -> str:
    """The text of a moment whose date and time stand in two cells."""
    if not clock or not day:
        return day or clock
    seconds = clock_seconds(clock)
    if seconds is None:
        seconds = time_of_day(clock)
    if seconds is None:
        raise InputError(f"{shorten(clock)!r} is no time of day.")
    day = re.sub(r"[ T]0?0:00(:00)?$", "", day)
    if re.search(_CLOCK, day):
        raise InputError(f"{shorten(day)!r} has a time of day already.")
    return f"{day} {seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def with_iso_days(text: str, order: str | None) -> str:
    """The text, with each day such as 02.03.2027 or 2 Mar 2027 written as 2027-03-02."""

    def iso(found: re.Match[str]) -> str:
        day_first = False
        if found[1]:
            first, second = int(found[1]), int(found[3])
            if not order and found[2] != "." and first != second and max(first, second) <= 12:
                raise InputError(_TWO_WAYS.format(found[0]))
            day_first = order != "month-first"
        day = _parse(found[0], day_first=day_first)
        return day.date().isoformat() if day else found[0]

    return _WHOLE_DAY.sub(iso, text)


def _are_day_numbers(cells: Sequence[str], start: datetime | None) -> bool:
    """Whether these are dates soon after the start that a spreadsheet has saved as numbers."""
    if start is None:
        return False
    today = (start.date() - _SPREADSHEET_EPOCH).days
    days = [re.fullmatch(r"(\d{5})([.,]\d+)?", cell) for cell in cells]
    return all(day and today - 366 < int(day[1]) < today + 2 * 366 for day in days)


def could_be_days_and_months(cells: Sequence[str]) -> bool:
    """Whether all are numbers like 12.03, which may be the twelfth of March."""
    found = [re.fullmatch(r"(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2]?)", cell) for cell in cells]
    return all(found) and any(one and len(one[2]) == 2 for one in found)


class DateReader:
    """Reads the dates of one column, whose other cells may settle what 01/02/2027 means."""

    def __init__(
        self, cells: Sequence[str], options: Options, order: str, *, points_are_dates: bool
    ) -> None:
        found = [_YEAR_LAST.search(cell) or _NO_YEAR.fullmatch(cell) for cell in cells]
        day_first = any(one and (int(one[1]) > 12 or one[2] == ".") for one in found)
        month_first = any(one and int(one[3]) > 12 for one in found)
        self._day_first = day_first if day_first != month_first else None
        if order := options.date_order or order:
            self._day_first = order == "day-first"
        self._day_numbers = _are_day_numbers(cells, options.start)
        run_together = all(map(_RUN_TOGETHER.fullmatch, cells))
        self._numbers_are_dates = run_together or self._day_numbers or points_are_dates
        self._options = options
        self.notes: set[str] = set()

    def recognises(self, cell: str) -> bool:
        if is_number(cell):
            return self._numbers_are_dates
        return is_day(cell)

    def read(self, cell: str) -> date:
        """A datetime on the wall clock, or a date if the cell has no time of day."""
        if self._day_numbers:
            raise InputError(
                f"{cell} looks like a spreadsheet's number for a day. Format the column as dates, "
                "or if it is a time, leave out --start."
            )
        start = self._options.start
        if start is None:
            raise InputError(f"{shorten(cell)!r} is a calendar date. {NEEDS_START}")
        moment = self._moment(cell.replace(" 24:00", " 00:00"), start)
        if (moment.tzinfo is None) != (start.tzinfo is None):
            raise InputError("either this date and --start both need a time zone, or neither.")
        if moment.utcoffset() != start.utcoffset():
            raise InputError(
                f"{shorten(cell)!r} is at {moment:%z} from UTC, and the start at {start:%z}. "
                "The shop's hours go by its wall clock, so write both as that shows them, "
                "with no offset."
            )
        if " 24:00" in cell:
            return later_by(moment.replace(tzinfo=None), DAY)
        if moment.time() == time() and self._moment(cell, start, hour=1).hour == 1:
            return moment.date()
        return moment.replace(tzinfo=None)

    def _moment(self, cell: str, start: datetime, hour: int = 0) -> datetime:
        short = _NO_YEAR.fullmatch(cell)
        numeric = short or (_YEAR_LAST.search(cell) if not re.match(r"\d{4}", cell) else None)
        if numeric and self._day_first is None and int(numeric[1]) != int(numeric[3]):
            raise InputError(_TWO_WAYS.format(cell))
        day_first = bool(numeric and self._day_first)
        years = [year for year in range(start.year - 1, start.year + 2) if 1 <= year <= 9999]
        if short:
            # A spreadsheet shows 5.10 as 5.1.
            second = "10" if is_number(cell) and short[3] == "1" else short[3]
            texts = (f"{short[1]}/{second}/{year}{short[4] or ''}" for year in years)
            moments = [_parse(text, day_first=day_first, hour=hour) for text in texts]
        elif _lacks_only_a_year(cell):
            moments = [_parse(cell, year=year, hour=hour) for year in years]
        else:
            moments = [_parse(cell, day_first=day_first, hour=hour)]
        if not any(moments):
            raise InputError(f"{shorten(cell)!r} is not a date.")
        if len(moments) > 1:
            self.notes.add("Gave each date without a year the one that is nearest to the start.")
        # An order is more often due far ahead than long overdue.
        middle = start.toordinal() + 60
        return min(filter(None, moments), key=lambda one: abs(one.toordinal() - middle))


def later_by(moment: date, seconds: float) -> datetime:
    """So many seconds after a moment, or after a day begins."""
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    try:
        return moment + timedelta(seconds=seconds)
    except OverflowError:
        raise InputError("this lies beyond the calendar.") from None


def seconds_worked(options: Options, moment: datetime) -> Fraction:
    """The seconds of work from the start until a moment."""
    assert options.calendar
    return Fraction(round(options.calendar.worked(moment).total_seconds()))
