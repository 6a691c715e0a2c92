"""Writing a workbook in which users' text stays text, and whose sheets print as they are."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain, count, islice, repeat, zip_longest
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING

from lsfs.io.files import Cell

if TYPE_CHECKING:
    from openpyxl.cell import Cell as StyledCell
    from openpyxl.worksheet._write_only import WriteOnlyWorksheet

Rows = Iterable[list[Cell]]
LONGEST_TITLE = 31
MEASURED_ROWS = 5000  # that set the columns' widths
WIDEST, WIDEST_PROSE = 45, 100  # letters, past which a text wraps
LINE, HIGHEST_ROW = 15, 409  # points
UPRIGHT = 95  # letters that fit across an upright page
DATE, DECIMAL = "ddd yyyy-mm-dd hh:mm", "0.0#"
_CONTROLS = r"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"


@dataclass(frozen=True)
class Printed:
    """Rows for people to read, with a heading for each page. Decimals are shown rounded."""

    rows: Rows
    heading: str
    hidden: Container[Cell] = ()  # columns, by their header

    def __iter__(self) -> Iterator[list[Cell]]:
        return iter(self.rows)


def free_title(wanted: str, taken: Iterable[str]) -> str:
    """A sheet's title that a spreadsheet accepts."""
    used = {"history", *map(str.casefold, taken)}
    plain = re.sub(rf"[\\/?*:\[\]\s{_CONTROLS}]", " ", wanted)
    endings = chain([""], (f" {number}" for number in count(2)))
    titles = ((plain[: LONGEST_TITLE - len(end)] + end).strip("' ") for end in endings)
    return next(title for title in titles if title and title.casefold() not in used)


def _letters(value: Cell) -> int:
    if isinstance(value, datetime):
        return len(DATE)
    if isinstance(value, float):
        return len(f"{value:.2f}")
    # A capital or an Asian character is wider than the digit in which widths are measured.
    text = "" if value is None else str(value)
    return (
        len(text)
        + sum(letter.isupper() for letter in text) // 3
        + sum(letter > "\u2e7f" for letter in text)
    )


def _lay_out(sheet: "WriteOnlyWorksheet", top: Sequence[list[Cell]], printed: Printed) -> list[int]:
    """Set the sizes of columns and rows, and the page. Gives each column's room in letters."""
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.page import PageMargins
    from openpyxl.worksheet.properties import PageSetupProperties

    room, across = [], 0
    for at, column in enumerate(zip_longest(*top)):
        longest = max(map(_letters, column))
        room.append(WIDEST_PROSE if longest > 2 * WIDEST else min(longest, WIDEST))
        dimension = sheet.column_dimensions[get_column_letter(at + 1)]
        dimension.width = room[-1] + 3
        dimension.hidden = column[0] in printed.hidden and column[0] not in top[0][:at]
        across += 0 if dimension.hidden else dimension.width
    for number, row in enumerate(top, start=1):
        # LibreOffice does not make a row higher for a text that wraps.
        texts = ((cell, own) for cell, own in zip(row, room, strict=False) if _wraps(cell, own))
        if lines := max((len(wrap(str(cell)[:3000], own)) for cell, own in texts), default=0):
            sheet.row_dimensions[number].height = min(LINE * lines, HIGHEST_ROW)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    sheet.page_setup.orientation = "portrait" if across <= UPRIGHT else "landscape"
    sheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.8, bottom=0.7, footer=0.35)
    sheet.print_options.gridLines = True
    # In a page's heading, & begins a code.
    heading = re.sub(rf"[\s{_CONTROLS}]", " ", printed.heading[:110]).replace("&", "&&")
    sheet.oddHeader.left.text, sheet.oddHeader.left.font = heading, "Calibri,Bold"
    sheet.oddFooter.right.text = "Page &P of &N"
    return room


def _wraps(value: Cell, room: int) -> bool:
    return isinstance(value, str) and len(value) > room


def _write_sheet(sheet: "WriteOnlyWorksheet", rows: Rows, title: str) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font

    rest = iter(rows)
    header, *top = islice(rest, MEASURED_ROWS)
    is_rounded, is_short = isinstance(rows, Printed), len(top) + 1 < MEASURED_ROWS
    printed = rows if isinstance(rows, Printed) else Printed(rows, title)
    room = _lay_out(sheet, [header, *top], printed)
    indented, wrapped = (Alignment("left", wrap_text=wraps, indent=1) for wraps in (False, True))

    def text(value: str, letters: int) -> "StyledCell":
        made = WriteOnlyCell(sheet, re.sub(f"[{_CONTROLS}]", " ", value))
        made.data_type = "s"  # or else a name that begins with = would be a formula
        if is_short:  # styles are slow, and nobody prints a very long sheet
            made.alignment = wrapped if _wraps(value, letters) else indented
        return made

    def cell(value: Cell, letters: int) -> "Cell | StyledCell":
        if isinstance(value, str):
            return text(value, letters)
        is_decimal = is_rounded and isinstance(value, float) and abs(value) >= 0.1
        if not is_decimal and not isinstance(value, datetime):
            return value
        made = WriteOnlyCell(sheet, value)
        made.number_format = DECIMAL if is_decimal else DATE
        return made

    titles = list(map(text, map(str, header), room))
    for one, column in zip(titles, zip_longest(header, *top), strict=False):
        one.font = Font("Calibri", sz=11, bold=True)
        if any(isinstance(value, int | float | datetime) for value in column):
            one.alignment = Alignment("right")
    sheet.append(titles)
    for row in chain(top, rest):
        sheet.append(list(map(cell, row, chain(room, repeat(WIDEST)))))


def write_workbook(path: Path, sheets: Mapping[str, Rows]) -> None:
    """Write the sheets by their titles. The first row of each is its header."""
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    for title, rows in sheets.items():
        _write_sheet(workbook.create_sheet(free_title(title, workbook.sheetnames)), rows, title)
    workbook.save(path)
