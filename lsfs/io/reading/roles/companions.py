"""Columns that belong to another: its set-up, its unit, its time of day or its time per batch."""

import re
from difflib import get_close_matches

from lsfs.io.reading.dates import clock_seconds, could_be_days_and_months, is_day
from lsfs.io.reading.decisions import LEFT_OUT, UNCLEAR, Decision
from lsfs.io.reading.headers import DONE, SETUP
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import BY_HEADER, Columns, give_first, headed
from lsfs.io.reading.roles.machines import holds_times
from lsfs.io.reading.units import PIECE, SUBLOT, Unit, counted, folded, unit_named
from lsfs.io.reading.vocabulary import name_key, names_setup, without_kind, words
from lsfs.problem.week import time_of_day

_DROP = "--ignore-columns"
_UNIT_OF = re.compile(r"(.*?) ?(?:units? of meas(?:ure)?(?: code)?|units?|uom|einheit|basis|per)")
_THROUGH = r"done|completed?|finished|confirmed|fertig|erledigt"
_COUNTED = r"qty|quantity|pieces|pcs|yield|at|on"
_TIME_OF_DAY = r"time|hour|at|by|uhrzeit|zeit|heure|hora|godzina|clock|of|day"


def _holds_days(table: OrderTable, index: int) -> bool:
    cells = table.filled(index)
    return bool(cells) and (any(map(is_day, cells[:20])) or could_be_days_and_months(cells))


def _is_time_of(table: OrderTable, index: int, dates: int) -> bool:
    """Whether a column has the times of day of those dates, as Due time has for Due date."""
    own, cells = words(table.names[index]), table.filled(index)
    if not cells or table.units[index].time not in ("", "hours"):
        return False
    others = [word for word in own if not re.fullmatch(_TIME_OF_DAY, word)]
    is_named_after = table.roles[index] == table.roles[dates] is not None or (
        bool(others) and len(others) < len(own) and set(others) <= set(words(table.names[dates]))
    )
    if is_named_after:
        return not _holds_days(table, index) and any(map(_may_be_time_of_day, cells))
    is_a_length = table.units[index].time and not table.units[index].clock and own != ("hour",)
    follows = index == dates + 1 and not others and not is_a_length
    return follows and all(clock_seconds(cell) is not None for cell in cells)


def _may_be_time_of_day(cell: str) -> bool:
    return clock_seconds(cell) is not None or time_of_day(cell) is not None


def take_moment(table: OrderTable, columns: Columns, role: str) -> None:
    """Give the role to a column of dates whose times of day stand in another, if there is one."""
    given = [columns.roles[role]] if role in columns.roles else headed(table, columns, role)
    for dates in (index for index in given if _holds_days(table, index)):
        clocks = [i for i in columns.free(table) if i != dates and _is_time_of(table, i, dates)]
        if clocks and role not in columns.clocks:
            columns.clocks[role] = clocks[0]
            reason = f"it has the times of day for {table.title(dates)}"
            columns.decisions[clocks[0]] = Decision(f"{role} time", reason, _DROP)


def unit_in_column(table: OrderTable, index: int, cell: str) -> Unit:
    """The unit that a cell in a column of units names. Under Per or Basis, "batch" is one."""
    unit = unit_named(cell)
    if not unit.time and not unit.per and words(table.names[index])[-1:] in (("per",), ("basis",)):
        return counted(folded(cell))
    return unit


def _subject_of_units(table: OrderTable, index: int) -> str | None:
    """What a column of units is for, as "setup" in "Setup unit". None if it is no such column."""
    if table.roles[index] == "unit":
        return ""
    found = _UNIT_OF.fullmatch(" ".join(words(table.names[index])))
    return found[1] if found and not table.headers[index].mark else None


def _says_something_of_times(table: OrderTable, index: int) -> bool:
    cells = {cell for cell in table.filled(index) if folded(cell) != "each"}
    units = [unit_in_column(table, index, cell) for cell in cells if not cell.isdecimal()]
    return any(unit.time or unit.per for unit in units)


def take_units(table: OrderTable, columns: Columns) -> None:
    """Find the columns of units. One that names no column is for its neighbour, or else for all."""
    subjects = {index: _subject_of_units(table, index) for index in range(len(table.header))}
    several = list(subjects.values()).count("") > 1
    others = [index for index, subject in subjects.items() if subject is None]
    for index in sorted(columns.free(table), key=lambda index: bool(subjects[index])):
        subject = subjects[index]
        if subject is None or not _says_something_of_times(table, index):
            continue
        if subject:
            served = [other for other in others if _is_subject(table, other, subject)]
        elif several and index - 1 in others and holds_times(table, index - 1):
            served = [index - 1]
        else:
            served = others
        if served and not {columns.roles.get("due"), columns.roles.get("release")} >= {*served}:
            columns.units |= dict.fromkeys(served, index)
            columns.decisions[index] = Decision("unit", BY_HEADER, _DROP)


def _is_subject(table: OrderTable, index: int, subject: str) -> bool:
    """Whether "Setup unit", "Run time unit" or "Saw unit" is meant for this column."""
    machine, name = name_key(without_kind(subject)), table.names[index]
    if machine and machine != name_key(without_kind(name)):
        return False
    if machine and subject == without_kind(subject):
        return True
    return names_setup(subject) == _is_setup(table, index)


