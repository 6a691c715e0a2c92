"""Which columns are fields: first by the user's flags, and then by their headers' names."""

import re
from dataclasses import replace
from datetime import date
from itertools import chain

from lsfs.errors import InputError, unknown
from lsfs.io.reading.dates import clock_seconds, parts_of, possible_orders, weekday_of
from lsfs.io.reading.headers import DONE, EVERY_ROW, LEFT_OUT, SETUP, STEP, read_header
from lsfs.io.reading.layout import counts_up
from lsfs.io.reading.names import folded, is_operation, is_word, key, rank_as_job, words
from lsfs.io.reading.numbers import is_error, is_value
from lsfs.io.reading.options import OPTIONS, flag_for
from lsfs.io.reading.reader import Taken
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.units import unit_in, unit_in_column

MACHINE = "machine"
NOTHING, WORDS, NUMBERS, DATES, OTHER = "nothing", "only words", "numbers", "dates", "other things"
_NEARLY_A_NUMBER = re.compile(
    r"(?i)([~≈<>=]|ca\.? |approx\.? |about ) ?\d.*|\d[\d.,:]* ?([?*+]|([-–/+]|to) ?\d.*| [^\W\d]+)|"
    r"\d\d?(:\d\d)? ?[ap]m|(c?w|kw|wk|week) ?\d\d?|(\w+ )?\d\d?(st|nd|rd|th)|tb[acd]|\?+"
)
_UNITS_OF = re.compile(r"(.+) (?:units? of meas(?:ure)?(?: code)?|units?|uom|einheit|basis)")


def holds(column: Column) -> str:
    """What is in a column. One number makes it one of numbers, so that a typing error shows."""
    texts = column.texts
    if not texts or any(map(is_value, texts)):
        return NUMBERS if texts else NOTHING
    if any(parts_of(text) and possible_orders([text], date.today()) for text in texts):
        return DATES
    are_ticks = all(is_word(text, "yes", "no") for text in texts)
    are_weekdays = all(text[2:] and weekday_of(folded(text)) is not None for text in texts)
    has_ranges = any(_NEARLY_A_NUMBER.fullmatch(text[:40]) for text in texts)
    return OTHER if are_ticks or are_weekdays or has_ranges else WORDS


def give(table: Table, field: str, column: Column, reason: str = "its header says so") -> None:
    table.fields[field], column.taken = column, Taken(field.replace("_", " "), reason)


def _find(table: Table, wanted: str | int) -> Column | None:
    """The column that a user means: by its header, by that without its unit, or by number."""
    by_number = {f"{word}{c.index + 1}": c for c in table.columns for word in ("", "column")}
    if isinstance(wanted, int):
        return by_number.get(str(wanted))
    name = key(wanted) or "?"
    exact = (c for c in table.columns if c.written == wanted.strip())
    written = (c for c in table.columns if key(c.written) == name)
    restated = (c for c in table.columns if name in (key(c.header.name), key(c.header.text)))
    return next(chain(exact, written, restated), by_number.get(name))


def apply_flags(table: Table) -> None:
    """Restate headers, and settle the columns that flags name."""
    reader, options = table.reader, table.reader.options
    for old, text, column in [(old, new, _find(table, old)) for old, new in options.rename]:
        if column:
            column.header = read_header(text)
            reader.found.add(old)
    for option in (name for name in OPTIONS if "_column" in name and getattr(options, name)):
        meaning = {"ignore_columns": LEFT_OUT}.get(option, option.rpartition("_")[0])
        names = getattr(options, option) if option.endswith("s") else [getattr(options, option)]
        if names[1:] and (whole := ",".join(map(str, names))) in (c.written for c in table.columns):
            reader.take(**{option: (names := [whole])})
        for name in names:
            if not (column := _find(table, name)) and meaning == LEFT_OUT:
                continue  # it may be in another table
            if not column:
                problem = unknown("column", name, (column.title for column in table.columns))
                raise InputError(f"{reader.place_of(option)}: {problem}")
            if column.taken and column.taken.meaning != meaning:
                raise InputError(f"The column {column.title} is named for more than one purpose.")
            reader.found.add(name)
            if meaning == MACHINE and column.header.kind:  # as in "Set-up bay"
                column.header = replace(column.header, mark=STEP)
            column.taken = Taken(meaning.replace("_", " "), f"{flag_for(option)} names it")
            if meaning == MACHINE and column not in table.route:
                table.route.append(column)
            elif option.endswith("_column"):
                table.fields[meaning] = column
    for column in (column for column in table.free if column.header.mark == LEFT_OUT):
        column.taken = Taken(LEFT_OUT, "its header says so")


