"""The cells of an xlsx workbook.

openpyxl's public interface gives a formula or its result but not both, and merged cells only in the
mode that loads every sheet whole. So this builds on its parser.
"""

import io
import re
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from lsfs.errors import InputError
from lsfs.io.reading.files import MAX_CELLS, TOO_MANY_CELLS, Grid, Row
from lsfs.io.reading.numbers import UNSAVED
from lsfs.io.reading.workbooks.values import ASIAN_FORMATS, FORMULA_ZERO, cell_text, settled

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
                cell["value"] = FORMULA_ZERO
            else:
                self.has_results = True
        return cell


class _Package(ExcelReader):
    def read_workbook(self) -> None:
        super().read_workbook()
        self.parser.assign_names = lambda: None  # which fails on print titles of #N/A


class Xlsx:
    def __init__(self, data: bytes) -> None:
        package = _Package(io.BytesIO(data), read_only=True, keep_links=False)
        parts = (name for name in package.valid_files if name.endswith("workbook.xml"))
        summary = b"".join(map(package.archive.read, parts))
        if b"purl.oclc.org/ooxml/spreadsheetml" in summary:
            raise InputError("This is Strict Open XML. Save it as a plain Excel workbook (.xlsx).")
        package.read()
        self._book = package.wb
        self._asks_to_be_calculated = bool(re.search(rb"fullCalcOnLoad=.(1|true)", summary))
        self.shown = {s.title: s.sheet_state == "visible" for s in self._book.worksheets}

    def grid(self, title: str, *, only_head: bool) -> Grid:
        sheet, epoch = self._book[title], self._book.epoch

        @cache
        def looks_of(style: int) -> tuple[str, bool]:
            """A style's format for numbers, and whether it strikes through."""
            cell = ReadOnlyCell(sheet, 1, 1, None, style_id=style)
            shown_as = ASIAN_FORMATS.get(cell.style_array.numFmtId, cell.number_format)
            return str(shown_as), bool(cell.font.strike)

        rows, struck, seen = [], set(), 0
        with sheet._get_source() as source:
            parser = _Parser(source, sheet._shared_strings, data_only=True)
            for number, found in parser.parse():
                texts = {}
                for cell in (cell for cell in found if cell["value"] is not None):
                    shown_as, is_struck = looks_of(cell["style_id"])
                    texts[cell["column"]] = cell_text(cell["value"], shown_as, epoch)
                    if is_struck:
                        struck.add(number)
                width = max((column for column, text in texts.items() if text), default=0)
                seen += max(width, len(found))
                if seen > MAX_CELLS or number > LAST_ROW:
                    raise InputError(TOO_MANY_CELLS)
                if width:
                    rows.append(Row(number, [texts.get(column + 1, "") for column in range(width)]))
                if only_head and len(rows) >= HEAD_ROWS and seen >= HEAD_CELLS:
                    break
        merged = (cells.bounds for cells in getattr(parser.merged_cells, "mergeCell", ()))
        is_calculated = parser.has_results and not self._asks_to_be_calculated
        sizes = parser.row_dimensions.items()
        hidden = frozenset(int(row) for row, size in sizes if size.get("hidden") in ("1", "true"))
        rows = settled(rows, merged, is_calculated=is_calculated)
        return Grid(rows, None, hidden, frozenset(struck))