def _is_setup(table: OrderTable, index: int) -> bool:
    mark = table.headers[index].mark
    return mark == SETUP or (not mark and names_setup(table.names[index]))


def take_setups(table: OrderTable, columns: Columns) -> dict[int, int]:
    """Each set-up column by the column of its machine. One with no machine may be one itself."""
    setups = [index for index in columns.free(table) if _is_setup(table, index)]
    setups = [i for i in setups if holds_times(table, i) or not any(table.column(i))]
    if columns.long_form:
        give_first(table, columns, "setup", [index for index in setups if table.filled(index)])
        return {}
    taken = {*setups, *columns.roles.values(), *columns.units.values()}
    # Of two with one name, the first is the machine.
    others = [i for i in reversed(range(len(table.header))) if i not in taken and table.header[i]]
    by_name = {name_key(without_kind(table.names[index])): index for index in others}
    exactly = {table.names[index]: index for index in others}
    partners: dict[int, int] = {}
    for index in setups:
        name = name_key(without_kind(table.names[index]))
        partner = exactly.get(table.names[index], by_name.get(name))
        rename = "name it after its machine, as in 'Saw setup'"
        if partner is not None and partner not in partners:
            partners[partner] = index
            decision = Decision("set-up", f"it is named after {table.title(partner)}", _DROP)
        elif get_close_matches(name, by_name, cutoff=0.75) or (not name and len(setups) > 1):
            advice = f"{rename.capitalize()}, or give {_DROP} {table.for_flag([index])}"
            decision = Decision(UNCLEAR, "is a set-up, but not plainly of one machine", advice)
        elif not name or table.headers[index].mark:
            decision = Decision(LEFT_OUT, "it is a set-up of no machine", rename, doubtful=True)
        else:
            continue
        columns.decisions[index] = decision
    return partners


def _subject_of_progress(table: OrderTable, index: int) -> str | None:
    """The machine in "Saw done", which is "" in "Qty done". None if it counts no progress."""
    header = table.headers[index]
    if header.mark:
        return header.name if header.mark == DONE else None
    counts = not header.unit.time and counted(folded(header.unit.other or "pc")).per == PIECE
    rest = [word for word in words(header.name) if not re.fullmatch(_COUNTED, word)]
    subject = [word for word in rest if not re.fullmatch(_THROUGH, word)]
    sample = table.filled(index)[:20]
    has_dates = 2 * sum(map(is_day, sample)) > len(sample)
    is_progress = len(subject) < len(rest) and counts and not header.unread and not has_dates
    return " ".join(subject) if is_progress else None


def take_progress(table: OrderTable, columns: Columns) -> dict[int, int]:
    """Each column of pieces done, by the column of its machine."""
    subjects = {index: _subject_of_progress(table, index) for index in columns.free(table)}
    progress = {index: subject for index, subject in subjects.items() if subject is not None}
    if columns.long_form:
        plain = [i for i, subject in progress.items() if not subject and holds_times(table, i)]
        if "quantity" in columns.roles and len(plain) == 1:
            columns.give("done", plain[0], BY_HEADER)
        return {}
    others = [i for i in reversed(range(len(table.header))) if i not in progress]
    others = [i for i in others if i not in columns.roles.values() and not _is_setup(table, i)]
    by_name = {name_key(folded(without_kind(table.names[index]))): index for index in others}
    by_name |= {table.names[index]: index for index in others}
    partners: dict[int, int] = {}
    for index, subject in progress.items():
        machine = by_name.get(subject, by_name.get(name_key(without_kind(subject))))
        if subject and machine is not None and machine not in partners:
            partners[machine] = index
            reason = f"it counts what is through {table.title(machine)}"
            columns.decisions[index] = Decision("done", reason, _DROP)
        elif table.headers[index].mark:
            reason, advice = (
                "it is the progress of no machine",
                "name it after one, as in 'Saw done'",
            )
            columns.decisions[index] = Decision(LEFT_OUT, reason, advice, doubtful=True)
    return partners


def attach_to_machines(
    table: OrderTable, columns: Columns, setups: dict[int, int], progress: dict[int, int]
) -> None:
    """Give each machine its set-up, its progress, and a time per batch beside that per piece."""
    first_of: dict[str, int] = {}
    for index in list(columns.machines):
        first = first_of.setdefault(table.names[index], index)
        for_batches = [i for i in (first, index) if table.units[i].per == SUBLOT]
        if first != index and len(for_batches) == 1 and first not in columns.batch_parts:
            columns.batch_parts[first] = index
            columns.machines.remove(index)
            reason = f"it is named after {table.title(first)}"
            columns.decisions[index] = Decision("further time", reason, _DROP)
    for machine, setup in setups.items():
        if machine in columns.machines:
            columns.setups[machine] = setup
        else:
            advice = "name it after its machine, as in 'Saw setup'"
            is_meant = machine in columns.settled or (
                bool(columns.settled & {*columns.machines}) and holds_times(table, machine)
            )
            columns.decisions[setup] = Decision(
                LEFT_OUT, "its machine is left out", advice, doubtful=not is_meant
            )
    for machine, done in progress.items():
        if machine in columns.machines:
            columns.done[machine] = done
        else:
            columns.decisions[done] = Decision(LEFT_OUT, "its machine is left out")
    work = set(columns.work)
    columns.units = {index: units for index, units in columns.units.items() if index in work}
