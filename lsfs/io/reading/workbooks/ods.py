"""The cells of an OpenDocument spreadsheet, which keeps each one's type, value and shown text."""

import io
import re
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from lsfs.errors import InputError
from lsfs.io.reading.grid import MAX_CELLS, MAX_COLUMNS, TOO_MANY_CELLS, Grid, Row, clean
from lsfs.io.reading.numbers import UNSAVED, UNSURE_ZERO
from lsfs.io.reading.units import amounts
from lsfs.io.reading.workbooks.values import date_text, duration_text, number_text, with_zeros_as

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def _repeats(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}-repeated", "1"))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _pieces_of_text(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            yield " " * min(int(child.get(f"{_TEXT}c", "1")), 100)
        yield from _pieces_of_text(child)
        yield child.tail or ""


def _text(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = clean("\n".join("".join(_pieces_of_text(p)) for p in cell.iterfind(f"{_TEXT}p")))
    if kind == "date":
        stored = cell.attrib[f"{_OFFICE}date-value"]
        shows_time = bool(re.search(r"\d:\d\d", shown or stored))
        return date_text(datetime.fromisoformat(stored), shows_time=shows_time)
    if kind == "time" and (found := _DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        return duration_text(-total if found[1] else total)
    if kind == "boolean" or shown in ("TRUE", "FALSE"):
        return cell.get(f"{_OFFICE}boolean-value", shown).capitalize()
    if kind not in ("float", "percentage", "currency"):
        has_no_result = kind is None and f"{_TABLE}formula" in cell.attrib and not len(cell)
        return UNSAVED if has_no_result else shown or clean(cell.get(f"{_OFFICE}string-value", ""))
    value = float(cell.attrib[f"{_OFFICE}value"])
    if kind == "float":
        beside = re.sub(r"^[-+\d.,'\s]+", "", shown)
        return number_text(value, beside if amounts(f"1 {beside}") else "")
    return number_text(value, "%" if kind == "percentage" else "$")


class _Sheet:
    """One sheet, as its columns and rows go by."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.has_results = False  # whether some formula's is not 0
        self._rows_seen = self._columns_seen = self._cells_seen = 0

    def add_columns(self, element: Element) -> None:
        first = self._columns_seen
        self._columns_seen += _repeats(element, "columns")
        if _is_hidden(element):
            self.hidden_columns.update(range(first, min(self._columns_seen, MAX_COLUMNS)))

    def add_rows(self, element: Element) -> None:
        cells: list[str] = []
        empty = 0  # a row is padded to the sheet's edge, so these count only before a text
        for cell in element:
            text, repeats = _text(cell), _repeats(cell, "columns")
            if f"{_TABLE}formula" in cell.attrib:
                self.has_results |= text not in ("0", UNSAVED)
                text = UNSURE_ZERO if text == "0" else text
            if not text:
                empty += repeats
            elif len(cells) + empty + repeats > MAX_COLUMNS:
                raise InputError(TOO_MANY_CELLS)
            else:
                cells += [""] * empty + [text] * repeats
                empty = 0
        numbers = range(self._rows_seen + 1, self._rows_seen + 1 + _repeats(element, "rows"))
        self._rows_seen += len(numbers)
        self._cells_seen += len(cells) * len(numbers)
        if self._cells_seen > MAX_CELLS:
            raise InputError(TOO_MANY_CELLS)
        if cells:
            self.rows += [Row(number, cells) for number in numbers]
            if _is_hidden(element):
                self.hidden_rows.update(numbers)

    def grid(self) -> Grid:
        rows = with_zeros_as("0", self.rows) if self.has_results else self.rows
        return Grid(rows, None, frozenset(self.hidden_rows), frozenset(self.hidden_columns))


class Ods:
    def __init__(self, content: bytes) -> None:
        self.shown: dict[str, bool] = {}
        self._sheets: dict[str, _Sheet] = {}
        hidden_styles, sheet = set(), _Sheet()
        for _, element in iterparse(io.BytesIO(content)):
            if element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-column":
                sheet.add_columns(element)
            elif element.tag == f"{_TABLE}table-row":
                sheet.add_rows(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                title = element.attrib[f"{_TABLE}name"]
                self.shown[title] = element.get(f"{_TABLE}style-name") not in hidden_styles
                self._sheets[title], sheet = sheet, _Sheet()

    def grid(self, title: str, *, only_head: bool) -> Grid:
        return self._sheets[title].grid()
