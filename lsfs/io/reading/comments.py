"""Which rows that begin with # are comments. A header or a job's name may begin so too."""

import re
from statistics import median_high

from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import is_value
from lsfs.io.reading.vocabulary import looks_like_machine, role_of


def split_comments(rows: list[Row], separator: str | None) -> tuple[list[Row], list[Row]]:
    """The other rows, and the comments."""
    if not any(row.cell(0).startswith("#") for row in rows):
        return rows, []
    data = [row for row in rows if any(map(is_value, row.cells)) and not _reads_as_comment(row)]
    width = median_high([len(row.cells) for row in data] or [0])
    above = [row for row in rows if not data or row.number < data[0].number]
    headed = any(len(row.filled) > 1 and not row.cell(0).startswith("#") for row in above)
    kept, comments = [], []
    for row in rows:
        if not row.cell(0).startswith("#"):
            kept.append(row)
        elif (
            above and row is above[-1] and not headed and (header := _header(row, width, separator))
        ):
            kept.append(header)
        elif not _reads_as_comment(row) or (
            row.cells[0] == "#" and separator != " " and row.cells[1:]
        ):
            kept.append(row)
        else:
            comments.append(row)
    return kept, comments


def _reads_as_comment(row: Row) -> bool:
    """Whether a row reads like "# note", and not like the order "#1042"."""
    first = row.cell(0)
    if first.startswith("#") and not any(map(is_value, row.cells[1:])):
        return True
    return bool(re.match(r"#+( (?!\d+$)|$)|#\S+ \S+ ", first))


def _header(row: Row, width: int, separator: str | None) -> Row | None:
    cells = row.cells
    if separator == " " and cells[0] == "#" and len(cells) == width + 1:
        cells = cells[1:]
    if len(cells) < max(width, 2) or any(map(is_value, cells)):
        return None
    if separator == " ":
        telling = cells[0] != "#" and role_of(cells[0]) == "job" and len(cells) == width
    else:
        telling = not cells[0].startswith("# ") or any(
            role_of(c) not in (None, "time") for c in cells
        )
    return Row(row.number, cells) if telling or all(map(looks_like_machine, cells[1:])) else None
