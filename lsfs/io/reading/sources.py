"""Where each part of a shop stands: in the file of orders, a sheet beside them, or another file."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from lsfs.errors import InputError, at, listing, plural
from lsfs.io.reading import sheets
from lsfs.io.reading.benchmark_files import read_benchmark
from lsfs.io.reading.changeover_layouts import SetupTable
from lsfs.io.reading.changeovers import add_changeovers, check_first_rows
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid
from lsfs.io.reading.options import DECLINED, Options, flag_for
from lsfs.io.reading.orders import read_orders
from lsfs.io.reading.settings import Setting, is_table_of_settings, read_settings
from lsfs.io.reading.stages import StageTable, is_table_of_stages, read_stage_table
from lsfs.io.reading.text import decode, split_at_first_separator, split_text, without_comments
from lsfs.io.reading.vocabulary import (
    is_sheet_of_settings,
    is_sheet_of_setups,
    is_sheet_of_stages,
    mentions_setup,
)
from lsfs.io.reading.workbooks import Workbook, is_workbook

MAX_BYTES = 25 * 2**20
# For the options whose table may be a sheet: whether a title is its, and whether a table is.
_SHEETS: dict[str, tuple[Callable[[str], bool], Callable[[Grid], bool]]] = {
    "settings": (is_sheet_of_settings, is_table_of_settings),
    "work_centres": (is_sheet_of_stages, is_table_of_stages),
}

FilePath = str | os.PathLike[str]


def _contents(path: FilePath) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
    return data


def _from_text(data: bytes, options: Options, log: DecisionLog) -> Draft:
    if options.sheet is not None:
        raise InputError("This is no workbook, so leave out --sheet.")
    text = decode(data, options.encoding, log.remarks)
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", text):
        raise InputError(
            "This is a web page or XML. Open it as a spreadsheet, and save it as .xlsx."
        )
    plain = text if re.search(r"(?m)^#\d", text) else without_comments(text)
    draft = read_benchmark(plain, options, log)
    if draft and options.times_per == "piece":
        raise InputError("A benchmark file has no quantities, so leave out --times-per.")
    return draft or read_orders(split_text(text), options, log)


def _add_sheets_of_setups(book: Workbook, titles: list[str], draft: Draft) -> None:
    for title in titles:
        check_first_rows(SetupTable(book.head(title), title), draft)
    add_changeovers([SetupTable(book.sheet(title), title) for title in titles], draft)


def _add_file_of_setups(path: FilePath, draft: Draft) -> None:
    data = _contents(path)
    if is_workbook(data):
        book = Workbook(data)
        _add_sheets_of_setups(book, sheets.sheets_in_file_of_setups(book, draft), draft)
    else:
        text = decode(data, draft.clock.options.encoding, draft.clock.log.remarks)
        add_changeovers([SetupTable(split_text(text))], draft)


class Sources:
    """The file of orders, and the tables that go with it."""

    def __init__(self, path: FilePath, log: DecisionLog) -> None:
        self.place, self._log = os.fspath(path), log
        with at(self.place):
            self.data = _contents(path)
            self._book = Workbook(self.data) if is_workbook(self.data) else None
        self._ours: list[str] = []  # sheets of settings and of machines
        self._namesakes: list[str] = []  # and those that only share such a title
        self._orders = ""
        self._setups: list[str] = []

    def _own_sheet(self, book: Workbook, option: str) -> str | None:
        is_its_title, is_its_table = _SHEETS[option]
        named = [title for title in book.shown if is_its_title(title) and book.head(title).rows]
        fitting = [title for title in named if is_its_table(book.head(title))]
        if book is self._book:
            self._ours += fitting
            self._namesakes += [title for title in named if title not in fitting]
        if len(fitting) > 1:
            raise InputError(f"The sheets {listing(fitting)} seem to hold the same. Keep one.")
        return fitting[0] if fitting else None

    def _table(
        self, option: str, apart: FilePath | None, encoding: str | None
    ) -> tuple[Grid, str] | None:
        """The table for an option and where it stands: in the file `apart`, or else in a sheet."""
        with at(self.place):
            title = self._book and self._own_sheet(self._book, option)
            if apart is None and self._book and title:
                return self._book.sheet(title), f"{self.place}: Sheet {title!r}"
        if title:
            self._log.remarks.append(f"{flag_for(option)} stands in for the sheet {title!r}.")
        if apart is None or apart == DECLINED:
            return None
        with at(os.fspath(apart)):
            data = _contents(apart)
            if not is_workbook(data):
                text = decode(data, encoding, self._log.remarks)
                return split_at_first_separator(text), os.fspath(apart)
            book = Workbook(data)
            title = self._own_sheet(book, option) or sheets.only_sheet(book)
            return book.sheet(title), f"{os.fspath(apart)}: Sheet {title!r}"

    def settings(self, given: Mapping[str, Any]) -> dict[str, Setting]:
        apart = given.get("settings")
        found = self._table("settings", apart, given.get("encoding"))
        folder = Path(apart or self.place).parent
        return read_settings(*found, folder, given.get("date_order")) if found else {}

    def stages(self, options: Options) -> StageTable | None:
        found = self._table("work_centres", options.work_centres, options.encoding)
        return read_stage_table(*found, self._log) if found else None

    def orders(self, options: Options) -> Draft:
        with at(self.place):
            if self._book is None:
                draft = _from_text(self.data, options, self._log)
            else:
                draft = self._from_workbook(self._book, options)
            if options.setups not in (None, DECLINED) and "setups" in draft.times:
                raise InputError("The file has its own set-ups, so leave out --setups.")
        return draft

    def _from_workbook(self, book: Workbook, options: Options) -> Draft:
        title = sheets.sheet_of_orders(book, options.sheet, self._ours, self._namesakes, self._log)
        others = [own for own in book.shown if own != title and mentions_setup(own)]
        announced = [own for own in others if book.head(own).rows[1:] and options.setups is None]
        grid = book.sheet(title)
        with at(f"Sheet {title!r}"):
            has_setups = any(map(is_sheet_of_setups, announced))
            own = replace(options, setups=title) if has_setups else options  # so families count
            draft = read_orders(grid, own, self._log)
        draft.clock.options = options
        self._orders, self._setups = title, sheets.sheets_of_setups(book, announced, draft)
        return draft

    def add_setups(self, draft: Draft) -> None:
        apart = draft.clock.options.setups
        if apart is not None and apart != DECLINED:
            with at(os.fspath(apart)):
                _add_file_of_setups(apart, draft)
        elif self._book and self._setups:
            named = f"{plural('Sheet', len(self._setups))} {listing(map(repr, self._setups))}"
            with at(f"{self.place}: {named} (to leave it out, give --setups {DECLINED})"):
                _add_sheets_of_setups(self._book, self._setups, draft)

    def account_for_other_sheets(self, draft: Draft) -> None:
        if self._book is None:
            return
        namesakes = [
            one for one in self._namesakes if one != self._orders and self._book.shown[one]
        ]
        for title in namesakes:
            self._log.doubts.append(
                f"Passed over the sheet {title!r}, which is not laid out as lsfs expects. "
                "lsfs generate --example shows that layout. If it is not for lsfs, rename it."
            )
        used = [self._orders, *self._ours, *self._setups, *namesakes]
        sheets.account_for_others(self._book, used, draft)
