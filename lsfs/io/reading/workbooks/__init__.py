"""The sheets of an xlsx, ods or xls workbook as grids of text.

A cell's format may hold its unit, a hidden column raises a doubt, and an error is no empty cell.
python-calamine drops all three, so each format has a small reader of its own.
"""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from lsfs.errors import InputError
from lsfs.io.reading.grid import Grid

MAX_UNPACKED_BYTES = 100 * 2**20
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class _Format(Protocol):
    shown: dict[str, bool]  # each sheet's title, and whether it is visible

    def grid(self, title: str, *, only_head: bool) -> Grid: ...


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


@contextmanager
def _unless_damaged() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not need
            yield
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file can make a library raise nearly anything
        raise InputError(
            "This is no xlsx, ods or xls workbook, or a damaged one, or it has a password. "
            "Save it again as plain .xlsx."
        ) from None


def _open(data: bytes) -> _Format:
    # Each library is slow to import, and most files need none.
    if data.startswith(_OLD_OFFICE):
        from lsfs.io.reading.workbooks.xls import Xls

        return Xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError(f"The workbook unpacks to more than the limit of {limit} MB.")
        if "content.xml" in archive.namelist():
            from lsfs.io.reading.workbooks.ods import Ods

            return Ods(archive.read("content.xml"))
    from lsfs.io.reading.workbooks.xlsx import Xlsx

    return Xlsx(data)


class Workbook:
    """An open workbook. Loading cells is slow, so sheets are chosen by their first rows."""

    def __init__(self, data: bytes) -> None:
        with _unless_damaged():
            self._format = _open(data)
        self.shown = self._format.shown
        self.visible = [title for title, is_shown in self.shown.items() if is_shown]
        self._heads: dict[str, Grid] = {}

    def head(self, title: str) -> Grid:
        if title not in self._heads:
            with _unless_damaged():
                self._heads[title] = self._format.grid(title, only_head=True)
        return self._heads[title]

    def sheet(self, title: str) -> Grid:
        with _unless_damaged():
            return self._format.grid(title, only_head=False)
