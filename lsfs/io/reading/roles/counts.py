"""The columns that count pieces. They have a role only where some time is given by the piece."""

import re

from lsfs.io.reading.options import Options
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import Columns, give_first, headed, take_role
from lsfs.io.reading.roles.companions import unit_in_column
from lsfs.io.reading.roles.machines import SAMPLE, holds_times
from lsfs.io.reading.units import (
    ORDER,
    PIECE,
    SUBLOT,
    Unit,
    counted,
    folded,
    singular,
    unit_in,
)
from lsfs.io.reading.vocabulary import is_no_machine, role_of, words


def _units_of_work(table: OrderTable, columns: Columns) -> set[Unit]:
    """The units that say what a time is for, in the title and the columns that may hold times."""
    units = {table.titles.unit}
    for index in columns.timed or columns.free(table):
        header = table.headers[index]
        if columns.timed or header.mark or header.unit.time or not is_no_machine(header.name):
            units.add(table.units[index])
            units.update(map(unit_in, set(table.column(index)[:SAMPLE])))
    for index in set(columns.units.values()):
        units.update(unit_in_column(table, index, cell) for cell in set(table.column(index)))
    return {unit for unit in units if unit.says_what_for}


def noun_of(table: OrderTable, index: int) -> str:
    """What a column counts, if its unit or its name says so and that is not just pieces."""
    header = table.headers[index]
    in_cells = [unit_in(cell).other for cell in table.filled(index)[:SAMPLE]]
    for text in (header.unit.other, *header.unread[:1], *filter(None, in_cells)):
        if text and (what := counted(folded(text))):
            return what.noun
    if header.role is None and words(header.name):
        return counted(singular(words(header.name)[-1])).noun
    return ""


def _says_how_many_in(table: OrderTable, index: int, noun: str) -> bool:
    """Whether the header is like "Per tray", "Pieces/tray" or "Tray size"."""
    if words(table.header[index]) in ((noun, "size"), (noun, "capacity")):
        return True
    before, *after = re.split(r"/|(?:^|[ _(])per[ _]", folded(table.header[index]), maxsplit=1)
    is_count = not before.strip() or role_of(before) == "quantity" or counted(before).per == PIECE
    return is_count and [singular(one.strip(" )")) for one in after] == [noun]


def take_counts(table: OrderTable, columns: Columns, options: Options) -> None:
    take_role(table, columns, "base_quantity")
    units = _units_of_work(table, columns)
    nouns = sorted({unit.noun for unit in units if unit.noun})
    stated = {unit.per for unit in units} | {options.times_per}
    is_named = not {"quantity", "batch_size", "base_quantity"}.isdisjoint(columns.roles)
    has_batches = "sublots" not in columns.roles and bool(headed(table, columns, "batch_size"))
    by_the_piece = PIECE in stated or bool(nouns) or is_named
    has_progress = any("done" in words(name) for name in table.names)
    is_counted = has_batches or (has_progress and "sublots" not in columns.roles)
    if by_the_piece or (is_counted and not stated.isdisjoint({SUBLOT, ORDER})):
        take_role(table, columns, "quantity")
        take_role(table, columns, "batch_size")
    for noun in nouns:
        free = [i for i in columns.free(table) if holds_times(table, i) and not table.units[i].time]
        sizes = [index for index in free if _says_how_many_in(table, index, noun)]
        if sizes and "quantity" in columns.roles:
            give_first(table, columns, "batch_size", sizes)
            if columns.roles["batch_size"] == sizes[0]:
                columns.nouns[noun] = SUBLOT
        elif not sizes:
            counts = [i for i in free if not table.units[i] and noun_of(table, i) == noun]
            give_first(table, columns, "quantity", counts[:1])
    for role, per in (("quantity", PIECE), ("sublots", SUBLOT)):
        if role in columns.roles and (noun := noun_of(table, columns.roles[role])):
            columns.nouns[noun] = per
