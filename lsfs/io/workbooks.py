"""Writing a workbook in which users' text stays text."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from itertools import chain, count, islice, zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from lsfs.io.files import Cell

if TYPE_CHECKING:
    from openpyxl.cell import Cell as StyledCell
    from openpyxl.worksheet._write_only import WriteOnlyWorksheet

Rows = Iterable[list[Cell]]
LONGEST_TITLE = 31
_CONTROLS = r"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"


def free_title(wanted: str, taken: Iterable[str]) -> str:
    """A sheet's title that a spreadsheet accepts."""
    used = {"history", *map(str.casefold, taken)}
    plain = re.sub(rf"[\\/?*:\[\]\s{_CONTROLS}]", " ", wanted)
    endings = chain([""], (f" {number}" for number in count(2)))
    titles = ((plain[: LONGEST_TITLE - len(end)] + end).strip("' ") for end in endings)
    return next(title for title in titles if title and title.casefold() not in used)


def write_workbook(path: Path, sheets: Mapping[str, Rows]) -> None:
    """Write the sheets by their titles. The first row of each is its header."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(sheet: "WriteOnlyWorksheet", value: Cell, *, bold: bool) -> "Cell | StyledCell":
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, re.sub(f"[{_CONTROLS}]", " ", value))
        text.data_type = "s"  # or else a name that begins with = would be a formula
        if bold:
            text.font = Font(bold=True)
        return text

    workbook = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet, rest = workbook.create_sheet(free_title(title, workbook.sheetnames)), iter(rows)
        sheet.freeze_panes, top = "A2", list(islice(rest, 50))
        for number, column in enumerate(zip_longest(*top), start=1):
            letters = max(len(str(v)) if isinstance(v, str | datetime) else 8 for v in column)
            sheet.column_dimensions[get_column_letter(number)].width = min(letters, 120) + 2
        for number, row in enumerate(chain(top, rest)):
            sheet.append([cell(sheet, value, bold=number == 0) for value in row])
    workbook.save(path)
