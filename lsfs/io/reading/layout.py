"""Finding the table among a file's rows: its titles, its header, and which way round it is."""

import re
from collections.abc import Sequence
from itertools import takewhile, zip_longest
from statistics import median_high

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.headers import LEFT_OUT, read_header
from lsfs.io.reading.names import is_numbered_step, is_operation, is_word, key, telling_word, words
from lsfs.io.reading.numbers import is_dash, is_error, is_value
from lsfs.io.reading.reader import Reader, Taken
from lsfs.io.reading.table import Table
from lsfs.io.reading.units import Unit, names_a_unit, unit_named, unit_of_title

UNKNOWN_LAYOUT = (
    "The layout is unknown. lsfs reads a table with a row per job, per machine or per operation, "
    "and the benchmark files of Taillard, OR-Library, VRF, Ruiz (SSD and Reldue) and Naderi."
)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number their rows, from 0 or 1."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _read_titles(rows: list[Row], reader: Reader) -> Unit:
    """The unit that the text around a table gives its times."""
    found = Unit()
    for number, text in ((row.number, row.text) for row in rows):
        unit, rest = unit_of_title(text)
        is_whole = all(is_word(w, "fillers", "asides", "run", "rate", "kinds") for w in words(rest))
        if unit and is_whole and unit.or_else(found) == found.or_else(unit):
            found = found.or_else(unit)
        elif names_a_unit(text):
            problem = f"Row {number}, {shorten(text)!r}, names a unit and is not understood whole."
            reader.ask(f"{problem} Put that into the headers (--rename).", ignore_rows=[number])
    return found


def _names_a_field(row: Row) -> bool:
    return bool({read_header(cell).field for cell in row.texts[:100]} - {"", "unit", "time"})


def _is_row_of_units(row: Row) -> bool:
    rest = [cell for cell in row.texts if not unit_named(cell)]
    return rest != row.texts and all(is_dash(c) or is_word(c, "endings", "kinds") for c in rest)


def _header_row(rows: list[Row]) -> Row | None:
    """Of the rows of text above the first full row of numbers, the one that names most columns."""
    data = [row for row in rows[:300] if row.has_numbers and not row.cells[0].startswith("#")]
    usual, found = median_high([sum(map(bool, row.cells)) for row in data] or [1]), list[Row]()
    for row in rows[:100]:
        corner, is_full = row.cells[0], sum(map(bool, row.cells)) >= usual
        is_numbered = is_full and read_header(corner).field in ("job", "machine")  # Job, 101, 102
        is_numbered |= not corner and counts_up(row.cells[1:])
        is_as_wide = len(row.cells) in (len(other.cells) for other in data)
        if corner.startswith("#") and not (is_as_wide and _names_a_field(row)):
            continue
        if not row.has_numbers or (is_numbered and not any(map(_names_a_field, found))):
            if row.texts[1:] or usual == 1 or not corner:  # or else it is a title
                found.append(row)
        elif is_full:
            break
    ranked = reversed(found) if usual == 1 else found
    return max(ranked, key=lambda row: (_names_a_field(row), len(row.texts)), default=None)


def _says_what_numbers_mean(text: str) -> bool:
    header = read_header(text)
    return bool(header.unit or header.kind or header.unread or telling_word(text, "no work"))


def _are_kinds_of_time(cells: list[str]) -> bool:
    """Whether the row is like Setup, Run, Setup, Run."""
    return sum(bool(cell) and not read_header(cell).subject for cell in cells) > 1


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """Two rows of a header as one. A heading spans the empty cells to its right."""
    header, heading = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        heading, parsed = above or heading, read_header(below)
        is_under_it = above or is_operation(parsed.name)
        if not below or below == above:
            header.append(above)
        elif unit_named(below):
            header.append(f"{heading} ({below.strip('()[]')})")
        elif not parsed.subject:  # and the heading is its machine
            header.append(f"{heading} {below}".strip())
        elif is_under_it and not parsed.field and _says_what_numbers_mean(heading):
            header.append(f"{below} {heading}")
        else:
            header.append(below)
    return header


def _split(rows: list[Row]) -> tuple[list[Row], list[str], list[Row]]:
    """The rows above the header, the header's cells, and the rows below it."""
    if (top := _header_row(rows)) is None:
        above = list(takewhile(lambda row: not row.has_numbers or row.cells[0][:1] == "#", rows))
        return above, [], rows[len(above) :]
    above, header, body = rows[: rows.index(top)], top.cells, rows[rows.index(top) + 1 :]
    if above and not above[-1].has_numbers and not above[-1].cells[0].startswith("#"):
        upper = above[-1].cells
        headings = [cell for cell in upper[1:] if cell not in ("", upper[0])]
        if headings and (_are_kinds_of_time(header) or any(map(_says_what_numbers_mean, headings))):
            above, header = above[:-1], _joined(upper, header)
    if body[1:] and not body[0].has_numbers and not _is_row_of_units(body[0]):
        lower = body[0].cells
        if (lower[0] in ("", header[0]) and body[0].texts[1:]) or _are_kinds_of_time(lower):
            header, body = _joined(header, lower), body[1:]
    return above, header, body


