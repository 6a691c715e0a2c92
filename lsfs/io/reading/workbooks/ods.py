"""The cells of an OpenDocument spreadsheet, which keeps each one's type, value and shown text."""

import io
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from lsfs.errors import InputError
from lsfs.io.reading.files import MAX_CELLS, MAX_COLUMNS, TOO_MANY_CELLS, Grid, Row, clean
from lsfs.io.reading.numbers import UNSAVED, is_error
from lsfs.io.reading.units import amounts
from lsfs.io.reading.workbooks.values import (
    FORMULA_ZERO,
    LONGEST_DAYS,
    Range,
    date_text,
    duration_text,
    number_text,
    settled,
)

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_EPOCH = datetime(1899, 12, 30)
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def _number(element: Element, of_what: str) -> int:
    return int(element.get(f"{_TABLE}number-{of_what}", "1"))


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
    if is_error(shown) and shown.strip("#"):  # whose value is stored as 0
        return shown
    if kind == "date":
        stored = cell.attrib[f"{_OFFICE}date-value"]
        shows_time = bool(re.search(r"\d:\d\d", shown or stored))
        return date_text(datetime.fromisoformat(stored), shows_time=shows_time)
    if kind == "time" and (found := _DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        if total >= LONGEST_DAYS * 86400:
            return date_text(_EPOCH + timedelta(seconds=total), shows_time=True)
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

    def __init__(self, striking: set[str | None]) -> None:
        self._striking = striking  # the styles that strike through
        self._rows: list[Row] = []
        self._hidden: set[int] = set()
        self._struck: set[int] = set()
        self._merged: list[Range] = []
        self._has_results = False  # whether some formula's is not 0
        self._rows_seen = self._cells_seen = 0

    def add_rows(self, element: Element) -> None:
        top, cells, is_struck = self._rows_seen + 1, list[str](), False
        empty = 0  # a row is padded to the sheet's edge, so these count only before a text
        for cell in element:
            text, repeats = _text(cell), _number(cell, "columns-repeated")
            if f"{_TABLE}formula" in cell.attrib:
                self._has_results |= text not in ("0", UNSAVED)
                text = FORMULA_ZERO if text == "0" else text
            if not text:
                empty += repeats
                continue
            left = len(cells) + empty + 1
            if left + repeats > MAX_COLUMNS:
                raise InputError(TOO_MANY_CELLS)
            cells += [""] * empty + [text] * repeats
            empty, is_struck = 0, is_struck or cell.get(f"{_TABLE}style-name") in self._striking
            across, down = _number(cell, "columns-spanned"), _number(cell, "rows-spanned")
            if across > 1 or down > 1:
                self._merged.append((left, top, left + across - 1, top + down - 1))
        numbers = range(top, top + _number(element, "rows-repeated"))
        self._rows_seen += len(numbers)
        self._cells_seen += len(cells) * len(numbers)
        if self._cells_seen > MAX_CELLS:
            raise InputError(TOO_MANY_CELLS)
        if cells:
            self._rows += [Row(number, cells) for number in numbers]
            self._struck.update(numbers if is_struck else ())
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                self._hidden.update(numbers)

    def grid(self) -> Grid:
        rows = settled(self._rows, self._merged, is_calculated=self._has_results)
        return Grid(rows, None, frozenset(self._hidden), frozenset(self._struck))


class Ods:
    def __init__(self, content: bytes) -> None:
        self.shown: dict[str, bool] = {}
        self._sheets: dict[str, _Sheet] = {}
        hiding, striking = set(), set[str | None]()
        sheet = _Sheet(striking)
        for _, element in iterparse(io.BytesIO(content)):
            if element.tag == f"{_STYLE}style":
                looks = {name: value for child in element for name, value in child.items()}
                if looks.get(f"{_TABLE}display") == "false":
                    hiding.add(element.get(f"{_STYLE}name"))
                if looks.get(f"{_STYLE}text-line-through-style", "none") != "none":
                    striking.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-row":
                sheet.add_rows(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                title = element.attrib[f"{_TABLE}name"]
                self.shown[title] = element.get(f"{_TABLE}style-name") not in hiding
                self._sheets[title], sheet = sheet, _Sheet(striking)

    def grid(self, title: str, *, only_head: bool) -> Grid:
        return self._sheets[title].grid()
