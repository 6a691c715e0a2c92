"""The cells of a file as text, whatever its format, and where each one stood."""

from dataclasses import dataclass
from typing import NamedTuple

from lsfs.errors import InputError
from lsfs.io.reading.numbers import is_value
from lsfs.problem.instance import MAX_JOBS, MAX_MACHINES

MAX_CELLS = 3_000_000
MAX_ROWS = 500_000
MAX_COLUMNS = 2 * MAX_JOBS
TOO_MANY_CELLS = (
    f"The table is too large: the limits are {MAX_JOBS:,} jobs, {MAX_MACHINES} machines, "
    f"{MAX_ROWS:,} rows and {MAX_CELLS:,} cells."
)
UNKNOWN_LAYOUT = (
    "The layout is unknown. lsfs reads a table with a row per job, per machine or per operation, "
    "and the benchmark files of Taillard, OR-Library, VRF, Ruiz (SSD and Reldue) and Naderi."
)


class Row(NamedTuple):
    number: int  # as a spreadsheet would show it
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def with_cell(self, column: int, text: str) -> "Row":
        before = [self.cell(index) for index in range(column)]
        return Row(self.number, [*before, text, *self.cells[column + 1 :]])

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))


@dataclass(frozen=True)
class Grid:
    """The rows that hold something. `separator` is None for a workbook."""

    rows: list[Row]
    separator: str | None = None
    hidden_rows: frozenset[int] = frozenset()  # by number
    hidden_columns: frozenset[int] = frozenset()  # from 0
    comments: tuple[Row, ...] = ()  # which are not among the `rows`

    def __post_init__(self) -> None:
        widest = max((len(row.cells) for row in self.rows), default=0)
        if len(self.rows) > MAX_ROWS or widest > MAX_COLUMNS or len(self.rows) * widest > MAX_CELLS:
            raise InputError(TOO_MANY_CELLS)

    @property
    def has_numbers(self) -> bool:
        return sum(any(map(is_value, row.cells)) for row in self.rows[:200]) > 1


def cell_name(row: int, column: int) -> str:
    """What a spreadsheet calls a cell, such as B3. Its column counts from 0."""
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return f"{letters}{row}"


def clean(text: str) -> str:
    """A cell without the spaces and invisible marks around it."""
    return text.strip().strip("\ufeff\u200b\u200e\u200f").strip()
