"""A workbook's values as the text that a user would type, with the unit that a format gives."""

import datetime
import re
from functools import cache

from lsfs.io.reading.grid import Row, clean
from lsfs.io.reading.numbers import UNSURE_ZERO
from lsfs.io.reading.units import amounts

LONGEST_DAYS = 10_000  # more is a date, whatever its format hides


def cell_text(value: object, shown_as: str, epoch: datetime.datetime) -> str:
    """The text of a cell with one of Excel's number formats."""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return duration_text(value.total_seconds())
    if isinstance(value, datetime.datetime):
        return date_text(value, shows_time=bool(re.search("[hs]", _codes_of(shown_as))))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return clean(str(value))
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


def with_zeros_as(text: str, rows: list[Row]) -> list[Row]:
    """The rows with another text for each formula's 0, now that the whole sheet has been seen."""
    return [
        Row(row.number, [text if cell == UNSURE_ZERO else cell for cell in row.cells])
        if UNSURE_ZERO in row.cells
        else row
        for row in rows
    ]


@cache
def _codes_of(shown_as: str) -> str:
    """A format for positive numbers, without its literal text, colours and locale."""
    first = shown_as.partition(";")[0]
    return re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', "", first.casefold())


@cache
def _kind_of(shown_as: str) -> str:
    """A date, a duration, or the unit that the format writes beside the number."""
    from openpyxl.styles.numbers import is_date_format

    first, codes = shown_as.partition(";")[0], _codes_of(shown_as)
    if is_date_format(first):
        return "duration" if re.search("[hs[]", codes) and "y" not in codes else "date"
    if sign := re.search("%", codes) or re.search(r"[€£¥]|(?<!\[)\$", first):
        return sign[0]
    literal = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', first))).strip()
    return literal if amounts(f"1 {literal}") else ""


def duration_text(seconds: float) -> str:
    minutes, micro = divmod(round(abs(seconds) * 10**4) * 100, 60 * 10**6)
    text = f"{minutes // 60}:{minutes % 60:02}:{micro / 10**6:09.6f}".rstrip("0").rstrip(".")
    return f"-{text}" if seconds < 0 else text
