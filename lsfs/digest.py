"""Fingerprints of source code, for knowing when a stored result has gone stale."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel carries the pipeline and its data inside the package, and a checkout has them beside it.
PIPELINE = PACKAGE / "_pipeline" if (PACKAGE / "_pipeline").is_dir() else PACKAGE.parent


def _is_source(file: Path) -> bool:
    return "__pycache__" not in file.parts and file.name[0] != "."


def digest_files(paths: Iterable[Path]) -> str:
    """A fingerprint of the files' contents. A folder stands for every file below it."""
    digest = hashlib.sha256()
    for path in paths:
        for file in filter(_is_source, sorted(path.rglob("*"))) if path.is_dir() else [path]:
            if file.is_file():
                with file.open("rb") as contents:
                    digest.update(hashlib.file_digest(contents, "sha256").digest())
    return digest.hexdigest()[:20]


@cache
def digest_package(*patterns: str) -> str:
    """A fingerprint of the parts of this package that match the glob patterns."""
    return digest_files(path for pattern in patterns for path in sorted(PACKAGE.glob(pattern)))
