"""The roles that columns have been given so far, and giving one by a header."""

import re
from dataclasses import dataclass, field

from lsfs.io.reading.dates import clock_seconds, is_day
from lsfs.io.reading.decisions import UNCLEAR, Decision
from lsfs.io.reading.numbers import is_value
from lsfs.io.reading.options import flag_for_role
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.units import amounts
from lsfs.io.reading.vocabulary import words

MACHINE = "machine"
BY_HEADER = "its header says so"


@dataclass
class Columns:
    """Columns by their index. The long form has the roles machine and time, and no `machines`."""

    roles: dict[str, int] = field(default_factory=dict)
    machines: list[int] = field(default_factory=list)
    setups: dict[int, int] = field(default_factory=dict)  # by the machine's column
    batch_parts: dict[int, int] = field(default_factory=dict)  # times per batch beside its own
    done: dict[int, int] = field(default_factory=dict)  # the pieces that are through it
    units: dict[int, int] = field(default_factory=dict)  # by the column of times
    clocks: dict[str, int] = field(default_factory=dict)  # times of day, by the role of the dates
    nouns: dict[str, str] = field(default_factory=dict)  # "sheet" is a piece, "tray" a sub-lot
    decisions: dict[int, Decision] = field(default_factory=dict)
    settled: set[int] = field(default_factory=set)  # by the user

    @property
    def long_form(self) -> bool:
        return "time" in self.roles

    @property
    def timed(self) -> list[int]:
        return [self.roles["time"]] if self.long_form else self.machines

    @property
    def setup_columns(self) -> list[int]:
        return [self.roles["setup"]] if "setup" in self.roles else list(self.setups.values())

    @property
    def work(self) -> list[int]:
        """All the columns of times, with those per batch and the set-ups."""
        return [*self.timed, *self.batch_parts.values(), *self.setup_columns]

    def give(self, role: str, index: int, reason: str) -> None:
        self.roles[role] = index
        self.decisions[index] = Decision(role.replace("_", " "), reason, flag_for_role(role))

    def free(self, table: OrderTable) -> list[int]:
        untaken = (index for index in range(len(table.header)) if index not in self.decisions)
        return [index for index in untaken if table.header[index] or any(table.column(index))]


def step_number(cell: str) -> list[int]:
    """The numbers in a step such as 0010, Op 20 or 2.1, by which steps are sorted."""
    return [int(digits[:30]) for digits in re.findall(r"[0-9]+", cell)]


def _fits(table: OrderTable, index: int, role: str) -> bool:
    """Whether the cells bear out the header."""
    cells = table.filled(index)
    if role == "release" or words(table.names[index])[-1:] == ("by",):  # "Done by" may be a person
        return any(is_value(cell) or is_day(cell) or clock_seconds(cell) for cell in cells)
    if role == "weight":  # and not how heavy a part is
        plain = table.header[index] == table.names[index] and not table.units[index]
        return plain and any(map(is_value, cells)) and not any(map(amounts, cells))
    if role == "base_quantity":
        return any(map(is_value, cells))
    return bool(cells)


def headed(table: OrderTable, columns: Columns, role: str) -> list[int]:
    """The free columns whose header and cells fit the role."""
    named = (index for index in columns.free(table) if table.roles[index] == role)
    return [index for index in named if _fits(table, index, role)]


def give_first(table: OrderTable, columns: Columns, role: str, matches: list[int]) -> None:
    """Give the role to the first of these columns. Any other makes that a question."""
    if role in columns.roles or not matches:
        return
    columns.give(role, matches[0], BY_HEADER)
    for other in matches[1:]:
        reason = f"and {table.title(matches[0])} seem to mean the same"
        flag = flag_for_role(role)
        if flag == "--ignore-columns":
            advice = f"Leave out the wrong one with {flag}"
        else:
            advice = f"Choose with {flag}"
        columns.decisions[other] = Decision(UNCLEAR, reason, advice)


def take_role(table: OrderTable, columns: Columns, role: str) -> None:
    give_first(table, columns, role, headed(table, columns, role))