def _has_machines_as_rows(header: list[str], body: list[Row], reader: Reader) -> bool:
    corner = read_header("".join(header[:1]))
    names = [read_header(cell) for cell in header[1:] if not is_word(cell, "totals")]
    labels = [read_header(r.cells[0]) for r in body[:600] if not is_word(r.cells[0], "totals")]
    jobs = [name.text for name in names if not name.field and not name.kind]
    if jobs and all(re.fullmatch(r"(j|job|order|task)\d+", key(job)) for job in jobs):
        return True
    if any(name.field not in ("", "unit") or name.mark for name in names) or not labels:
        return False
    if corner.field == "machine" or any(label.field in ("sublots", "due") for label in labels):
        return True
    have_units = all(label.unit.time and label.subject for label in labels)
    if have_units and not any(name.unit for name in names):
        return True
    is_plain = corner.field == "job" and not counts_up(jobs)
    if is_plain or any(map(is_operation, jobs)) or not all(is_operation(n.name) for n in labels):
        return False
    if not all(is_numbered_step(label.name) for label in labels):
        problem = f"The rows {listing(label.text for label in labels)} may be machines or jobs."
        reader.ask(problem, rows="machines")
    return True


def _turned(header: list[str], body: list[Row]) -> tuple[list[str], list[Row]]:
    """A table with a row per machine as one with a row per job."""
    body = [row for row in body if not is_word(row.cells[0], "totals")]
    if (jobs := [*map(read_header, header[1:])]) and all(job.unit.time for job in jobs):
        header = [header[0], *(job.name for job in jobs)]
        body = [*body, Row(0, ["Unit", *(str(job.unit) for job in jobs)])]
    labels = [row.cells[0].removesuffix(":") for row in body]
    has_labels = not all(map(is_value, labels)) or bool(header and not is_value(header[0]))
    lines = zip_longest(*filter(None, [header]), *(row.cells for row in body), fillvalue="")
    rows = [Row(at, list(cells)) for at, cells in enumerate(lines, start=1) if any(cells)]
    return (["Job", *labels] if header else labels, rows[1:]) if has_labels else ([], rows)


def _check_lengths(header: list[str], width: int, rows: list[Row], separator: str) -> None:
    """Refuse rows whose cells may have slipped. A longer row may end in a remark."""
    ends_in_words = not any(is_value(row.cells[-1]) for row in rows if len(row.cells) == width)
    for row in (row for row in rows if len(row.cells) != width):
        lacking, extra = header[len(row.cells) :], row.cells[width:]
        is_short = any(read_header(text).field == "due" for text in lacking) and row.has_numbers
        is_long = any(map(is_value, extra)) or (ends_in_words and is_value(row.cell(width - 1)))
        if is_short or (any(extra) and is_long) or not header:
            problem = f"Row {row.number} has {len(row.cells)} cells where the table has {width}."
            if header[1:] and separator != " ":
                raise InputError(f"{problem} A cell with the separator needs quotation marks.")
            raise InputError(f"{UNKNOWN_LAYOUT} {problem}")


def _remarks(body: list[Row], width: int) -> list[Row]:
    """The lone texts below the table, and the lines like "# note" that are no rows of it."""
    footer = list(takewhile(lambda row: not row.texts[1:] and not row.has_numbers, body[:0:-1]))
    is_set_off = footer and footer[-1].number > body[-len(footer) - 1].number + 1
    is_a_note = footer and re.search(r"^\*|:| \S+ ", footer[-1].text)
    rows = footer if is_set_off or is_a_note else []
    for row in (row for row in body if row.cells[0][:1] == "#" and not is_error(row.cells[0])):
        is_as_wide = len(row.cells) == width or re.fullmatch(r"#\w+", row.cells[0])
        rows += [] if is_as_wide and row.has_numbers else [row]
    return rows


def find_table(grid: Grid, reader: Reader) -> Table:
    ignored, said = reader.options.ignore_rows, reader.options.rows
    above, header, body = _split(grid.rows)
    reader.turned = said == "machines" or (not said and _has_machines_as_rows(header, body, reader))
    if ignored and not reader.turned:
        above, header, body = _split([row for row in grid.rows if row.number not in ignored])
    width = len(header) or median_high([len(row.cells) for row in body] or [0])
    around = {row.number: row for row in (*above, *_remarks(body, width))}
    if not (body := [row for row in body if row.number not in around]):
        raise InputError("It has no jobs, or no rows of numbers." if grid.rows else "It is empty.")
    if grid.separator:
        _check_lengths(header, width, body, grid.separator)
    if not header and width == 1 and body[5:]:
        raise InputError(f"{UNKNOWN_LAYOUT} If each line is a job, put a header above them.")
    unit = _read_titles([row for row in around.values() if row.number not in ignored], reader)
    if around:
        reader.notes.append(f"Left out the text in row {listing(sorted(around))}.")
    if reader.turned or not header:
        reader.notes.append(f"Took each row as a {'machine' if reader.turned else 'job'} (--rows).")
    if reader.turned:
        unit = read_header("".join(header[:1])).unit.or_else(unit)
        header, body = _turned(header, body)
    if header and body[1:] and _is_row_of_units(body[0]):
        header = _joined(header, [cell if unit_named(cell) else "" for cell in body.pop(0).cells])
    if strangers := {*ignored, *reader.options.keep_rows} - {r.number for r in (*grid.rows, *body)}:
        raise InputError(f"--keep-rows or --ignore-rows names {min(strangers)}, which is no row.")
    reader.rows = dict.fromkeys(sorted(ignored), Taken(LEFT_OUT, "--ignore-rows names it"))
    table = Table(reader, grid, header, [row for row in body if row.number not in ignored])
    table.unit = unit
    return table
