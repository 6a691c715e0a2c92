"""Which column is what. A column that may be no machine is left out aloud, or asked about."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from lsfs.errors import InputError, listing, unknown
from lsfs.io.reading.numbers import is_number
from lsfs.io.reading.options import Column, Options
from lsfs.io.reading.table import Table, counts_up
from lsfs.io.reading.vocabulary import (
    has_unit,
    is_no_machine,
    is_summary,
    looks_like_machine,
    machine_number,
    role_of,
    words,
)

SETTLE = "Name the machines with --machine-columns, or leave it out with --ignore-columns."


@dataclass
class Columns:
    roles: dict[str, int] = field(default_factory=dict)
    machines: list[int] = field(default_factory=list)

    @property
    def long_form(self) -> bool:
        return not self.machines


def _find(table: Table, wanted: Column) -> int:
    key = str(wanted).strip()
    for same in (str.__eq__, lambda a, b: a.casefold() == b.casefold()):
        for index, name in enumerate(table.header):
            if isinstance(wanted, str) and same(name, key):
                return index
    if key in map(str, range(1, len(table.header) + 1)):
        return int(key) - 1
    raise InputError(unknown("column", wanted, map(table.title, range(len(table.header)))))


def _find_all(table: Table, wanted: str | Sequence[Column] | None) -> list[int]:
    if isinstance(wanted, str):
        wanted = [wanted] if wanted in table.header else wanted.split(",")
    return [_find(table, column) for column in wanted or ()]


def assign_columns(table: Table, options: Options, notes: list[str]) -> Columns:
    roles = {role: _find(table, name) for role, name in options.named.items() if name is not None}
    columns = Columns(roles, _find_all(table, options.machine_columns))
    ignored = _find_all(table, options.ignore_columns)
    taken = [*roles.values(), *columns.machines, *ignored]
    if twice := [table.title(index) for index in set(taken) if taken.count(index) > 1]:
        raise InputError(f"The column {listing(twice)} is named for more than one purpose.")
    free = [
        index
        for index, name in enumerate(table.header)
        if index not in taken and (name or any(table.column(index)))
    ]
    headed = {role_of(table.header[index]) for index in free}
    long_form = not columns.machines and {"machine", "time"} <= headed
    for role in ("sublots", "due", *(("machine", "time", "step") if long_form else ())):
        _take_role(table, columns, free, role)
    if "job" not in roles:
        _take_job_column(table, columns, free, long_form, notes)
    if not columns.machines and not long_form:
        columns.machines = [index for index in free if _may_be_machine(table, index)]
        _ask_if_in_doubt(table, columns.machines)
        names = [table.header[index] for index in columns.machines]
        if all(map(looks_like_machine, names)) and names != sorted(names, key=machine_number):
            notes.append("The route follows the columns, not the numbers: see --machine-columns.")
    _note_left_out(
        table, columns, [i for i in sorted(free + ignored) if i not in columns.machines], notes
    )
    return columns


def _take_role(table: Table, columns: Columns, free: list[int], role: str) -> None:
    matches = [index for index in free if role_of(table.header[index]) == role]
    matches = [index for index in matches if any(table.column(index))]
    if role in columns.roles or not matches:
        return
    if len(matches) > 1:
        flag = f"--{role}-column" if role in ("sublots", "due") else "--ignore-columns"
        names = listing(map(table.title, matches))
        raise InputError(f"The columns {names} seem to mean the same. Choose with {flag}.")
    columns.roles[role] = matches[0]
    free.remove(matches[0])


def _take_job_column(
    table: Table, columns: Columns, free: list[int], long_form: bool, notes: list[str]
) -> None:
    def names(index: int) -> list[str]:
        return [cell for cell in table.column(index) if cell and not is_summary(cell)]

    def merit(index: int) -> tuple[bool, bool, bool]:
        distinct = long_form or len(set(names(index))) == len(names(index))
        numbering = counts_up(names(index))
        return words(table.header[index])[:1] == ["job"], distinct, not numbering

    headed = [index for index in free if role_of(table.header[index]) == "job" and names(index)]
    texts = [index for index in free if names(index) and not _holds_times(table, index)]
    texts = [index for index in texts if not is_no_machine(table.header[index])]
    first = free[0] if free else 0
    if headed:
        chosen = max(headed, key=merit)
    elif naming := [index for index in texts if index == 0 or merit(index)[1]]:
        chosen = naming[0]
    elif free[:1] == [0] and len(free) > 1 and _numbers_the_jobs(table, names(first)):
        chosen = first
        notes.append(f"Took column {table.title(first)} as the jobs' numbers, not as a machine.")
    elif long_form:
        raise InputError("No column names the jobs. Choose one with --job-column.")
    else:
        return
    columns.roles["job"] = chosen
    free.remove(chosen)


def _numbers_the_jobs(table: Table, cells: list[str]) -> bool:
    header = table.header[0]
    if looks_like_machine(header) or not cells:
        return False
    if any(table.header) and not header:
        return True
    if all(map(looks_like_machine, filter(None, table.header[1:]))) and header:
        return counts_up(cells)
    return counts_up(cells) and len(cells) > 2


def _holds_times(table: Table, index: int) -> bool:
    """A column with a few numbers counts, so that a slip in it is refused and not passed over."""
    cells = [cell for cell in table.column(index) if cell]
    timelike = sum(is_number(cell) or has_unit(cell) or cell[0] in "=#" for cell in cells)
    return 2 * timelike > len(cells) or (timelike > 0 and index > 0)


def _may_be_machine(table: Table, index: int) -> bool:
    header = table.header[index]
    if looks_like_machine(header):
        return True
    return (
        _holds_times(table, index)
        and not is_no_machine(header)
        and (role_of(header) not in ("sublots", "due"))
    )


def _ask_if_in_doubt(table: Table, machines: list[int]) -> None:
    if not machines:
        raise InputError("Found no column of times. Name the machines with --machine-columns.")
    numbered = [index for index in machines if looks_like_machine(table.header[index])]
    for index in machines:
        unnamed = any(table.header) and not table.header[index]
        odd_one_out = len(numbered) > 1 and index not in numbered
        if (
            unnamed
            or odd_one_out
            or role_of(table.header[index]) == "machine"
            or (_looks_like_codes(table, index, machines))
        ):
            raise InputError(f"Column {table.title(index)} may or may not be a machine. {SETTLE}")


def _looks_like_codes(table: Table, index: int, machines: list[int]) -> bool:
    """A first column of long, different whole numbers is more likely order numbers than times."""
    cells = table.column(index)
    if index != 0 or len(machines) < 2 or len(cells) < 3 or looks_like_machine(table.header[0]):
        return False
    longest = max(len(cell) for other in machines[1:] for cell in table.column(other))
    distinct = len(set(cells)) == len(cells)
    return distinct and all(cell.isdecimal() and len(cell) > max(longest + 1, 2) for cell in cells)


def _note_left_out(table: Table, columns: Columns, left_out: list[int], notes: list[str]) -> None:
    for role, meaning in (("sublots", "sub-lots"), ("due", "due dates")):
        if role not in columns.roles:
            rest = "each job is one lot" if role == "sublots" else "earliness is left out"
            notes.append(f"No column gives {meaning} (--{role}-column), so {rest}.")
    if left_out:
        names = listing(map(table.title, left_out), most=40)
        hint = "" if columns.long_form else " If one is a machine, give --machine-columns."
        notes.append(f"Left out the column{'s' * (len(left_out) > 1)} {names}.{hint}")
