"""Doubts about the columns that are used. Each must be understood whole."""

import re
from collections import Counter
from itertools import pairwise

from lsfs.errors import InputError, series, shorten
from lsfs.io.reading.dates import clock_seconds
from lsfs.io.reading.decisions import Decision, DecisionLog
from lsfs.io.reading.headers import DONE, Header
from lsfs.io.reading.numbers import RECALCULATE, UNSURE_ZERO, is_clock, is_number
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import MACHINE, Columns
from lsfs.io.reading.roles.machines import SAMPLE
from lsfs.io.reading.units import METRES_OR_MINUTES, singular
from lsfs.io.reading.vocabulary import (
    is_filler,
    looks_like_machine,
    names_a_rate,
    names_equipment,
    names_operation,
    says_time,
    word_for_no_work,
    words,
)

_WHICH_ONE = r"\d+[a-z]?|[a-z]|i{1,3}|iv|left|right|old|new|north|south|east|west|big|small"
_AROUND_WORK = r"prep\w*|clean\w*|wash\w*|heat\w*|cool\w*"  # "Saw prep" may be the saw's set-up
_JOINED = re.compile(r"(?i) (to|and|und|\+) |&|/")  # as in Cut to length, or Pack & ship
_SINCE_THE_START = re.compile(r"(?i)([a-z]+ )?(from|after|since) (the )?(start|now|today|t ?= ?0)")
_NUMBERS_A_ROUTE = r"step|stage|op|operation|phase|wc|station"

Words = tuple[str, ...]


def _core(name: str) -> Words:
    """The words of a name that say something, with a number split from its word."""
    split = (part for word in words(name) for part in re.findall(r"\d+[a-z]?$|\D+|\d+", word))
    return tuple(word for word in split if not is_filler(word))


def _stem(name: str) -> Words:
    """The name without what tells two machines of a kind apart."""
    return tuple(word for word in _core(name) if not re.fullmatch(_WHICH_ONE, word))


def _is_known(word: str) -> bool:
    return names_operation(word) or names_equipment(word)


class _Route:
    """The machines' columns, of which each is judged beside the others."""

    def __init__(self, table: OrderTable, machines: list[int]) -> None:
        self.table = table
        self.by_core = {_core(table.names[index]): index for index in machines}
        self.stems = {index: _stem(table.names[index]) for index in machines}
        self.endings = Counter(stem[-1] for stem in set(self.stems.values()) if stem)
        self.is_one_series = len(set(self.stems.values())) == 1
        self.has_plain_numbers = any(not is_clock(table.rows[0].cell(i)) for i in machines)

    def doubt(self, index: int) -> str:
        """What is left over in a machine's name, or odd in its cells."""
        if word := word_for_no_work(self.table.names[index]):
            return f"{word!r} may mean that it is not a machine's work"
        if (other := self._machine_it_is_about(index)) is not None:
            return f"it may be about {self.table.title(other)} (if a set-up, call it so)"
        if self._ends_in_an_unknown_word(index):
            return f"lsfs does not know what {self.stems[index][-1]!r} means there"
        if self._may_hold_times_of_day(index):
            return "it may hold times of day (if those of due dates, call it Due time)"
        if self._is_alone_in_days(index):
            return "it is in days, and its name is not a machine's that lsfs knows"
        return ""

    def _machine_it_is_about(self, index: int) -> int | None:
        """The column Saw, for the column "Saw MR". "Drill press" is not about Drill."""
        core = _core(self.table.names[index])
        for length in range(1, len(core)):
            other, rest = self.by_core.get(core[:length]), core[length:]
            is_own_step = all(map(_is_known, rest)) and not re.fullmatch(_AROUND_WORK, rest[-1])
            if other is not None and not is_own_step and self.stems[index] != self.stems[other]:
                return other
        return None

    def _ends_in_an_unknown_word(self, index: int) -> bool:
        """As in "Drill holes". With a unit it is a time all the same, unless others end so too."""
        *first, last = self.stems[index] or ("",)
        name = self.table.names[index]
        if _is_known(last) or not any(map(names_operation, first)) or _JOINED.search(name):
            return False
        if self.table.headers[index].unread:  # and has its warning for that
            return False
        is_a_time = self.table.units[index].time or says_time(name)
        return not is_a_time or self.endings[last] > 1

    def _may_hold_times_of_day(self, index: int) -> bool:
        table = self.table
        is_named = any(map(_is_known, self.stems[index])) or looks_like_machine(table.names[index])
        if is_named or table.units[index].time or not self.has_plain_numbers:
            return False
        cells = table.filled(index)[:SAMPLE]
        return bool(cells) and all(clock_seconds(cell) is not None for cell in cells)

    def _is_alone_in_days(self, index: int) -> bool:
        units = self.table.units
        is_named = any(map(_is_known, self.stems[index]))
        if is_named or units[index].time not in ("days", "weeks"):
            return False
        return any(units[other].time not in ("", "days", "weeks") for other in self.stems)

    def may_be_parallel(self, one: int, other: int) -> bool:
        """Whether they are like CNC 1 and CNC 2, and not like Station 1 and Station 2."""
        name, stem = self.table.names[one], self.stems[one]
        if not stem or stem != self.stems[other]:
            return False
        if looks_like_machine(name) or re.fullmatch(_NUMBERS_A_ROUTE, stem[-1]):
            return False
        if not self.is_one_series or (stem == ("line",) and re.search(r"\d", name)):
            return True
        return names_operation(stem[-1]) and not names_equipment(stem[-1])


