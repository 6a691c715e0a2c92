"""The cells of a table of set-ups, which has rows of machine, from, to and time, or squares."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import chain, compress, pairwise, takewhile
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.coded import Coded, Value, coded
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.headers import Header, read_header
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.titles import read_titles
from lsfs.io.reading.units import Unit, unit_named
from lsfs.io.reading.vocabulary import (
    changes_the_work,
    is_filler,
    is_no_machine,
    is_summary,
    mentions_setup,
    names_equipment,
    words,
)

_FROM = (
    r"from|source|previous|prev|before|old|current|last|outgoing|predecessor|von|vorganger|de|"
    r"desde|z"
)
_TO = r"to|target|next|after|new|following|incoming|successor|nach|nachfolger|vers|hasta|do"
_NOUNS = r"jobs?|orders?|family|families|products?|items?|parts?|skus?|colou?rs?|materials?|groups?"
_OF_ANY_TABLE = (
    rf"(from|previous|von|de)?(to|next|nach|vers)?({_NOUNS})?|all|"
    r"machines?|every|matrix|table|list|sheet\d*|tabelle\d*|"
    r"sequence|dependent|between|by|rows?|columns?|clean(ing)?|down(time)?|change|switch(over)?|a|en"
)
_FROM_ALONG_THE_TOP = re.compile(
    rf"(?i)^({_TO})( \w+)? ?[/\\] ?({_FROM})\b|\b({_FROM})\W+(the )?(columns?|across|top)\b|"
    rf"\bcolumns?\W+(is |are )?({_FROM})\b|\brows?\W+(is |are )?({_TO})\b|\b({_FROM}) ?→ ?[/\\]|"
    rf"\b({_TO}) ?↓|^(to|next|nach)$"
)
_FROM_TO = re.compile(r" \(from/to(?:, (\w+))?\)$")  # after a name that is to be taken as it stands
_NONE_NEEDED = re.compile(r"(?i)x+|[×*/\\]|n/?a|n\.a\.|none|same")  # on the diagonal
SAMPLE = 50  # rows that show what a column holds


class SetupTable(NamedTuple):
    grid: Grid
    sheet: str = ""  # whose title may name the machine


class Line(NamedTuple):
    """The set-ups that one row gives for one machine, after one job or family."""

    row: int
    machine: str
    before: str
    unit: Unit
    afters: Sequence[str]
    cells: Sequence[str]


class Entries(NamedTuple):
    """All the set-ups in the order of the file, of which there may be millions."""

    row: Array
    place: Coded[tuple[str, bool]]  # the sheet, if there are several, and whether it has squares
    machine: Coded[str]
    before: Coded[str]
    after: Coded[str]
    cell: Coded[str]
    unit: Coded[Unit]

    def refuse(self, faulty: Array, fault: object) -> InputError:
        """An error that names the place of the first entry that is faulty."""
        entry = int(faulty.argmax())
        sheet, in_squares = self.place.values[self.place.codes[entry]]
        place = f"Sheet {sheet!r}, row {self.row[entry]}" if sheet else f"Row {self.row[entry]}"
        if in_squares:
            place += f", column {shorten(self.after.values[self.after.codes[entry]])}"
        return InputError(f"{place}: {fault}")


class Subject(NamedTuple):
    """What a title, a corner or a header says that the set-ups are for."""

    machines: list[str]
    unread: list[str]  # its words that are no machine's, and that not any table might have


def subject_of(text: str, draft: Draft) -> Subject:
    header = read_header(text)
    if (exact := draft.find_machine(text)) is not None:
        return Subject([draft.machines[exact]], [])
    rest, machines = "" if unit_named(header.name) else header.name.replace("_", " "), []
    for machine in sorted(draft.machines, key=len, reverse=True):
        name = re.escape(read_header(machine).name.replace("_", " "))
        rest, found = re.subn(rf"(?i)(?<![^\W\d]){name}(?!\w)", " ", rest)
        if found:
            machines.append(machine)
    own = (word for word in words(rest.replace("(", " ")) if not is_filler(word))
    own = (word for word in own if not mentions_setup(word) and not unit_named(word).time)
    usual = words(draft.family_title)
    return Subject(
        machines, [w for w in own if w not in usual and not re.fullmatch(_OF_ANY_TABLE, w)]
    )


def _is_axis(cell: str) -> bool:
    """Whether it belongs in a column beside a square that only says From."""
    return not cell or bool(re.fullmatch(rf"({_FROM})({_NOUNS})?", "".join(words(cell))))


class _Reader:
    """Reads the lines of one table, and keeps what is in doubt about it."""

    def __init__(self, table: SetupTable, draft: Draft) -> None:
        grid, self.sheet, self.draft = table.grid, table.sheet, draft
        margin = min((row.cells.index(row.filled[0]) for row in grid.rows), default=0)
        self.rows = [Row(r.number, r.cells[margin:]) for r in grid.rows] if margin else grid.rows
        self.comments = [" ".join(row.filled) for row in grid.comments]
        self.known = {name.casefold() for name in draft.names_for_setups()}
        self.doubts: list[str] = []
        self.notes: list[str] = []
        footnotes = list(takewhile(self._is_title, reversed(self.rows[1:])))
        self.comments += [row.filled[0] for row in footnotes]
        self.rows = self.rows[: len(self.rows) - len(footnotes)]
        self.list_header = self._find_list()
        wide = [row for row in self.rows if any(row.cells[1:])]
        if not self.list_header and all(_is_axis(row.cells[0]) for row in wide):
            self.rows = [
                row._replace(cells=row.cells[1:] if row.filled[1:] else row.filled)
                for row in self.rows
            ]

    def lines(self) -> Iterator[Line]:
        return self._listed(*self.list_header) if self.list_header else self._squares()

    def _machines_in(self, titles: list[str]) -> list[str]:
        """The machines that the nearest title names. With none, the table holds for all."""
        subjects = [(text, subject_of(text, self.draft)) for text in [*titles[::-1], self.sheet]]
        for text, subject in subjects:
            if subject.machines and not re.search(r"(?i)\b(except|not|without|other)\b", text):
                return subject.machines
        unread = [text for text, subject in subjects if subject.unread]
        if unread and len(self.draft.machines) > 1:
            self.doubts.append(
                f"Took the set-ups under {shorten(unread[0])!r} as those of every machine. "
                "Name their machine, or All machines, in the table's corner or a column Machine."
            )
        return [""]

    def _unit(self, header: Header, titles: list[str]) -> Unit:
        unit = header.unit
        for text in [*titles[::-1], self.sheet, *self.comments]:
            unit = unit.or_else(read_titles([text]).unit or read_header(text).unit.only_time())
        unread = [*header.unread, *filter(None, [unit.other])]
        if unit.says_what_for and unit.noun not in ("changeover", "change", "setup"):
            unread.append(f"per {unit.noun or unit.per}")
        if unread:
            self.doubts.append(
                f"Did not understand {listing(map(repr, unread))} in the table of set-ups, and "
                "read its numbers as they stand. If that is right, take it out."
            )
        return unit.only_time()

    def _column_for(self, pattern: str, opposite: str, at: int) -> int | None:
        """The column whose header has such a word, and which is called just that or has names."""
        header, below = self.rows[at], self.rows[at + 1 : at + 1 + 40 * SAMPLE]
        plain = None
        for index, cell in enumerate(header.cells[:SAMPLE]):
            own = words(cell)
            is_plain = re.fullmatch(rf"({pattern})({_NOUNS})?", "".join(own))
            has, lacks = (any(re.fullmatch(p, w) for w in own) for p in (pattern, opposite))
            if (is_plain or (has and not lacks)) and cell.casefold() not in self.known:
                if any(row.cell(index).casefold() in self.known for row in below):
                    return index
                if is_plain and plain is None:
                    plain = index
        return plain

    def _find_list(self) -> tuple[int, int, int] | None:
        """The place of a list's header among the rows, and its columns for from and to."""
        for at in range(min(len(self.rows), 10)):
            before, after = self._column_for(_FROM, _TO, at), self._column_for(_TO, _FROM, at)
            if before is not None and after is not None:
                return at, before, after
        return self._find_list_by_its_names()

    def _find_list_by_its_names(self) -> tuple[int, int, int] | None:
        """A header above two columns of jobs or families, whatever it calls them."""
        for at, (header, row) in enumerate(pairwise(self.rows[:10])):
            if any(cell.casefold() in self.known for cell in header.cells):
                break
            named = [i for i, cell in enumerate(row.cells) if cell.casefold() in self.known]
            below = self.rows[at + 1 : at + 40 * SAMPLE]
            names = [{own.cell(index) for own in below} - {""} for index in named[:3]]
            has_headers = all(header.cell(i) and not is_value(row.cells[i]) for i in named)
            if len(named) == 2 and has_headers and names[0] & names[1]:
                first, second = (shorten(header.cells[index]) for index in named)
                self.doubts.append(
                    f"Took the set-ups as from {first} to {second}. Call the columns From and To."
                )
                return at, named[0], named[1]
        return None

    def _listed(self, at: int, before: int, after: int) -> Iterator[Line]:
        """The lines of a list, which has one column of times or one for each machine."""
        top, rows = self.rows[at], self.rows[at + 1 :]
        titles = [" ".join(row.filled) for row in self.rows[:at]]
        headers = {i: read_header(c) for i, c in enumerate(top.cells) if i not in (before, after)}
        cells = {index: {row.cell(index) for row in rows} - {""} for index in headers}
        machine = self._machine_column(headers, cells)
        units = next((i for i, one in headers.items() if one.role == "unit"), None)
        rest = {i: one for i, one in headers.items() if i not in (machine, units) and cells[i]}
        times = self._time_columns(top, rest, cells, has_machines=machine is not None)
        unit_of = {index: self._unit(headers[index], titles) for index in times}
        if machine is None and not any(times.values()):
            times = dict.fromkeys(times, self._machines_in(titles))
        for row in rows:
            if any(map(is_value, row.cells[len(top.cells) :])):
                raise InputError(f"Row {row.number} has more cells than the header.")
            left, entered = row.cell(before), row.cell(after)
            if not (left and entered) and any(map(self._is_total, row.cells[:3])):
                continue
            own = Unit() if units is None else self._unit_in(row, units)
            for index, machines in times.items():
                cell = row.cell(index)
                if left == entered and _NONE_NEEDED.fullmatch(cell):
                    continue
                unit = unit_of[index] if headers[index].unit.time or not own else own
                for name in machines or [row.cell(machine or 0)]:
                    yield Line(row.number, name, left, unit, (entered,), (cell,))

    def _unit_in(self, row: Row, column: int) -> Unit:
        unit = unit_named(row.cell(column))
        if row.cell(column) and (not unit.time or unit.says_what_for):
            raise InputError(f"Row {row.number}: {shorten(row.cell(column))!r} is no unit of time.")
        return unit

    def _machine_column(self, headers: dict[int, Header], cells: dict[int, set[str]]) -> int | None:
        headed = [index for index, header in headers.items() if header.role == "machine"]
        for index in [*headed, *headers]:
            names = [
                cell
                for cell in list(cells[index])[:SAMPLE]
                if index in headed or not is_value(cell)
            ]
            if any(self.draft.find_machine(name) is not None for name in names):
                return index
        return headed[0] if headed else None

    def _time_columns(
        self,
        top: Row,
        headers: dict[int, Header],
        cells: dict[int, set[str]],
        *,
        has_machines: bool,
    ) -> dict[int, list[str]]:
        """The columns of times, each with the machines that its header names."""
        times: dict[int, list[str]] = {}
        unknown = []
        for index, header in headers.items():
            subject = subject_of(header.text, self.draft)
            is_understood = header.text and not subject.unread and not header.unit.other
            is_a_time = header.role == "time" or header.unit.time or mentions_setup(header.text)
            is_an_attribute = is_no_machine(header.name) and not names_equipment(header.name)
            is_harmless = is_an_attribute or re.match(r"(?i)descr|reason", header.name)
            if is_understood and (
                is_a_time or (subject.machines and any(map(is_value, cells[index])))
            ):
                times[index] = subject.machines
            elif (is_harmless or header.unit.other) and not changes_the_work(header.name):
                self.notes.append(f"Left out the set-ups' column {shorten(header.text)}.")
            else:
                unknown.append(index)
        numbers = [index for index in unknown if any(map(is_value, cells[index]))]
        names = [read_header(machine).name for machine in self.draft.machines]
        for index in unknown:
            name, title = headers[index].name, shorten(headers[index].text) or index + 1
            if index in numbers and get_close_matches(name, names, cutoff=0.7):
                times[index] = [name]  # to be refused as an unknown machine
            elif numbers == [index] and not times:
                times[index] = []
                if not has_machines:
                    self.doubts.append(
                        f"Took {title} as the set-ups of every machine. Call it Time if it is, "
                        "or else after its machine."
                    )
            else:
                self.doubts.append(
                    f"Left out the set-ups' column {title}, which is not plainly their time or "
                    "their machine. Call it so, or delete it."
                )
        for_all = [index for index, machines in times.items() if not machines]
        if not times or (for_all and len(times) > 1) or (has_machines and not for_all):
            raise InputError(
                f"Row {top.number} must name one column of times, as in machine,from,to,time, "
                "or else one for each machine."
            )
        return times

    def _is_total(self, label: str) -> bool:
        is_figure = is_summary(label) or re.fullmatch(
            r"(?i)(row|column) (total|sum)|max|min", label
        )
        if is_figure and label.casefold() not in self.known:
            self.notes.append(f"Left out {shorten(label)} in the table of set-ups.")
            return True
        return False

    def _is_title(self, row: Row) -> bool:
        first, *others = row.filled
        is_a_first_setup = not row.cells[0] and is_value(first)
        return not others and first.casefold() not in self.known and not is_a_first_setup

    def _begins_a_square(self, row: Row, header: Row) -> bool:
        """Whether a row repeats the header after a name that is no job's, or holds only names."""
        corner, others = row.cells[0], row.cells[1:]
        if others == header.cells[1:] and corner and corner.casefold() not in self.known:
            return True
        if corner.casefold() in self.known and all(map(_NONE_NEEDED.fullmatch, others)):
            return False
        return not any(is_value(cell) or is_dash(cell) or not cell for cell in others)

    def _squares(self) -> Iterator[Line]:
        """The lines of squares, one below another. A machine's name is in the corner or above."""
        header: Row | None = None
        titles: list[str] = []
        for row in self.rows:
            if self._is_title(row):
                titles = [*titles, *row.filled] if header is None else row.filled
                header = None
            elif header is None or self._begins_a_square(row, header):
                header, (machines, unit) = row, self._corner(row, titles)
                totals = [at for at, name in enumerate(row.cells[1:]) if self._is_total(name)]
                place = {name.casefold(): at for at, name in enumerate(row.cells[1:])}
            elif not self._is_total(row.cells[0]):
                if any(row.cells[len(header.cells) :]):
                    raise InputError(
                        f"Row {row.number} has more cells than row {header.number} names."
                    )
                cells, diagonal = row.cells[1:], place.get(row.cells[0].casefold(), len(row.cells))
                is_crossed_out = _NONE_NEEDED.fullmatch(row.cell(diagonal + 1))
                for at in [*totals, diagonal] if is_crossed_out else totals:
                    cells[at : at + 1] = [""]
                afters, cells = list(compress(header.cells[1:], cells)), [*filter(None, cells)]
                for machine in machines if cells else ():
                    yield Line(row.number, machine, row.cells[0], unit, afters, cells)

    def _corner(self, row: Row, titles: list[str]) -> tuple[list[str], Unit]:
        """The machines and the unit of the square that begins with this row."""
        corner = row.cells[0]
        sentences = [text for text in (*titles, *self.comments) if len(words(text)) > 1]
        if any(map(_FROM_ALONG_THE_TOP.search, [corner, *sentences])):
            raise InputError(
                f"Row {row.number}: this square may have from along the top. Put from down the "
                "side, and write From/To in its corner."
            )
        subject, header = subject_of(corner, self.draft), read_header(corner)
        if ours := _FROM_TO.search(corner):
            return [corner[: ours.start()]], self._unit(read_header(f"({ours[1] or ''})"), titles)
        if self.draft.find_machine(corner) is not None:
            header = read_header(corner if header.unit.time else "")
        if subject.unread and not subject.machines and not header.unread:
            machines = [header.name]  # to be refused as an unknown machine
        elif "all" in words(corner):
            machines = [""]
        else:
            machines = subject.machines or self._machines_in(titles)
        return machines, self._unit(header, titles)


