"""Finding the table among a file's rows: its header, its data, and which way round it is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median_high

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.numbers import is_number
from lsfs.io.reading.options import Options
from lsfs.io.reading.vocabulary import (
    is_summary,
    is_unit,
    looks_like_job,
    looks_like_machine,
    role_of,
)


@dataclass(frozen=True)
class Table:
    header: list[str]  # all blank if the file has none
    rows: list[Row]
    turned: bool = False  # the rows here are columns in the file

    def column(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.rows]

    def title(self, index: int) -> str:
        return shorten(self.header[index]) or str(index + 1)

    def place(self, row: Row, column: int, job: str = "") -> str:
        across, down = ("Column", "row") if self.turned else ("Row", "column")
        name = f" ({shorten(job)})" if job else ""
        return f"{across} {row.number}{name}, {down} {self.title(column)}"


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or 1."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def find_table(grid: Grid, options: Options, notes: list[str]) -> Table:
    if not grid.rows:
        raise InputError("The file is empty." if grid.separator else "The sheet is empty.")
    remarks = list(filter(_is_remark, grid.rows))
    rows = _without_margin([row for row in grid.rows if not _is_remark(row)] or remarks)
    first = _first_row(rows)
    header, body = _split_header(rows[first:])
    data = _without_footer(body)
    data = [row for row in data if row.cells != header]  # repeated on each printed page
    if not data:
        raise InputError("The file has a header but no jobs.")
    if around := sorted(row.number for row in remarks + rows[:first] + body[len(data) :]):
        notes.append(f"Left out the text around the table, in row {listing(around)}.")
    table = _rectangular(header, data, ragged=grid.separator is not None)
    if options.rows == "machines" or (options.rows is None and _has_machines_as_rows(table)):
        notes.append(
            "Took each row as a machine and each column as a job. If not, give --rows jobs."
        )
        return _turn(table)
    if not header and options.rows is None:
        notes.append("There is no header, so took each row as a job. If not, give --rows machines.")
    return table


def _is_remark(row: Row) -> bool:
    return row.cells[0].startswith("# ") and len(row.filled) == 1


def _without_margin(rows: list[Row]) -> list[Row]:
    wide = [row for row in rows if len(row.filled) > 1] or rows
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in wide)
    return [Row(row.number, row.cells[margin:]) for row in rows if any(row.cells[margin:])]


def _first_row(rows: list[Row]) -> int:
    """The first row below any titles: the best header near the top, or the first full row."""
    usual = median_high([len(row.filled) for row in rows if any(map(is_number, row.cells))] or [1])
    for index, row in enumerate(rows):
        numbers = sum(map(is_number, row.cells))
        following = rows[index + 1 : index + 2]
        if not numbers and any(_is_fuller_header(below, row) for below in following):
            continue
        corner = not row.cells[0] and len(row.filled) == usual - 1
        if len(row.filled) >= usual or corner or (len(row.filled) > 1 and _names_roles(row)):
            return index
        if numbers > 1 or (not numbers and len(row.filled) > max(2, usual // 2)):
            return index  # a damaged row, which must be refused and not skipped
        if numbers == len(row.filled):
            return index
    return 0


def _is_fuller_header(row: Row, above: Row) -> bool:
    names = {cell for cell in row.filled if not is_unit(cell)}
    fuller = len(names) > len(set(above.filled)) or (_names_roles(row) and not _names_roles(above))
    return (
        fuller and not any(map(is_number, names)) and (_names_roles(row) or not _names_roles(above))
    )


def _names_roles(row: Row) -> bool:
    return not any(map(is_number, row.cells)) and any(map(role_of, row.filled))


def _split_header(rows: list[Row]) -> tuple[list[str], list[Row]]:
    top, body = rows[0], rows[1:]
    if not _is_header(top, body):
        if len(top.cells) > 2 and counts_up(top.cells):
            raise InputError(
                f"Row {top.number} could be a job or the machines' numbers. "
                "Give the table a header such as M1, M2, M3."
            )
        return [], rows
    header = list(top.cells)
    if len(body) > 1 and not any(map(is_number, body[0].cells)):
        second = body[0]
        if all(map(is_unit, second.filled)):
            body = body[1:]
        elif not second.cells[0] and header[0]:  # names below a merged heading
            width = max(len(header), len(second.cells))
            header, body = [second.cell(i) or top.cell(i) for i in range(width)], body[1:]
    return header, body


def _is_header(top: Row, body: list[Row]) -> bool:
    texts = [index for index, cell in enumerate(top.cells) if cell and not is_number(cell)]
    if len(texts) == len(top.filled) or any(role_of(top.cells[index]) for index in texts):
        return True
    if not top.cells[0]:
        labels = [row.cells[0] for row in body]
        return counts_up(top.cells[1:]) or (counts_up(labels) and len(labels) > 1) or bool(texts)
    above_numbers = [index for index in texts if body and is_number(body[0].cell(index))]
    numbered = above_numbers == [0] and counts_up(top.cells[1:])
    return numbered or 2 * len(above_numbers) > len(top.filled)


def _without_footer(rows: list[Row]) -> list[Row]:
    """Lone remarks below the table go if an empty row sets them off, or else they could be jobs."""
    last = len(rows)
    while last and len(rows[last - 1].filled) == 1 and not is_number(rows[last - 1].filled[0]):
        last -= 1
    if last in (0, len(rows)):
        return rows
    set_off = rows[last].number > rows[last - 1].number + 1
    return rows[:last] if set_off or is_summary(rows[last].filled[0]) else rows


def _rectangular(header: list[str], rows: list[Row], *, ragged: bool) -> Table:
    width = len(header) or median_high([len(row.cells) for row in rows])
    for row in rows if ragged else ():
        if any(row.cells[width:]):
            raise InputError(
                f"Row {row.number} has {len(row.cells)} cells where the table has {width}. "
                "A cell that holds the separator needs quotation marks."
            )
    width = width if ragged else max(width, *(len(row.cells) for row in rows))
    if not ragged:
        rows = [Row(row.number, [row.cell(index) for index in range(width)]) for row in rows]
    return Table(header + [""] * (width - len(header)), rows)


def _has_machines_as_rows(table: Table) -> bool:
    corner, labels = role_of(table.header[0]), table.column(0)
    if any(role_of(cell) in ("job", "sublots", "due", "time") for cell in table.header[1:]):
        return False
    names = [cell for cell in table.header[1:] if cell and not is_summary(cell)]
    if corner == "machine" or (names and all(map(looks_like_job, names))):
        return True
    if any(role_of(label) in ("sublots", "due") for label in labels):
        return True
    machines = all(looks_like_machine(label) or is_summary(label) for label in labels)
    return (
        machines
        and not any(map(looks_like_machine, names))
        and (corner != "job" or counts_up(names))
    )


def _turn(table: Table) -> Table:
    labels = table.column(0)
    labelled = not all(map(is_number, labels)) or role_of(table.header[0]) is not None
    labelled |= any(table.header) and not table.header[0]
    named = any(table.header)
    header = ["job"] * named + (labels if labelled else [""] * len(labels))
    rows = [
        Row(index + 1, [table.header[index]] * named + table.column(index))
        for index in range(labelled, len(table.header))
    ]
    if not (rows := [row for row in rows if row.filled]):
        raise InputError("The table names machines but has no times.")
    return replace(table, header=header, rows=rows, turned=True)