def _headed(table: Table, field: str) -> list[Column]:
    return [column for column in table.free if column.header.field == field and column.texts]


def _take_one(table: Table, field: str, columns: list[Column]) -> None:
    """Give the field to its column. Two are a question, unless a flag has chosen."""
    is_chosen = field in table.fields
    for column in (column for column in columns if not column.taken):
        if is_chosen:
            column.taken = Taken(LEFT_OUT, "a flag names another in its place")
        elif field in table.fields:
            table.ask_to_ignore(column, f"and {table.fields[field].title} seem to mean the same.")
        else:
            give(table, field, column)


def _take_moments(table: Table, field: str) -> None:
    """Take a column of due dates or releases, and any that has their times of day."""
    _take_one(table, field, [c for c in _headed(table, field) if holds(c) != WORDS])
    clocks, days = _headed(table, f"{field}_time"), table.fields.get(field)
    if days and holds(days) == DATES and days is not table.columns[-1]:
        beside = table.columns[days.index + 1]
        are_clocks = all(not t.isdecimal() and clock_seconds(t) is not None for t in beside.texts)
        if are_clocks and key(beside.header.text) in ("time", "hour", "uhrzeit"):
            clocks.append(beside)
    _take_one(table, f"{field}_time" if days else field, clocks)


def _fits(column: Column, field: str, table: Table) -> bool:
    """Whether the cells and the unit bear out the header, as those of "Weight (kg)" do not."""
    header, texts = column.header, column.texts
    if field in ("finished", "cancelled"):  # beside a quantity, 1 may count a piece
        ticks = ["0", "0%", "0 %", "100%", "100 %", "0" if "quantity" in table.fields else "1"]
        return all(is_word(t, "yes", "no", DONE) or t in ticks or is_error(t) for t in texts)
    if field not in ("quantity", "batch_size") and (header.unread or any(map(unit_in, texts))):
        return False
    is_odd = header.unit.time or header.unit.says_what_for or header.unit.other == "%"
    return holds(column) == NUMBERS and not is_odd and not (field == "weight" and header.unit)


def _take_units(table: Table) -> None:
    """Find the columns of units. One that names no column is for its neighbour, or else for all."""
    plain = [c for c in table.free if c.header.field in ("unit", "base_quantity")]
    named = {c: _UNITS_OF.fullmatch(" ".join(words(c.header.text))) for c in table.free}
    for column in [*plain, *(c for c in named if named[c] and c not in plain)]:
        served = table.columns[column.index - 1 : column.index] if plain[1:] else table.columns
        if column not in plain and (about := read_header((named[column] or "  ")[1])):
            served = [c for c in table.columns if key(about.subject) in ("", key(c.header.subject))]
            is_for_all = about.name == about.subject  # as "Saw unit" is, and not "Saw set-up unit"
            served = [other for other in served if is_for_all or other.header.kind == about.kind]
        units = [unit_in_column(column.written, text) for text in column.texts]
        if served and units and all(unit.time or unit.says_what_for for unit in units):
            column.taken = Taken("unit", "its header says so")
            for other in served:
                other.parts["units"] = column


def _comes_round(column: Column, job: Column) -> bool:
    """Whether the column has the same few words for each job, and none twice for one."""
    above = ""
    names = (above := name or above for name in job.cells)
    pairs = {*zip(names, column.cells, strict=True)}
    is_full = all(column.cells) and holds(column) == WORDS
    return is_full and len(pairs) == len(column.cells) >= 2 * len(column.texts)