def doubt_the_machines(table: OrderTable, columns: Columns, log: DecisionLog) -> None:
    route = _Route(table, columns.machines)
    guessed = {
        i for i in columns.machines if i not in columns.settled and not table.headers[i].mark
    }
    for index in guessed:
        decision = columns.decisions[index]
        if not decision.doubtful and (reason := route.doubt(index)):
            columns.decisions[index] = Decision(MACHINE, reason, decision.flag, doubtful=True)
    twins: dict[Words, list[int]] = {}
    for one, other in pairwise(columns.machines):
        if {one, other} <= guessed and route.may_be_parallel(one, other):
            twins.setdefault(route.stems[one], [one]).append(other)
    for alike in twins.values():
        stage = shorten(re.sub(r"[ #_-]*\d+$| [A-Za-z]$", "", table.names[alike[0]]))
        log.doubts.append(
            f"Took {series(map(table.title, alike))} as steps that each job passes in turn. If "
            f"they are, say so with --machine-columns {table.for_flag(columns.machines)}. If a job "
            "needs only one of them, they are machines of one stage: keep one column, called "
            f"{stage}, and add a sheet Machines (or a file for --work-centres) with the header "
            f"Machine, Count and the row {stage}, {len(alike)}."
        )


def check_steps(table: OrderTable, columns: Columns) -> None:
    """Refuse headers whose numbers, as in "Saw (step 1)", go against the order of the columns."""
    steps = {i: table.headers[i].step for i in columns.machines if i not in columns.settled}
    numbered = [(index, step) for index, step in steps.items() if step is not None]
    for (one, earlier), (other, later) in pairwise(numbered):
        if earlier >= later:
            raise InputError(
                f"{table.title(other)} stands after {table.title(one)}. Put the columns in the "
                "order of the route, and number them so or not at all."
            )


def _unit_as_written(header: Header) -> str:
    return header.text.replace(header.name, "").strip(" ()[]") or header.text


def _unread(table: OrderTable, columns: Columns, index: int, role: str) -> list[str]:
    """The words of a header that are not understood, or that make no sense for its role."""
    header = table.headers[index]
    unit, unread = header.unit, list(header.unread)
    if role in ("due", "release"):
        if not any(map(is_number, table.column(index))):  # a date speaks for itself
            return []
        unread = [text for text in unread if not _SINCE_THE_START.fullmatch(text)]
        week = re.findall(r"(?i)\b(?:week|wk|woche)\b", header.text)  # its number, or so many?
        is_odd = bool(unit.other or unit.says_what_for or week)
    elif role == "time":
        is_odd = unit.other not in ("", METRES_OR_MINUTES) or header.mark == DONE
        is_said = unit.says_what_for or header.mark or index in columns.units
        if names_a_rate(header.name) and not is_said:
            unread += [word for word in words(header.name) if names_a_rate(word)]
    else:
        unread = [word for word in unread if singular(word) not in columns.nouns]
        unread = [word for word in unread if not re.fullmatch(r"(?i)n|n[or]\.?|number|#", word)]
        is_odd = bool(unit.time or unit.count > 1 or unit.other == "%")
    return [*unread, _unit_as_written(header)] if is_odd else unread


def account_for_words(table: OrderTable, columns: Columns, log: DecisionLog) -> None:
    """Warn of what is not understood in the columns whose numbers are used."""
    names = ("job", "family", "machine", "step")
    roles = {index: role for role, index in columns.roles.items() if role not in names}
    for index, role in sorted((roles | dict.fromkeys(columns.work, "time")).items()):
        log.doubt_words(f"the header {table.title(index)}", _unread(table, columns, index, role))
        if UNSURE_ZERO in table.column(index):
            log.doubts.append(
                f"The formulas in {table.title(index)} have the saved result 0, which may be only "
                f"their writer's placeholder. {RECALCULATE}"
            )
