"""The one unit that a file's times are turned into, and reading cells as lengths of time."""

from collections.abc import Iterable
from fractions import Fraction

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.numbers import NumberReader, is_clock, is_dash
from lsfs.io.reading.options import NEEDS_UNIT, Options
from lsfs.io.reading.units import SECONDS, WORKING_DAYS, Unit, amounts, unit_in, without_unit
from lsfs.problem.instance import SECONDS_IN

MEANT_ZERO = "zero"  # a time of 0 that its writer has confirmed
_MINUTES_SECONDS = "mm:ss"


def name_of(unit: Unit) -> str:
    """What notes call a unit of time."""
    if unit.is_rate and unit.time == "days":
        return WORKING_DAYS
    return _MINUTES_SECONDS if unit.clock and unit.time == "minutes" else unit.time


def units_in(cells: Iterable[str]) -> set[str]:
    return {name_of(unit) for cell in set(cells) for _, unit in amounts(cell) if unit.time}


def _finest(units: Iterable[str], options: Options) -> str | None:
    nearest = {"milliseconds": "seconds", _MINUTES_SECONDS: "seconds", "weeks": "days"}
    nearest[WORKING_DAYS] = "hours" if options.hours else "days"
    return min((nearest.get(unit, unit) for unit in units), key=SECONDS.__getitem__, default=None)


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

    def working_day(self, cell: str) -> int:
        """The seconds of a working day, which this cell needs."""
        calendar = self.options.calendar if self.options.hours else None
        if calendar is None and self.unit == "days":
            return SECONDS_IN["days"]
        if calendar is None:
            raise InputError(
                f"{shorten(cell)} counts working days. "
                "Say how long they are, with --start and --hours."
            )
        length = calendar.usual_day()
        if length is None:
            raise InputError(
                f"{shorten(cell)} counts working days, and those of --hours differ. "
                "Write it in hours."
            )
        return length

    def time(self, numbers: NumberReader, cell: str, unit: Unit) -> Fraction:
        """A length of time, where the column has that `unit`. "Per 100" gives the time for one."""
        if is_dash(cell) or cell.casefold() == MEANT_ZERO:
            return Fraction()
        if unit.is_rate and (is_clock(cell) or (unit_in(cell).time and not unit_in(cell).is_rate)):
            raise InputError(f"{shorten(cell)!r} is a time, and this column has rates.")
        unit = unit_in(cell).or_else(unit)
        seconds = (
            self._of_rate(numbers, cell, unit) if unit.is_rate else numbers.seconds(cell, unit)
        )
        if seconds is not None and name_of(unit) == WORKING_DAYS:
            seconds *= Fraction(self.working_day(cell), SECONDS_IN["days"])
        value = numbers.read(cell) if seconds is None else self.from_seconds(seconds, cell)
        if value < 0:
            raise InputError(f"the time {shorten(cell)} is negative.")
        return value / unit.count

    def _of_rate(self, numbers: NumberReader, cell: str, unit: Unit) -> Fraction:
        rate = numbers.read(without_unit(cell))
        if rate <= 0:
            raise InputError(f"a rate must be above 0, not {cell}. A dash skips the machine.")
        if unit.time == "weeks":
            raise InputError("a rate for a week says too little. Give it for an hour.")
        return SECONDS[unit.time] / rate


def choose_unit(
    work: dict[str, set[str]], others: dict[str, set[str]], options: Options, log: DecisionLog
) -> Clock:
    """Choose the file's one unit, from those of its columns of work, or else of the others.

    Both go by title. The unit of a bare number is "".
    """
    of_work, of_others = ({*filter(None, set().union(*own.values()))} for own in (work, others))
    unit = options.time_unit or _finest(of_work, options) or _finest(of_others, options)
    columns, stated = work | others, of_work | of_others
    if stated and not options.time_unit:
        log.remarks.append(f"Took the unit from the file: all times are in {unit} (--time-unit).")
    for title, own in columns.items():
        if turned := sorted(own - {"", unit}):
            log.remarks.append(f"Turned {title} from {listing(turned)} into {unit}.")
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
