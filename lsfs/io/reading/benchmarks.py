"""The plain layouts of Taillard, OR-Library, VRF, Ruiz and Naderi: the sizes, then the times."""

import re
import sys
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.files import Row
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.times import Clock
from lsfs.problem.instance import check_size

_LABELS = re.compile(r"^ *number of jobs, +number of machines|^ *\+{10}", re.I | re.M)
_SECTION = re.compile(r"^[ \t]*(SSD|Reldue)[ \t]*$", re.I | re.M)
_HYBRID = re.compile(r"(\s*[0-9]{1,9}[ \t]*\n){2}\s*[0-9]+([ \t]+[0-9]+)+[ \t]*\n")
_DISTRIBUTED = re.compile(r"\s*\d+[ \t]+\d+[ \t]*\n\s*(\d{1,9})[ \t]*\n\s*\d+[ \t]+\d")
_is_whole = re.compile(r"[0-9]{1,15}").fullmatch
_TAILLARD_SIZES = 5  # jobs, machines, seed and two bounds


class Block(NamedTuple):
    name: str
    sizes: Row
    rows: list[Row]


def _rows(text: str, first: int = 1) -> list[Row]:
    """The lines that hold something. Equal cells share one text, since set-ups come in millions."""
    lines = enumerate(map(str.split, text.split("\n")), first)
    return [Row(number, list(map(sys.intern, cells))) for number, cells in lines if cells]


def _numbers(rows: list[Row]) -> Array:
    for number, cells in rows:
        if not all(map(_is_whole, set(cells))):
            at = next(at for at, cell in enumerate(cells) if not _is_whole(cell))
            problem = f"{shorten(cells[at])!r} is not a whole number from 0 to 10^15."
            raise InputError(f"Row {number}, column {at + 1}: {problem}")
        if len(cells) != (width := len(rows[0].cells)):
            raise InputError(f"Row {number} has {len(cells)} numbers, and those above {width}.")
    return np.array([row.cells for row in rows], np.int64, ndmin=2)


def _is_sizes(row: Row) -> bool:
    return 2 <= len(row.cells) <= _TAILLARD_SIZES and all(map(_is_whole, row.cells))


def _with_sizes_below(lines: list[Row]) -> list[Block]:
    """The one block of a text whose line of sizes comes last, as in some copies of Taillard's."""
    *rows, sizes = [line for line in lines if any(map(str.isdecimal, line.cells))] or [Row(0, [])]
    if len(widths := {len(row.cells) for row in rows}) != 1 or not _is_sizes(sizes):
        return []
    is_marked = len(sizes.cells) not in widths or int(sizes.cell(2) or 0) > 10**5  # by a seed
    fits = sorted(map(int, sizes.cells[:2])) == sorted([len(rows), *widths])
    return [Block("1", sizes, rows)] if fits and is_marked else []


def _blocks(lines: list[Row], *, labelled: bool) -> list[Block]:
    blocks, name, is_expected = list[Block](), "", True  # a line of sizes
    for line in lines:
        is_name = len(line.cells) == 2 and line.cells[0].casefold() == "instance"
        sizes, height = (blocks[-1].sizes.cells, len(blocks[-1].rows)) if blocks else ([], 0)
        is_complete = len(sizes) == _TAILLARD_SIZES and height == int(sizes[1])
        if is_name or _LABELS.match(" ".join(line.cells[:6])):
            name, is_expected = line.cells[1] if is_name else name, True
        elif _is_sizes(line) and (is_expected or is_complete):
            blocks.append(Block(name or str(len(blocks) + 1), line, []))
            name, is_expected = "", False
        elif not is_expected and (not labelled or re.match(r"-?\d", line.cells[0])):
            blocks[-1].rows.append(line)
        elif labelled and all(map(str.isdecimal, line.cells)):
            raise InputError(f"Row {line.number} has numbers where an instance's sizes should be.")
    return blocks


def _has_line_of_sizes(block: Block) -> bool:
    """Whether the block's first line gives its sizes, and is not just a table's first row."""
    first, second, *rest = map(int, block.sizes.cells)
    count, width = sum(len(r.cells) for r in block.rows), block.rows and len(block.rows[0].cells)
    is_paired = count == 2 * first * second and len(block.rows) == first
    fits = (is_paired or count == first * second) and (not rest or (rest[2:] and rest[0] > 10**5))
    return bool(count and fits) or (width != 2 + len(rest) and width in (first, second, 2 * second))


def _times(block: Block, reader: Reader) -> Array:
    """The times with a row per job."""
    (first, second, *seed), rows = map(int, block.sizes.cells), reader.options.rows
    check_size(max(first, second), min(first, second))
    if (numbers := _numbers(block.rows)).shape == (first, 2 * second) and second:
        routes, top = numbers[:, ::2], block.rows[0].number
        if sorted(routes[0] - routes[0].min()) != list(range(second)):
            raise InputError(f"Row {top} must pair each machine's number with a time.")
        if job := (routes != routes[0]).any(axis=1).argmax():
            problem = f"Row {block.rows[job].number} visits the machines in another order than row"
            raise InputError(f"{problem} {top}. That is a job shop, and lsfs schedules flow shops.")
        return numbers[:, 1::2]
    if numbers.shape not in ((first, second), (second, first)):
        problem = f"Row {block.sizes.number} announces {first} by {second} times"
        raise InputError(f"{problem}, but {len(block.rows)} rows of {numbers.shape[1]} follow.")
    if rows is None and seed and numbers.shape == (second, first):
        rows = "machines"
    elif rows is None:
        rows = "jobs" if len(numbers) >= numbers.shape[1] else "machines"
        reader.notes.append(f"Took each row as a {rows[:-1]}. See --rows machines and --rows jobs.")
    return numbers if rows == "jobs" else numbers.T


