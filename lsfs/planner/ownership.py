"""Which files in a folder are as `solve` left them. Only those may be replaced."""

import json
import os
import zipfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from lsfs.digest import digest_files
from lsfs.errors import InputError
from lsfs.io.files import write_text

RECORD = ".lsfs-files.json"


def _fingerprint(path: Path) -> str:
    return "" if path.is_symlink() or not path.is_file() else digest_files([path])


def ours_in(folder: Path) -> dict[str, str]:
    """The fingerprint of each such file, by its name."""
    present = {path.name for path in folder.iterdir()} if folder.is_dir() else set()
    try:
        if RECORD in present:
            recorded = json.loads((folder / RECORD).read_bytes())
        else:
            recorded = [[name, _fingerprint(folder / name)] for name in _unrecorded(folder)]
        return {
            name: mark
            for name, mark in recorded
            if name in present and mark and _fingerprint(folder / name) == mark
        }
    except (OSError, ValueError, LookupError, TypeError):
        return {}


def prepare_folder(folder: Path, source: Path) -> None:
    """Fail before the search, and not after it, if the results could not be written."""
    if source.resolve().parent == folder.resolve() and source.name in ours_in(folder):
        raise InputError(f"Writing to {folder} would overwrite {source}. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    TemporaryDirectory(dir=folder).cleanup()


def _unrecorded(folder: Path) -> Iterator[str]:
    """Version 0.1.0 kept no record. Its files go by its `result.json`, and by how they read."""
    result = json.loads((folder / "result.json").read_bytes())
    objectives, solutions = result["objectives"], result["solutions"]
    if result["format_version"] != 1 or not solutions[0]["sequence"]:
        return
    marks = {
        "result.json": b"format_version",
        "front.csv": ",".join(["solution", *objectives, "sequence\n1,"]).encode(),
        "index.html": b'<svg id="gantt" role="img" aria-label="Gantt chart">',
        "schedules.xlsx": b"Openpyxl",
    }
    for key in [*objectives, *["balanced"] * (len(objectives) > 1)]:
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


def move_in(draft: Path, folder: Path) -> dict[str, str]:
    """Put the draft's files in place of ours. Returns the name that each could take."""
    old = ours_in(folder)
    names = {path.name: _free_name(folder / path.name, old) for path in sorted(draft.iterdir())}
    new = {taken: _fingerprint(draft / wanted) for wanted, taken in names.items()}
    # Both are on record while they change places, in case of a kill.
    write_text(folder / RECORD, json.dumps([*old.items(), *new.items()]))
    for wanted, taken in names.items():
        (draft / wanted).replace(folder / taken)
    for name in old.keys() - new.keys():
        (folder / name).unlink()
    write_text(folder / RECORD, json.dumps(list(new.items())))
    return names


def _free_name(path: Path, ours: dict[str, str]) -> str:
    candidates = (path.with_stem(f"{path.stem}-{n}") if n > 1 else path for n in count(1))
    return next(one.name for one in candidates if one.name in ours or not os.path.lexists(one))
