"""A table's header, which may take two rows and have a row of units."""

from collections.abc import Sequence

from lsfs.errors import InputError
from lsfs.io.reading.grid import Row
from lsfs.io.reading.headers import read_header
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.units import unit_named
from lsfs.io.reading.vocabulary import (
    belongs_among_units,
    changes_the_work,
    is_kind_of_time,
    role_of,
)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or 1."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def is_row_of_units(row: Row) -> bool:
    return all(unit_named(cell) or belongs_among_units(cell) for cell in row.filled)


def split_header(above: list[Row], rows: list[Row]) -> tuple[list[str], list[Row], list[Row]]:
    """The header's cells, the rows that it takes, and those below it."""
    top, body = rows[0], rows[1:]
    if not _is_header(top, body):
        if len(top.cells) > 2 and counts_up(top.cells):
            raise InputError(
                f"Row {top.number} could be a job or the machines' numbers. "
                "Give the table a header such as M1, M2, M3."
            )
        return [], [], rows
    if len(body) > 1 and not any(map(is_value, body[0].cells)) and not is_row_of_units(body[0]):
        second = body[0]
        if (top.cells[0] and not second.cells[0]) or _names_kinds(second):
            return _joined(top, second), [top, second], body[1:]
    if above and above[-1].number == top.number - 1 and _heads_groups(above[-1], top):
        return _joined(above[-1], top), [above[-1], top], body
    return list(top.cells), [top], body


def _is_header(top: Row, body: list[Row]) -> bool:
    cells = enumerate(top.cells)
    texts = [index for index, cell in cells if cell and not (is_value(cell) or is_dash(cell))]
    if len(texts) == len(top.filled) or any(role_of(top.cells[index]) for index in texts):
        return True
    if not top.cells[0]:
        labels = [row.cells[0] for row in body]
        return counts_up(top.cells[1:]) or (counts_up(labels) and len(labels) > 1) or bool(texts)
    above_numbers = [index for index in texts if body and is_value(body[0].cell(index))]
    numbered = above_numbers == [0] and counts_up(top.cells[1:])
    return numbered or 2 * len(above_numbers) > len(top.filled)


def _names_kinds(row: Row) -> bool:
    return sum(is_kind_of_time(read_header(cell).name) for cell in row.cells) > 1


def _says_what_numbers_mean(heading: str) -> bool:
    header = read_header(heading)
    return bool(header.unit or header.unread) or changes_the_work(header.name)


def _heads_groups(upper: Row, lower: Row) -> bool:
    units = (read_header(cell).unit for cell in upper.cells[1:])
    with_unit = any(unit.time or unit.per for unit in units)
    return any(upper.cells[1:]) and (with_unit or _names_kinds(upper) or _names_kinds(lower))


def _under(heading: str, own: str) -> str:
    """One header for a column that has a heading above it."""
    group, below = read_header(heading), read_header(own)
    if unit_named(own):
        return f"{group.name} ({own.strip('()[]')})" if own != heading else own
    if is_kind_of_time(below.name):  # and the heading is its machine
        return f"{group.name} {own} {_remarks(heading, own)}".strip()
    kind = group.name if is_kind_of_time(group.name) else ""
    return f"{kind} {own} {_remarks(heading, own)}".strip()


def _remarks(heading: str, own: str) -> str:
    """What a heading says of the numbers below it, in brackets."""
    group, below = read_header(heading), read_header(own)
    if not _says_what_numbers_mean(heading):
        return ""
    unit = group.unit
    if unit.time and not unit.is_rate and not unit.clock and not unit.noun and unit.count == 1:
        per = f"/{unit.per}" if unit.per and not below.unit.says_what_for else ""
        phrases = [f"{'' if below.unit.time else unit.time}{per}", *group.unread]
    elif unit and group.name != heading:
        phrases = [heading.replace(group.name, "", 1).strip(" ,:-()[]")]
    else:
        phrases = [heading]
    return " ".join(f"({phrase})" for phrase in phrases if phrase)


def _joined(upper: Row, lower: Row) -> list[str]:
    """Two rows of a header as one. A heading spans the empty cells to its right."""
    header, heading = [], ""
    for index in range(max(len(upper.cells), len(lower.cells))):
        own, heading = lower.cell(index), upper.cell(index) or heading
        if not own or read_header(own).role not in (None, "time"):
            header.append(own or upper.cell(index))
        else:
            header.append(_under(heading, own))
    return header