def _draft(times: Array, reader: Reader) -> Draft:
    if reader.options.times_per == "piece":
        raise InputError("A benchmark file has no quantities, so leave out --times-per.")
    jobs, machines = ([str(at + 1) for at in range(size)] for size in times.shape)
    clock = Clock(reader, reader.options.time_unit)
    return Draft(clock, jobs, [f"M{number}" for number in machines], {"times": times})


def _read_hybrid(text: str, reader: Reader) -> Draft | None:
    """Naderi's layout: a line each for the jobs, the stages and their machines, then the times."""
    (top, (jobs,)), (_, (stages,)), counts, *rows = _rows(text)
    if len(counts.cells) != int(stages) or reader.options.ignore_rows:  # which may leave a table
        return None
    if len(rows) != int(jobs):
        raise InputError(f"Row {top} announces {jobs} jobs, but {len(rows)} rows of times follow.")
    if reader.options.rows == "machines" or reader.options.instance not in (None, 1, "1"):
        raise InputError("This is one hybrid flow shop, so leave out --rows and --instance.")
    check_size(int(jobs), int(stages))
    draft = _draft((numbers := _numbers([counts, *rows]))[1:], reader)
    draft.arguments["counts"] = numbers[0].tolist()
    reader.notes.append(f"Took row {counts.number} as the number of machines at each stage.")
    return draft


def _add_setups(draft: Draft, first: int, lines: list[Row]) -> None:
    """Add an SSD section: for each machine, its name and a square."""
    jobs, squares = len(draft.jobs), []
    for machine in range(len(draft.machines)):
        label, *rows = lines[machine * (jobs + 1) :][: jobs + 1] or [Row(first, [])]
        squares.append(_numbers(rows))
        if label.cells != [f"M{machine}"] or squares[-1].shape != (jobs, jobs):
            problem = f"SSD needs a line M{machine} here, and then {jobs} rows of {jobs} set-ups."
            raise InputError(f"Row {label.number}: {problem}")
    if surplus := lines[len(squares) * (jobs + 1) :]:
        raise InputError(f"Row {surplus[0].number} follows the set-ups of the last machine.")
    draft.times["setups"] = np.array(squares)


def _add_due_dates(draft: Draft, first: int, lines: list[Row]) -> None:
    """Add a Reldue section: rows of release, due date, -1 and weight. -1 is none."""
    if undated := [line.number for line in lines if line.cell(1) == "-1"]:
        raise InputError(f"Row {undated[0]}: the due date is missing.")
    numbers = _numbers([Row(n, ["0" if c == "-1" else c for c in cells]) for n, cells in lines])
    if numbers.shape != (len(draft.jobs), 4) or numbers[:, 2].any():
        raise InputError(f"Row {first}: Reldue needs {len(draft.jobs)} rows of -1 due -1 weight.")
    draft.times |= {"release": numbers[:, 0], "due": numbers[:, 1]}
    draft.arguments["weights"] = np.where([r.cells[3] == "-1" for r in lines], 1, numbers[:, 3])


def read_benchmark(text: str, reader: Reader) -> Draft | None:
    """The shop, or None if the text is in none of these layouts."""
    text = re.sub(r"(?m)^[ \t]*#(?!\d).*", "", text)  # which keeps the rows' numbers
    if _HYBRID.match(text):
        return _read_hybrid(text, reader)
    labelled = bool(_LABELS.search(text))
    if not labelled and not re.match(r"\s*\d+[ \t]+\d[ \t\d]*\n", text):
        return None
    if found := _DISTRIBUTED.match(text):
        problem = f"This is a distributed flow shop, with a line for its {found[1]} factories."
        raise InputError(f"{problem} lsfs schedules one. To read it as that, take the line out.")
    times, *sections = _SECTION.split(text)
    blocks = _with_sizes_below(lines := _rows(times)) or _blocks(lines, labelled=labelled)
    if not blocks or not (labelled or _has_line_of_sizes(blocks[0])):
        return None
    names, titles = [block.name for block in blocks], [title.upper() for title in sections[::2]]
    if len(set(titles)) < len(titles) or (sections and blocks[1:]):
        raise InputError("A file with SSD or Reldue holds one instance, and each section once.")
    if reader.options.instance is None and blocks[1:]:
        reader.ask(f"The file holds the instances {listing(names, 40)}.", instance=names[0])
    by_key = {str(number): block for number, block in enumerate(blocks, start=1)}
    by_key |= {"none": blocks[0]} | {block.name.casefold(): block for block in blocks}
    if (wanted := str(reader.options.instance).casefold()) not in by_key:
        raise InputError(unknown("instance", reader.options.instance, names))
    draft, first = _draft(_times(by_key[wanted], reader), reader), times.count("\n") + 1
    for title, section in zip(titles, sections[1::2], strict=True):
        (_add_setups if title == "SSD" else _add_due_dates)(draft, first, _rows(section, first))
        first += section.count("\n")
    return draft
