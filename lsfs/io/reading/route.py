"""Which columns are machines, which belong to one, and what becomes of the rest."""

import re
from itertools import pairwise

from lsfs.errors import InputError, listing
from lsfs.io.reading.headers import DONE, LEFT_OUT, SETUP, STEP, noun_of
from lsfs.io.reading.names import (
    is_numbered_step,
    is_operation,
    key,
    meaning_of,
    tables,
    telling_word,
    words,
)
from lsfs.io.reading.numbers import clock_parts, is_value
from lsfs.io.reading.reader import Taken
from lsfs.io.reading.schema import DATES, MACHINE, NOTHING, NUMBERS, WORDS, give, holds
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.units import PIECE, SUBLOT, Unit, counted, singular, unit_in, unit_named

DECLARED = "it is marked as a step, or the table of machines names it"
_WHICH_ONE = r"\d+[a-z]?\b|\b([a-z]|ii|iii|left|right|old|new|north|south|east|west|big|small)\b"
_is_a_count = re.compile(r"[1-9]\d*").fullmatch
_FOR_RELEASE = re.compile(r"(?i)materia|rece|avail|\beta\b|earl")  # these two only shape a proposal
_FOR_THE_RECORD = re.compile(r"(?i)creat|order|enter|print|invoic|actual|complet|^start|^end")


def _in_cells(column: Column) -> set[Unit]:
    return set(filter(None, map(unit_in, column.texts[:200])))


def _is_about(column: Column, machine: Column) -> bool:
    """Whether a column is like "Saw set-up" or "Saw done", where the machine's is Saw."""
    names = key(machine.header.subject), key(machine.header.text)
    is_a_part = column.header.kind and not machine.header.kind
    return bool(is_a_part) and key(column.header.subject) in names


def _why_a_machine(column: Column, table: Table, named: set[str]) -> str:
    """What makes a column a machine's, if anything does."""
    header, in_cells, others = column.header, _in_cells(column), table.columns
    if header.field not in ("", "time") or header.kind:
        return ""
    if header.mark == STEP or key(header.subject) in named:
        return DECLARED
    if header.unit.time or any(unit.time for unit in in_cells):
        return "it has a unit of time"
    if header.unit.other or in_cells or holds(column) not in (NUMBERS, NOTHING):
        return ""
    if is_operation(header.subject if header.unread else header.subject.partition("(")[0]):
        return "it has the name of an operation or a step"
    if not column.texts or not any(other.written for other in others):
        return "the table has numbers alone" if column.texts else ""
    has_units = "units" in column.parts and column.parts["units"].index == column.index + 1
    setups = (other for other in others if other.header.kind == SETUP and header.name)
    if has_units or any(_is_about(other, column) for other in setups):
        return "it has a column of units or set-ups"
    letters = "".join(sorted(key(c.header.name) for c in others if len(c.header.name) == 1))
    is_in_series = letters in "abcdefghijklmnop" or letters in "0123456789"
    return "it is a numbered step" if len(header.name) == 1 and letters[1:] and is_in_series else ""


def _stem(column: Column) -> list[str]:
    """The words of a name, without what tells two machines of a kind apart."""
    return re.sub(_WHICH_ONE, " ", " ".join(words(column.header.subject))).split()


def _objection(column: Column, route: list[Column]) -> str:
    """Why a column of times may still be no machine's."""
    subject, stem = column.header.subject, _stem(column)
    factor = "".join(re.findall(r"(?i)\b(?:x ?|for )\d+|\d[/.,]\d+|\b10+$", subject))
    if is_numbered_step(subject) or (is_operation(subject) and not factor):
        return ""
    if word := telling_word(subject, "no work", "no time", "measure") or factor:
        return f"has the word {word!r}, so it may be no machine's work."
    for other in (other for other in route if other is not column and column.written):
        if not subject or set() < {*_stem(other)} < {*stem}:
            return f"may be about {other.title}. If it is that one's set-up, call it so."
    return ""


