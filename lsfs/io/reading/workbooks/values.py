"""A workbook's values as the text that a user would type, with the unit that a format gives."""

import datetime
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cache

from lsfs.errors import InputError
from lsfs.io.reading.files import MAX_CELLS, TOO_MANY_CELLS, Row, clean
from lsfs.io.reading.numbers import UNSAVED
from lsfs.io.reading.units import amounts

LONGEST_DAYS = 10_000  # more is a date, whatever its format hides
FORMULA_ZERO = "=0"  # until the whole sheet has shown whether its formulas were calculated
# Excel's built-in formats for East Asia and Thailand, which no file spells out. Those with [m] are
# dates in some languages and times in others, so the size of the number decides.
ASIAN_FORMATS = {
    **dict.fromkeys([*range(27, 32), 36, *range(50, 59), *range(71, 75), 81], "yyyy-mm-dd"),
    **dict.fromkeys([32, 33, *range(75, 81)], "h:mm"),
    **dict.fromkeys([34, 35, 55, 56], "[m]"),
}

Range = tuple[int, int, int, int]  # the first column and row, and the last, from 1


def cell_text(value: object, shown_as: str, epoch: datetime.datetime) -> str:
    """The text of a cell with one of Excel's number formats."""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return duration_text(value.total_seconds())
    if isinstance(value, datetime.datetime):
        return date_text(value, shows_time=bool(re.search("[hs]", _codes_of(shown_as))))
    if isinstance(value, bool) or not isinstance(value, int | float):
        # Excel stores a control character, such as half of a line break, as _x000D_.
        return clean(re.sub(r"_x00[01][0-9A-F]_", " ", str(value).replace("_x000D_", "")))
    kind = _kind_of(shown_as)
    if kind == "duration" and value < LONGEST_DAYS:
        return duration_text(value * 86400)
    if kind in ("date", "duration"):
        from openpyxl.utils.datetime import from_excel

        try:
            return cell_text(from_excel(value, epoch), shown_as, epoch)
        except (OverflowError, ValueError):
            return "#VALUE!"
    return number_text(value, kind)


def date_text(moment: datetime.datetime, *, shows_time: bool) -> str:
    """Only the format tells a whole day from the midnight at which it begins."""
    text = (moment + datetime.timedelta(milliseconds=500)).isoformat(" ", "seconds")
    return text if shows_time else text.removesuffix(" 00:00:00")


def number_text(value: float, unit: str) -> str:
    number = value * 100 if unit == "%" else value
    text = str(number) if isinstance(number, int) else f"{number:.15g}"
    if re.search(r"\.\d{3}$", text):  # with a fourth decimal, it is not mistaken for thousands
        text += "0"
    return f"{text} {unit}".strip()


def settled(rows: list[Row], merged: Iterable[Range], *, is_calculated: bool) -> list[Row]:
    """The rows with each merged cell in its whole range, and a formula's 0 only if it is true."""
    zero = "0" if is_calculated else UNSAVED
    cells_of = {at: [zero if cell == FORMULA_ZERO else cell for cell in row] for at, row in rows}
    widest, filled = max(map(len, cells_of.values()), default=0), 0
    numbers = list(cells_of)
    for left, top, right, bottom in merged:
        text, right = Row(top, cells_of.get(top, [])).cell(left - 1), min(right, widest)
        within = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)] if text else []
        for number in within:
            cells = cells_of[number]
            cells[len(cells) :] = [""] * (right - len(cells))
            cells[left - 1 : right] = [text] * (right - left + 1)
            if (filled := filled + right - left + 1) > MAX_CELLS:
                raise InputError(TOO_MANY_CELLS)
    return [Row(*row) for row in cells_of.items()]


@cache
def _codes_of(shown_as: str) -> str:
    """A format for positive numbers, without its literal text, colours and locale."""
    first = shown_as.partition(";")[0]
    return re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', "", first.casefold())


@cache
def _kind_of(shown_as: str) -> str:
    """A date, a duration, or the unit that the format writes beside the number."""
    first, codes = shown_as.partition(";")[0], _codes_of(shown_as)
    if re.search("[dmyhs]", codes):
        return "duration" if re.search("[hs[]", codes) and "y" not in codes else "date"
    if sign := re.search("%", codes) or re.search(r"[€£¥]|(?<!\[)\$", first):
        return sign[0]
    literal = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', first))).strip()
    return literal if amounts(f"1 {literal}") else ""


def duration_text(seconds: float) -> str:
    minutes, micro = divmod(round(abs(seconds) * 10**4) * 100, 60 * 10**6)
    text = f"{minutes // 60}:{minutes % 60:02}:{micro / 10**6:09.6f}".rstrip("0").rstrip(".")
    return f"-{text}" if seconds < 0 else text
