"""The table of a shop's stages: how many machines each has, and until when it is busy."""

from lsfs.errors import InputError, shorten
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid
from lsfs.io.reading.headers import read_header

_COLUMNS = ("machine", "count", "ready")


def _names(grid: Grid) -> list[str]:
    return [read_header(cell).name.casefold() for row in grid.rows[:1] for cell in row.cells]


def is_table_of_stages(grid: Grid) -> bool:
    names = _names(grid)
    return len(names) > 1 and names[0] == "machine" and set(names) <= set(_COLUMNS)


def add_stages(grid: Grid, draft: Draft) -> None:
    counts, seen = [1] * len(draft.machines), set()
    for row in grid.rows[1:]:
        for name, title, cell in zip(_names(grid), grid.rows[0].cells, row.cells, strict=False):
            try:
                stage = draft.machine(row.cells[0])
                if name == "machine" and stage in seen:
                    raise InputError(f"{shorten(cell)} has a row already.")
                seen.add(stage)
                if name == "count" and cell:
                    if not (cell.isdecimal() and len(cell) < 5):
                        raise InputError(f"{shorten(cell)!r} is no number of machines.")
                    counts[stage] = int(cell)
                if name == "ready" and cell:
                    draft.ready[stage] = draft.moment(cell, title)
            except InputError as error:
                raise InputError(f"Row {row.number}, column {title}: {error}") from None
    draft.arguments["counts"] = counts
