"""Finding the table among a file's rows: its edges, and which way round it is."""

import re
import shlex
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from statistics import median_high

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.decisions import LEFT_OUT, Decision, DecisionLog
from lsfs.io.reading.grid import UNKNOWN_LAYOUT, Grid, Row
from lsfs.io.reading.header_rows import counts_up, is_row_of_units, split_header
from lsfs.io.reading.headers import Header, read_headers
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.options import Options
from lsfs.io.reading.titles import Titles, read_titles
from lsfs.io.reading.units import Unit, unit_named
from lsfs.io.reading.vocabulary import is_summary, looks_like_job, looks_like_machine, role_of


@dataclass(frozen=True)
class OrderTable:
    header: list[str]  # all blank if the file has none
    rows: list[Row]
    hidden_columns: frozenset[int] = frozenset()
    hidden_rows: frozenset[int] = frozenset()
    margin: int | None = None  # the sheet's empty columns before the table, if it is in a workbook
    turned: bool = False  # the rows here are columns in the file
    row_of_units: Row | None = None
    titles: Titles = field(default=Titles(Unit(), []))

    @cached_property
    def headers(self) -> list[Header]:
        """The headers as they are understood, with the row of units if there is one."""
        below = self.row_of_units or Row(0, [])
        headers = read_headers(self.header)
        for index, own in enumerate(headers):
            if unit := unit_named(below.cell(index)):
                differs = unit.time and own.unit.time not in ("", unit.time)
                unread = (*own.unread, below.cell(index)) if differs else own.unread
                unit = own.unit.or_else(unit) if own.unit else unit
                headers[index] = replace(own, unit=unit, unread=unread)
        return headers

    @cached_property
    def names(self) -> list[str]:
        """The headers without their units."""
        return [header.name for header in self.headers]

    @cached_property
    def units(self) -> list[Unit]:
        return [header.unit for header in self.headers]

    @cached_property
    def roles(self) -> list[str | None]:
        """What each header says that its column is."""
        return [header.role for header in self.headers]

    @cached_property
    def _columns(self) -> list[tuple[str, ...]]:
        return list(zip_longest(*(row.cells for row in self.rows), fillvalue=""))

    def column(self, index: int) -> list[str]:
        return list(self._columns[index]) if index < len(self._columns) else [""] * len(self.rows)

    def filled(self, index: int) -> list[str]:
        """A column's cells that are neither empty nor a dash."""
        return [cell for cell in self.column(index) if cell and not is_dash(cell)]

    def for_flag(self, indices: Iterable[int]) -> str:
        """The columns as a flag names them in a shell: by header if that works, or by number."""
        keys = [header.casefold() for header in self.header]

        def name(index: int) -> str:
            header = self.header[index]
            is_plain = re.fullmatch(r"[^\W\d][^,\n]{0,40}", header) and keys.count(keys[index]) == 1
            return header if is_plain else str(index + 1)

        return shlex.quote(",".join(map(name, indices)))

    def title(self, index: int) -> str:
        return shorten(self.header[index]) or str(index + 1)

    def place(self, row: Row, column: int, job: str = "") -> str:
        across, down = ("Column", "row") if self.turned else ("Row", "column")
        name = f" ({shorten(job)})" if job else ""
        return f"{across} {row.number}{name}, {down} {self.title(column)}"