def _take_counts(table: Table, timed: list[Column]) -> None:
    """Take the columns that count what the times are for, such as Sheets or "Per tray"."""
    units = {table.unit}.union(*({column.header.unit, *_in_cells(column)} for column in timed))
    numbers = [c for c in table.free if holds(c) == NUMBERS and not c.header.kind]
    for noun, column in ((unit.noun, column) for unit in units if unit.noun for column in numbers):
        text = " ".join(words(column.header.text))
        size = re.fullmatch(rf"(\w+ )?per {noun}|(pieces|pcs|qty) {noun}|{noun} size", text)
        if singular(text) == noun and "quantity" not in table.fields:
            give(table, "quantity", column, f"the times are for one {noun}")
        elif size and "batch_size" not in table.fields:
            give(table, "batch_size", column, f"it has the pieces in a {noun}")
            table.nouns[noun] = SUBLOT
    whole = [c for c in numbers if not c.taken and all(map(_is_a_count, c.texts))]
    whole.sort(key=lambda c: (not {"qty", "quantity"} & {*words(c.written)}, -len(c.texts[0])))
    if whole and "quantity" not in table.fields and any(u.per == PIECE or u.is_rate for u in units):
        table.ask_to_rename(whole[0], "may have the pieces that the times need.", "Quantity")
        give(table, "quantity", whole[0], "that is the proposal")
    for field, per in (("quantity", PIECE), ("sublots", SUBLOT)):
        header = table.fields[field].header if field in table.fields else None
        if header and (noun := noun_of(header) or counted(header.name).noun):
            table.nouns[noun] = per


def _seems_a_time(column: Column, route: list[Column]) -> bool:
    """Whether to propose a column as a machine. This decides nothing."""
    header, texts = column.header, column.texts[:200]
    is_odd = header.field not in ("", "time") or header.kind or header.unit.other
    are_codes = all(re.fullmatch(r"\d{5,}|0\d+|(19|20)\d\d", text) for text in texts)
    is_telling = telling_word(header.text, "no work", "no time", "plan")
    if is_odd or are_codes or is_telling or _in_cells(column):
        return False
    like_the_first = all(
        first.index < column.index and any(map(clock_parts, first.texts)) == (":" in texts[0])
        for first in route[:1]
    )
    return like_the_first and all(map(is_value, texts)) and all(column.cells[:2])


def _take_route(table: Table, named: set[str]) -> None:
    reasons = {column: _why_a_machine(column, table, named) for column in table.free}
    timed = [column for column, reason in reasons.items() if reason]
    for column in timed:
        column.taken = Taken(MACHINE, reasons[column])
        if reasons[column] != DECLARED and (objection := _objection(column, timed)):
            table.ask_to_ignore(column, f"{objection} If it is a step, give --machine-columns.")
    route = [column for column in timed if column.taken and column.taken.meaning == MACHINE]
    _take_counts(table, route)
    unknown = [column for column in table.free if _seems_a_time(column, route)]
    table.route = sorted([*route, *unknown], key=lambda column: column.index)
    answer = {"machine_columns": list(map(table.flag, table.route))}
    for column in unknown:
        column.taken = Taken(MACHINE)
        if table.route[1:] or column.header.field != "time":
            table.ask(column, "may be a machine. If it is none, give --ignore-columns.", **answer)
    for first, second in pairwise(route):
        steps, name = (first.header.step or 0, second.header.step or 0), first.header.subject
        is_named = DECLARED in (reasons[first], reasons[second]) or is_numbered_step(name)
        are_alike = _stem(first) == _stem(second) != [] and not is_named
        if steps[0] > steps[1] > 0:
            raise InputError(f"{second.title} is not in the order of the route. Move it.")
        if (are_alike or steps[0] == steps[1] > 0) and key(name) != key(second.header.subject):
            advice = "If they are machines of one stage, keep one, with a Count (--work-centres)."
            table.ask(second, f"and {first.title} may be two steps. {advice}", **answer)


