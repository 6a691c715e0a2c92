"""The cells of a workbook in Excel's old binary format."""

import io
from itertools import compress

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.workbooks.values import ASIAN_FORMATS, cell_text, settled


class Xls:
    def __init__(self, data: bytes) -> None:
        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        self.shown = {sheet.name: not sheet.visibility for sheet in self._book.sheets()}

    def _text(self, cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        number = self._book.xf_list[cell.xf_index].format_key
        spelt_out = self._book.format_map.get(number)
        shown_as = (spelt_out and spelt_out.format_str) or ASIAN_FORMATS.get(number, "")
        return cell_text(value, shown_as, MAC_EPOCH if self._book.datemode else WINDOWS_EPOCH)

    def grid(self, title: str, *, only_head: bool) -> Grid:
        sheet, rows, struck = self._book.sheet_by_name(title), [], set()
        fonts = (self._book.font_list[style.font_index] for style in self._book.xf_list)
        striking = {style for style, font in enumerate(fonts) if font.struck_out}
        for number, found in enumerate(sheet.get_rows(), start=1):
            cells = list(map(self._text, found))
            if striking and any(cell.xf_index in striking for cell in compress(found, cells)):
                struck.add(number)
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(number, cells))
        merged = [(left + 1, top + 1, right, end) for top, end, left, right in sheet.merged_cells]
        hidden = frozenset(index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden)
        return Grid(settled(rows, merged, is_calculated=True), None, hidden, frozenset(struck))
