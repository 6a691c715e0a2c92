"""The table of a shop's work centres: each stage's machines, their hours and their downtime."""

import re
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from lsfs.errors import InputError, shorten
from lsfs.io.reading.draft import find_machine, machine_named
from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.headers import LEFT_OUT, read_header
from lsfs.io.reading.names import key, meaning_of
from lsfs.io.reading.numbers import is_dash, is_value, refuse_error
from lsfs.io.reading.pieces import counts
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.table import Table
from lsfs.problem.calendar import EITHER
from lsfs.problem.centres.checks import MAX_IN_ALL_STAGES
from lsfs.problem.week import read_week

TITLES = ("Machine", "Count", "Hours", "Ready", "Down", "Set up for")
MACHINE, COUNT, HOURS, READY, DOWN, SET_UP_FOR = TITLES


class MachineRow(NamedTuple):
    stage: int
    unit: int | None  # of the stage's machines, from 0, if the row is for one alone
    cells: dict[str, str]  # those that are filled, by title


@dataclass
class Machines:
    table: Table  # whose fields are the TITLES
    source: str  # its file and its sheet
    shop_hours: str | None  # of each machine that has none of its own
    rows: list[MachineRow] = field(default_factory=list)  # once the shop's stages are known
    ready_later: dict[tuple[int, int], Fraction] = field(default_factory=dict)  # than its stage

    def hours_of(self, stage: int, unit: int) -> str | None:
        """A machine's own hours, or else its stage's, or else the shop's."""
        given = {r.unit: r.cells[HOURS] for r in self.rows if r.stage == stage and HOURS in r.cells}
        return given.get(unit) or given.get(None) or self.shop_hours


def _title_of(cell: str) -> str:
    header = read_header(cell)
    name = "" if header.unread or header.mark == LEFT_OUT else header.name
    title = meaning_of("machines", cell) or meaning_of("machines", name)
    return MACHINE if header.field == "machine" else title


def _nearest_title(cell: str) -> str:
    return _title_of(cell) or "".join(get_close_matches(cell.capitalize(), TITLES, 1, cutoff=0.75))


def header_of(grid: Grid) -> Row | None:
    """The first row with a column for machines and another of ours, unless it lists assets."""
    for place, row in enumerate(grid.rows[:10]):
        titles = {_nearest_title(cell): at for at, cell in enumerate(row.cells)}
        if MACHINE in titles and titles.keys() - {MACHINE, ""}:
            hours = (r.cell(titles[HOURS]) for r in grid.rows[place + 1 :] if HOURS in titles)
            return None if any(map(is_value, hours)) else row
    return None


def read_machines(grid: Grid, source: str, reader: Reader) -> Machines:
    if (header := header_of(grid)) is None:
        raise InputError(f"It needs a header with {MACHINE}, and any of {', '.join(TITLES[1:])}.")
    table = Table(reader, grid, header.cells, grid.rows[grid.rows.index(header) + 1 :], "Machines")
    for column in sorted(table.columns, key=lambda column: not _title_of(column.written)):
        if table.fields.setdefault(_nearest_title(column.written), column) is not column:
            table.pass_over(column)
        elif not (title := _nearest_title(column.written)):
            table.pass_over(table.fields.pop(title))
        elif not _title_of(column.written):
            table.ask_to_rename(column, "is no column that lsfs knows.", title)
    for column in table.fields.values():
        table.read(column, refuse_error)
    table.keep([*map(any, zip(*(column.cells for column in table.fields.values()), strict=True))])
    if hours := table.fields.get(HOURS):
        weeks = table.read(hours, lambda cell: cell in hours.texts and read_week(cell))
        for cell, week in zip(hours.cells, weeks, strict=True):
            if week and week.questions:
                table.ask_to_restate(cell, week.questions[0], week.plain_text)
    return Machines(table, source, reader.options.hours)


def stage_keys(machines: Machines | None) -> set[str]:
    return set(map(key, machines.table.fields[MACHINE].texts)) if machines else set()


def _stage_and_unit(name: str, stages: list[str]) -> tuple[int, int | None]:
    numbered = re.fullmatch(r"(.+?)[ #_-]*([0-9]{1,4})", name)
    stage = numbered and find_machine(numbered[1], stages)
    if numbered and stage is not None and find_machine(name, stages) is None:
        return stage, int(numbered[2]) - 1
    return machine_named(name, stages), None


def match_rows(machines: Machines, stages: list[str], sizes: list[int]) -> None:
    """Find each row's stage or machine, and put the stages' counts into `sizes`."""
    table, fields = machines.table, machines.table.fields
    given = counts(table, fields.get(COUNT), optional=True) or [0] * len(table.numbers)
    found = table.read(fields[MACHINE], lambda name: _stage_and_unit(name, stages))
    for at, ((stage, unit), count) in enumerate(zip(found, given, strict=True)):
        cells = {t: c.cells[at] for t, c in fields.items() if not is_dash(c.cells[at] or "-")}
        earlier = {t for row in machines.rows if row[:2] == (stage, unit) for t in row.cells}
        if earlier & cells.keys() - {MACHINE, DOWN}:
            raise table.refuse(at, fields[MACHINE], f"{shorten(cells[MACHINE])} has a row already.")
        if unit is not None and (count > 1 or SET_UP_FOR in cells):
            problem = f"this holds for a whole stage, so give it in a row {shorten(stages[stage])}."
            raise table.refuse(at, fields[COUNT if count > 1 else SET_UP_FOR], problem)
        if count > MAX_IN_ALL_STAGES:
            raise table.refuse(at, fields[COUNT], f"this may be {MAX_IN_ALL_STAGES:,} at most.")
        sizes[stage] = count if count and unit is None else sizes[stage]
        machines.rows.append(MachineRow(stage, unit, cells))
    for at, (stage, unit, cells) in enumerate(machines.rows):
        if unit is not None and not 0 <= unit < sizes[stage]:
            problem = f"there is no {shorten(cells[MACHINE])}, as the Count is {sizes[stage]}."
            raise table.refuse(at, fields[MACHINE], problem)


def _covers(wide: str, narrow: str) -> bool:
    """Whether each shift of the one week lies within one of the other, on the same day."""
    return EITHER not in wide + narrow and all(
        any(begins <= shift.begins and shift.ends <= ends for begins, ends in longer)
        for longer, shorter in zip(read_week(wide).shifts, read_week(narrow).shifts, strict=True)
        for shift in shorter
    )


def clock_hours(machines: Machines, sizes: list[int]) -> str | None:
    """The hours in which any machine is at work. None is round the clock."""
    used = {machines.hours_of(at, unit) for at, size in enumerate(sizes) for unit in range(size)}
    kept: list[str] = []
    for text in (machines.shop_hours, *(row.cells.get(HOURS) for row in machines.rows)):
        if text and text in used and not any(_covers(other, text) for other in kept):
            kept = [*(other for other in kept if not _covers(text, other)), text]
    return None if None in used else f" {EITHER} ".join(kept)
