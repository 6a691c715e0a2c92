"""The cells of a table of changeovers, which has rows of machine, from, to and time, or squares."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from lsfs.errors import InputError, shorten
from lsfs.io.reading.draft import Draft, find_machine
from lsfs.io.reading.files import Grid, Row
from lsfs.io.reading.headers import FROM_TO, LEFT_OUT, SETUP, Header, read_header
from lsfs.io.reading.names import is_word, key, meaning_of, words
from lsfs.io.reading.numbers import is_dash, is_value
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.units import Unit, unit_named, unit_of_title

CHANGEOVERS, SIDES = "Changeovers", ("from", "to")
_NO_TIME = re.compile(r"(?i)x+|[×*/\\]|none|same|")  # on the diagonal
_TURNED = "has 'from' along the top. Put it down the side."


class Block(NamedTuple):
    """Set-ups as the rows of a table, which has the fields "from" and "to"."""

    source: str  # its file and its sheet
    table: Table
    machines: Sequence[str]  # of each row, or "" for all
    times: Column


class Subject(NamedTuple):
    """What a title, a corner or a header says of the set-ups."""

    machines: list[str]
    unit: Unit
    is_understood: bool = True


class _Square(Table):
    """A square, unrolled into a row for each of its cells."""

    def refuse(self, at: int, column: Column, problem: object) -> InputError:
        entered = shorten(self.fields["to"].cells[at])
        return InputError(f"Row {self.numbers[at]}, column {entered}: {problem}")


def sides_in(texts: Sequence[str]) -> list[str]:
    return [meaning_of("changeovers", text) for text in texts[:50]]


def subject_of(text: str, draft: Draft) -> Subject:
    if (header := read_header(text)).mark == LEFT_OUT:
        return Subject([], Unit())
    is_a_machine = not header.unread and find_machine(text, draft.machines) is not None
    if is_a_machine or header.mark == FROM_TO:
        return Subject([header.name], header.unit, not header.unit.says_what_for)
    rest, machines = f" {' '.join(words(text))} ", list[str]()
    for machine in sorted(draft.machines, key=len, reverse=True):
        if (name := f" {' '.join(words(machine))} ") in rest:
            rest, machines = rest.replace(name, " "), [*machines, machine]
    unit = header.unit or unit_of_title(text.replace("_", " "))[0]
    usual = {*words(draft.family_title), *words(str(unit))}
    unread = [w for w in rest.split() if w not in usual and not unit_named(w).time]
    kinds = SETUP, "run", "planned", "fillers", "related", "tables"
    unread = [word for word in unread if not is_word(word, *kinds)]
    is_whole = {*sides_in(unread)} in (set(), {*SIDES}) or sides_in([header.name])[0] in SIDES
    is_plain = not (unit.other or unit.per) and unit.noun in ("", "change", "changeover", "setup")
    return Subject([""] if " all " in rest else machines, unit.only_time(), is_plain and is_whole)


class Layout:
    """One sheet or file, whose titles may say which machines it is for and what its unit is."""

    def __init__(self, grid: Grid, source: str, sheet: Header, draft: Draft) -> None:
        self.grid, self.source, self.sheet, self.draft = grid, source, sheet, draft
        self.known = draft.known_names()
        self.empty = Table(draft.clock.reader, grid, [], [], CHANGEOVERS)
        notes = list(takewhile(self._is_title, grid.rows[:0:-1]))
        self.rows = grid.rows[: len(grid.rows) - len(notes)]
        self.general = [subject_of(sheet.text, draft), *(self._subject(r.text) for r in notes)]

    def _is_title(self, row: Row) -> bool:
        first, *others = row.texts
        is_comment = first.startswith("# ") and len(row.cells) != len(self.grid.rows[-1].cells)
        is_a_name = first.casefold() in self.known or is_value(first)
        return not is_a_name and (not others or is_comment)

    def _is_total(self, label: str) -> bool:
        return is_word(label, "totals") and label.casefold() not in self.known

    def _subject(self, text: str) -> Subject:
        if [side for side in sides_in(words(text)) if side in SIDES][:2] == ["to", "from"]:
            raise InputError(f"{shorten(text)!r} {_TURNED}")
        if not (subject := subject_of(text, self.draft)).is_understood:
            plain = Header("", [*subject.machines, ""][0] or "All machines", subject.unit).spelt()
            self.empty.ask_to_restate(text, "It may only name machines and a unit.", plain)
        return subject

    def _under(self, subjects: list[Subject]) -> tuple[list[str], Unit]:
        """The machines and the unit that the nearest of these name, or else the sheet's title."""
        machines, units, _ = zip(*subjects, *self.general, strict=True)
        return next(filter(None, machines), [""]), next(filter(None, units), Unit())

    def blocks(self) -> Iterator[Block]:
        for at, row in enumerate(self.rows[:10]):
            if {*SIDES} <= {*sides_in(row.cells)} and key(row.cells[0]) not in self.known:
                return self._listed(at)
        return self._squares()

    def _listed(self, at: int) -> Iterator[Block]:
        """The blocks of a list, which has one column of times or one for each machine."""
        top, titles = self.rows[at], [self._subject(row.text) for row in self.rows[:at][::-1]]
        table = Table(self.empty.reader, self.grid, top.cells, self.rows[at + 1 :], CHANGEOVERS)
        fields, times, others = table.fields, dict[Column, Subject](), []
        for column in table.columns:
            subject = subject_of(column.written, self.draft)
            field = meaning_of("changeovers", column.written) or column.header.field
            is_a_field = field in SIDES or (field in ("machine", "unit") and not subject.machines)
            if is_a_field and field not in fields:
                fields[field] = column
            elif column.written and column.header.mark != LEFT_OUT and subject.is_understood:
                if any(map(is_value, column.texts)):
                    times[column] = subject
            else:
                others.append(column)
        for column in others:
            is_open = column.written and column.texts and column.header.mark != LEFT_OUT
            if is_open and not times and any(map(is_value, column.texts)):
                unit = column.header.unit.only_time()
                table.ask_to_rename(column, "may be the Time.", Header("", "Time", unit).spelt())
                times[column] = Subject([], unit)
            elif is_open and "machine" not in fields and column.texts[0] in self.draft.machines:
                fields["machine"] = column
                table.ask_to_rename(column, "may name the machines.", "Machine")
            else:
                table.pass_over(column)
        named = [subject.machines for subject in times.values()]
        if not times or (named[1:] and not all(named)) or ("machine" in fields and any(named)):
            problem = "must name one column of times, as in from,to,time, or one per machine."
            raise InputError(f"Row {top.number} {problem}")
        kept = []
        for row in self.rows[at + 1 :]:
            left, entered = (row.cell(fields[side].index) for side in SIDES)
            is_total = not (left and entered) and any(map(self._is_total, row.cells[:3]))
            is_void = left == entered and all(_NO_TIME.fullmatch(row.cell(c.index)) for c in times)
            kept.append(not is_total and not is_void)
        table.keep(kept)
        for column, subject in times.items():
            (machines, table.unit), own = self._under([subject, *titles]), fields.get("machine")
            column.parts = {"units": fields["unit"]} if "unit" in fields else {}
            unit = subject.unit if column.parts else table.unit
            column.header = replace(column.header, unit=unit)
            for name in machines:
                names = [cell or name for cell in own.cells] if own else [name] * len(table.numbers)
                yield Block(self.source, table, names, column)

    def _begins_a_square(self, row: Row, header: Row) -> bool:
        """Whether a row repeats the header after a name that is no job's, or holds only names."""
        corner, *others = row.cells
        if corner.casefold() in self.known:
            return others == header.cells[1:] and not any(map(is_value, others))
        are_names = all(cell and not is_value(cell) and not is_dash(cell) for cell in others)
        return are_names or (bool(corner) and others == header.cells[1:])

    def _squares(self) -> Iterator[Block]:
        """The blocks of squares, one below another. A machine's name is in the corner or above."""
        squares, titles = list[tuple[list[Subject], list[Row]]](), list[Subject]()
        corners = {row.cells[0] for row in self.rows if not self._is_title(row)} - {""}
        margin = int({*sides_in([*corners])} <= {"from"})  # where From stands beside the names
        for row in self.rows:
            if self._is_title(row):
                if sides_in([row.text]) == ["from"]:
                    raise InputError(f"Row {row.number} {_TURNED}")
                titles.insert(0, self._subject(row.text))
                continue
            row = Row(row.number, row.cells[margin:] or [""])
            if titles or not squares or self._begins_a_square(row, squares[-1][1][0]):
                titles = titles or (squares[-1][0] if squares else [])
                squares, titles = [*squares, (titles, [row])], []
            elif not self._is_total(row.cells[0]):
                squares[-1][1].append(row)
        for titles, (header, *rows) in squares:
            machines, unit = self._under([self._subject(header.cells[0]), *titles])
            table = self._unrolled(header, rows, unit)
            for name in machines:
                yield Block(self.source, table, [name] * len(table.numbers), table.fields["time"])

    def _unrolled(self, header: Row, rows: list[Row], unit: Unit) -> Table:
        corner, *names = header.cells
        if sides_in([corner]) == ["to"]:
            raise InputError(f"Row {header.number} may have 'from' along the top. Write From/To.")
        if self.known.isdisjoint(map(str.casefold, names)):
            problem = "Changeovers are a square of those, or have the columns From, To and Time."
            raise InputError(f"Row {header.number} names no job or family. {problem}")
        table = _Square(self.empty.reader, self.grid, [], [], "Sheet")
        lefts, entered, times = list[str](), list[str](), list[str]()
        wanted = [(at, n, n.casefold()) for at, n in enumerate(names) if not self._is_total(n)]
        for number, (left, *cells) in rows:
            if any(cells[len(names) :]):
                raise InputError(f"Row {number} has more cells than row {header.number}.")
            cells, itself = cells + [""] * len(names), left.casefold()
            for at, name, folded in wanted:
                if cells[at] and not (folded == itself and _NO_TIME.fullmatch(cells[at])):
                    entered.append(name)
                    times.append(cells[at])
            lefts += [left] * (len(times) - len(lefts))
            table.numbers += [number] * (len(times) - len(table.numbers))
        sheet = replace(self.sheet, unit=unit)  # whose title can give a unit that is missing
        for field, cells in {"from": lefts, "to": entered, "time": times}.items():
            table.fields[field] = Column(0, self.sheet.text, sheet, cells, table.numbers)
        return table
