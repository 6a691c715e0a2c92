"""The one unit that a file's times are turned into, and reading cells as times and moments."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from fractions import Fraction

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.dates import DateReader, seconds_worked
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.numbers import NumberReader, is_clock, is_dash
from lsfs.io.reading.options import NEEDS_UNIT, Options
from lsfs.io.reading.units import MINUTES_SECONDS, SECONDS, amounts
from lsfs.problem.instance import SECONDS_IN

_NEAREST = {"milliseconds": "seconds", MINUTES_SECONDS: "seconds", "weeks": "days"}


def units_in(cells: Iterable[str]) -> set[str]:
    return {unit.time for cell in set(cells) for _, unit in amounts(cell) if unit.time}


def finest(units: Iterable[str]) -> str | None:
    return min((_NEAREST.get(unit, unit) for unit in units), key=SECONDS.__getitem__, default=None)


class Clock:
    """Turns cells into times in `unit`, which is None if neither file nor user names one."""

    def __init__(self, unit: str | None, options: Options, log: DecisionLog) -> None:
        if options.start and not unit:
            raise InputError(NEEDS_UNIT)
        self.unit, self.options, self.log = unit, options, log

    def from_seconds(self, seconds: Fraction, cell: str) -> Fraction:
        if self.unit is None:
            raise InputError(
                f"{shorten(cell)!r} has a unit, and other times have none. "
                "Say what they mean with --time-unit."
            )
        return seconds / SECONDS_IN[self.unit]

    def time(self, numbers: NumberReader, cell: str, unit: str = "") -> Fraction:
        """A length of time, in a column with that `unit`."""
        if is_dash(cell):
            return Fraction()
        seconds = numbers.seconds(cell, unit)
        value = numbers.read(cell) if seconds is None else self.from_seconds(seconds, cell)
        if value < 0:
            raise InputError(f"the time {shorten(cell)} is negative.")
        return value


class Moments:
    """Reads a column of dates, or of times after the start."""

    def __init__(
        self, clock: Clock, numbers: NumberReader, cells: Sequence[str], unit: str
    ) -> None:
        self.dates = DateReader(cells, clock.options)
        self._clock, self._numbers, self._unit = clock, numbers, unit
        hours = [int(cell.lstrip("'").partition(":")[0]) for cell in cells if is_clock(cell)]
        self._may_be_time_of_day = not unit and max(hours, default=0) < 24

    def read(self, cell: str) -> Fraction:
        clock, options = self._clock, self._clock.options
        if self.dates.recognises(cell):
            return clock.from_seconds(self.dates.read(cell), cell)
        if is_clock(cell) and options.start and self._may_be_time_of_day:
            raise InputError(
                f"{cell} could be a time of day, or hours after the start. Write the date too, "
                "or a unit, as in 14 h."
            )
        seconds = self._numbers.seconds(cell, self._unit)
        if seconds is None:
            return self._numbers.read(cell)
        in_days = (units_in([cell]) or {self._unit}) & {"days", "weeks"}
        if in_days and options.start and options.calendar and options.calendar.has_breaks:
            clock.log.remarks.append("Took days after the start as days of the calendar.")
            try:
                moment = options.start + timedelta(seconds=float(seconds))
            except OverflowError:
                raise InputError(f"{shorten(cell)} lies beyond the calendar.") from None
            seconds = seconds_worked(options, moment)
        return clock.from_seconds(seconds, cell)


def choose_unit(
    work: dict[str, set[str]], moments: dict[str, set[str]], options: Options, log: DecisionLog
) -> Clock:
    """Choose the file's one unit, from those of its columns of work and of moments, by title.

    The unit of a bare number is "".
    """
    of_work, of_moments = ({*filter(None, set().union(*own.values()))} for own in (work, moments))
    unit = options.time_unit or finest(of_work) or finest(of_moments)
    columns, stated = work | moments, of_work | of_moments
    if stated and not options.time_unit:
        log.remarks.append(f"Took the unit from the file: all times are in {unit} (--time-unit).")
    for title, own in columns.items():
        if others := sorted(own - {"", unit}):
            log.remarks.append(f"Turned {title} from {listing(others)} into {unit}.")
    bare = [title for title, own in columns.items() if "" in own]
    guessed = not options.time_unit and not of_work and unit == "days"
    if bare and (of_work - {unit} or guessed or (stated - {unit} and not options.time_unit)):
        advice = "Write its unit in the header, as in 'Saw (min)'"
        if len(of_work) > 1 and not options.time_unit:
            raise InputError(
                f"The file has times in {listing(sorted(of_work))}, and {listing(bare)} has no "
                f"unit. {advice}, or give --time-unit."
            )
        log.doubts.append(
            f"Took the times without a unit in {listing(bare)} as {unit}. If they are not, "
            "write the unit in the header, as in 'Saw (min)', or give another --time-unit."
        )
    if options.hours and ("days" in of_work or unit == "days"):
        log.doubts.append(
            "Took a day of work as 24 working hours. For shorter ones, give the times in hours."
        )
    return Clock(unit, options, log)
