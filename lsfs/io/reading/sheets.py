"""Which sheet of a workbook is what, and which of the others may matter."""

import re
from collections.abc import Iterable

from lsfs.errors import InputError, listing, plural, unknown
from lsfs.io.reading.changeover_layouts import SetupTable, find_entries, subject_of
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.numbers import is_value
from lsfs.io.reading.titles import read_titles
from lsfs.io.reading.vocabulary import is_sheet_of_setups, mentions_setup, words
from lsfs.io.reading.workbooks import Workbook

_ABOUT_THE_SHOP = (
    r"holidays?|calendar|shifts?|hours|downtime|maintenance|breakdowns?|capacity|capacities|"
    r"machines?|workcent(er|re)s?|resources|settings|rates|routings?|feiertage|kalender|schichten"
)


def _only_table(book: Workbook, titles: list[str], advice: str, log: DecisionLog) -> str:
    """The one sheet with a table of numbers, which a cover or remarks lack."""
    filled = [title for title in titles if book.head(title).rows] or titles
    tables = [title for title in filled if book.head(title).has_numbers] or filled
    if len(tables) != 1:
        raise InputError(f"The workbook has the sheets {listing(tables)}. {advice}.")
    if len(filled) > 1:
        log.remarks.append(f"Took the sheet {tables[0]!r}, the only one with a table of numbers.")
    return tables[0]


def only_sheet(book: Workbook) -> str:
    filled = [title for title in book.visible if book.head(title).rows]
    if len(filled) != 1:
        raise InputError("No sheet has the title and the layout that lsfs looks for.")
    return filled[0]


def sheet_of_orders(
    book: Workbook,
    wanted: str | int | None,
    ours: list[str],
    namesakes: list[str],
    log: DecisionLog,
) -> str:
    """The sheet that the user wants, or else the only one that can be it.

    `ours` hold settings or machines, and their `namesakes` count only if no other sheet does.
    """
    if wanted is not None:
        by_key = {str(number): title for number, title in enumerate(book.shown, start=1)}
        by_key |= {title.casefold(): title for title in book.shown}
        if str(wanted).casefold() not in by_key:
            raise InputError(unknown("sheet", wanted, book.shown))
        return by_key[str(wanted).casefold()]
    filled = [title for title in book.visible if book.head(title).rows]
    others = [title for title in filled if not is_sheet_of_setups(title) and title not in ours]
    plain = [title for title in others if not mentions_setup(title) and title not in namesakes]
    if any(
        is_value(cell) for title in plain for row in book.head(title).rows for cell in row.cells
    ):
        others = plain
    return _only_table(book, others or book.visible, "Choose one with --sheet", log)


def _names_ours_both_ways(book: Workbook, title: str, draft: Draft) -> bool:
    """Whether a sheet has times from some of the shop's jobs or families to others."""
    try:
        entries = find_entries([SetupTable(book.head(title))], draft, quietly=True)
    except InputError:
        return False
    known = {name.casefold() for name in draft.names_for_setups()}
    return all(
        not known.isdisjoint(map(str.casefold, names.values))
        for names in (entries.before, entries.after)
    )


def sheets_of_setups(book: Workbook, titles: list[str], draft: Draft) -> list[str]:
    """Of these sheets, that called Setups and those called after a machine: Paint changeovers."""
    plain = [title for title in titles if is_sheet_of_setups(title) and book.head(title).rows[1:]]
    if len(plain) > 1:
        raise InputError(f"The sheets {listing(plain)} both seem to hold set-ups. Keep one.")
    named = []
    for title in titles:
        if mentions_setup(title) and not is_sheet_of_setups(title) and book.shown[title]:
            subject = subject_of(title, draft)
            is_understood = not subject.unread and (subject.machines or not plain)
            if is_understood and book.head(title).has_numbers:
                named.append(title)
    return [*plain, *named]


def sheets_in_file_of_setups(book: Workbook, draft: Draft) -> list[str]:
    titles = sheets_of_setups(book, list(book.shown), draft)
    titles += [
        t for t in book.visible if draft.find_machine(t) is not None and book.head(t).has_numbers
    ]
    titles = titles or [_only_table(book, book.visible, "Call one of them Setups", draft.clock.log)]
    account_for_others(book, titles, draft)
    return titles


def _unit_stated_in(book: Workbook, title: str, draft: Draft) -> str:
    """The unit that a sheet of remarks gives the times, if the orders were not read so."""
    if book.head(title).has_numbers:
        return ""
    unit = read_titles(" ".join(row.filled) for row in book.head(title).rows[:200]).unit
    if unit.says_what_for and "quantity" not in draft.arguments:
        return f"{unit.time or 'a unit'} per {unit.each}"
    is_applied = unit.time == draft.clock.unit or not draft.has_bare_times
    return "" if is_applied or draft.clock.unit is None else unit.time


def account_for_others(book: Workbook, used: Iterable[str], draft: Draft) -> None:
    """Name each sheet that was not read, with a warning if it may be about this shop."""
    log, declined = draft.clock.log, draft.clock.options.setups is not None
    used, harmless = set(used), []
    for title in book.visible:
        if title in used or not book.head(title).rows:
            continue
        has_digits = any(re.search(r"\d", "".join(row.cells)) for row in book.head(title).rows)
        is_called_so = mentions_setup(title) and has_digits
        if declined and is_called_so and not any(map(mentions_setup, used)):
            harmless.append(title)
        elif is_called_so or (not declined and _names_ours_both_ways(book, title, draft)):
            log.doubts.append(
                f"Passed over the sheet {title!r}, which seems to hold set-ups. To have it read, "
                "call it Changeovers, or after its machine, as in 'Paint changeovers'."
            )
        elif has_digits and any(
            re.fullmatch(_ABOUT_THE_SHOP, w) for w in (*words(title), "".join(words(title)))
        ):
            log.doubts.append(
                f"Passed over the sheet {title!r}, which lsfs does not read. If it tells when the "
                "shop works, give --hours and --holidays. If it does not matter, hide it."
            )
        elif unit := _unit_stated_in(book, title, draft):
            log.doubts.append(
                f"Passed over the sheet {title!r}, which speaks of times in {unit}. If it means "
                "those of the orders, write that unit in their headers."
            )
        else:
            harmless.append(title)
    if harmless:
        log.remarks.append(f"Passed over the {plural('sheet', len(harmless))} {listing(harmless)}.")