def take_machines(table: Table, named: set[str]) -> None:
    """Find the route, unless a flag gives it, and each machine's name and further columns."""
    if "time" in table.fields or table.route:
        _take_counts(table, table.route or [table.fields["time"]])
    else:
        _take_route(table, named)
    by_name: dict[str, Column] = {}
    companions = [c for c in table.free if c.header.kind and holds(c) != DATES]
    for number, column in enumerate(table.route, start=1):
        header, name = column.header, column.header.subject or column.header.name or f"M{number}"
        first = by_name.setdefault(name, column)
        if first.header.step != header.step:  # as in Paint (step 1) and Paint (step 3)
            first = by_name.setdefault(name := header.text, column)
        column.name, are_per_batch = name, [c.header.unit.per == SUBLOT for c in (first, column)]
        if first is not column and (sum(are_per_batch) != 1 or "per batch" in first.parts):
            raise InputError(f"Two columns are called {name!r}. Give each machine its own name.")
        if first is not column:
            first.parts["per batch"] = column
        for other in sorted(companions, key=lambda other: other.header.subject != name):
            is_wanted = not other.taken and other.header.kind not in first.parts
            if is_wanted and _is_about(other, column):
                first.parts[other.header.kind] = other
                other.taken = Taken(other.header.kind, f"it is named after {column.title}")
    table.route = list(by_name.values())


def _words_that_matter(column: Column, table: Table) -> bool:
    """Whether words would change the plan: by their header, as units, or as other orders' names."""
    header, job = column.header, table.fields.get("job", column)
    if all(counted(t) == Unit(per=PIECE) or singular(t) in table.nouns for t in column.texts):
        return False
    if header.field not in ("", "step") or header.kind == DONE or telling_word(header.text, "plan"):
        return True
    stem = header.name.rstrip("0123456789")
    if stem != header.name and meaning_of("fields", stem) in ("machine", "step"):
        return True  # as in "Work centre 1", which gives each order its own route
    jobs, pairs = {*job.texts}, zip(job.cells, column.cells, strict=True)
    others = (jobs & {*re.split("[,;] ?|[Aa]fter ", c)} - {name} for name, c in pairs if c[1:])
    return any(others) or all(text[1:] and unit_named(text).time for text in column.texts)


def _proposed_field(column: Column, table: Table) -> str:
    """The field that an unknown column may be, if the table lacks it."""
    found, content, field = {*words(column.written)}, holds(column), ""
    if content == DATES and not _FOR_THE_RECORD.search(column.written):
        names = table.fields.get("job", column).cells
        pairs = {pair for pair in zip(names, column.cells, strict=True) if pair[1]}
        if len(pairs) <= len({*names}):  # and not one for each step
            field = "release" if _FOR_RELEASE.search(column.written) else "due"
    elif content == NUMBERS and found & {"qty", "quantity"} and not column.header.kind:
        field = "quantity"
        if field in table.fields and found & {"open", "remaining"}:
            table.ask_to_ignore(table.fields[field], f"may be out of date, beside {column.title}.")
    elif content == WORDS and not found & {word for c in table.route for word in words(c.name)}:
        states = {meaning_of("statuses", text) for text in column.texts}
        field = "status" if "status" in found or (states - {"open"} and all(states)) else ""
    return "" if field in table.fields else field


def settle_the_rest(table: Table, *, by_flag: bool) -> None:
    """Carry along each column of mere words, and ask about any other that is still free."""
    for column in table.free:
        content, header = holds(column), column.header
        has_a_machine = header.subject and any(_is_about(column, c) for c in table.columns)
        if not (by_flag and content == NUMBERS) and (field := _proposed_field(column, table)):
            name = tables()["fields"][field][0]
            table.ask_to_rename(column, f"may be the {name}.", name)
            give(table, field, column, "that is the proposal")
        elif content == DATES or (content == WORDS and _words_that_matter(column, table)):
            table.ask_to_ignore(column, "may change the plan, and lsfs does not read it.")
        elif content in (WORDS, NOTHING):
            column.taken = Taken(LEFT_OUT, f"it holds {content}")
        elif header.kind and not has_a_machine:
            table.ask_to_ignore(column, f"is of no machine. To name one: 'Saw {header.kind}'.")
        elif by_flag or (header.kind and not any(_is_about(column, c) for c in table.route)):
            column.taken = Taken(LEFT_OUT, "it is none of the machines, nor of one")
        else:
            table.ask_to_ignore(column, "is unknown. If it is a machine or a field, --rename it.")
    if not table.route and "time" not in table.fields:
        titles = listing(column.title for column in table.columns)
        raise InputError(f"Found no column of times in {titles}. Name them with --machine-columns.")
