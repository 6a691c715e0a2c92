"""A table's header, which may take two rows and have a row of units."""

from collections.abc import Sequence

from lsfs.errors import InputError
from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.units import header_units, unit_named
from lsfs.io.reading.vocabulary import belongs_among_units, is_kind_of_time, role_of


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or 1."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def is_row_of_units(row: Row) -> bool:
    return all(any(unit_named(cell)) or belongs_among_units(cell) for cell in row.filled)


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
    return sum(is_kind_of_time(name) for name, _ in header_units(row.cells)) > 1


def _heads_groups(upper: Row, lower: Row) -> bool:
    with_unit = any(unit.time for _, unit in header_units(upper.cells[1:]))
    return any(upper.cells[1:]) and (with_unit or _names_kinds(upper) or _names_kinds(lower))


def _joined(upper: Row, lower: Row) -> list[str]:
    """Two rows of a header as one.

    A heading spans the empty cells to its right. It counts if it gives a kind or a unit.
    """
    header, heading = [], ""
    for index in range(max(len(upper.cells), len(lower.cells))):
        own, heading = lower.cell(index), upper.cell(index) or heading
        (group, shared), (name, unit) = header_units([heading, own])
        if not own or role_of(name) not in (None, "time"):
            header.append(own or upper.cell(index))
            continue
        if not unit_named(own).time and (is_kind_of_time(group) or is_kind_of_time(name)):
            own = f"{group} {own}".strip()
        elif any(unit_named(own)):
            own = f"{group} ({own.strip('()[]')})"
        per = "/piece" if shared.per_piece else ""
        header.append(f"{own} ({shared.time}{per})" if shared.time and not any(unit) else own)
    return header
