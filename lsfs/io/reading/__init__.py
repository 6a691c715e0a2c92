"""The one reader of instances, shared by the command, the library and the workflow."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lsfs.errors import InputError, at, listing
from lsfs.io.reading.benchmark_files import read_benchmark
from lsfs.io.reading.changeovers import add_changeovers, check_first_rows
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft, make_instance
from lsfs.io.reading.grid import Grid
from lsfs.io.reading.options import NO_SETUPS, Options, make_options
from lsfs.io.reading.orders import read_orders
from lsfs.io.reading.text import decode, split_text, without_comments
from lsfs.io.reading.vocabulary import is_sheet_of_setups
from lsfs.problem.instance import Instance

if TYPE_CHECKING:
    from lsfs.io.reading.workbook import Workbook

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
    release_column: str | int | None = None,
    weight_column: str | int | None = None,
    quantity_column: str | int | None = None,
    batch_size_column: str | int | None = None,
    family_column: str | int | None = None,
    machine_columns: str | Sequence[str | int] | None = None,
    ignore_columns: str | Sequence[str | int] | None = None,
    rows: str | None = None,
    keep_rows: str | Sequence[int] | None = None,
    ignore_rows: str | Sequence[int] | None = None,
    start: str | datetime | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    times_per: str | None = None,
    setups: str | os.PathLike[str] | None = None,
    ready: str | Mapping[str, Any] | None = None,
    flow: str | None = None,
    hours: str | None = None,
    holidays: str | Iterable[str | date] | None = None,
) -> Instance:
    """Read a CSV, TSV or xlsx table of orders, or a benchmark file.

    The result's `notes` say how the file was read, and end with its `warnings`, which say where
    that is in doubt. Columns go by name, or by number from 1.
    """
    given = {name: value for name, value in locals().items() if name != "path"}
    return read_and_log(path, given, DecisionLog())


def read_and_log(
    path: str | os.PathLike[str], given: Mapping[str, Any], log: DecisionLog
) -> Instance:
    """As `read_instance`. The log keeps each decision, also if the reading then fails."""
    options = make_options(given)
    apart = None if options.setups == NO_SETUPS else options.setups
    with at(os.fspath(path)):
        draft = _read(_contents(Path(path)), options, log)
        if apart is not None and "setups" in draft.times:
            raise InputError("The file has its own set-ups, so leave out --setups.")
    if apart is not None:
        with at(os.fspath(apart)):
            _add_file_of_setups(_contents(Path(apart)), draft, log)
    with at(os.fspath(path)):
        found = make_instance(draft)
    summary = f"Read {found.jobs} jobs on {found.machines} machines"
    found.warnings = tuple(log.warnings())
    found.notes = (
        f"{summary}: {listing(found.machine_names, most=40)}.",
        *log.notes(),
        *(f"Warning: {warning}" for warning in found.warnings),
    )
    return found


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
    if data.startswith(_OLD_OFFICE):
        raise InputError("This is an old or password-protected workbook. Save it as plain .xlsx.")
    return data


def _open_workbook(data: bytes) -> "Workbook":
    from lsfs.io.reading.workbook import Workbook  # openpyxl is slow to import

    return Workbook(data)


def _read(data: bytes, options: Options, log: DecisionLog) -> Draft:
    if data.startswith(_ZIP):
        return _from_workbook(_open_workbook(data), options, log)
    if options.sheet is not None:
        raise InputError("This is no xlsx workbook, so leave out --sheet.")
    text = decode(data, options.encoding, log.remarks)
    plain = text if re.search(r"(?m)^#\d", text) else without_comments(text)
    draft = read_benchmark(plain, options, log)
    if draft and options.times_per == "piece":
        raise InputError("A benchmark file has no quantities, so leave out --times-per.")
    return draft or read_orders(split_text(text), options, log)


def _only_table(sheets: dict[str, Grid], advice: str, log: DecisionLog) -> str:
    # A cover sheet or a sheet of remarks has no table of numbers.
    tables = {name: grid for name, grid in sheets.items() if grid.has_numbers} or sheets
    if len(tables) != 1:
        raise InputError(f"The workbook has the sheets {listing(tables)}. {advice}.")
    (name,) = tables
    if len(sheets) > 1:
        log.remarks.append(f"Took the sheet {name!r}, the only one with a table of numbers.")
    return name


def _from_workbook(book: "Workbook", options: Options, log: DecisionLog) -> Draft:
    sheets = book.heads(options.sheet)
    others = {name: grid for name, grid in sheets.items() if not is_sheet_of_setups(name)}
    name = _only_table(others or sheets, "Choose one with --sheet", log)
    setups = [own for own in sheets if own != name and own not in others and sheets[own].rows[1:]]
    setups = setups if options.setups is None else []
    if len(setups) > 1:
        raise InputError(f"The sheets {listing(setups)} both seem to hold set-ups. Keep one.")
    grid = book.sheet(name)
    with at(f"Sheet {name!r}"):
        draft = read_orders(grid, replace(options, setups=setups[0]) if setups else options, log)
    for own in setups:
        with at(f"Sheet {own!r} (to leave it out, give --setups {NO_SETUPS})"):
            check_first_rows(sheets[own], draft)
            add_changeovers(book.sheet(own), draft, log)
    return draft


def _add_file_of_setups(data: bytes, draft: Draft, log: DecisionLog) -> None:
    if data.startswith(_ZIP):
        book = _open_workbook(data)
        sheets = book.heads(None)
        named = {name: grid for name, grid in sheets.items() if is_sheet_of_setups(name)}
        name = _only_table(named or sheets, "Call one of them Setups", log)
        check_first_rows(sheets[name], draft)
        grid = book.sheet(name)
    else:
        grid = split_text(decode(data, draft.clock.options.encoding, log.remarks))
    add_changeovers(grid, draft, log)
