"""The cells of a table of set-ups, which has rows of machine, from, to and time, or squares."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.io.reading.coded import Coded, coded
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.units import header_units, unit_named
from lsfs.io.reading.vocabulary import is_kind_of_time, role_of, without_kind, words

_FROM = r"(from|previous|prev|before|von|de|desde|z)(job|order|family|product)?"
_TO = r"(to|next|after|nach|vers|a|hasta|do)(job|order|family|product)?"
_CORNER = rf"({_FROM})?({_TO})?|(jobs?|orders?|family|families|all|allmachines)?"


class Line(NamedTuple):
    """The set-ups that one row gives for one machine, after one job or family."""

    row: int
    machine: str
    before: str
    unit: str
    afters: Sequence[str]
    cells: Sequence[str]


class Entries(NamedTuple):
    """All the set-ups in the order of the file, of which there may be millions."""

    row: Array
    machine: Coded[str]
    before: Coded[str]
    after: Coded[str]
    cell: Coded[str]
    unit: Coded[str]
    in_squares: bool

    def refuse(self, faulty: Array, fault: object) -> InputError:
        """An error that names the place of the first entry that is faulty."""
        entry = int(faulty.argmax())
        place = f"Row {self.row[entry]}"
        if self.in_squares:
            place += f", column {shorten(self.after.values[self.after.codes[entry]])}"
        return InputError(f"{place}: {fault}")


def _find(pattern: str, row: Row) -> int | None:
    names = ("".join(words(cell)) for cell in row.cells)
    return next((index for index, name in enumerate(names) if re.fullmatch(pattern, name)), None)


def _listed(header: Row, rows: list[Row], before: int, after: int) -> Iterator[Line]:
    """The lines of a list of set-ups, which has one column of times or one for each machine."""
    split = {
        i: pair for i, pair in enumerate(header_units(header.cells)) if i not in (before, after)
    }
    roles = {role_of(name): index for index, (name, _) in split.items()}
    times = [
        i for i, (name, _) in split.items() if role_of(name) == "time" or is_kind_of_time(name)
    ]
    named = [
        i for i in split if any(is_value(row.cell(i)) for row in rows) and i != roles.get("machine")
    ]
    if len(times) > 1 or not (times or named):
        raise InputError(
            f"Row {header.number} must name one column of times, as in machine,from,to,time."
        )
    machine_of = {index: without_kind(split[index][0]) for index in named}
    for row in rows:
        if any(map(is_value, row.cells[len(header.cells) :])):
            raise InputError(f"Row {row.number} has more cells than the header.")
        machine = row.cell(roles["machine"]) if "machine" in roles else ""
        unit = unit_named(row.cell(roles["unit"])).time if "unit" in roles else ""
        for index in times or named:
            yield Line(
                row.number,
                machine if times else machine_of[index],
                row.cell(before),
                split[index][1].time or unit,
                afters=(row.cell(after),),
                cells=(row.cell(index),),
            )


def _begins_a_square(row: Row, header: Row, known: set[str]) -> bool:
    """Whether a row repeats the header after a name that is no job's, or holds only names."""
    corner, others = row.cells[0], row.cells[1:]
    if others == header.cells[1:] and corner and corner.casefold() not in known:
        return True
    return not any(is_value(cell) or is_dash(cell) or not cell for cell in others)


def _squares(rows: list[Row], draft: Draft) -> Iterator[Line]:
    """The lines of squares, one below another. A machine's name is in the corner or above it."""
    known = {name.casefold() for name in (*draft.jobs, *(draft.families or ()))}
    header, title = None, ""
    for row in rows:
        if len(row.filled) == 1 and row.cells[0] and row.cells[0].casefold() not in known:
            header, title = None, row.cells[0]
        elif header is None or _begins_a_square(row, header, known):
            header = row
            corner, unit = header_units(row.cells[:1])[0]
            machine = without_kind(corner)
            if re.fullmatch(_CORNER, "".join(words(machine))):  # it names none
                machine = _machine_in(title, draft)
        else:
            if any(row.cells[len(header.cells) :]):
                raise InputError(f"Row {row.number} has more cells than row {header.number} names.")
            cells, own = row.cells[1:], unit.time or header_units([title])[0][1].time
            if any(cells):
                afters = list(compress(header.cells[1:], cells))
                yield Line(row.number, machine, row.cells[0], own, afters, [*filter(None, cells)])


def _machine_in(title: str, draft: Draft) -> str:
    names = [name for name, _ in header_units(draft.machines)]
    found = [n for n in names if re.search(rf"(?<!\w){re.escape(n)}(?!\w)", title, re.I)]
    return max(found, key=len, default="")


def _gathered(lines: list[Line], *, in_squares: bool) -> Entries:
    lengths = np.array([len(line.cells) for line in lines], int)

    def for_each_cell(texts: list[str]) -> Coded[str]:
        values, codes = coded(texts)
        return Coded(values, codes.repeat(lengths))

    return Entries(
        row=np.array([line.row for line in lines], np.int32).repeat(lengths),
        machine=for_each_cell([line.machine for line in lines]),
        before=for_each_cell([line.before for line in lines]),
        after=coded(list(chain.from_iterable(line.afters for line in lines))),
        cell=coded(list(chain.from_iterable(line.cells for line in lines))),
        unit=for_each_cell([line.unit for line in lines]),
        in_squares=in_squares,
    )


def find_entries(grid: Grid, draft: Draft) -> Entries:
    margin = min((row.cells.index(row.filled[0]) for row in grid.rows), default=0)
    rows = [Row(row.number, row.cells[margin:]) for row in grid.rows] if margin else grid.rows
    for at, row in enumerate(rows[:10]):
        before, after = _find(_FROM, row), _find(_TO.replace("|a|", "|"), row)
        if before is not None and after is not None:
            return _gathered(list(_listed(row, rows[at + 1 :], before, after)), in_squares=False)
    return _gathered(list(_squares(rows, draft)), in_squares=True)