def _take_long_form(table: Table) -> None:
    """Take the columns of a table with a row for each job and machine, if it is one."""
    times, machines, steps = (_headed(table, field) for field in ("time", MACHINE, "step"))
    job = table.fields.get("job", table.columns[0])
    repeats = len(job.texts) < len(table.numbers)
    machines = machines or [c for c in steps if holds(c) == WORDS and repeats][:1]
    machines.sort(key=lambda column: holds(column) != WORDS)
    if repeats and not machines and "job" in table.fields:
        machines = [column for column in table.free if _comes_round(column, job)][:1]
        times = [column for column in times if column not in machines]
        if machines:
            table.ask_to_rename(machines[0], "may name the machine of each row.", "Machine")
    if machines and repeats and not times:
        numbers = [c for c in table.free if holds(c) == NUMBERS and c is not machines[0]]
        numbers = [c for c in numbers if not c.header.kind and c.header.field in ("", MACHINE)]
        times = sorted(numbers, key=lambda c: bool(c.header.unit.time or c.parts))[-1:]
        for column in times:
            problem = f"may be the Time for each {machines[0].title}."
            table.ask_to_rename(column, problem, column.header.spelt(name="Time"))
    if times and machines:
        _take_one(table, "time", times)
        _take_one(table, MACHINE, machines)
        _take_one(table, "step", [c for c in steps if all(re.search(r"\d", t) for t in c.texts)])
        for kind in (SETUP, DONE) if "quantity" in table.fields else (SETUP,):
            plain = (c for c in table.free if c.header.kind == kind and holds(c) == NUMBERS)
            _take_one(table, kind, [c for c in plain if c.header.mark or not c.header.subject])


def _take_job(table: Table) -> None:
    named = _headed(table, "job")
    named.sort(key=lambda c: -1 if c.header.mark == EVERY_ROW else rank_as_job(c.header.name))
    for column in named:
        column.taken = Taken(LEFT_OUT, "another column names the jobs")
    if named and "job" not in table.fields:
        give(table, "job", named[0])
    others = [column for column in table.columns if column.texts and not column.header.field]
    if others and "job" not in table.fields:
        _take_first_column(table, others[0])


def _take_first_column(table: Table, first: Column) -> None:
    """Take it for the jobs' names, if it has labels or numbers the rows."""
    header, labels = first.header, [text for text in first.texts if not is_word(text, "totals")]
    if first.taken or header.mark or header.unit or header.kind or is_operation(header.subject):
        return
    is_headed = first.index == 0 and any(column.written for column in table.columns)
    are_codes = all(re.fullmatch(r"\d{4,}", label) for label in labels)
    may_be_numbers = are_codes if is_headed else labels[2:] and counts_up(first.cells)
    if 2 * sum(map(is_value, labels)) < len(labels) and holds(first) != DATES:
        give(table, "job", first, "it is the first with labels")
    elif is_headed and (not first.written or (labels[1:] and counts_up(labels))):
        give(table, "job", first, "it numbers the rows")
    elif may_be_numbers and table.columns[1:]:
        problem = "may number the jobs. If it has times, give --machine-columns instead."
        table.ask(first, problem, job_column=table.flag(first))
        give(table, "job", first, "that is the proposal")


def take_fields(table: Table) -> None:
    for field in ("due", "release"):
        _take_moments(table, field)
    for field in ("sublots", "quantity", "batch_size", "base_quantity", "weight"):
        _take_one(table, field, [c for c in _headed(table, field) if _fits(c, field, table)])
    for field in ("finished", "cancelled"):  # of several, each may be for one machine
        headed = [column for column in table.free if column.header.field == field]
        if len(headed) == 1 and headed[0].texts and _fits(headed[0], field, table):
            give(table, field, headed[0])
    for field in ("status", "family"):
        _take_one(table, field, _headed(table, field))
    _take_units(table)
    _take_job(table)
    if not table.route:
        _take_long_form(table)
    if "time" in table.fields and "job" not in table.fields:
        raise InputError("No column names the jobs. Choose one with --job-column.")
