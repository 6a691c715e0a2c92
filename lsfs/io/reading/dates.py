"""Due dates given as days of the calendar."""

import re
import warnings
from collections.abc import Iterable
from datetime import datetime, time
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading.options import Options
from lsfs.problem.instance import SECONDS_IN

_YEAR_LAST = re.compile(r"(\d{1,2})([./-]) ?(\d{1,2})\2 ?\d{2,4}\b")


def _parse(text: str, *, day_first: bool) -> datetime | None:
    """The moment, if the text spells out its year, month and day."""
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
    return _parse(text, day_first=False) is not None


class DateReader:
    """Reads the dates of one column, whose other cells may settle what 01/02/2027 means."""

    def __init__(self, cells: Iterable[str], options: Options) -> None:
        found = [match for match in map(_YEAR_LAST.search, cells) if match]
        day_first = any(int(match[1]) > 12 or match[2] == "." for match in found)
        month_first = any(int(match[3]) > 12 for match in found)
        self._day_first = day_first if day_first != month_first else None
        self._options = options
        self._all_at_midnight = True
        self._read_any = False

    @property
    def notes(self) -> list[str]:
        if self._read_any and self._all_at_midnight:
            return ["The due dates have no time of day, so each falls due as its day begins."]
        return []

    def read(self, cell: str) -> Fraction:
        """The time from the start, in the file's unit."""
        start, unit = self._options.start, self._options.time_unit
        if start is None or unit is None:
            raise InputError(
                f"{shorten(cell)!r} is a calendar date. Say when work begins and what the times "
                'mean, as in --start "2027-03-01 06:00" --time-unit hours.'
            )
        numeric = _YEAR_LAST.search(cell) if not re.match(r"\d{4}", cell) else None
        if numeric and self._day_first is None and int(numeric[1]) != int(numeric[3]):
            raise InputError(f"{cell!r} could have the day or the month first. Write 2027-03-31.")
        moment = _parse(cell, day_first=bool(numeric and self._day_first))
        if moment is None:
            raise InputError(f"{shorten(cell)!r} is not a date.")
        if (moment.tzinfo is None) != (start.tzinfo is None):
            raise InputError("either this date and --start both need a time zone, or neither.")
        self._read_any = True
        self._all_at_midnight &= moment.time() == time()
        return Fraction(round((moment - start).total_seconds()), SECONDS_IN[unit])
