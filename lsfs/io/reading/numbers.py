"""Numbers as people write them, read exactly."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from lsfs.errors import InputError, shorten
from lsfs.io.reading.units import SECONDS, Unit, amounts, without_unit

MAX_VALUE = 10**15
MAX_DECIMALS = 9
_GROUPED = r"[1-9]\d{{0,2}}(?:[ '’{}]\d{{3}})+"
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_WITH_MARK = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d{{1,40}}|{_GROUPED.format(other)})(?:[{mark}]\d{{0,40}})?|[{mark}]\d{{1,40}})"
        + _EXPONENT,
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d{1,9}))?", re.ASCII)
AS_HOURS_AND_MINUTES = "Took times with a colon as hours:minutes."
UNSAVED = "=…"  # in place of a workbook's formula that has no saved result
UNSURE_ZERO = "0e0"  # and of one whose 0 may be only its writer's placeholder
RECALCULATE = "Open the file, recalculate it (Ctrl+Shift+F9 in LibreOffice), and save it again."
NO_SAVED_RESULT = f"this formula has no saved result. {RECALCULATE}"


def _plain(text: str) -> str:
    if text.isascii():
        return text.removeprefix("'")
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-")


def _marks(text: str) -> list[str]:
    """The decimal marks with which `text` is a number."""
    return [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(text)]


@lru_cache(maxsize=2**14)
def is_number(text: str) -> bool:
    text = _plain(text)
    return len(text) < 100 and bool(_marks(text) or _CLOCK.fullmatch(text))


@lru_cache(maxsize=2**14)
def is_zero(text: str) -> bool:
    return bool(re.fullmatch(r"[0.,:]+( ?[^\W\d]+)?", text)) or text == UNSURE_ZERO


def is_bare_number(text: str) -> bool:
    """Whether it is a number that says nothing of its unit, as 1:30 would."""
    return is_number(text) and not is_clock(text)


def is_clock(text: str) -> bool:
    return ":" in text and bool(_CLOCK.fullmatch(_plain(text)))


@lru_cache(maxsize=2**14)
def is_dash(text: str) -> bool:
    return 0 < len(text) < 4 and not text.strip("-\u2010\u2011\u2013\u2014\u2212\uff0d")


@lru_cache(maxsize=2**14)
def is_value(text: str) -> bool:
    """Whether it belongs in a column of numbers."""
    if is_number(text) or text == UNSAVED:
        return True
    return bool(parts := amounts(text)) and all(is_number(number) for number, _ in parts)


def comes_back_exactly(value: Fraction) -> bool:
    """Whether it is read as it is from the fifteen digits that a spreadsheet keeps."""
    return 10**MAX_DECIMALS % value.denominator == 0 or 86400 % value.denominator == 0


class NumberReader:
    """Reads the numbers of one file, whose other cells may settle what 1,234 means."""

    def __init__(self, cells: Iterable[str], decimal: str | None, separator: str | None) -> None:
        bare = (without_unit(cell) for cell in set(cells) if len(cell) < 100)
        shown = {tuple(_marks(_plain(cell))) for cell in bare}
        certain = {marks[0] for marks in shown if len(marks) == 1}
        self._stated = self._mark = {"point": ".", "comma": ",", None: None}[decimal]
        if self._mark is None and len(certain) == 1:
            self._mark = certain.pop()
        self._points_are_decimal = separator != ";"
        self.has_decimal_commas = self._mark == ","
        self._known: dict[str, Fraction] = {}
        self.notes: set[str] = set()
        self.doubts: set[str] = set()

    def read(self, cell: str) -> Fraction:
        """The value. An error says what is wrong, and leaves it to the caller to say where."""
        if cell not in self._known:
            self._known[cell] = self._parse(cell)
        return self._known[cell]

    def amount(self, cell: str) -> Fraction:
        """A number that may have a unit other than of time."""
        parts = amounts(cell)
        if len(parts) != 1 or parts[0][1].time:
            return self.read(cell)
        return self.read(parts[0][0]) / (100 if parts[0][1].other == "%" else 1)

    def seconds(self, cell: str, unit: Unit) -> Fraction | None:
        """The time, if the cell or else its column's `unit` says what it is in."""
        if is_clock(cell):
            return self._clock(_plain(cell), unit)
        if (parts := amounts(cell)) and parts[0][1].time:
            if len(parts) > 1 and cell.startswith("-"):
                raise InputError(f"the time {shorten(cell)} is negative.")
            return sum((self.read(n) * SECONDS[own.time] for n, own in parts), Fraction())
        if not unit.time:
            return None
        value = self.read(cell)
        if unit.has_decimal_minutes:
            whole, sixtieths = divmod(abs(value) * (1 if unit.runs_together else 100), 100)
            if sixtieths >= 60 or sixtieths % 1:
                raise InputError(f"{shorten(cell)} does not end in 00 to 59, as its header says.")
            value = (whole + sixtieths / 60) * (-1 if value < 0 else 1)
        elif unit.clock and value % 1:
            self.doubts.add(
                f"Took times with no colon under (h:mm) or (mm:ss) as decimal {unit.time}. "
                "If 1.30 is one and a half, write (h.mm) or (mm.ss) in the header."
            )
        return value * SECONDS[unit.time]

    def _parse(self, cell: str) -> Fraction:
        text = _plain(cell)
        if text.startswith("="):
            raise InputError(NO_SAVED_RESULT)
        if not is_number(cell) or is_clock(cell):
            raise InputError(f"{shorten(cell)!r} is not a number.")
        mark = self._mark_of(text)
        value = Fraction(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        if abs(value) >= MAX_VALUE:
            raise InputError(f"{shorten(cell)} is beyond the limit of 10^15.")
        return self._tidy(value)

    def _mark_of(self, text: str) -> str:
        marks = _marks(text)
        if self._stated and self._stated not in marks:
            raise InputError(f"{text!r} is not a number with the decimal mark that you gave.")
        if len(marks) == 1 or not re.search("[.,]", text):
            return marks[0]
        if self._mark:
            return self._mark
        if "." in text and self._points_are_decimal:
            self.notes.add("Took the point as the decimal mark. If not, give --decimal comma.")
            return "."
        raise InputError(
            f"{text!r} could have decimals or thousands. Give --decimal comma or --decimal point."
        )

    def _clock(self, text: str, unit: Unit) -> Fraction:
        found = _CLOCK.fullmatch(text)
        assert found
        first, second, third, decimals = found.groups()
        whole = Fraction(60 * int(first) + int(second))
        has_seconds = unit.time == "minutes" and unit.clock
        if third is not None:
            whole = 60 * whole + int(third)
            if has_seconds and int(first) and not int(third):
                self.doubts.add(
                    "Took times like 1:30:00 under (mm:ss) as hours, minutes and seconds. "
                    "A spreadsheet makes that of 1:30, so type 0:01:30 for a minute and a half."
                )
        elif unit.time in ("minutes", "seconds") and not unit.clock and not decimals:
            raise InputError(
                f"{text!r} could be hours and minutes, or minutes and seconds. "
                "Write (h:mm) or (mm:ss) in the header."
            )
        elif not has_seconds and not decimals:
            self.notes.add(AS_HOURS_AND_MINUTES)
            whole *= 60
        return whole + Fraction(f"0.{decimals or 0}")

    def _tidy(self, value: Fraction) -> Fraction:
        """Undo what floating point does to 0.1 + 0.2, or to 20 minutes in hours."""
        if 10**MAX_DECIMALS % value.denominator == 0:
            return value
        rounded = round(value, MAX_DECIMALS)
        for simple in (rounded, Fraction(round(value * 86400), 86400)):
            if abs(simple - value) <= abs(value) / 10**13:
                return simple
        self.notes.add(f"Rounded numbers to {MAX_DECIMALS} decimals.")
        return rounded
