"""The cells of an xlsx workbook."""

import io
import re
import zipfile
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from lsfs.errors import InputError
from lsfs.io.reading.grid import MAX_CELLS, MAX_COLUMNS, TOO_MANY_CELLS, Grid, Row
from lsfs.io.reading.numbers import UNSAVED, UNSURE_ZERO
from lsfs.io.reading.workbooks.values import cell_text, with_zeros_as

HEAD_ROWS, HEAD_CELLS = 20, 20_000  # a sheet's head has at least so many of both
LAST_ROW = 2**20


class _Parser(WorkSheetParser):
    """openpyxl's quick parser, which here also tells a formula that may have no saved result."""

    has_results = False  # whether some formula's is not 0

    def parse_cell(self, element: Element) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if element.find(FORMULA_TAG) is not None:
            gave_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
            if cell["value"] is None and not gave_empty_text:
                cell["value"] = UNSAVED
            elif cell["value"] == 0 and not isinstance(cell["value"], bool):
                cell["value"] = UNSURE_ZERO
            else:
                self.has_results = True
        return cell


def _asks_to_be_calculated(data: bytes) -> bool:
    """Whether its writer left the formulas to whoever opens it. openpyxl assumes so for all."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
        return any(re.search(rb"fullCalcOnLoad=.(1|true)", archive.read(name)) for name in parts)


class Xlsx:
    def __init__(self, data: bytes) -> None:
        self._book = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
        self._is_uncalculated = _asks_to_be_calculated(data)
        self.shown = {one.title: one.sheet_state == "visible" for one in self._book.worksheets}

    def grid(self, title: str, *, only_head: bool) -> Grid:
        sheet, epoch = self._book[title], self._book.epoch

        @cache
        def format_of(style: int) -> str:
            return str(ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format)

        rows, seen = [], 0
        with sheet._get_source() as source:
            parser = _Parser(source, sheet._shared_strings, data_only=True)
            for number, found in parser.parse():
                texts = {
                    cell["column"]: cell_text(cell["value"], format_of(cell["style_id"]), epoch)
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
        # Of the two signs that a formula's 0 is only a placeholder, one alone leaves a doubt.
        if self._is_uncalculated and not parser.has_results:
            rows = with_zeros_as(UNSAVED, rows)
        elif parser.has_results and not self._is_uncalculated:
            rows = with_zeros_as("0", rows)
        return Grid(rows, None, _hidden_rows(parser), _hidden_columns(parser))


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _hidden_rows(parser: _Parser) -> frozenset[int]:
    return frozenset(int(row) for row, own in parser.row_dimensions.items() if _is_hidden(own))


def _hidden_columns(parser: _Parser) -> frozenset[int]:
    spans = [own for own in parser.column_dimensions.values() if _is_hidden(own)]
    return frozenset(
        at for own in spans for at in range(int(own["min"]) - 1, min(int(own["max"]), MAX_COLUMNS))
    )
