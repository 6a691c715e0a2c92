"""Which files in a folder are as `solve` left them. Only those may be replaced."""

import json
import os
import re
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lsfs.digest import digest_files
from lsfs.errors import InputError
from lsfs.io.files import free_path, write_text

RECORD = ".lsfs-files.json"
WHOLE_PLAN = ".lsfs-plan.jsonl"  # a line for the plan, and one for its shop
COPIES = "earlier"


class Move(NamedTuple):
    names: dict[str, str]  # the name that each new file could take, by the one that it wanted
    copies: Path | None  # the subfolder that keeps the files which only looked like ours


def _fingerprint(path: Path) -> str:
    return "" if path.is_symlink() or not path.is_file() else digest_files([path])


def _recorded(folder: Path) -> dict[str, str]:
    """The fingerprint of each file that is on record and unchanged, by its name."""
    present = {path.name for path in folder.iterdir()}
    try:
        return {
            name: mark
            for name, mark in json.loads((folder / RECORD).read_bytes())
            if name in present and mark and _fingerprint(folder / name) == mark
        }
    except (OSError, ValueError, TypeError):
        return {}


def _lookalikes(folder: Path) -> dict[str, str]:
    """The same for files that read like ours where there is no record. They may hold edits."""
    if os.path.lexists(folder / RECORD):
        return {}
    try:
        marks = {name: _fingerprint(folder / name) for name in _names_that_read_like_ours(folder)}
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    return {name: mark for name, mark in marks.items() if mark}


def our_file(folder: Path, name: str) -> Path:
    """The file that was last written for this name, which may have had to take another."""
    wanted = Path(name)
    pattern = rf"{re.escape(wanted.stem)}(-\d+)?{re.escape(wanted.suffix)}"
    try:
        recorded = [own for own, _ in json.loads((folder / RECORD).read_bytes())]
        return folder / next(own for own in reversed(recorded) if re.fullmatch(pattern, own))
    except (OSError, ValueError, TypeError, StopIteration):
        return folder / name


def prepare_folder(folder: Path, source: Path) -> None:
    """Fail before the search, and not after it, if the results could not be written."""
    is_inside = source.resolve().parent == folder.resolve()
    if is_inside and source.name in _recorded(folder) | _lookalikes(folder):
        raise InputError(f"Writing to {folder} would overwrite {source}. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    TemporaryDirectory(dir=folder).cleanup()


def _names_that_read_like_ours(folder: Path) -> Iterator[str]:
    """The files that look like those of the folder's `result.json`.

    The first release kept no record of its files, and a copy of a folder may lack it.
    """
    result = json.loads((folder / "result.json").read_bytes())
    objectives, solutions = result["objectives"], result["solutions"]
    if result["format_version"] != 1 or not solutions[0]["sequence"]:
        return
    marks = {
        "result.json": b"format_version",
        WHOLE_PLAN: b"format_version",
        "front.csv": ",".join(["solution", *objectives, "sequence\n1,"]).encode(),
        "index.html": b'<svg id="gantt" role="img" aria-label="Gantt chart">',
        "schedules.xlsx": b"Openpyxl",
    }
    keys = [*objectives, "balanced"] if len(objectives) > 1 else objectives
    if result.get("least_change"):
        keys = [*keys, "least-change"]
    for key in {*keys, *filter(None, [result.get("chosen", {}).get("key")])}:
        marks[f"timetable-{key}.csv"] = b"machine,job,sublot,start,end"
        marks[f"gantt-{key}.png"] = marks[f"gantt-{key}.svg"] = b"Matplotlib"
    yield from (name for name, mark in marks.items() if mark in _telling_part(folder / name))


def _telling_part(path: Path) -> bytes:
    try:
        if path.suffix != ".xlsx":
            return path.read_bytes()
        with zipfile.ZipFile(path) as workbook:
            return workbook.read("docProps/app.xml")  # names the program that saved it last
    except (OSError, KeyError, zipfile.BadZipFile):
        return b""


def move_in(draft: Path, folder: Path) -> Move:
    """Put the draft's files in place of ours."""
    lookalikes, copies = _lookalikes(folder), None
    if lookalikes:
        copies = free_path(folder / COPIES)
        copies.mkdir()
        for name in lookalikes:
            shutil.copy2(folder / name, copies)
    old = _recorded(folder) | lookalikes
    names = {
        path.name: free_path(folder / path.name, or_one_of=old).name
        for path in sorted(draft.iterdir())
    }
    new = {taken: _fingerprint(draft / wanted) for wanted, taken in names.items()}
    # Both are on record while they change places, in case of a kill.
    write_text(folder / RECORD, json.dumps([*old.items(), *new.items()]))
    for wanted, taken in names.items():
        (draft / wanted).replace(folder / taken)
    for name in old.keys() - new.keys():
        (folder / name).unlink()
    write_text(folder / RECORD, json.dumps(list(new.items())))
    return Move(names, copies)