def _gathered(lines: list[Line], places: list[tuple[str, bool]]) -> Entries:
    lengths = np.array([len(line.cells) for line in lines], int)

    def for_each_cell(given: list[Value]) -> Coded[Value]:
        values, codes = coded(given)
        return Coded(values, codes.repeat(lengths))

    return Entries(
        row=np.array([line.row for line in lines], np.int32).repeat(lengths),
        place=for_each_cell(places),
        machine=for_each_cell([line.machine for line in lines]),
        before=for_each_cell([line.before for line in lines]),
        after=coded(list(chain.from_iterable(line.afters for line in lines))),
        cell=coded(list(chain.from_iterable(line.cells for line in lines))),
        unit=for_each_cell([line.unit for line in lines]),
    )


def find_entries(tables: Sequence[SetupTable], draft: Draft, *, quietly: bool = False) -> Entries:
    """The entries of all the tables. Unless `quietly`, their notes and doubts go into the log."""
    lines: list[Line] = []
    places: list[tuple[str, bool]] = []
    for table in tables:
        reader, sheet = _Reader(table, draft), table.sheet if len(tables) > 1 else ""
        try:
            lines += reader.lines()
        except InputError as error:
            raise InputError(f"Sheet {sheet!r}: {error}" if sheet else str(error)) from None
        places += [(sheet, not reader.list_header)] * (len(lines) - len(places))
        if not quietly:
            draft.clock.log.remarks += reader.notes
            draft.clock.log.doubts += reader.doubts
    return _gathered(lines, places)
