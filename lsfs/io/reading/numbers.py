"""Numbers as people write them, read exactly."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from lsfs.errors import InputError, shorten
from lsfs.problem.instance import SECONDS_IN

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
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)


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


class NumberReader:
    """Reads the numbers of one file, whose other cells may settle what 1,234 means."""

    def __init__(
        self, cells: Iterable[str], decimal: str | None, separator: str | None, unit: str | None
    ) -> None:
        shown = {tuple(_marks(_plain(cell))) for cell in set(cells) if len(cell) < 100}
        certain = {marks[0] for marks in shown if len(marks) == 1}
        self._stated = self._mark = {"point": ".", "comma": ",", None: None}[decimal]
        if self._mark is None and len(certain) == 1:
            self._mark = certain.pop()
        self._points_are_decimal = separator != ";"
        self._unit = unit
        self._known: dict[str, Fraction] = {}
        self.notes: set[str] = set()

    def read(self, cell: str) -> Fraction:
        """The value. An error says what is wrong, and leaves it to the caller to say where."""
        if cell not in self._known:
            self._known[cell] = self._parse(cell)
        return self._known[cell]

    def _parse(self, cell: str) -> Fraction:
        text = _plain(cell)
        if text.startswith("="):
            raise InputError("this formula has no saved result. Open the file and save it again.")
        if not is_number(cell):
            raise InputError(f"{shorten(cell)!r} is not a number.")
        if clock := _CLOCK.fullmatch(text):
            return self._duration(cell, *(int(part or 0) for part in clock.groups()))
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

    def _duration(self, cell: str, hours: int, minutes: int, seconds: int) -> Fraction:
        if self._unit is None:
            raise InputError(f"{cell!r} is in hours and minutes. Give --time-unit for the results.")
        self.notes.add(
            f"Took times with a colon as hours:minutes, and turned them into {self._unit}."
        )
        return Fraction(3600 * hours + 60 * minutes + seconds, SECONDS_IN[self._unit])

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
