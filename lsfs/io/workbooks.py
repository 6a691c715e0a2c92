"""Writing a workbook in which users' text stays text, and whose sheets print as they are."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache, lru_cache
from io import BytesIO
from itertools import chain, count, zip_longest
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING

from lsfs.io.files import Cell

if TYPE_CHECKING:
    from xlsxwriter import Workbook
    from xlsxwriter.format import Format
    from xlsxwriter.worksheet import Worksheet

Rows = Iterable[list[Cell]]
LONGEST_TITLE = 31
LONGEST_TEXT = 32_767  # in a cell, where a character such as an emoji counts twice
CUT = "… [cut here, since a cell holds no more]"
WIDEST, WIDEST_PROSE = 45, 100  # letters, past which a text wraps
MARGIN = 3  # letters, beside the longest text of a column
MOST_OPEN_FILES = 200
LINE, HIGHEST_ROW = 15, 409  # points
UPRIGHT = 95  # letters that fit across an upright page
MOMENT, DAY, DECIMAL = "ddd yyyy-mm-dd hh:mm", "ddd yyyy-mm-dd", "0.0#"
_CONTROLS = r"\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"


@dataclass(frozen=True)
class Printed:
    """Rows for people to read, with a heading for each page. Decimals are shown rounded."""

    rows: Rows
    heading: str
    new_pages: Sequence[int] = ()  # the rows that begin one, where the header is row 0

    def __iter__(self) -> Iterator[list[Cell]]:
        return iter(self.rows)


def free_title(wanted: str, taken: Iterable[str]) -> str:
    """A sheet's title that a spreadsheet accepts."""
    used = {"history", *map(str.casefold, taken)}
    plain = re.sub(rf"[\\/?*:\[\]\s{_CONTROLS}]", " ", wanted)
    endings = chain([""], (f" {number}" for number in count(2)))
    titles = ((plain[: LONGEST_TITLE - len(end)] + end).strip("' ") for end in endings)
    return next(title for title in titles if title and title.casefold() not in used)


def _beginning(text: str, room: int) -> str:
    """As much of the text as a spreadsheet counts as so many characters."""
    return text.encode("utf-16-le", "replace")[: 2 * room].decode("utf-16-le", "ignore")


def over_several_cells(text: str) -> list[Cell]:
    """The text in parts that each fit a cell, and end with a space or a comma where they can."""
    parts: list[Cell] = []
    while len(part := _beginning(text, LONGEST_TEXT)) < len(text):
        end = max(part.rfind(" "), part.rfind(",")) + 1 or len(part)
        parts.append(text[:end])
        text = text[end:]
    return [*parts, text]


def _for_a_cell(text: str) -> str:
    text = re.sub(f"[{_CONTROLS}]", " ", text)
    if len(_beginning(text, LONGEST_TEXT)) < len(text):
        return _beginning(text, LONGEST_TEXT - len(CUT)) + CUT
    return text


def _letters(value: Cell) -> int:
    if isinstance(value, date):
        return len(MOMENT if isinstance(value, datetime) else DAY)
    if isinstance(value, float):
        return len(f"{value:.2f}")
    if not isinstance(value, str):
        return 0 if value is None else len(str(value))
    # A capital or an Asian character is wider than the digit in which widths are measured.
    text = value[: 3 * WIDEST]
    return len(text) + sum(map(str.isupper, text)) // 3 + sum(letter > "\u2e7f" for letter in text)


def _set_up_the_page(sheet: "Worksheet", printed: Printed, letters_across: int) -> None:
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.fit_to_pages(1, 0)
    sheet.set_h_pagebreaks(list(printed.new_pages))
    if letters_across > UPRIGHT:
        sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4, top=0.8, bottom=0.7)
    sheet.hide_gridlines(0)  # which prints them
    # In a page's heading, & begins a code.
    heading = re.sub(rf"[\s{_CONTROLS}]", " ", printed.heading[:110]).replace("&", "&&")
    sheet.set_header(f'&L&"Calibri,Bold"{heading}')
    sheet.set_footer("&RPage &P of &N", {"margin": 0.35})