def find_table(grid: Grid, options: Options, log: DecisionLog) -> OrderTable:
    if not grid.rows:
        raise InputError("The file is empty." if grid.separator else "The sheet is empty.")
    comments = [*grid.comments, *filter(_is_comment, grid.rows)]
    margin, rows = _without_margin([row for row in grid.rows if not _is_comment(row)] or grid.rows)
    first = _first_row(rows)
    header, heading, body = split_header(rows[:first], rows[first:])
    repeats = [row.cells for row in heading]
    data = [row for row in _without_footer(body) if row.cells not in repeats]
    kept = {row.number for row in data}
    around = [row for row in grid.rows if row.number not in kept]
    for own, role, reason in (
        (around, LEFT_OUT, "it is outside the table, or repeats its header"),
        (comments, LEFT_OUT, "it begins with #"),
        (heading, "header", "it stands above the numbers"),
    ):
        log.around |= {row.number: Decision(role, reason) for row in own}
    if not data:
        raise InputError("The file has a header but no jobs.")
    header, data, side_notes = _without_side_notes(header, data, log)
    numbers = {row.number for row in heading}
    outside = (row for row in (*comments, *around) if row.number not in numbers)
    titles = [" ".join(row.filled) for row in outside if row.cells[margin:] not in repeats]
    table = replace(
        _rectangular(header, data, grid.separator),
        hidden_columns=frozenset(index - margin for index in grid.hidden_columns),
        hidden_rows=grid.hidden_rows,
        margin=None if grid.separator else margin,
        titles=read_titles([*titles, *side_notes]),
    )
    if options.rows == "machines" or (options.rows is None and _has_machines_as_rows(table)):
        log.remarks.append(
            "Took each row as a machine and each column as a job. If not, give --rows jobs."
        )
        table, log.turned = _turn(table), True
    elif not header and options.rows is None:
        log.remarks.append(
            "There is no header, so took each row as a job. If not, give --rows machines."
        )
    if any(table.header) and len(table.rows) > 1 and is_row_of_units(units := table.rows[0]):
        log.rows[units.number] = Decision("units", "it names nothing but units")
        return replace(table, rows=table.rows[1:], row_of_units=units)
    return table


def _is_comment(row: Row) -> bool:
    return row.cells[0].startswith("# ") and len(row.filled) == 1


def _without_margin(rows: list[Row]) -> tuple[int, list[Row]]:
    wide = [row for row in rows if len(row.filled) > 1] or rows
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in wide)
    return margin, [Row(row.number, row.cells[margin:]) for row in rows if any(row.cells[margin:])]


def _first_row(rows: list[Row]) -> int:
    """The first row below any titles: the best header near the top, or the first full row."""
    usual = median_high([len(row.filled) for row in rows if any(map(is_value, row.cells))] or [1])
    for index, row in enumerate(rows):
        numbers = sum(map(is_value, row.cells))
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
    if is_row_of_units(row) or any(map(is_value, row.cells)):
        return False
    if _names_roles(row) != _names_roles(above):
        return _names_roles(row)
    return len(set(row.filled)) > len(set(above.filled)) and bool(
        row.cells[0] or not above.cells[0]
    )


def _names_roles(row: Row) -> bool:
    roles = {role_of(cell) for cell in row.filled if cell.casefold() != "run"}
    return not any(map(is_value, row.cells)) and bool(roles - {None, "unit"})


def _without_footer(rows: list[Row]) -> list[Row]:
    """The rows without lone remarks below the table. Unless set off, those could be jobs."""
    last = len(rows)
    while last and len(rows[last - 1].filled) == 1 and not is_value(rows[last - 1].filled[0]):
        last -= 1
    if last in (0, len(rows)):
        return rows
    set_off = rows[last].number > rows[last - 1].number + 1
    text = rows[last].filled[0]
    is_remark = re.match(r"(?i)\*|(notes?|remarks?|nb|hinweis)\b.*:", text)
    return rows[:last] if set_off or is_remark or is_summary(text) else rows


