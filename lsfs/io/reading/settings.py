"""A table of settings: rows of a name and a value, which stand in for flags."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from lsfs.errors import InputError, at, shorten, unknown
from lsfs.io.reading.dates import with_iso_days
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid, Row, cell_name
from lsfs.io.reading.numbers import NO_SAVED_RESULT, UNSAVED, NumberReader
from lsfs.io.reading.options import DECLINED, FILES, OPTIONS, flag_for
from lsfs.io.reading.units import SECONDS, amounts, unit_named
from lsfs.io.sequences import parse_sequence
from lsfs.problem.choosing import check_data
from lsfs.problem.instance import SECONDS_IN, Instance, job_rows
from lsfs.problem.objectives import OBJECTIVES
from lsfs.problem.week import read_week

FOR_THE_SEARCH = ("objectives", "seconds", "first")
NAMES = (*(name for name in OPTIONS if name != "settings"), *FOR_THE_SEARCH)
_LISTS = (
    "objectives",
    "first",
    "hours",
    "holidays",
    "ready",
    "keep_rows",
    "ignore_rows",
    "machine_columns",
    "ignore_columns",
)
_HEADER = r"settings?|names?|options?|parameters?|keys?|flags?"


class Setting(NamedTuple):
    value: Any
    place: str  # of its cell, for errors


def spoken(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _key(text: str) -> str:
    key = re.sub(r"[\s_-]+", "_", text.casefold().strip("-: "))
    key = key.replace("set_ups", "setups").replace("sub_lots", "sublots")
    return "hours" if key in ("working_hours", "shifts") else key.replace("enters", "entres")


def _entries(grid: Grid) -> tuple[list[Row], int, int | None]:
    """The rows below any title and header, their names' column, and where remarks begin."""
    wide = [row for row in grid.rows if len(row.filled) > 1] or grid.rows
    first = min((row.cells.index(row.filled[0]) for row in wide), default=0)
    rows = [row for row in grid.rows if any(row.cells[first:])]
    while rows and len(rows[0].filled) == 1 and _key(rows[0].filled[0]) not in NAMES:
        rows = rows[1:]
    if rows and re.fullmatch(_HEADER, _key(rows[0].cell(first))):
        third = [at for at, cell in enumerate(rows[0].cells) if cell and at > first + 1]
        return rows[1:], first, min(third, default=None)
    return rows, first, None


def is_table_of_settings(grid: Grid) -> bool:
    """Whether at least half of its names are ours, or nearly."""
    rows, first, _ = _entries(grid)
    keys = [_key(row.cell(first)) for row in rows if len(row.filled) > 1]
    return 2 * sum(bool(get_close_matches(key, NAMES, cutoff=0.75)) for key in keys) >= len(keys)


def _objectives(text: str) -> list[str]:
    """Only built-in ones, since a workbook must not be able to run a program."""
    names = [
        _key(name).replace("set_up", "setup") for name in re.split("[,;]", text) if name.strip()
    ]
    if strangers := [name for name in names if name not in OBJECTIVES]:
        own = " Give one of your own with --objectives." if ":" in strangers[0] else ""
        raise InputError(unknown("objective", strangers[0], OBJECTIVES) + own)
    return names


def _seconds(text: str) -> float:
    number, unit = amounts(text)[0] if len(amounts(text)) == 1 else (text, unit_named("s"))
    seconds = NumberReader([number], None, None).read(number) * SECONDS.get(unit.time, 0)
    if seconds <= 0:
        raise InputError(f"The seconds must be above 0, not {shorten(text)}.")
    return float(seconds)


def _value(name: str, text: str, folder: Path, date_order: str | None) -> Any:
    """A value as its flag would take it. A slip is refused here, where its cell is known."""
    if UNSAVED in text:
        raise InputError(NO_SAVED_RESULT)
    if name == "objectives":
        return _objectives(text)
    if name == "seconds":
        return _seconds(text)
    if name in FILES and text != DECLINED:
        return str(folder / text)
    if name == "hours":
        read_week(text)
    if name in ("start", "holidays"):
        text = with_iso_days(text, date_order)
    if name == "start":
        text = re.sub(r" (?=\d:\d\d)", " 0", text)
    option = OPTIONS.get(name)
    if option and "enum" in option.schema:
        text = re.sub(r"\s+", "-", text.casefold()).replace("sub-lot", "sublot")
    if name == "time_unit" and unit_named(text).time in SECONDS_IN:
        text = unit_named(text).time
    if option and option.convert:
        option.convert(text)
    return text


def read_settings(
    grid: Grid, source: str, folder: Path, date_order: str | None
) -> dict[str, Setting]:
    """The settings that have a value. Files that they name are looked for in the `folder`."""
    rows, first, remarks = _entries(grid)
    settings: dict[str, Setting] = {}
    # The order of day and month comes first, since other settings need it.
    for row in sorted(rows, key=lambda row: _key(row.cell(first)) != "date_order"):
        name, cells = _key(row.cell(first)), row.cells[first + 1 : remarks]
        with at(f"{source}: Row {row.number}, cell {cell_name(row.number, first)}"):
            if name not in NAMES:
                raise InputError(unknown("setting", row.cell(first), map(spoken, NAMES)))
            if name in settings and name != "holidays":
                raise InputError(f"{spoken(name)} is given twice.")
        place = (
            f"{source}: Row {row.number} ({spoken(name)}), cell {cell_name(row.number, first + 1)}"
        )
        with at(place):
            if name not in _LISTS and re.search(r"\d", "".join(cells[1:])):
                raise InputError("It takes one value, and the row has more.")
            text = ",".join(filter(None, cells if name in _LISTS else cells[:1]))
            if text and name in settings:
                text = f"{settings[name].value},{text}"
            if text:
                settings[name] = Setting(_value(name, text, folder, date_order), place)
            if text and name == "date_order":
                date_order = date_order or settings[name].value
    return settings


def place_of_fault(error: InputError, settings: Mapping[str, Setting]) -> str:
    """The cell of the setting that an error speaks of, if it speaks of one."""
    for name, (value, place) in settings.items():
        parts = re.split("[,=]", value) if isinstance(value, str) else []
        is_named = re.search(rf"(^|: ){flag_for(name)}\b", str(error))
        if is_named or any(
            f"Unknown {kind} {part.strip()!r}" in str(error)
            for part in parts
            for kind in ("column", "sheet")
        ):
            return place
    return ""


def add_search_settings(instance: Instance, settings: Mapping[str, Setting], draft: Draft) -> None:
    """Give the instance what `solve` is to take where its caller says nothing."""
    for name in filter(settings.__contains__, FOR_THE_SEARCH):
        value, place = settings[name]
        with at(place):
            if name == "objectives":
                check_data(instance, [OBJECTIVES[one] for one in value])
            if name == "first":
                value = parse_sequence(value, [*instance.job_names, *draft.names_over])
                value = [job for job in value if job in draft.jobs or job not in draft.names_over]
                job_rows(instance.job_names, value, whole=False)
        if value:
            instance.settings[name] = value
