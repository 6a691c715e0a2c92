"""Doubts about the columns that are left out. Each must be known to be harmless.

A rule looks at one column. If that may matter, it says why, and what to do then.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from lsfs.io.reading.dates import clock_seconds, is_day
from lsfs.io.reading.decisions import LEFT_OUT, Decision
from lsfs.io.reading.headers import Header
from lsfs.io.reading.numbers import is_clock, is_value
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import Columns
from lsfs.io.reading.roles.machines import SAMPLE
from lsfs.io.reading.roles.status import holds_back, says_over_or_held
from lsfs.io.reading.units import counted, folded, is_money, unit_named, without_unit
from lsfs.io.reading.vocabulary import (
    changes_the_work,
    is_date_of_record,
    is_factor,
    is_kind_of_time,
    is_mere_property,
    is_no_machine,
    is_sum_or_slack,
    mentions_setup,
    names_a_rate,
    names_operation,
    speaks_of,
    words,
)

_NEARLY_A_NUMBER = re.compile(
    r"(?i)([~≈<>]|ca\.? |approx\.? ) ?\d.*|\d[\d.,]* ?([?*+]|(to|/|\+) ?\d{1,3}\b.*)|"
    r"\d[\d.,]* [^\W\d]{2,}"
)
_DESCRIBES = re.compile(r"(?i)descr|text|dimension|format|address|pack|material|component|payment")

Doubt = tuple[str, str] | None


class _Column(NamedTuple):
    table: OrderTable
    columns: Columns
    place: int  # among the columns
    header: Header
    cells: list[str]  # those that are filled
    in_a_flag: str
    holds: str  # "dates", "numbers" or "text"

    @property
    def by_hand(self) -> str:
        return f"work it into the times, and say so with --ignore-columns {self.in_a_flag}"


def _speaks_of_a_missing_role(column: _Column) -> Doubt:
    """As "Due week" does, where no column gives due dates."""
    name = column.header.name
    is_a_label = re.fullmatch(r"no|nr|number|note|address|id|code", "".join(words(name)[-1:]))
    if is_a_label or not any(re.search(r"[\d#]", cell) for cell in column.cells):
        return None
    for role, what in (("due", "due dates"), ("release", "releases"), ("sublots", "sub-lots")):
        if role not in column.columns.roles and speaks_of(role, name):
            return f"it does not plainly give {what}", f"--{role}-column {column.in_a_flag}"
    return None


def _has_unexplained_dates(column: _Column) -> Doubt:
    name = column.header.name
    if column.holds != "dates" or is_date_of_record(name):
        return None
    role = "release" if re.search(r"(?i)materia|rece|avail|\beta\b|start", name) else "due"
    if role in column.columns.roles:
        is_chosen = column.columns.roles[role] in column.columns.settled
        if is_chosen or not speaks_of(role, name):
            return None
        return f"another column gives {role} dates", f"--{role}-column {column.in_a_flag}"
    return f"nothing says that it has {role} dates", f"--{role}-column {column.in_a_flag}"


def _has_stray_times_of_day(column: _Column) -> Doubt:
    role, first = column.header.role, column.cells[0]
    if role in ("due", "release") and clock_seconds(first) is not None:
        return f"its times of day belong to no {role} dates", "write them in the dates' cells"
    return None


def _has_the_days_of_times(column: _Column) -> Doubt:
    """As Date has, beside "Ready by" with its times of day."""
    table, roles = column.table, column.columns.roles
    is_a_weekday = re.fullmatch(r"(?i)(mon|tue|wed|thu|fri|sat|sun)\w*", column.cells[0])
    if (column.holds != "dates" and not is_a_weekday) or is_date_of_record(column.header.name):
        return None
    for index in (roles[role] for role in ("due", "release") if role in roles):
        if any(clock_seconds(cell) is not None for cell in table.filled(index)[:1]):
            return f"it is not plainly the day for {table.title(index)}", "write both in one cell"
    return None


def _says_how_pieces_count(column: _Column) -> Doubt:
    """As "Costing lot size" may, or a unit of measure of dozens."""
    name, columns = column.header.name, column.columns
    if "quantity" not in columns.roles:
        return None
    if column.header.role == "unit":
        nouns = {counted(folded(cell)).noun for cell in column.cells} - {*columns.nouns}
        if nouns - {""}:
            return "lsfs takes every quantity as pieces", column.by_hand
    is_a_size = re.search(r"(?i)(lot|batch|rack|tray|load)[ _]?size|\bfixed\b", name)
    if is_a_size and column.header.role is None:
        return "lsfs does not read what it says of the pieces", column.by_hand
    return None


def _stands_amid_the_machines(column: _Column) -> Doubt:
    """A colouring step may be called Colour."""
    name, machines = column.header.name, column.columns.machines
    is_amid = {column.place - 1, column.place + 1} <= {*machines} - column.columns.settled
    is_a_measure = column.header.unit or words(name) == ("temp",)
    if is_amid and column.holds == "numbers" and is_mere_property(name) and not is_a_measure:
        return "its header names no machine", "--machine-columns"
    return None


def _changes_the_work(column: _Column) -> Doubt:
    """As Scrap or "Saw done" would."""
    has_ticks = any(re.fullmatch(r"(?i)x|y|yes|true", cell) for cell in column.cells)
    is_order = re.search(r"(?i)predecessor", column.header.name)
    is_a_rate = names_a_rate(column.header.name) and changes_the_work(column.header.name)
    if is_a_rate and column.holds == "numbers" and not column.header.unit:
        return "it has no unit", "write one, as in 'Saw (pcs/h)'"
    if changes_the_work(column.header.name) and (column.holds != "text" or has_ticks or is_order):
        return "lsfs does not read what it says of the work", column.by_hand
    return None


def _is_a_stray_setup(column: _Column) -> Doubt:
    name = column.header.name
    if column.holds == "numbers" and mentions_setup(name) and not is_sum_or_slack(name):
        is_a_time = column.header.unit.time or is_kind_of_time(name)
        if is_a_time and is_no_machine(name):
            return "it is a set-up of no machine", "name it after its machine, as in 'Saw setup'"
    return None


def _is_another_time(column: _Column) -> Doubt:
    header, columns = column.header, column.columns
    if column.holds != "numbers" or is_sum_or_slack(header.name) or header.unit.other:
        return None
    if columns.long_form:
        if header.unit.time or not is_no_machine(header.name):
            return f"the times are in {column.table.title(columns.roles['time'])}", column.by_hand
        return None
    is_a_time = header.unit.time or any(map(is_clock, column.cells))
    is_overruled = header.role is not None or not is_no_machine(header.name)  # by some flag
    if is_a_time and not is_overruled and not is_date_of_record(header.name):
        return "it holds some other time", "--machine-columns"
    return None


def _holds_units(column: _Column) -> Doubt:
    name, texts = column.header.name, set(column.cells) - {"each"}
    *subject, last = words(name) or ("",)
    is_of_the_times = subject == ["time"] or is_kind_of_time(" ".join(subject))
    if is_of_the_times and re.fullmatch(r"units?|uom|basis", last):
        return "it has no unit that lsfs knows", "write units such as min, h or pcs/h"
    units = [unit_named(text) for text in texts if len(text) > 1]
    if units and all(unit.time or unit.per for unit in units) and "shift" not in words(name):
        return "it has units, and not plainly those of the times", "call it Unit"
    return None


def _says_an_order_is_over(column: _Column) -> Doubt:
    name = column.header.name
    if holds_back(name, column.cells):
        return "lsfs does not act on it", "give --ignore-rows for the orders that are to wait"
    word = next(filter(says_over_or_held, dict.fromkeys(column.cells)), "")
    if word and not names_operation(name) and not _DESCRIBES.search(name):
        return f"lsfs does not act on {word!r} there", "call it Status, or give --ignore-rows"
    return None


def _is_range(cell: str) -> bool:
    """Whether it is like 60-75, and not like the code 12-3."""
    found = re.fullmatch(r"(\d{1,4}) ?[-–] ?(\d{1,4})( ?[^\W\d]+)?", cell)
    return bool(found and int(found[1]) < int(found[2]) <= 2 * int(found[1]))


def _has_nearly_numbers(column: _Column) -> Doubt:
    """Such as 60-75 or ~30."""
    name, cells = column.header.name, column.cells[:SAMPLE]
    if column.holds != "text" or column.columns.long_form or is_no_machine(name):
        return None
    nearly = [cell for cell in cells if _NEARLY_A_NUMBER.fullmatch(cell[:40]) or _is_range(cell)]
    if 2 * len(nearly) > len(cells) and not _DESCRIBES.search(name):
        return f"{nearly[0]!r} is no plain number", "write one number in each cell"
    return None


_RULES: list[Callable[[_Column], Doubt]] = [
    _speaks_of_a_missing_role,
    _has_stray_times_of_day,
    _has_the_days_of_times,
    _says_how_pieces_count,
    _stands_amid_the_machines,
    _changes_the_work,
    _has_unexplained_dates,
    _is_a_stray_setup,
    _is_another_time,
    _holds_units,
    _says_an_order_is_over,
    _has_nearly_numbers,
]


def _changes_nothing(name: str, cells: list[str]) -> bool:
    neutral = r"(1|100)([.,]0*)?" if is_factor(name) else r"0+([.,:]0+)*|0e0"
    return all(re.fullmatch(neutral, without_unit(cell)) for cell in set(cells))


def _holds(cells: list[str]) -> str:
    if all(map(is_day, cells[:20])):
        return "dates"
    return "numbers" if 2 * sum(map(is_value, cells)) > len(cells) else "text"


def doubt_the_leftovers(table: OrderTable, columns: Columns) -> None:
    for index, decision in columns.decisions.items():
        if decision.role != LEFT_OUT or decision.doubtful or index in columns.settled:
            continue
        header, cells = table.headers[index], table.filled(index)
        if is_money(header.text) or _changes_nothing(header.name, cells):
            continue
        column = _Column(
            table, columns, index, header, cells, table.for_flag([index]), _holds(cells)
        )
        if doubt := next(filter(None, (rule(column) for rule in _RULES)), None):
            columns.decisions[index] = Decision(LEFT_OUT, *doubt, doubtful=True)
