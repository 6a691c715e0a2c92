"""The one reader of instances, shared by the command, the library and the workflow."""

import os
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from lsfs.errors import InputError, listing
from lsfs.io.reading.benchmark_files import read_benchmark
from lsfs.io.reading.grid import Grid
from lsfs.io.reading.options import Options, make_options
from lsfs.io.reading.orders import read_orders
from lsfs.io.reading.text import decode, split_text
from lsfs.problem.instance import Instance

MAX_BYTES = 25 * 2**20
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_instance(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    instance: str | int | None = None,
    job_column: str | int | None = None,
    sublots_column: str | int | None = None,
    due_column: str | int | None = None,
    machine_columns: str | Sequence[str | int] | None = None,
    ignore_columns: str | Sequence[str | int] | None = None,
    rows: str | None = None,
    start: str | datetime | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read a CSV, TSV or xlsx table of orders, or a Taillard, OR-Library or VRF file.

    The result's `notes` say how the file was read. Columns go by name, or by number from 1.
    """
    options = make_options(
        Options(
            sheet=sheet,
            instance=instance,
            named={"job": job_column, "sublots": sublots_column, "due": due_column},
            machine_columns=machine_columns,
            ignore_columns=ignore_columns,
            rows=rows,
            time_unit=time_unit,
            date_order=date_order,
            decimal=decimal,
            encoding=encoding,
        ),
        start,
    )
    notes: list[str] = []
    try:
        found = _read(_contents(Path(path)), options, notes)
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None
    summary = f"Read {found.jobs} jobs on {found.machines} machines"
    found.notes = (f"{summary}: {listing(found.machine_names, most=40)}.", *notes)
    return found


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
    return data


def _read(data: bytes, options: Options, notes: list[str]) -> Instance:
    if data.startswith(_OLD_OFFICE):
        raise InputError("This is an old or password-protected workbook. Save it as plain .xlsx.")
    if data.startswith(_ZIP):
        from lsfs.io.reading.workbook import read_sheets  # openpyxl is slow to import

        return _from_sheets(read_sheets(data, options.sheet), options, notes)
    if options.sheet is not None:
        raise InputError("This is no xlsx workbook, so leave out --sheet.")
    text = decode(data, options.encoding, notes)
    return read_benchmark(text, options, notes) or read_orders(split_text(text), options, notes)


def _from_sheets(sheets: dict[str, Grid], options: Options, notes: list[str]) -> Instance:
    filled = {name: grid for name, grid in sheets.items() if grid.rows} or sheets
    # A cover sheet or a sheet of remarks has no table of numbers.
    tables = {name: grid for name, grid in filled.items() if grid.has_numbers} or filled
    if len(tables) != 1:
        raise InputError(f"The workbook has the sheets {listing(tables)}. Choose one with --sheet.")
    ((name, grid),) = tables.items()
    if len(filled) > 1:
        notes.append(f"Took the sheet {name!r}, the only one with a table of numbers.")
    try:
        return read_orders(grid, options, notes)
    except InputError as error:
        raise InputError(f"Sheet {name!r}: {error}") from None
