"""Which column is what: first by the user's flags, then by headers, and the rest by evidence."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from lsfs.errors import InputError, listing, unknown
from lsfs.io.reading.dates import is_date
from lsfs.io.reading.decisions import LEFT_OUT, UNCLEAR, Decision
from lsfs.io.reading.headers import counts_up
from lsfs.io.reading.numbers import NumberReader, is_dash, is_value
from lsfs.io.reading.options import NO_SETUPS, Column, Options, flag_for_role
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.machines import MACHINE, holds_times, looks_like_codes, weigh_machines
from lsfs.io.reading.units import amounts, unit_named
from lsfs.io.reading.vocabulary import (
    is_no_machine,
    looks_like_machine,
    name_key,
    names_setup,
    role_of,
    without_kind,
    words,
)

BY_HEADER = "its header says so"


@dataclass
class Columns:
    """Columns by their index. The long form has the roles machine and time, and no `machines`."""

    roles: dict[str, int] = field(default_factory=dict)
    machines: list[int] = field(default_factory=list)
    setups: dict[int, int] = field(default_factory=dict)  # by the machine's column
    decisions: dict[int, Decision] = field(default_factory=dict)

    @property
    def long_form(self) -> bool:
        return "time" in self.roles

    @property
    def timed(self) -> list[int]:
        return [self.roles["time"]] if self.long_form else self.machines

    def give(self, role: str, index: int, reason: str) -> None:
        self.roles[role] = index
        self.decisions[index] = Decision(role.replace("_", " "), reason, flag_for_role(role))

    def free(self, table: OrderTable) -> list[int]:
        untaken = (index for index in range(len(table.header)) if index not in self.decisions)
        return [index for index in untaken if table.header[index] or any(table.column(index))]


def _find(table: OrderTable, wanted: Column) -> int:
    """The column that a user means: by its header, by that without its unit, or by number."""
    key = str(wanted).strip()
    if isinstance(wanted, str):
        for names in (table.header, table.names):
            if key in names:
                return names.index(key)
            folded = [name.casefold() for name in names]
            if key.casefold() in folded:
                return folded.index(key.casefold())
    if key in map(str, range(1, len(table.header) + 1)):
        return int(key) - 1
    raise InputError(unknown("column", wanted, map(table.title, range(len(table.header)))))


def _find_all(table: OrderTable, wanted: str | Sequence[Column] | None) -> list[int]:
    if isinstance(wanted, str):
        wanted = [wanted] if wanted in table.header else wanted.split(",")
    return [_find(table, column) for column in wanted or ()]


def assign_columns(table: OrderTable, numbers: NumberReader, options: Options) -> Columns:
    columns = _by_flags(table, options)
    headed = {role_of(table.names[index]) for index in columns.free(table)}
    long_form = not columns.machines and {"machine", "time"} <= headed
    for role in _wanted_roles(table, options, long_form=long_form):
        _take_role(table, columns, role)
    if "job" not in columns.roles:
        _take_job_column(table, columns, long_form=long_form)
    setups = [index for index in columns.free(table) if names_setup(table.names[index])]
    setups = [i for i in setups if holds_times(table, i) or not any(table.column(i))]
    if long_form and len(setups) == 1:
        columns.give("setup", setups[0], BY_HEADER)
    partners = {} if long_form else _pair_setups(table, columns, setups)
    if not columns.machines and not long_form:
        columns.decisions |= weigh_machines(table, columns.free(table), partners, numbers)
        columns.machines = sorted(i for i, one in columns.decisions.items() if one.role == MACHINE)
    for machine, setup in partners.items():
        if machine in columns.machines:
            columns.setups[machine] = setup
        else:
            columns.decisions[setup] = Decision(LEFT_OUT, "its machine is left out")
    why = "the times are in another column" if long_form else "--machine-columns does not name it"
    columns.decisions |= dict.fromkeys(
        columns.free(table), Decision(LEFT_OUT, why, "--machine-columns")
    )
    return columns


def _by_flags(table: OrderTable, options: Options) -> Columns:
    columns = Columns(machines=_find_all(table, options.machine_columns))
    ignored = _find_all(table, options.ignore_columns)
    for role, name in options.named.items():
        columns.give(role, _find(table, name), f"{flag_for_role(role)} names it")
    taken = [*columns.roles.values(), *columns.machines, *ignored]
    if twice := [table.title(index) for index in set(taken) if taken.count(index) > 1]:
        raise InputError(f"The column {listing(twice)} is named for more than one purpose.")
    for indices, role, flag in (
        (columns.machines, MACHINE, "--machine-columns"),
        (ignored, LEFT_OUT, "--ignore-columns"),
    ):
        columns.decisions |= dict.fromkeys(indices, Decision(role, f"{flag} names it", flag))
    return columns


def _wanted_roles(table: OrderTable, options: Options, *, long_form: bool) -> list[str]:
    """The roles that a header alone may give a column in this table."""
    roles = ["sublots", "due", "release", "weight", "unit"]
    if options.setups not in (None, NO_SETUPS):
        roles.append("family")
    names_pieces = options.quantity_column is not None or options.batch_size_column is not None
    hints_at_pieces = names_pieces or any(unit.per_piece for unit in table.units)
    if options.times_per == "piece" or (options.times_per is None and hints_at_pieces):
        roles += ["quantity", "batch_size"]
    if long_form:
        roles += ["machine", "time", "step"]
    return roles


def _fits(table: OrderTable, index: int, role: str) -> bool:
    """Whether the cells bear out the header."""
    cells = [cell for cell in table.column(index) if cell and not is_dash(cell)]
    if role == "release":
        return any(is_value(cell) or is_date(cell) for cell in cells)
    if role == "weight":  # and not how heavy a part is
        plain = table.header[index] == table.names[index] and not any(table.units[index])
        return plain and any(map(is_value, cells)) and not any(map(amounts, cells))
    if role == "unit":
        return any(unit_named(cell).time for cell in cells)
    return bool(cells)


def _take_role(table: OrderTable, columns: Columns, role: str) -> None:
    matches = [index for index in columns.free(table) if role_of(table.names[index]) == role]
    matches = [index for index in matches if _fits(table, index, role)]
    if role in columns.roles or not matches:
        return
    columns.give(role, matches[0], BY_HEADER)
    for other in matches[1:]:
        reason = f"and {table.title(matches[0])} seem to mean the same"
        columns.decisions[other] = Decision(UNCLEAR, reason, f"Choose with {flag_for_role(role)}")


def _take_job_column(table: OrderTable, columns: Columns, *, long_form: bool) -> None:
    def names(index: int) -> list[str]:
        return [cell for cell in table.column(index) if cell and not is_dash(cell)]

    def merit(index: int) -> tuple[bool, bool, bool]:
        distinct = long_form or len(set(names(index))) == len(names(index))
        return words(table.header[index])[:1] == ("job",), distinct, not counts_up(names(index))

    free = [index for index in columns.free(table) if names(index)]
    headed = [index for index in free if role_of(table.header[index]) == "job"]
    texts = [index for index in free if not holds_times(table, index)]
    texts = [index for index in texts if not is_no_machine(table.header[index])]
    whole = [i for i in texts if merit(i)[1] and (table.header[i] or all(table.column(i)))]
    leading = free[:1] == [0] and len(free) > 1
    if headed:
        columns.give("job", max(headed, key=merit), BY_HEADER)
    elif naming := whole or [index for index in texts if index == 0]:
        columns.give("job", naming[0], "it is the first with a name for each row")
    elif leading and _numbers_the_jobs(table, names(0)):
        columns.give("job", 0, "it numbers the rows")
    elif leading and looks_like_codes(table, 0, free[1:]):
        columns.give("job", 0, "it has a long number for each row")
    elif long_form:
        raise InputError("No column names the jobs. Choose one with --job-column.")


def _numbers_the_jobs(table: OrderTable, cells: list[str]) -> bool:
    header = table.header[0]
    if looks_like_machine(header) or table.units[0].time:
        return False
    if any(table.header) and not header:
        return True
    if all(map(looks_like_machine, filter(None, table.header[1:]))) and header:
        return counts_up(cells)
    return counts_up(cells) and len(cells) > 2


def _pair_setups(table: OrderTable, columns: Columns, setups: list[int]) -> dict[int, int]:
    """Each set-up column by the column of its machine. One with no machine may be one itself."""
    others = (
        i for i in range(len(table.header)) if i not in setups and i not in columns.roles.values()
    )
    by_name = {name_key(without_kind(table.names[index])): index for index in others}
    partners: dict[int, int] = {}
    for index in setups:
        name = name_key(without_kind(table.names[index]))
        rename = "Name it after its machine, as in 'Saw setup', or give --ignore-columns"
        if name in by_name and table.header[by_name[name]] and by_name[name] not in partners:
            partners[by_name[name]] = index
            decision = Decision(
                "set-up", f"it is named after {table.title(by_name[name])}", "--ignore-columns"
            )
        elif get_close_matches(name, by_name, cutoff=0.75) or (not name and len(setups) > 1):
            decision = Decision(UNCLEAR, "is a set-up, but not plainly of one machine", rename)
        elif not name:
            flag = "it its machine's name, as in 'Saw setup'"
            decision = Decision(LEFT_OUT, "it is a set-up of no machine", flag, doubtful=True)
        else:
            continue
        columns.decisions[index] = decision
    return partners
