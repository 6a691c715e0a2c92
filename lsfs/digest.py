"""Fingerprints of source code, for knowing when a stored result has gone stale."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).parent
# A wheel carries the pipeline and its data inside the package, and a checkout has them beside it.
PIPELINE = PACKAGE / "_pipeline" if (PACKAGE / "_pipeline").is_dir() else PACKAGE.parent


def _is_source(file: Path) -> bool:
    return "__pycache__" not in file.parts and file.name[0] != "."


def _files(paths: Iterable[Path]) -> list[Path]:
    """A folder stands for every file below it."""
    files: list[Path] = []
    for path in paths:
        files += filter(_is_source, sorted(path.rglob("*"))) if path.is_dir() else [path]
    return [file for file in files if file.is_file()]


def _hash(file: Path) -> str:
    with file.open("rb") as contents:
        return hashlib.file_digest(contents, "sha256").hexdigest()


class Seen(NamedTuple):
    """A file as it was at one moment."""

    path: str
    size: int
    modified: int
    changed: int  # which no program can put back
    contents: str

    @property
    def was_saved(self) -> bool:
        """Also if it was changed and changed back, since either may have been read."""
        try:
            now = Path(self.path).stat()
            if (now.st_mtime_ns, now.st_size) != (self.modified, self.size):
                return True
            # Either the date was put back, or only a link or a permission has changed.
            return now.st_ctime_ns != self.changed and _hash(Path(self.path)) != self.contents
        except OSError:
            return True


def _seen(file: Path) -> Seen:
    now = file.stat()
    return Seen(str(file), now.st_size, now.st_mtime_ns, now.st_ctime_ns, _hash(file))


class Snapshot:
    """Some files as they were at one moment. It prints as the fingerprint of their contents.

    That is the fingerprint of what was run only if no file was saved before the run ended.
    """

    def __init__(self, paths: Iterable[Path]) -> None:
        self.files: list[Seen] = []
        self.add(paths)

    def add(self, paths: Iterable[Path]) -> None:
        """Take in the files that it lacks, as they are now."""
        known = {file.path for file in self.files}
        self.files += [_seen(new) for new in _files(paths) if str(new) not in known]
        hashes = bytes.fromhex("".join(file.contents for file in self.files))
        self.digest = hashlib.sha256(hashes).hexdigest()[:20]

    def __repr__(self) -> str:
        return self.digest

    def saved_since(self) -> list[Path]:
        return [Path(file.path) for file in self.files if file.was_saved]


def digest_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:20]


def digest_files(paths: Iterable[Path]) -> str:
    """A fingerprint of the files' contents."""
    return Snapshot(paths).digest


@cache
def package_code(*patterns: str) -> Snapshot:
    """The parts of this package that match the glob patterns, as this process first saw them."""
    return Snapshot(path for pattern in patterns for path in sorted(PACKAGE.glob(pattern)))


def search_code() -> Snapshot:
    """All of ours that any search runs."""
    return package_code("kernels", "problem", "search")
