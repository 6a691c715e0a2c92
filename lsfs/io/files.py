"""Writing files so that they appear whole or not at all, and so that text stays text."""

import csv
import io
import os
import re
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from enum import StrEnum
from itertools import count
from pathlib import Path
from uuid import uuid4

Cell = str | int | float | date | None  # of a CSV or a workbook that we write
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


class Mark(StrEnum):
    """Text of our own, which needs no guard."""

    DASH = "-"


@contextmanager
def replacing(path: Path | str, *, contested: bool = False) -> Iterator[Path]:
    """A place to write to, which becomes `path` only if the block succeeds.

    The next attempt clears away a draft that a kill left behind. But where several processes may
    write the same `contested` file at once, each needs a draft of its own.
    """
    path = Path(path)
    if path.exists() and not path.is_file():  # such as /dev/stdout
        yield path
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{uuid4().hex if contested else 'draft'}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def unwritable_folder(folders: Iterable[Path]) -> Path | None:
    """The first place that stands in the way of writing in these folders, or of making them."""
    for folder in folders:
        nearest = next(one for one in (folder, *folder.absolute().parents) if os.path.lexists(one))
        if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
            return nearest
    return None


def free_path(path: Path, *, or_one_of: Container[str] = ()) -> Path:
    """The first of `name`, `name-2` and so on that does not exist, or has one of these names."""
    candidates = (path.with_stem(f"{path.stem}-{n}") if n > 1 else path for n in count(1))
    return next(one for one in candidates if one.name in or_one_of or not os.path.lexists(one))


def write_text(path: Path | str, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="")


def guard(cell: Cell) -> Cell:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    is_formula = isinstance(cell, str) and not isinstance(cell, Mark) and _FORMULA.match(cell)
    return f"'{cell}" if is_formula else cell


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_text(rows: Iterable[Iterable[Cell]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(guard, row) for row in rows)
    return out.getvalue()


def csv_for_excel(rows: Iterable[Iterable[Cell]]) -> str:
    """Excel shows accents only after a byte order mark. Text with none is spared it."""
    text = csv_text(rows)
    return text if text.isascii() else f"\ufeff{text}"
