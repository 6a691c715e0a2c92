"""The cells of an xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel
from openpyxl.worksheet._read_only import ReadOnlyWorksheet
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from lsfs.errors import InputError, unknown
from lsfs.io.reading.grid import MAX_CELLS, MAX_COLUMNS, TOO_MANY_CELLS, Grid, Row, clean
from lsfs.io.reading.numbers import UNSAVED
from lsfs.io.reading.units import amounts
from lsfs.io.reading.vocabulary import is_sheet_of_setups

MAX_UNPACKED_BYTES = 100 * 2**20
HEAD_ROWS, HEAD_CELLS = 20, 20_000  # a sheet's head has at least so many of both
LAST_ROW = 2**20
LONGEST_DAYS = 10_000  # more is a date, whatever its format hides


@contextmanager
def _unless_damaged() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not need
            yield
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file can make openpyxl raise nearly anything
        raise InputError("This is no xlsx workbook, or a damaged one. Save it again.") from None


class Workbook:
    """An open workbook. Loading cells is slow, so sheets are chosen by their first rows."""

    def __init__(self, data: bytes) -> None:
        with _unless_damaged():
            _check_unpacked_size(data)
            self._book = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)

    def heads(self, wanted: str | int | None) -> dict[str, Grid]:
        """The first rows of the sheet that is wanted, or else of all that show, and of set-ups."""
        with _unless_damaged():
            states = {sheet.title: sheet.sheet_state for sheet in self._book.worksheets}
            names = dict.fromkeys([*_choose(states, wanted), *filter(is_sheet_of_setups, states)])
            heads = {name: _grid(self._book[name], only_head=True) for name in names}
        return {name: grid for name, grid in heads.items() if grid.rows} or heads

    def sheet(self, name: str) -> Grid:
        with _unless_damaged():
            return _grid(self._book[name], only_head=False)


def _check_unpacked_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError(f"The workbook unpacks to more than the limit of {limit} MB.")


def _choose(states: dict[str, str], wanted: str | int | None) -> list[str]:
    if wanted is None:
        return [name for name, state in states.items() if state == "visible"]
    by_key = {str(number): name for number, name in enumerate(states, start=1)}
    by_key |= {name.casefold(): name for name in states}
    if str(wanted).casefold() not in by_key:
        raise InputError(unknown("sheet", wanted, states))
    return [by_key[str(wanted).casefold()]]


class _Parser(WorkSheetParser):
    """openpyxl's quick parser, which here also tells a formula that has no saved result."""

    def parse_cell(self, element: Element) -> dict[str, Any]:
        cell = super().parse_cell(element)
        gave_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
        if cell["value"] is None and element.find(FORMULA_TAG) is not None and not gave_empty_text:
            cell["value"] = UNSAVED
        return cell


def _grid(sheet: ReadOnlyWorksheet, *, only_head: bool) -> Grid:
    @cache
    def format_of(style: int) -> str:
        return str(ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format)

    rows, seen = [], 0
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, data_only=True)
        for number, found in parser.parse():
            texts = {
                cell["column"]: _text(
                    cell["value"], format_of(cell["style_id"]), sheet.parent.epoch
                )
                for cell in found
                if cell["value"] is not None
            }
            width = max((column for column, text in texts.items() if text), default=0)
            seen += max(width, len(found))
            if seen > MAX_CELLS or number > LAST_ROW:
                raise InputError(TOO_MANY_CELLS)
            if width:
                rows.append(Row(number, [texts.get(column + 1, "") for column in range(width)]))
            if only_head and len(rows) >= HEAD_ROWS and seen >= HEAD_CELLS:
                break
    hidden_rows = (int(number) for number, own in parser.row_dimensions.items() if _is_hidden(own))
    spans = [own for own in parser.column_dimensions.values() if _is_hidden(own)]
    hidden = (
        at for own in spans for at in range(int(own["min"]) - 1, min(int(own["max"]), MAX_COLUMNS))
    )
    return Grid(rows, None, frozenset(hidden_rows), frozenset(hidden))


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _text(value: object, shown_as: str, epoch: datetime.datetime) -> str:
    """What a user would type for this cell, with the unit that its format gives it."""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return _duration(value.total_seconds())
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return clean(str(value))
    kind = _kind_of(shown_as)
    if kind == "duration" and value < LONGEST_DAYS:
        return _duration(value * 86400)
    if kind in ("date", "duration"):
        try:
            return _text(from_excel(value, epoch), "", epoch)
        except (OverflowError, ValueError):
            return "#VALUE!"
    number = value * 100 if kind == "%" else value
    text = str(number) if isinstance(number, int) else f"{number:.15g}"
    if re.search(r"\.\d{3}$", text):  # with a fourth decimal, it is not mistaken for thousands
        text += "0"
    return f"{text} {kind}".strip()


@cache
def _kind_of(shown_as: str) -> str:
    """A date, a duration, or the unit that the format writes beside the number."""
    first = shown_as.partition(";")[0]
    codes = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', "", first.casefold())
    if is_date_format(first):
        return "duration" if re.search("[hs[]", codes) and "y" not in codes else "date"
    if sign := re.search("%", codes) or re.search(r"[€£¥]|(?<!\[)\$", first):
        return sign[0]
    literal = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', first))).strip()
    return literal if amounts(f"1 {literal}") else ""


def _duration(seconds: float) -> str:
    minutes, micro = divmod(round(abs(seconds) * 10**4) * 100, 60 * 10**6)
    text = f"{minutes // 60}:{minutes % 60:02}:{micro / 10**6:09.6f}".rstrip("0").rstrip(".")
    return f"-{text}" if seconds < 0 else text
