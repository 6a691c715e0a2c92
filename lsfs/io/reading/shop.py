"""From a shop's files and sheets to its instance."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from lsfs.errors import InputError, at, listing, plural
from lsfs.io.reading import sheets
from lsfs.io.reading.benchmark_files import read_benchmark
from lsfs.io.reading.changeover_layouts import SetupTable
from lsfs.io.reading.changeovers import add_changeovers, check_first_rows
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft, make_instance
from lsfs.io.reading.options import NO_SETUPS, Options
from lsfs.io.reading.orders import read_orders
from lsfs.io.reading.skips import AS_SKIP, AS_ZERO
from lsfs.io.reading.stages import add_stages, is_table_of_stages
from lsfs.io.reading.text import decode, split_text, without_comments
from lsfs.io.reading.vocabulary import is_sheet_of_setups, is_sheet_of_stages, mentions_setup
from lsfs.io.reading.workbooks import Workbook, is_workbook
from lsfs.problem.calendar import Calendar
from lsfs.problem.checks import TooLargeError
from lsfs.problem.holidays import Span
from lsfs.problem.instance import Instance

MAX_BYTES = 25 * 2**20


def _contents(path: str | os.PathLike[str]) -> bytes:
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


def _from_workbook(book: Workbook, options: Options, log: DecisionLog) -> tuple[Draft, list[str]]:
    """The draft, and the sheets that have its set-ups."""
    named = [title for title in book.shown if is_sheet_of_stages(title)]
    stages = [title for title in named if is_table_of_stages(book.head(title))]
    title = sheets.sheet_of_orders(book, options.sheet, named, log)
    others = [own for own in book.shown if own != title]
    announced = [own for own in others if mentions_setup(own) and book.head(own).rows[1:]]
    has_setups = options.setups is None and any(map(is_sheet_of_setups, announced))
    grid = book.sheet(title)
    with at(f"Sheet {title!r}"):
        draft = read_orders(grid, replace(options, setups=title) if has_setups else options, log)
    setups = sheets.sheets_of_setups(book, announced, draft) if options.setups is None else []
    for own in stages[:1]:
        with at(f"Sheet {own!r}"):
            add_stages(book.sheet(own), draft)
    sheets.account_for_others(book, [title, *setups, *stages[:1]], draft)
    return draft, setups


def _add_file_of_setups(path: str | os.PathLike[str], draft: Draft) -> None:
    data = _contents(path)
    if is_workbook(data):
        book = Workbook(data)
        _add_sheets_of_setups(book, sheets.sheets_in_file_of_setups(book, draft), draft)
    else:
        text = decode(data, draft.clock.options.encoding, draft.clock.log.remarks)
        add_changeovers([SetupTable(split_text(text))], draft)


def _skipping_if_it_can(draft: Draft, add_setups: Callable[[], None], place: str) -> Instance:
    """The draft's instance. A regular shop may be larger than one in which jobs skip machines."""
    add_setups()
    with at(place):
        try:
            instance = make_instance(draft)
        except TooLargeError as error:
            if draft.arguments.get("skips") is None:
                raise
            draft.clock.log.doubts.append(f"Took a dash {AS_ZERO}, to keep to a limit. {error}")
        else:
            if instance.skips.any():
                draft.clock.log.remarks.append(AS_SKIP)
            return instance
    draft.arguments["skips"] = None  # so the jobs now need the set-ups that a skip had spared them
    return _skipping_if_it_can(draft, add_setups, place)


def _remark_on_calendar(calendar: Calendar, options: Options, log: DecisionLog) -> None:
    log.remarks += calendar.week.notes
    log.doubts += calendar.week.doubts
    usual = Calendar(calendar.start, options.hours, ())
    for span in (one for one in options.holidays if isinstance(one, Span)):
        if span.begins.hour < 8 and usual.worked(span.begins) == usual.worked(span.ends):
            log.doubts.append(
                f"The holiday {span} has no working hours in it. For an afternoon, write 13:00."
            )


def read_shop(path: str | os.PathLike[str], options: Options, log: DecisionLog) -> Instance:
    place, book = os.fspath(path), None
    titles: list[str] = []
    apart = None if options.setups == NO_SETUPS else options.setups
    if options.calendar:
        _remark_on_calendar(options.calendar, options, log)
    with at(place):
        data = _contents(path)
        if is_workbook(data):
            book = Workbook(data)
            draft, titles = _from_workbook(book, options, log)
        else:
            draft = _from_text(data, options, log)
        if apart is not None and "setups" in draft.times:
            raise InputError("The file has its own set-ups, so leave out --setups.")

    def add_setups() -> None:
        if apart is not None:
            with at(os.fspath(apart)):
                _add_file_of_setups(apart, draft)
        elif book and titles:
            named = f"{plural('Sheet', len(titles))} {listing(map(repr, titles))}"
            with at(f"{place}: {named} (to leave it out, give --setups {NO_SETUPS})"):
                _add_sheets_of_setups(book, titles, draft)

    return _skipping_if_it_can(draft, add_setups, place)
