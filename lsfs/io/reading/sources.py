"""Where each part of a shop stands: in the file of orders, a sheet beside them, or another file."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lsfs.errors import InputError, at, listing, unknown
from lsfs.io.reading.changeover_layouts import CHANGEOVERS, Block, Layout, sides_in, subject_of
from lsfs.io.reading.draft import Draft, find_machine
from lsfs.io.reading.files import Grid, Row, contents, decode, split_text
from lsfs.io.reading.headers import LEFT_OUT, SETUP, read_header
from lsfs.io.reading.machines import Machines, header_of, read_machines
from lsfs.io.reading.names import is_word, meaning_of, telling_word, words
from lsfs.io.reading.options import DECLINED
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.settings import is_table_of_settings, read_settings
from lsfs.io.reading.units import names_a_unit
from lsfs.io.reading.workbooks import Workbook
from lsfs.problem.setups import check_setups_size

Placed = tuple[Grid, str]  # a table's cells, and its file and sheet


def _has_a_purpose(title: str) -> bool:
    return bool(_has_setups(title) or meaning_of("sheets", title))


def _has_setups(title: str) -> bool:
    return any(is_word(word, SETUP) for word in words(title))


class Source:
    """One file. If it is a workbook, each of its sheets must be accounted for."""

    def __init__(self, path: str | os.PathLike[str], reader: Reader) -> None:
        self.path, self.reader, self.used = os.fspath(path), reader, set[str]()
        with at(self.path):
            self.data = contents(self.path)
            self.book = Workbook(self.data)  # which has no sheets if the file is text

    def text(self) -> str:
        return decode(self.data, self.reader.options.encoding, self.reader.notes)

    def sheets(self, *, also_hidden: bool = False) -> dict[str, str]:
        """The sheets that hold something and are still free, with their titles as restated."""
        shown, texts = self.book.shown, self.reader.restated(self.book.shown, "Sheet")
        free = [t for t in shown if t not in self.used and (also_hidden or shown[t])]
        free = [title for title in free if read_header(texts[title]).mark != LEFT_OUT]
        with at(self.path):
            return {title: texts[title] for title in free if self.book.head(title).rows}

    def take(self, title: str, label: str = "") -> Placed:
        """A sheet or else the whole text, and its place. Flags may restate a labelled table."""
        self.used.add(title)
        with at(place := f"{self.path}: Sheet {title!r}" if self.book.shown else self.path):
            grid = self.book.sheet(title) if self.book.shown else split_text(self.text())
        if label and (self.reader.options.rename or self.reader.options.ignore_columns):
            texts = self.reader.restated({c for r in grid.rows for c in (*r.cells, r.text)}, label)
            for index, row in enumerate(grid.rows):
                cells = [row.text] if row.texts[1:] and texts[row.text] != row.text else row.cells
                grid.rows[index] = Row(row.number, [texts[cell] for cell in cells])
        return grid, place

    def _titled(self, option: str) -> list[str]:
        sheets = self.sheets(also_hidden=True)
        return [title for title in sheets if meaning_of("sheets", sheets[title]) == option]

    def _table(self, option: str, label: str, fits: Callable[[Grid], object]) -> Placed | None:
        """The table for an option: in the file that it names, or else in the sheet of its name."""
        titles, apart = self._titled(option), getattr(self.reader.options, option)
        if apart is not None:
            self.used.update(titles)
            if apart == DECLINED:
                return None
            other = Source(apart, self.reader)
            titles = other._titled(option) or list(other.sheets() or other.book.shown or [""])
            if titles[1:]:
                raise InputError(f"{other.path}: No one sheet has the title that lsfs looks for.")
            return other.take(titles[0], label)
        if titles[1:]:
            raise InputError(f"{self.path}: The sheets {listing(titles)} hold the same. Keep one.")
        # An only sheet has the orders, whatever it is called.
        if titles and len(self.sheets(also_hidden=True)) + len(self.used) > 1:
            if fits((found := self.take(titles[0], label))[0]):
                return found
            problem = "is not laid out as the manual says. As proposed, it is left out."
            self.reader.ask(f"The sheet {titles[0]!r} {problem}", **{option: DECLINED})
        return None

    def settings(self) -> dict[str, Any]:
        found = self._table("settings", "", is_table_of_settings)
        apart = self.reader.options.settings
        return read_settings(*found, Path(apart or self.path).parent, self.reader) if found else {}

    def machines(self) -> Machines | None:
        if not (found := self._table("work_centres", "Machines", header_of)):
            return None
        with at(found[1]):
            return read_machines(*found, self.reader)

    def sheet_of_orders(self) -> str:
        """The sheet that the user wants, or else the only one that can be it."""
        if (wanted := self.reader.options.sheet) is not None:
            by_key = {str(number): title for number, title in enumerate(self.book.shown, start=1)}
            by_key |= {title.casefold(): title for title in self.book.shown}
            if str(wanted).casefold() not in by_key:
                raise InputError(f"{self.path}: {unknown('sheet', wanted, self.book.shown)}")
            return by_key[str(wanted).casefold()]
        sheets = self.sheets()
        plain = [title for title, text in sheets.items() if not _has_a_purpose(text)]
        plain = [title for title in plain if not telling_word(sheets[title], "calendar")] or plain
        tables = [title for title in plain if self.book.head(title).has_numbers]
        tables = tables or plain or list(sheets) or list(self.book.shown)[:1]
        tables.sort(key=lambda title: meaning_of("fields", title) != "job")
        if tables[1:]:
            self.reader.ask(f"The orders may be in any of {listing(tables)}.", sheet=tables[0])
        return tables[0]

    def _blocks(self, title: str, text: str, draft: Draft) -> list[Block]:
        known = draft.known_names()
        for row in self.book.head(title).rows[:3] if self.book.shown else ():
            size = len(known.intersection(map(str.casefold, row.cells)))
            check_setups_size(size, size, len(draft.machines))  # before a large square is loaded
        grid, place = self.take(title, CHANGEOVERS)
        with at(place):
            blocks = Layout(grid, place, read_header(text), draft).blocks()
            if found := [block for block in blocks if block.machines]:
                return found
            raise InputError("Found no set-ups. Give rows of machine,from,to,time, or a square.")

    def changeovers(self, draft: Draft) -> list[Block]:
        """The tables of changeovers, in the file that an option names or else in the sheets."""
        apart, blocks = self.reader.options.setups, []
        sheets = {t: text for t, text in self.sheets(also_hidden=True).items() if _has_setups(text)}
        if apart is not None:
            self.used.update(sheets)
            return [] if apart == DECLINED else Source(apart, self.reader)._all_changeovers(draft)
        for title, text in sheets.items():
            head = self.book.head(title)
            if not head.has_numbers or (not self.book.shown[title] and words(text)[1:]):
                continue
            names = {cell.casefold() for row in head.rows for cell in row.cells}
            if subject_of(text, draft).is_understood and names & draft.known_names():
                blocks += self._blocks(title, text, draft)
            else:
                advice = "See --family-column. A set-up for every job goes in a row Setup."
                self._ask_to_leave_out(title, f"is not understood as changeovers. {advice}")
        return blocks

    def _all_changeovers(self, draft: Draft) -> list[Block]:
        sheets = self.sheets() if self.book.shown else self.reader.restated([CHANGEOVERS], "Sheet")
        blocks = []
        for title, text in sheets.items():
            is_named = _has_setups(text) and subject_of(text, draft).is_understood
            if is_named or len(sheets) == 1 or find_machine(text, draft.machines) is not None:
                blocks += self._blocks(title, text, draft)
        if not blocks:
            raise InputError(f"{self.path}: Call one of its sheets {CHANGEOVERS}.")
        self.pass_over_the_rest(draft)
        return blocks

    def _ask_to_leave_out(self, title: str, problem: str) -> None:
        self.used.add(title)
        answer = {f"Sheet: {title}": f"{title.replace('=', ' ')} ({LEFT_OUT})"}
        self.reader.ask(f"The sheet {title!r} {problem}", rename=answer)

    def pass_over_the_rest(self, draft: Draft) -> None:
        """Name each sheet that was not read, and ask if it may be about this shop."""
        sheets = self.sheets()
        known = draft.known_names() if sheets else set()
        for title, text in sheets.items():
            rows = (head := self.book.head(title)).rows[:200]
            has_a_unit = not head.has_numbers and any(names_a_unit(row.text) for row in rows)
            is_a_list = any({"from", "to"} <= {*sides_in(row.cells)} for row in rows[:10])
            across = any(len(known & {c.casefold() for c in row.cells[1:]}) > 1 for row in rows[:5])
            is_a_square = across and len(known & {row.cells[0].casefold() for row in rows}) > 1
            fields = {read_header(cell).field for row in rows[:3] for cell in row.cells[:50]}
            names_jobs = any(row.cells[0] in draft.jobs for row in rows)
            has_dates = names_jobs and fields & {"due", "release"} - {*draft.times}
            has_settings = (
                rows[1:] and all(r.texts[1:] for r in rows) and is_table_of_settings(head)
            )
            is_telling = telling_word(text, "calendar") or _has_setups(text)
            if self.reader.options.setups is None and (is_a_list or is_a_square):
                self._ask_to_leave_out(title, f"may have set-ups. If so, call it {CHANGEOVERS}.")
            elif has_dates or has_settings:
                advice = "Dates go beside the orders, and settings in a sheet Settings."
                self._ask_to_leave_out(title, f"is not read. {advice}")
            elif is_telling and any(re.search(r"\d", row.text) for row in rows):
                self._ask_to_leave_out(title, "is not read. For hours, see --hours and --holidays.")
            elif has_a_unit and not draft.clock.stated:
                self._ask_to_leave_out(title, "names a unit. Put that into the orders' headers.")
        if rest := self.sheets():
            self.reader.notes.append(f"Passed over the sheet {listing(rest)}.")