def _write_text(sheet: "Worksheet", row: int, column: int, text: str, style: "Format") -> None:
    if text.startswith("<r>"):  # XlsxWriter would take it for markup of its own
        sheet.write_rich_string(row, column, text[:1], style, text[1:], style)
    else:
        sheet.write_string(row, column, text, style)


class _Writer:
    """A workbook with the few styles that its cells have."""

    def __init__(self, book: "Workbook") -> None:
        self.book = book
        self.style: Callable[..., Format] = cache(lambda **looks: book.add_format(looks))

    def add_sheet(self, title: str, given: Rows) -> None:
        sheet = self.book.add_worksheet(free_title(title, self.book.sheetnames))
        printed = given if isinstance(given, Printed) else Printed(given, title)
        rows = list(printed.rows)
        rooms = self._lay_out(sheet, rows)
        _set_up_the_page(sheet, printed, sum(rooms) + MARGIN * len(rooms))
        moment, day = self.style(num_format=MOMENT), self.style(num_format=DAY)
        decimal = self.style(num_format=DECIMAL) if printed is given else None

        @cache
        def with_style(text: str, room: int) -> tuple[str, "Format"]:
            return _for_a_cell(text), self.style(align="left", indent=1, text_wrap=len(text) > room)

        for row, cells in enumerate(rows[1:], start=1):
            for column, cell in enumerate(cells):
                if isinstance(cell, int):
                    sheet.write_number(row, column, cell)
                elif isinstance(cell, str):
                    _write_text(sheet, row, column, *with_style(cell, rooms[column]))
                elif isinstance(cell, float):
                    sheet.write_number(row, column, cell, decimal if abs(cell) >= 0.1 else None)
                elif cell is not None:
                    style = moment if isinstance(cell, datetime) else day
                    sheet.write_datetime(row, column, cell, style)

    def _lay_out(self, sheet: "Worksheet", rows: list[list[Cell]]) -> list[int]:
        """Write the header, and size the columns and rows. Gives each column's room in letters."""
        rooms, heights = [], dict[int, int]()
        for column, (header, *cells) in enumerate(zip_longest(*rows)):
            distinct = set(cells)
            longest = max(map(_letters, {header, *distinct}))
            room = WIDEST_PROSE if longest > 2 * WIDEST else min(longest, WIDEST)
            rooms.append(room)
            sheet.set_column(column, column, room + MARGIN)
            for row, cell in enumerate(cells if longest > room else (), start=1):
                if isinstance(cell, str) and len(cell) > room:
                    heights[row] = max(heights.get(row, 0), LINE * _lines(cell[:3000], room))
            has_numbers = any(isinstance(cell, int | float | date) for cell in distinct)
            side = {"align": "right"} if has_numbers else {"align": "left", "indent": 1}
            bold = self.style(bold=True, **side)
            _write_text(sheet, 0, column, _for_a_cell(str(header or "")), bold)
        for row, height in heights.items():  # LibreOffice does not do that for a text that wraps
            sheet.set_row(row, min(height, HIGHEST_ROW))
        return rooms


@lru_cache(maxsize=2**13)
def _lines(text: str, room: int) -> int:
    return len(wrap(text, room))


def write_workbook(path: Path, sheets: Mapping[str, Rows], *, is_huge: bool = False) -> None:
    """Write the sheets by their titles. The first row of each is its header.

    A huge workbook goes through a temporary file for each sheet, and not through memory.
    """
    from xlsxwriter import Workbook

    way = "constant_memory" if is_huge and len(sheets) <= MOST_OPEN_FILES else "in_memory"
    packed = BytesIO()  # so that a full disk gives the usual OSError
    with Workbook(packed, {way: True, "nan_inf_to_errors": True, "use_zip64": is_huge}) as book:
        writer = _Writer(book)
        for title, rows in sheets.items():
            writer.add_sheet(title, rows)
    path.write_bytes(packed.getvalue())
