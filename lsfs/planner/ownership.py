"""Which files in a folder are as `solve` left them. Only those may be replaced."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock

from lsfs.digest import digest_files
from lsfs.errors import InputError
from lsfs.io.files import free_path, write_text

RECORD = ".lsfs-files.json"
LOCK, DRAFT = ".lsfs-lock", ".lsfs-draft-"
WHOLE_PLAN = ".lsfs-plan.jsonl"  # a line for the plan, and one for its shop


def _fingerprint(path: Path) -> str:
    return "" if path.is_symlink() or not path.is_file() else digest_files([path])


def _record(folder: Path) -> list[tuple[str, str]]:
    try:
        return [(str(name), mark) for name, mark in json.loads((folder / RECORD).read_bytes())]
    except (OSError, ValueError, TypeError, RecursionError):
        return []


def unchanged_files(folder: Path) -> dict[str, str]:
    """The fingerprint of each file that is on record and unchanged, by its name."""
    present = {path.name for path in folder.iterdir()}
    return {
        name: mark
        for name, mark in _record(folder)
        if name in present and mark and _fingerprint(folder / name) == mark
    }


def is_unchanged(folder: Path, name: str) -> bool:
    """As `unchanged_files`, without reading the others."""
    mark = _fingerprint(folder / name)
    return bool(mark) and (name, mark) in _record(folder)


def our_file(folder: Path, name: str) -> Path:
    """The file that was last written for this name, which may have had to take another."""
    wanted = Path(name)
    pattern = rf"{re.escape(wanted.stem)}(-\d+)?{re.escape(wanted.suffix)}"
    taken = [recorded for recorded, _ in _record(folder) if re.fullmatch(pattern, recorded)]
    return folder / (taken[-1] if taken else name)


def prepare_folder(folder: Path, source: Path) -> None:
    """Fail before the search, and not after it, if the results could not be written."""
    is_inside = source.resolve().parent == folder.resolve()
    if is_inside and is_unchanged(folder, source.name):
        raise InputError(f"Writing to {folder} would overwrite {source}. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    TemporaryDirectory(dir=folder).cleanup()


@contextmanager
def one_writer_in(folder: Path) -> Iterator[None]:
    """Wait for any other call that is writing there, and clear away the draft of one that died."""
    with FileLock(folder / LOCK):
        for draft in folder.glob(f"{DRAFT}*/"):
            shutil.rmtree(draft, ignore_errors=True)
        yield


@contextmanager
def _unless_held(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        name = Path(error.filename2 or error.filename or "").name
        raise InputError(
            f"Cannot replace {folder / name}: {error.strerror or error}. If a program such as "
            "Excel has it open, close it there and try again. The folder is as it was."
        ) from None


def move_in(draft: Path, folder: Path) -> dict[str, str]:
    """Put the draft's files in place of ours: all of them, or if one fails, none.

    Gives the name that each took, by the one that it wanted.
    """
    with _unless_held(folder), TemporaryDirectory(dir=folder, prefix=DRAFT) as copies:
        old = unchanged_files(folder)
        names = {
            path.name: free_path(folder / path.name, or_one_of=old).name
            for path in sorted(draft.iterdir())
        }
        new = {taken: _fingerprint(draft / wanted) for wanted, taken in names.items()}
        for name in (*old, RECORD) if (folder / RECORD).exists() else ():
            shutil.copy2(folder / name, copies)
        try:
            # Both are on record while they change places, in case of a kill.
            write_text(folder / RECORD, json.dumps([*old.items(), *new.items()]))
            for wanted, taken in names.items():
                (draft / wanted).replace(folder / taken)
            for name in old.keys() - new.keys():
                (folder / name).unlink()
            write_text(folder / RECORD, json.dumps(list(new.items())))
        except BaseException:
            _put_back(Path(copies), folder, [*old | new, RECORD])
            raise
    return names


def _put_back(copies: Path, folder: Path, names: list[str]) -> None:
    """Make these files as their copies are. One with no copy was not there."""
    for name in names:
        if not (copies / name).exists():
            (folder / name).unlink(missing_ok=True)
        elif _fingerprint(folder / name) != _fingerprint(copies / name):
            (copies / name).replace(folder / name)
