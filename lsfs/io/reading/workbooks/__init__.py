"""The sheets of an xlsx, ods or xls workbook as grids of text.

A cell's format may hold its unit, a row may be struck through, and an error is no empty cell.
python-calamine drops all three, so each format has a small reader of its own.
"""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from lsfs.errors import InputError
from lsfs.io.reading.files import Grid

MAX_UNPACKED_MB = 100
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@contextmanager
def _unless_damaged() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that we do not need
            yield
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file can make a library raise nearly anything
        problem = "This is no xlsx, ods or xls workbook, or a damaged one, or it has a password."
        raise InputError(f"{problem} Save it again as a plain Excel workbook (.xlsx).") from None


def _open(data: bytes) -> Any:
    from lsfs.io.reading.workbooks import ods, xls, xlsx  # whose libraries are slow to import

    if data.startswith(_OLD_OFFICE):
        return xls.Xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            raise InputError(f"The workbook unpacks to more than the {MAX_UNPACKED_MB} MB allowed.")
        is_ods = "content.xml" in archive.namelist()
        return ods.Ods(archive.read("content.xml")) if is_ods else xlsx.Xlsx(data)


class Workbook:
    """An open workbook. A file of text is one with no sheets."""

    def __init__(self, data: bytes) -> None:
        with _unless_damaged():
            self._file: Any = _open(data) if data.startswith((_ZIP, _OLD_OFFICE)) else None
        self.shown: dict[str, bool] = self._file.shown if self._file else {}  # by title
        # Loading cells is slow, so sheets are chosen by their first rows.
        self.head = cache(lambda title: self.sheet(title, only_head=True))

    def sheet(self, title: str, *, only_head: bool = False) -> Grid:
        with _unless_damaged():
            grid: Grid = self._file.grid(title, only_head=only_head)
        return grid
