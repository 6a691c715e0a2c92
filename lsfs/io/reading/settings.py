"""A table of settings: rows of a name and a value, which stand in for flags."""

import re
from difflib import get_close_matches
from itertools import dropwhile
from pathlib import Path
from typing import Any

from lsfs.errors import InputError, at, listing, shorten, unknown
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.names import key
from lsfs.io.reading.numbers import read_seconds, refuse_error
from lsfs.io.reading.options import DECLINED, FILES, OPTIONS, converted
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.units import Unit, unit_named
from lsfs.io.sequences import parse_sequence
from lsfs.problem.choosing import check_data
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import OBJECTIVES
from lsfs.problem.sequences import job_rows

FOR_THE_SEARCH = ("objectives", "seconds", "first")
NAMES = (*(name for name in OPTIONS if name != "settings"), *FOR_THE_SEARCH)
_BY_KEY = {key(name): name for name in NAMES}
_BY_KEY |= {"workinghours": "hours", "shifts": "hours", "workcenters": "work_centres"}
_LISTS = re.compile(r"objectives|first|hours|holidays|ready|rename|\w+_(rows|columns)")


def spoken(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _entries(grid: Grid) -> list[Row]:
    """The rows below any title and header, without the column of remarks."""
    rows = [row for row in grid.rows if not row.cells[0].startswith("#")]
    rows = list(dropwhile(lambda row: not row.texts[1:] and key(row.texts[0]) not in _BY_KEY, rows))
    if rows and re.fullmatch(r"(setting|name|option|parameter|key|flag)s?", key(rows[0].cells[0])):
        end = next((at for at, cell in enumerate(rows[0].cells) if cell and at > 1), None)
        return [Row(number, cells[:end]) for number, cells in rows[1:] if any(cells[:end])]
    return rows


def is_table_of_settings(grid: Grid) -> bool:
    """Whether at least half of its names are ours, or nearly."""
    keys = [key(row.cells[0]) for row in _entries(grid)[:100] if row.texts[1:]]
    return 2 * sum(bool(get_close_matches(k, _BY_KEY, cutoff=0.75)) for k in keys) >= len(keys)


def _value(name: str, cells: list[str], folder: Path) -> Any:
    """A value as its flag would take it."""
    if not _LISTS.fullmatch(name) and re.search(r"\d", "".join(cells[1:])):
        raise InputError("It takes one value, and the row has more.")
    refuse_error(text := ",".join(filter(None, cells if _LISTS.fullmatch(name) else cells[:1])))
    if name == "rename" and text:  # in one cell as OLD=NEW, or in two
        return text.splitlines() if "=" in text else [f"{cells[0]}={text[len(cells[0]) + 1 :]}"]
    if name == "objectives":  # only built-in ones, since a workbook must not run a program
        known, given = {key(o): o for o in OBJECTIVES}, re.findall(r"[^,;]*\w[^,;]*", text)
        if stranger := next((text.strip() for text in given if key(text) not in known), ""):
            hint = " Give one of your own with --objectives." if ":" in stranger else ""
            raise InputError(unknown("objective", stranger, OBJECTIVES) + hint)
        return [known[key(objective)] for objective in given]
    if name == "seconds" and text:
        if (seconds := read_seconds(text, Unit("seconds"), ".") or 0) <= 0:
            raise InputError(f"The seconds must be above 0, not {shorten(text)}.")
        return float(seconds)
    if name in FILES and text:
        return DECLINED if key(text) == DECLINED else str(folder / text)
    text = (name == "time_unit" and unit_named(text).time) or text
    choices = OPTIONS[name].schema.get("enum", ()) if name in OPTIONS else ()
    return next((choice for choice in choices if key(choice) == key(text)), text)


def read_settings(grid: Grid, source: str, folder: Path, reader: Reader) -> dict[str, Any]:
    """The settings that no flag overrules. Files that they name are looked for in the `folder`."""
    found: dict[str, Any] = {}
    # The order of day and month comes first, since other settings need it.
    entries = sorted(_entries(grid), key=lambda row: key(row.cells[0]) != "dateorder")
    for number, (label, *cells) in entries:
        name = _BY_KEY.get(key(label), "")
        cell = grid.cell_name(number, 1 if name else 0)
        place = f"{source}: Row {number} ({shorten(label)}), cell {cell}"
        with at(place):
            if not name:
                raise InputError(unknown("setting", label, map(spoken, NAMES)))
            if name in found and name not in ("holidays", "rename", "ignore_columns"):
                raise InputError(f"{spoken(name)} is given twice.")
            if (value := _value(name, cells, folder)) and name in OPTIONS:
                converted(name, value, (found | reader.flags).get("date_order"))
        if value and name in found:
            value = found[name] + (value if name == "rename" else f",{value}")
        if value:
            found[name], reader.settings[name] = value, place
    overruled = [name for name in found if name in reader.flags and name != "rename"]
    for names, said in ((found, "Found"), (overruled, "Flags overrule")):
        if names:
            reader.notes.append(f"{said} the settings {listing(map(spoken, names), 40)}.")
    return {name: value for name, value in found.items() if name not in overruled}


def add_search_settings(instance: Instance, settings: dict[str, Any], draft: Draft) -> None:
    """Give the instance what `solve` is to take where its caller says nothing."""
    for name, value in (item for item in settings.items() if item[0] in FOR_THE_SEARCH):
        with at(draft.clock.reader.place_of(name)):
            if name == "objectives":
                check_data(instance, [OBJECTIVES[objective] for objective in value])
            if name == "first":
                value = parse_sequence(value, [*draft.jobs, *draft.names_over])
                value = [job for job in value if job in draft.jobs or job not in draft.names_over]
                job_rows(instance.job_names, value, whole=False)
        if value:
            instance.origin.settings[name] = value
