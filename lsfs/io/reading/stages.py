"""The table of a shop's work centres: each stage's machines, their hours and their downtime."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from lsfs.errors import InputError, at, shorten
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid, Row, cell_name
from lsfs.io.reading.headers import read_header
from lsfs.io.reading.numbers import NO_SAVED_RESULT, UNSAVED, is_dash, is_value
from lsfs.io.reading.vocabulary import changes_the_work, is_no_name, role_of, words
from lsfs.problem.calendar import EITHER
from lsfs.problem.centres.checks import MAX_IN_ALL_STAGES
from lsfs.problem.week import read_week

MACHINE, COUNT, HOURS, READY, DOWN, SET_UP_FOR = TITLES = (
    "Machine",
    "Count",
    "Hours",
    "Ready",
    "Down",
    "Set up for",
)
_SPELLINGS = {
    MACHINE: r"name",
    COUNT: r"count|(number|no)(of)?machines|machinecount|number|quantity|qty|anzahl",
    HOURS: r"(working|work|opening)?hours|shifts?",
    READY: r"(ready|free|available)(at|from)?|busyuntil",
    DOWN: r"down(time)?|closed|breakdowns?|maintenance",
    SET_UP_FOR: r"set(up)?for|(last|current)(family|setup)",
}
_ONE_OF_A_STAGE = re.compile(r"(.*?)[ #_-]*(\d{1,4})")


def _title_of(cell: str) -> str | None:
    name = read_header(cell).name
    if role_of(name) == "machine":
        return MACHINE
    key = "".join(words(name if words(name) != ("working",) else cell))
    return next((title for title, own in _SPELLINGS.items() if re.fullmatch(own, key)), None)


def _misspelt(cell: str) -> str | None:
    return next(iter(get_close_matches(cell.capitalize(), TITLES, cutoff=0.75)), None)


def _header(grid: Grid) -> int | None:
    """The place of the first row with a column for machines, and another of ours or nearly."""
    for place, row in enumerate(grid.rows[:10]):
        titles = {_title_of(cell) or _misspelt(cell) for cell in row.filled} - {None}
        if MACHINE in titles and len(titles) > 1:
            return place
    return None


def is_table_of_stages(grid: Grid) -> bool:
    """Whether it is ours, and not a list of assets with their running hours, say."""
    if (place := _header(grid)) is None:
        return False
    header, rows = grid.rows[place], grid.rows[place + 1 :]
    titles = {_title_of(cell) or _misspelt(cell): at for at, cell in enumerate(header.cells)}
    hours = [row.cell(titles[HOURS]) for row in rows if HOURS in titles and row.cell(titles[HOURS])]
    is_a_meter = bool(hours) and all(map(is_value, hours))
    return not (is_a_meter and titles.keys() <= {MACHINE, HOURS, None})


class StageRow(NamedTuple):
    number: int
    stage: int
    unit: int | None  # of the stage's machines, from 0, if the row is for one alone
    cells: dict[str, str]  # those that are filled, by title


@dataclass
class StageTable:
    source: str  # the file or the sheet
    header: Row
    columns: dict[str, int]  # by title
    lines: list[Row]
    rows: list[StageRow] = field(default_factory=list)  # once the shop's machines are known
    ready_later: dict[tuple[int, int], Fraction] = field(default_factory=dict)  # than its stage

    @contextmanager
    def at(self, number: int, title: str) -> Iterator[None]:
        """Say in which cell an error lies."""
        with at(self.place(number, title)):
            yield

    def place(self, number: int, title: str) -> str:
        column = self.columns[title]
        named = f"column {shorten(self.header.cells[column])}"
        return f"{self.source}: Row {number}, {named}, cell {cell_name(number, column)}"

    def cells_of(self, line: Row) -> dict[str, str]:
        cells = {title: line.cell(column) for title, column in self.columns.items()}
        return {title: cell for title, cell in cells.items() if cell and not is_dash(cell)}

    def all_hours(self) -> list[str]:
        return [own[HOURS] for own in map(self.cells_of, self.lines) if HOURS in own]

    def hours_of(self, stage: int, unit: int) -> str | None:
        """A machine's own hours, or else its stage's."""
        rows = (row for row in self.rows if row.stage == stage and HOURS in row.cells)
        own = {row.unit: row.cells[HOURS] for row in rows}
        return own.get(unit) or own.get(None)


def _covers(wide: str, narrow: str) -> bool:
    """Whether each shift of the one week lies within one of the other, on the same day."""
    if EITHER in wide + narrow:
        return False
    for longer, shorter in zip(read_week(wide).shifts, read_week(narrow).shifts, strict=True):
        if not all(any(a <= one.begins and one.ends <= b for a, b in longer) for one in shorter):
            return False
    return True


def clock_hours(texts: list[str | None]) -> str | None:
    """The hours in which any of these is at work. None is round the clock."""
    if None in texts or not texts:
        return None
    kept: list[str] = []
    for text in filter(None, texts):
        if not any(_covers(other, text) for other in kept):
            kept = [*(other for other in kept if not _covers(text, other)), text]
    return f" {EITHER} ".join(kept)


def _account_for(table: StageTable, column: int, log: DecisionLog) -> None:
    """Say what becomes of a column that is none of ours."""
    title = table.header.cell(column)
    filled = [line for line in table.lines if line.cell(column)]
    cell = cell_name(table.header.number, column)
    if meant := _misspelt(title):
        problem = f"Unknown column {shorten(title)!r}. Did you mean {meant!r}?"
        raise InputError(f"{table.source}: Row {table.header.number}, cell {cell}: {problem}")
    if filled and not title:
        raise InputError(
            f"{table.source}: Row {filled[0].number}, cell {cell_name(filled[0].number, column)} "
            "has no header. A cell that holds the separator needs quotation marks."
        )
    is_harmless = is_no_name(title) or re.search(r"(?i)descr|serial|make|model|locat", title)
    said = f"Left out the machines' column {shorten(title)}"
    if filled and (changes_the_work(title) or role_of(title) or not is_harmless):
        log.doubts.append(f"{said}, which lsfs does not read. If it does not matter, call it Note.")
    elif filled:
        log.remarks.append(f"{said}.")


def read_stage_table(grid: Grid, source: str, log: DecisionLog) -> StageTable:
    place = _header(grid)
    if place is None:
        others = ", ".join(TITLES[1:])
        raise InputError(f"{source}: It needs a header with {MACHINE}, and any of {others}.")
    table = StageTable(source, grid.rows[place], {}, grid.rows[place + 1 :])
    for column in range(max(len(row.cells) for row in grid.rows[place:])):
        title = _title_of(table.header.cell(column))
        if title and title not in table.columns:
            table.columns[title] = column
        elif not title or title == MACHINE:
            _account_for(table, column, log)
        else:
            with table.at(table.header.number, title):
                raise InputError(f"Two columns give {title}. Keep one.")
    for line in table.lines:
        for title, cell in table.cells_of(line).items():
            with table.at(line.number, title):
                if cell == UNSAVED:
                    raise InputError(NO_SAVED_RESULT)
                if title == HOURS:
                    read_week(cell)
    return table


def _stage_and_unit(name: str, draft: Draft) -> tuple[int, int | None]:
    numbered = _ONE_OF_A_STAGE.fullmatch(name)
    if draft.find_machine(name) is None and numbered and numbered[1]:
        stage = draft.find_machine(numbered[1])
        if stage is not None:
            return stage, int(numbered[2]) - 1
    return draft.machine(name), None


def _count(cell: str) -> int:
    found = re.fullmatch(r"([0-9]{1,4})([.,]0*)?", cell)
    if not found or not 1 <= int(found[1]) <= MAX_IN_ALL_STAGES:
        raise InputError(
            f"A count is a whole number from 1 to {MAX_IN_ALL_STAGES:,}, not {shorten(cell)}."
        )
    return int(found[1])


def match_rows(table: StageTable, draft: Draft) -> None:
    """Find each row's stage or machine, and give the draft its counts."""
    # A benchmark file may have counts of its own.
    counts = list(map(int, draft.arguments.get("counts", [1] * len(draft.machines))))
    table.rows = []
    for line in table.lines:
        cells = table.cells_of(line)
        if not cells:
            continue
        with table.at(line.number, MACHINE):
            if MACHINE not in cells:
                raise InputError("The machine has no name.")
            row = StageRow(line.number, *_stage_and_unit(cells[MACHINE], draft), cells)
            twins = [one for one in table.rows if (one.stage, one.unit) == (row.stage, row.unit)]
            if twins and cells.keys() & twins[0].cells.keys() - {MACHINE, DOWN}:
                raise InputError(f"{shorten(cells[MACHINE])} is in row {twins[0].number} already.")
        table.rows.append(row)
        for title in filter(cells.__contains__, (COUNT, SET_UP_FOR)):
            with table.at(line.number, title):
                if row.unit is not None and (title, cells[title]) != (COUNT, "1"):
                    stage = shorten(draft.machines[row.stage])
                    raise InputError(f"This holds for a whole stage, so give it in a row {stage}.")
                if title == COUNT and row.unit is None:
                    counts[row.stage] = _count(cells[COUNT])
    for row in table.rows:
        if row.unit is not None and not 0 <= row.unit < counts[row.stage]:
            with table.at(row.number, MACHINE):
                raise InputError(
                    f"There is no {shorten(row.cells[MACHINE])}, since the Count of "
                    f"{shorten(draft.machines[row.stage])} is {counts[row.stage]}."
                )
    draft.arguments["counts"] = counts
