"""A table as its columns, each with a header that a flag may have restated."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, zip_longest
from typing import Any, TypeVar

from lsfs.errors import InputError, shorten
from lsfs.io.reading.dates import DAY_AND_MONTH
from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.headers import LEFT_OUT, Header, read_header, read_headers
from lsfs.io.reading.names import is_word, key
from lsfs.io.reading.numbers import certain_marks, has_two_meanings, is_dash
from lsfs.io.reading.reader import Reader, Taken
from lsfs.io.reading.units import Unit

Value = TypeVar("Value")


def _on_one_line(text: str) -> str:
    return " ".join(text.split())


@dataclass(eq=False)
class Column:
    index: int
    written: str  # its header in the file
    header: Header
    cells: Sequence[str]
    numbers: Sequence[int]  # of each cell's row
    taken: Taken | None = None
    mark: str = "."  # the decimal one
    name: str = ""  # of its machine
    # The columns that belong to it: "units", "base", "set-up", "done" and "per batch".
    parts: dict[str, "Column"] = field(default_factory=dict)

    @cached_property
    def texts(self) -> list[str]:
        """Its distinct cells that are neither empty nor a dash."""
        return [text for text in dict.fromkeys(self.cells) if text and not is_dash(text)]

    @property
    def title(self) -> str:
        return shorten(self.written) or str(self.index + 1)


class Table:
    """The orders, or with a `label` such as Machines, a table beside them."""

    def __init__(
        self, reader: Reader, grid: Grid, header: list[str], rows: list[Row], label: str = ""
    ) -> None:
        self.reader, self.grid, self.label = reader, grid, label
        self.numbers = [row.number for row in rows]
        by_column = zip_longest(header, *(row.cells for row in rows), fillvalue="")
        headers = read_headers(header)
        self.columns = [
            Column(at, text, headers[at] if text else Header("", ""), cells, self.numbers)
            for at, (text, *cells) in enumerate(by_column)
        ]
        self.unit = Unit()  # that a title gives all the times
        self.fields: dict[str, Column] = {}
        self.route: list[Column] = []  # the machines' times
        self.nouns: dict[str, str] = {}  # "sheet" is a piece, and "tray" a sub-lot

    def keep(self, kept: Sequence[bool]) -> None:
        """Go on with these rows alone."""
        if all(kept):
            return
        self.numbers = list(compress(self.numbers, kept))
        for column in self.columns:
            column.cells = list(compress(column.cells, kept))
            column.numbers = list(compress(column.numbers, kept))
            vars(column).pop("texts", None)

    @property
    def free(self) -> list[Column]:
        return [column for column in self.columns if not column.taken]

    def flag(self, column: Column) -> str:
        """What a flag calls the column."""
        text = column.written
        if self.label:
            return f"{self.label}: {_on_one_line(text)}"
        twins = {other.index for other in self.columns if key(other.written) == key(text)}
        is_plain = 0 < len(text) < 50 and text.isprintable() and not set(text) & set(',"')
        number = str(column.index + 1)
        number = f"column {number}" if any(c.written == number for c in self.columns) else number
        return text if is_plain and len(twins) == 1 else number

    def ask(self, column: Column, problem: str, **answer: Any) -> None:
        shown = ", ".join(shorten(cell, 25) for cell in column.texts[:2]) or "empty"
        word = f"{self.label}:" if self.label else "Row" if self.reader.turned else "Column"
        question = f"{word} {column.title} [{shown}] {problem}"
        self.reader.ask(question, (word, column.index, problem), **answer)

    def ask_to_rename(self, column: Column, problem: str, header: str) -> None:
        column.header = read_header(_on_one_line(header.replace("=", " ")))
        self.ask(column, problem, rename={self.flag(column): column.header.text})

    def ask_to_ignore(self, column: Column, problem: str) -> None:
        self.ask(column, problem, ignore_columns=[self.flag(column)])
        column.taken = Taken(LEFT_OUT)
        self.fields = {name: other for name, other in self.fields.items() if other is not column}

    def ask_to_restate(self, cell: str, problem: str, new: str) -> None:
        """Ask about a cell of a table beside the orders."""
        answer = {f"{self.label}: {_on_one_line(cell)}": _on_one_line(new.replace("=", " "))}
        self.reader.ask(f"{self.label}: {shorten(cell)!r} is not clear. {problem}", rename=answer)

    def pass_over(self, column: Column) -> None:
        """Leave out a column of remarks in a table beside the orders, and ask about any other."""
        if column.texts and not column.written:
            problem = "this has no header. A cell with the separator needs quotation marks."
            raise self.refuse(column.cells.index(column.texts[0]), column, problem)
        is_settled = column.header.mark == LEFT_OUT or is_word(column.written, "remarks")
        if column.texts and not is_settled:
            self.ask_to_ignore(column, "is a column that lsfs does not read there.")

    def place(self, at: int, column: Column | None = None) -> str:
        across, down = ("Column", "row") if self.reader.turned else ("Row", "column")
        job = self.fields["job"].cells[at] if "job" in self.fields else ""
        place = f"{across} {(column or self).numbers[at]}" + (f" ({shorten(job)})" if job else "")
        return f"{place}, {down} {column.title}" if column else place

    def refuse(self, at: int, column: Column, problem: object) -> InputError:
        said = f"{self.place(at, column)}: {problem}"
        if self.grid.separator is None and not self.reader.turned:
            said += f" See cell {self.grid.cell_name(column.numbers[at], column.index)}."
        return InputError(said)

    def read(self, column: Column, read: Callable[..., Value], *more: Iterable[Any]) -> list[Value]:
        """The value of each cell, given with `more` of its row. Equal ones are read once."""
        cells: Sequence[Any] = [*zip(column.cells, *more, strict=False)] if more else column.cells
        known = {}
        for cell in dict.fromkeys(cells):
            try:
                known[cell] = read(*cell) if more else read(cell)
            except InputError as error:
                raise self.refuse(cells.index(cell), column, error) from None
        return list(map(known.__getitem__, cells))

    def settle_decimal_marks(self, columns: list[Column]) -> None:
        """Give each column its one decimal mark. One that shows none has that of the others."""
        shown = {column: certain_marks(column.texts) for column in columns}
        for column in filter(None, map(self.fields.get, ("due", "release"))):
            if all(re.fullmatch(DAY_AND_MONTH, text) for text in column.texts):
                shown[column] = {}
        in_file, separator = "".join(set().union(*shown.values())), self.grid.separator
        for column, marks in shown.items():
            is_open = not (self.reader.options.decimal or marks or len(in_file) == 1)
            unclear = "".join(filter(has_two_meanings, column.texts)) if is_open else ""
            if "," in unclear or (unclear and separator in (";", "\t")):
                meant = "comma" if separator == ";" else "point"
                self.ask(column, "may have decimals or thousands.", decimal=meant)
            stated = {"point": ".", "comma": ",", None: ""}[self.reader.options.decimal]
            column.mark = stated or next(iter(marks), "," if in_file == "," else ".")
            for mark, text in marks.items():  # a workbook's numbers all come here with a point
                if mark != column.mark and separator:
                    problem = f"{text} has another decimal mark than the column's {column.mark!r}."
                    raise self.refuse(column.cells.index(text), column, problem)
