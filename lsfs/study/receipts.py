"""What a job leaves behind to show that its files are up to date: its recipe, and their digests."""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lsfs.digest import digest_files
from lsfs.io.files import write_text


class Receipt(NamedTuple):
    recipe: str  # which is empty if it is not known
    files: dict[str, str]  # digests, by path within the results folder
    earlier: dict[str, str]  # of those that the job once made, and no longer does


def read_receipt(path: Path) -> Receipt:
    with suppress(OSError, ValueError, TypeError):
        return Receipt(**json.loads(path.read_bytes()))
    return Receipt("", {}, {})


def write_receipt(path: Path, recipe: str, root: Path, made: Iterable[Path]) -> None:
    files = {file.relative_to(root).as_posix(): digest_files([file]) for file in made}
    before = read_receipt(path)
    earlier = before.earlier | before.files
    earlier = {name: earlier[name] for name in earlier.keys() - files if (root / name).exists()}
    write_text(path, json.dumps(Receipt(recipe, files, earlier)._asdict(), indent=1))


def is_up_to_date(receipt: Receipt, recipe: str, root: Path) -> bool:
    """Whether the files were made by this recipe, and have not changed since."""
    files = receipt.files.items()
    return receipt.recipe == recipe and all(digest_files([root / n]) == made for n, made in files)
