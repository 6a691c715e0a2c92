"""Numbers and lengths of time as people write them, read exactly."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from lsfs.errors import InputError, shorten
from lsfs.io.reading import units
from lsfs.io.reading.units import POINT, SECONDS, Unit, amounts, without_unit

MAX_VALUE = 10**15
MAX_DECIMALS = 9
UNSAVED = "=…"  # in place of a workbook's formula that has no true result
_GROUPED = r"[1-9]\d{{0,2}}(?:[ '’{}]\d{{3}})+"
_WITH_MARK = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d{{1,40}}|{_GROUPED.format(other)})(?:[{mark}]\d{{0,40}})?|[{mark}]\d{{1,40}})"
        r"(?:[eE][+-]?\d{1,3})?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d{1,9}))?", re.ASCII)
_ERROR = re.compile(rf"(?i)#(n/a|nv|[a-z/0]{{3,8}}[!?]|#+)|err:\d+|{UNSAVED}")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-").removeprefix("'")


@lru_cache(maxsize=2**14)
def marks_of(text: str) -> str:
    """The decimal marks with which the text is a number: none, one or both."""
    if text.isascii() and text.isdecimal():
        return ".,"
    return "".join(mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(_plain(text)))


def certain_marks(cells: Iterable[str]) -> dict[str, str]:
    """Each decimal mark that some cell cannot do without, with such a cell."""
    found = ((marks_of(without_unit(cell)), cell) for cell in cells if "." in cell or "," in cell)
    return {marks: cell for marks, cell in found if len(marks) == 1}


def has_two_meanings(cell: str) -> bool:
    """Whether it is like 1,234, which has decimals or thousands."""
    return bool(re.search("[.,]", without_unit(cell))) and len(marks_of(without_unit(cell))) == 2


def clock_parts(text: str) -> re.Match[str] | None:
    return _CLOCK.fullmatch(_plain(text)) if ":" in text else None


def is_error(text: str) -> bool:
    return bool(_ERROR.fullmatch(text))


@lru_cache(maxsize=2**14)
def is_dash(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[-\u2010-\u2014\u2212\uff0d]{1,3}|n/a|n\.a\.", text))


@lru_cache(maxsize=2**14)
def is_zero(text: str) -> bool:
    """Whether it is like 0, 0.00, 0:00 or "0 min"."""
    numbers = [number for number, _ in amounts(text)] or [text]
    return is_value(text) and all(re.fullmatch(r"['+-]?[.,]?0[0.,:]*", n) for n in numbers)


@lru_cache(maxsize=2**14)
def is_value(text: str) -> bool:
    """Whether it belongs in a column of numbers."""
    if marks_of(text) or clock_parts(text) or is_error(text):
        return True
    return bool(parts := amounts(text)) and all(marks_of(number) for number, _ in parts)


def comes_back_exactly(value: Fraction) -> bool:
    """Whether it is read as it is from the fifteen digits that a spreadsheet keeps."""
    return 10**MAX_DECIMALS % value.denominator == 0 or 86400 % value.denominator == 0


def refuse_error(cell: str) -> None:
    if cell == UNSAVED:
        raise InputError(
            "this formula has no saved result, or a 0 that may stand in for one. Open the file, "
            "recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it, or type the value."
        )
    if is_error(cell):
        raise InputError(f"{cell!r} is a spreadsheet's error. Mend its formula.")


@lru_cache(maxsize=2**14)
def read_number(cell: str, mark: str) -> Fraction:
    """The value, where the decimal `mark` decides what 1,234 means."""
    marks = marks_of(cell)
    if not marks:
        refuse_error(UNSAVED if cell.startswith("=") else cell)
        raise InputError(f"{shorten(cell)!r} is not a number.")
    mark = mark if mark in marks else marks
    value = Fraction(re.sub(rf"[^\deE+\-{mark}]", "", _plain(cell)[:120]).replace(",", "."))
    if abs(value) >= MAX_VALUE:
        raise InputError(f"{shorten(cell)} is beyond the limit of 10^15.")
    if 10**MAX_DECIMALS % value.denominator == 0:
        return value
    # This undoes what floating point does to 0.1 + 0.2, or to 20 minutes in hours.
    rounded = round(value, MAX_DECIMALS)
    simple = (rounded, Fraction(round(value * 86400), 86400))
    return next((near for near in simple if abs(near - value) <= abs(value) / 10**13), rounded)


def read_amount(cell: str, mark: str) -> Fraction:
    """A number that may have a unit other than of time."""
    parts = amounts(cell)
    if len(parts) != 1 or parts[0][1].time:
        return read_number(cell, mark)
    return read_number(parts[0][0], mark) / (100 if parts[0][1].other == "%" else 1)


def read_seconds(cell: str, unit: Unit, mark: str) -> Fraction | None:
    """A length of time, if the cell or else its column's `unit` says what it is in."""
    if clock := clock_parts(cell):
        first, second, third, decimals = clock.groups()
        whole, fraction = 60 * int(first) + int(second), Fraction(f"0.{decimals or 0}")
        if third is not None and unit.clock != units.SHIFTED:
            return 60 * whole + int(third) + fraction
        if int(third or 0):
            raise InputError(f"{cell} does not end in :00, as its header says.")
        return whole + fraction if unit.time == "minutes" or decimals else Fraction(60 * whole)
    if (parts := amounts(cell)) and parts[0][1].time:
        if len(parts) > 1 and cell.startswith("-"):
            raise InputError(f"the time {shorten(cell)} is negative.")
        return sum((read_number(n, mark) * SECONDS[part.time] for n, part in parts), Fraction())
    if not unit.time:
        return None
    value = read_number(cell, mark)
    if unit.clock in (POINT, units.RUN_TOGETHER):
        large, sixtieths = divmod(abs(value) * (100 if unit.clock == POINT else 1), 100)
        if sixtieths >= 60 or sixtieths % 1:
            raise InputError(f"{shorten(cell)} does not end in 00 to 59, as its header says.")
        value = (large + sixtieths / 60) * (-1 if value < 0 else 1)
    return value * SECONDS[unit.time]