def _without_side_notes(
    header: list[str], rows: list[Row], log: DecisionLog
) -> tuple[list[str], list[Row], list[str]]:
    """The table, and apart from it what stands beyond an empty column and is not like its own."""
    top = Row(0, header)
    used = {index for row in (top, *rows) for index, cell in enumerate(row.cells) if cell}
    for gap in (index for index in range(2, max(used)) if index not in used):
        inner = [row for row in rows if any(row.cells[:gap])]
        if not any(is_value(cell) for row in inner for cell in row.cells[1:gap]):
            continue
        for index in (index for index in used if index > gap):
            named = not header or (top.cell(index) and not is_value(top.cell(index)))
            full = 2 * sum(is_value(row.cell(index)) for row in inner) > len(inner)
            if (named and full and len(inner) == len(rows)) or role_of(
                top.cell(index)
            ) not in _ANY_TABLE:
                break
        else:
            beside = [cell for row in (top, *rows) for cell in row.cells[gap:] if cell]
            log.remarks.append(f"Left out the notes beside the table: {listing(beside)}.")
            return header[:gap], [Row(row.number, row.cells[:gap]) for row in inner], beside
    return header, rows, []


_ANY_TABLE = (None, "machine", "time", "unit", "job")  # headers that a legend may have too


def _rectangular(header: list[str], rows: list[Row], separator: str | None) -> OrderTable:
    width = len(header) or median_high([len(row.cells) for row in rows])
    if separator is not None:
        _check_lengths(width, rows, separator, headed=bool(header))
    width = max(
        width, *(len(row.cells) for row in rows if not separator or any(row.cells[width:])), 0
    )
    if separator is None:
        rows = [Row(row.number, [row.cell(index) for index in range(width)]) for row in rows]
    return OrderTable(header + [""] * (width - len(header)), rows)


def _check_lengths(width: int, rows: list[Row], separator: str, *, headed: bool) -> None:
    """Refuse rows whose cells may have slipped. A longer row may end in a remark, not a number."""
    odd = [row for row in rows if len(row.cells) < width or any(row.cells[width:])]
    if not odd:
        return
    ends_in_numbers = Counter(is_value(row.cell(width - 1)) for row in rows)[False] <= len(odd) // 2
    for row in odd:
        extra = row.cells[width:]
        remark = not any(map(is_value, extra)) and is_value(row.cell(width - 1)) == ends_in_numbers
        problem = f"Row {row.number} has {len(row.cells)} cells where the table has {width}."
        if separator == " " and len(odd) > 1 and not (extra and remark and width > 1):
            raise InputError(f"{UNKNOWN_LAYOUT} {problem}")
        if extra and not remark:
            hint = "A cell that holds the separator needs quotation marks."
            raise InputError(
                f"{problem} {hint}" if headed and width > 1 else f"{UNKNOWN_LAYOUT} {problem}"
            )


def _has_machines_as_rows(table: OrderTable) -> bool:
    corner, labels = role_of(table.header[0]), table.column(0)
    if any(role in ("job", "sublots", "due", "time") for role in table.roles[1:]):
        return False
    if any(header.mark for header in table.headers):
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


def _turn(table: OrderTable) -> OrderTable:
    """A table with a row per machine as one with a row per job."""
    labels = [label.removesuffix(":") for label in table.column(0)]
    has_labels = not all(map(is_value, labels)) or role_of(table.header[0]) is not None
    has_labels |= any(table.header) and not table.header[0]
    header = labels if has_labels else [""] * len(labels)
    jobs = range(1 if has_labels else 0, len(table.header))
    rows = [Row(index + 1, table.column(index)) for index in jobs]
    first_machine = 0
    if any(table.header):  # it names the jobs
        header, first_machine = ["job", *header], 1
        rows = [Row(row.number, [table.header[row.number - 1], *row.cells]) for row in rows]
    if not (rows := [row for row in rows if row.filled]):
        raise InputError("The table names machines but has no times.")
    machines = enumerate(table.rows, start=first_machine)
    return OrderTable(
        header,
        rows,
        hidden_columns=frozenset(at for at, row in machines if row.number in table.hidden_rows),
        hidden_rows=frozenset(index + 1 for index in table.hidden_columns),
        turned=True,
        titles=table.titles._replace(unit=table.units[0].or_else(table.titles.unit)),
    )
