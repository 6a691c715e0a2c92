"""Which files in a folder are as `solve` left them. Only those may be replaced."""

import json
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from lsfs.digest import digest_files
from lsfs.errors import InputError
from lsfs.io.files import free_path, write_text

RECORD = ".lsfs-files.json"
WHOLE_PLAN = ".lsfs-plan.jsonl"  # a line for the plan, and one for its shop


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
    if is_inside and source.name in _recorded(folder):
        raise InputError(f"Writing to {folder} would overwrite {source}. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    TemporaryDirectory(dir=folder).cleanup()


def move_in(draft: Path, folder: Path) -> dict[str, str]:
    """Put the draft's files in place of ours. Gives the name that each took, by that it wanted."""
    old = _recorded(folder)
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
    return names
