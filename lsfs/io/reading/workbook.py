"""The cells of an xlsx workbook."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from openpyxl import load_workbook

from lsfs.errors import InputError, unknown
from lsfs.io.reading.grid import MAX_CELLS, TOO_MANY_CELLS, Grid, Row, clean

MAX_UNPACKED_BYTES = 100 * 2**20
LAST_ROW = 2**20


def read_sheets(data: bytes, wanted: str | int | None) -> dict[str, Grid]:
    """The sheet with that name or number, or else all that are not hidden."""
    try:
        _check_unpacked_size(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not need
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=saved, keep_links=False)
                for saved in (True, False)
            )
            names = _choose({sheet.title: sheet.sheet_state for sheet in values.worksheets}, wanted)
            return {name: Grid(list(_rows(values[name], formulas[name]))) for name in names}
    except InputError:
        raise
    except Exception:  # a damaged file can make openpyxl raise nearly anything
        raise InputError("This is no xlsx workbook, or a damaged one. Save it again.") from None


def _check_unpacked_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError(f"The workbook unpacks to more than the limit of {limit} MB.")


def _choose(states: dict[str, str], wanted: str | int | None) -> list[str]:
    if wanted is None:
        return [name for name, state in states.items() if state == "visible"]
    by_key = {str(number): name for number, name in enumerate(states, start=1)}
    by_key |= {name.casefold(): name for name in states}
    if str(wanted).casefold() not in by_key:
        raise InputError(unknown("sheet", wanted, states))
    return [by_key[str(wanted).casefold()]]


def _rows(values: Any, formulas: Any) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs record a wrong size
    both = zip(values.values, formulas.values, strict=True)
    seen = 0
    for number, (saved, typed) in enumerate(both, start=1):
        seen += len(saved)
        if seen > MAX_CELLS or number > LAST_ROW:
            raise InputError(TOO_MANY_CELLS)
        # A formula without a saved result stays as it was typed, to be refused if it is needed.
        cells = [_text(new if old is None else old) for old, new in zip(saved, typed, strict=True)]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells)


def _text(value: object) -> str:
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, float):
        # With an exponent or a fourth decimal, 1.234 cannot be mistaken for a thousand.
        text = f"{value:.15g}"
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    return "" if value is None else clean(str(value))
