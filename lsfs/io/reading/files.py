"""From a file to a grid: its cells as text, whatever its format, and where each one stood."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lsfs.errors import InputError
from lsfs.io.files import unguard
from lsfs.io.reading.numbers import is_value

MAX_BYTES = 25 * 2**20
MAX_CELLS, MAX_ROWS, MAX_COLUMNS = 3_000_000, 500_000, 10_000
TOO_MANY_CELLS = f"The table is too large: it may have {MAX_ROWS:,} rows and {MAX_CELLS:,} cells."
_NUMBERS_TO_SPACES = bytes.maketrans(b"0123456789;,.-/\t", b" " * 16)
_LABEL = re.compile(r"^ *([^\W\d]+ ?\d+):[ \t]+(?=[\d.-])", re.M)  # as in "Machine 1: 5 2 7"


class Row(NamedTuple):
    number: int  # as a spreadsheet would show it
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def texts(self) -> list[str]:
        """Its distinct texts, so that a merged cell stands once."""
        return list(filter(None, dict.fromkeys(self.cells)))

    @property
    def text(self) -> str:
        return " ".join(self.texts)

    @property
    def has_numbers(self) -> bool:
        return any(map(is_value, self.cells))


@dataclass
class Grid:
    """The rows that hold something, without the `margin` of empty columns before them."""

    rows: list[Row]
    separator: str | None = None  # which a workbook has not
    hidden: frozenset[int] = frozenset()  # rows, by number
    struck: frozenset[int] = frozenset()  # rows in which some cell is struck through

    def __post_init__(self) -> None:
        widest = max((len(row.cells) for row in self.rows), default=0)
        if len(self.rows) > MAX_ROWS or widest > MAX_COLUMNS or len(self.rows) * widest > MAX_CELLS:
            raise InputError(TOO_MANY_CELLS)
        wide = [row for row in self.rows[:200] if row.texts[1:]] or self.rows
        self.margin = min((row.cells.index(row.texts[0]) for row in wide), default=0)
        for at, row in enumerate(self.rows if self.margin else ()):  # a title may stand in it
            cells = row.texts if any(row.cells[: self.margin]) else row.cells[self.margin :]
            self.rows[at] = Row(row.number, cells)

    @property
    def has_numbers(self) -> bool:
        return any(row.has_numbers and row.cells[1:] for row in self.rows[1:200])

    def cell_name(self, row: int, column: int) -> str:
        """What a spreadsheet calls a cell, such as B3."""
        from xlsxwriter.utility import xl_rowcol_to_cell

        return str(xl_rowcol_to_cell(row - 1, self.margin + column))


def contents(path: str) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
    return data


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if not encoding:
        from chardet import EncodingEra, detect  # slow to import, as is CleverCSV

        # With a table's numbers in it, or Baltic on offer, a few accents are often misread.
        words, rare = data.translate(_NUMBERS_TO_SPACES), ["cp1257", "iso8859-13"]
        era = EncodingEra.MODERN_WEB
        found = detect(words, encoding_era=era, max_bytes=MAX_BYTES, exclude_encodings=rare)
        encoding = found["encoding"] or "latin-1"
        if not encoding.casefold().startswith(("utf", "ascii")):
            notes.append(f"Read the text as {encoding}. If names look wrong, give --encoding.")
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\x00")
    except (LookupError, ValueError):
        raise InputError(f"The file is not text in {encoding!r}. Name its --encoding.") from None
    if re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise InputError("It holds binary data, so it is no CSV, TSV or xlsx table.")
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", text):
        raise InputError("This is a web page or XML. Open it as a spreadsheet, and save an .xlsx.")
    return unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", text.replace("\r\n", "\n")))


def split_text(text: str, separators: str = ",;\t| ") -> Grid:
    from clevercsv import Detector

    text = re.sub(r"(?m)^```\w*$", "", text)  # as pasted from a chat or a wiki
    if declared := re.match(r'"?sep=([^\n"])"?(?=\n)', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = _LABEL.sub("", re.sub(r"(?m)^#\D.*\n", "", text[:20_000]))
        dialect = Detector().detect("\n".join(sample.split("\n")[:60]), separators)
        separator = (dialect and dialect.delimiter) or ","
        text = _LABEL.sub(lambda label: f'"{label[1]}"{separator}', text)
    if separator == " ":
        text = "\n".join(line.replace("\t", " ").strip() for line in text.split("\n"))
        text = re.sub(r"(?m)^(#\D.*)", lambda line: '"' + line[1].replace('"', "") + '"', text)
    elif text.count(separator) > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)  # sooner than by splitting them all
    return Grid(list(islice(_rows(text, separator), MAX_ROWS + 1)), separator)


@lru_cache(maxsize=2**14)  # so that a large table shares its few texts
def clean(cell: str) -> str:
    """A cell without the spaces and invisible marks around it."""
    return cell.strip().strip("\ufeff\u200b\u200e\u200f").strip()


def _rows(text: str, separator: str) -> Iterator[Row]:
    number, swallowed_row = 0, re.compile(rf"\n.*{re.escape(separator)}\d")
    try:
        records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for number, record in enumerate(records, start=1):
            cells, line = list(map(clean, record)), "".join(record)
            if "\n" in line and any(map(swallowed_row.search, cells)):
                raise InputError(f"Row {number} opens a quotation mark that it does not close.")
            if any(cells) and line.strip("-: "):  # or else it is a rule, as in Markdown
                yield Row(number, list(map(unguard, cells)) if "'" in line else cells)
    except csv.Error:
        raise InputError(f"Row {number + 1} has an overlong cell or an open quotation.") from None
