"""The plain layouts of Taillard, OR-Library and VRF: a line of sizes, then the times."""

import re
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.io.reading.numbers import MAX_VALUE
from lsfs.io.reading.options import Options
from lsfs.problem.instance import Instance, check_size

_LABELS = re.compile(r"^ *number of jobs, +number of machines|^ *\+{10}", re.I | re.M)
_NAME = re.compile(r"\s*instance +(\S+)\s*", re.I)
_TAILLARD_SIZES = 5  # jobs, machines, seed and two bounds


class Line(NamedTuple):
    number: int
    cells: list[str]


class Block(NamedTuple):
    name: str
    sizes: Line
    rows: list[Line]


def read_benchmark(text: str, options: Options, notes: list[str]) -> Instance | None:
    """The instance, or None if the text is in none of these layouts."""
    labelled = bool(_LABELS.search(text))
    if not labelled and not re.match(r"\s*\d+[ \t]+\d+[ \t\d]*\n", text):
        return None
    blocks = _blocks(text, labelled)
    if not blocks or not (labelled or _has_line_of_sizes(blocks[0])):
        return None
    names = [block.name for block in blocks]
    if options.instance is None and len(blocks) > 1:
        raise InputError(
            f"The file holds the instances {listing(names, most=40)}. Choose one with --instance."
        )
    by_key = {str(number): block for number, block in enumerate(blocks, start=1)}
    by_key |= {block.name.casefold(): block for block in blocks}
    key = str(1 if options.instance is None else options.instance).casefold()
    if key not in by_key:
        raise InputError(unknown("instance", options.instance, names))
    times = _times(by_key[key], options.rows, notes)
    notes.append("The file has no sub-lots or due dates, so earliness is left out.")
    return Instance(times, start=options.start, time_unit=options.time_unit)


def _blocks(text: str, labelled: bool) -> list[Block]:
    blocks: list[Block] = []
    name, expecting_sizes = "", True
    for number, content in enumerate(text.split("\n"), start=1):
        line = Line(number, content.split())
        if named := _NAME.fullmatch(content):
            name = named[1]
        if named or _LABELS.match(content):
            expecting_sizes = True
        elif not line.cells:
            continue
        elif _is_sizes(line) and (expecting_sizes or _is_complete(blocks[-1])):
            blocks.append(Block(name or str(len(blocks) + 1), line, []))
            name, expecting_sizes = "", False
        elif not expecting_sizes and (not labelled or re.match(r"\s*-?\d", content)):
            blocks[-1].rows.append(line)
    return blocks


def _is_sizes(line: Line) -> bool:
    whole = all(re.fullmatch(r"[0-9]{1,15}", cell) for cell in line.cells)
    return whole and 2 <= len(line.cells) <= _TAILLARD_SIZES


def _is_complete(block: Block) -> bool:
    sizes = block.sizes.cells
    return len(sizes) == _TAILLARD_SIZES and len(block.rows) == int(sizes[1])


def _has_line_of_sizes(block: Block) -> bool:
    """Otherwise the first line is just the first row of a table."""
    if not block.rows:
        return False
    one, other = map(int, block.sizes.cells[:2])
    count = sum(len(row.cells) for row in block.rows)
    width = len(block.rows[0].cells)
    other_width = width != len(block.sizes.cells) and width in (one, other, 2 * other)
    seeded = len(block.sizes.cells) != _TAILLARD_SIZES or int(block.sizes.cells[2]) > 10**5
    fits = count in (one * other, 2 * one * other) and len(block.sizes.cells) in (2, 5) and seeded
    return other_width or fits


def _numbers(block: Block) -> Array:
    width = len(block.rows[0].cells) if block.rows else 0
    for row in block.rows:
        for column, cell in enumerate(row.cells, start=1):
            if not (cell.isascii() and cell.isdigit() and len(cell) < len(str(MAX_VALUE))):
                raise InputError(
                    f"Row {row.number}, column {column}: {shorten(cell)!r} is not a whole number "
                    "from 0 to 10^15."
                )
        if len(row.cells) != width:
            raise InputError(
                f"Row {row.number} has {len(row.cells)} numbers where those above have {width}."
            )
    return np.array([row.cells for row in block.rows], np.int64, ndmin=2)


def _times(block: Block, rows: str | None, notes: list[str]) -> Array:
    """The times with a row per job."""
    one, other = map(int, block.sizes.cells[:2])
    check_size(max(one, other), min(one, other))
    numbers = _numbers(block)
    if numbers.shape == (one, 2 * other):
        return _from_pairs(block, numbers)
    if numbers.shape not in ((one, other), (other, one)):
        raise InputError(
            f"Row {block.sizes.number} announces {one} by {other} times, but {len(block.rows)} "
            f"rows of {numbers.shape[1]} follow."
        )
    if rows is None and len(block.sizes.cells) > 2 and numbers.shape == (other, one):
        rows = "machines"
    elif rows is None:
        height, width = numbers.shape
        rows, otherwise = ("jobs", "machines") if height >= width else ("machines", "jobs")
        notes.append(
            f"Took each row as a {rows[:-1]}. The file reads just as well as {min(one, other)} "
            f"jobs with a row per {otherwise[:-1]}: --rows {rows} or --rows {otherwise} settles it."
        )
    return numbers if rows == "jobs" else numbers.T


def _from_pairs(block: Block, numbers: Array) -> Array:
    routes = numbers[:, ::2]
    if sorted(routes[0] - routes[0].min()) != list(range(routes.shape[1])):
        raise InputError(f"Row {block.rows[0].number} must pair each machine's number with a time.")
    for job in np.flatnonzero((routes != routes[0]).any(axis=1))[:1]:
        raise InputError(
            f"Row {block.rows[job].number} visits the machines in another order than row "
            f"{block.rows[0].number}. That is a job shop, and lsfs schedules flow shops."
        )
    return numbers[:, 1::2]
