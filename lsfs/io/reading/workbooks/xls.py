"""The cells of a workbook in Excel's old binary format."""

import io

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.workbooks.values import cell_text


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
        number_format = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
        shown_as = (number_format and number_format.format_str) or ""
        if cell.ctype == xlrd.XL_CELL_DATE and not shown_as:
            shown_as = "yyyy-mm-dd"
        return cell_text(value, shown_as, MAC_EPOCH if self._book.datemode else WINDOWS_EPOCH)

    def grid(self, title: str, *, only_head: bool) -> Grid:
        sheet, rows = self._book.sheet_by_name(title), []
        for number, found in enumerate(sheet.get_rows(), start=1):
            cells = list(map(self._text, found))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(number, cells))
        hidden_rows = (index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden)
        hidden_columns = (index for index, column in sheet.colinfo_map.items() if column.hidden)
        return Grid(rows, None, frozenset(hidden_rows), frozenset(hidden_columns))
