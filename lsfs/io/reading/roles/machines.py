"""Whether a column holds a machine's times. A number alone does not show that.

A sign of a machine keeps a column. Without one, each doubt adds its weight: any gives a warning,
and `LEAVE_OUT` in all leaves the column out, still with a warning unless it is `CERTAIN`.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import groupby, pairwise
from statistics import median_low
from typing import NamedTuple

from lsfs.errors import InputError
from lsfs.io.reading.dates import is_day
from lsfs.io.reading.decisions import LEFT_OUT, UNCLEAR, Decision
from lsfs.io.reading.headers import STEP
from lsfs.io.reading.numbers import UNSAVED, NumberReader, is_clock, is_dash, is_value
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import MACHINE, Columns
from lsfs.io.reading.units import METRES_OR_MINUTES, amounts, is_measure, is_money, without_unit
from lsfs.io.reading.vocabulary import (
    changes_the_work,
    is_mere_property,
    is_no_machine,
    is_other_time,
    looks_like_machine,
    names_equipment,
    names_operation,
    names_setup,
    role_of,
    says_time,
    words,
)

SLIGHT, SOME, LEAVE_OUT, CERTAIN = 1, 2, 4, 6
FAR_LARGER = 50  # times the usual size of the other columns
SAMPLE = 200  # rows that show a column's size
_KEEP, _DROP = "--machine-columns", "--ignore-columns"
_STANDS_FOR_A_TIME = re.compile(r"(?i)[\d~<>?#]|(x|y|yes|tb[acd]|n/a|one|two|half|about|ca\.)\b")
_HAS_SETUP = "it has a set-up"
_SETTLE = "Name the machines with --machine-columns, or leave it out with --ignore-columns"


def holds_times(table: OrderTable, index: int) -> bool:
    """Whether a column holds times. A few numbers count, so that a slip in it is refused."""
    uses = Counter(table.column(index))
    filled = [cell for cell in uses if cell and not is_dash(cell)]
    timelike = sum(
        uses[cell] for cell in filled if is_value(cell) or re.match(r"=|#[A-Z/]{3}", cell)
    )
    return 2 * timelike > sum(uses[cell] for cell in filled) or (timelike > 0 and index > 0)


def looks_like_codes(table: OrderTable, index: int, others: list[int]) -> bool:
    """Whether a column has whole numbers, all different and much longer than any in the others."""
    cells = table.column(index)
    if len(cells) < 3 or _sign_of_machine(table, index) or len(set(cells)) < len(cells):
        return False
    lengths = [len(cell) for other in others for cell in table.column(other) if is_value(cell)]
    longest = max(lengths, default=0)
    return _are_identifiers(cells) and all(len(cell) > longest + 1 for cell in cells)


def _are_identifiers(cells: list[str]) -> bool:
    alike = all(map(str.isdecimal, cells)) and len(set(map(len, cells))) == 1
    return alike and len(cells[0]) > 3 and not all(cell.endswith("0") for cell in cells)


def _has_time_unit(table: OrderTable, index: int) -> bool:
    cells = set(table.column(index)[:SAMPLE])
    in_cells = any(is_clock(cell) or any(unit.time for _, unit in amounts(cell)) for cell in cells)
    return bool(table.units[index].time) or in_cells


def _sign_of_machine(table: OrderTable, index: int) -> str:
    name = table.names[index]
    if table.headers[index].mark == STEP:
        return "it is a step"
    if _has_time_unit(table, index):
        return "it has a unit of time"
    if looks_like_machine(name) or names_operation(name) or table.roles[index] == "time":
        return "it has numbers under a machine's name"
    return ""


def _other_unit(table: OrderTable, index: int) -> str:
    cells = [cell for cell in table.column(index)[:SAMPLE] if cell]
    own = [unit.other for cell in cells for _, unit in amounts(cell) if unit.other]
    return table.units[index].other or (own[0] if 2 * len(own) > len(cells) else "")


def _by_itself(table: OrderTable, index: int, *, has_setup: bool) -> Decision | None:
    """The decision on a column that needs no look at the others, if there is one."""
    name, cells, unit = table.names[index], table.column(index), _other_unit(table, index)
    if table.headers[index].mark == STEP or (looks_like_machine(name) and not unit):
        return None
    if is_no_machine(name):
        timed = table.units[index].time and not is_other_time(name)
        partnered = has_setup and is_mere_property(name)
        is_operation = names_operation(name, last=True)
        if not (holds_times(table, index) and (timed or partnered or is_operation)):
            return Decision(LEFT_OUT, "its header names no machine", _KEEP)
        if is_other_time(name):
            return Decision(LEFT_OUT, "its header names some other time", _KEEP, doubtful=True)
    if not holds_times(table, index):
        filled = table.filled(index)
        if table.units[index].time or (
            names_operation(name, last=True) and not filled and any(cells)
        ):
            return None
        kind = "dates" if filled and is_day(filled[0]) else "text" if filled else "nothing"
        lacks_times = not filled or any(_STANDS_FOR_A_TIME.match(cell) for cell in set(filled))
        doubtful = names_operation(name, last=True) and kind != "dates" and lacks_times
        return Decision(LEFT_OUT, f"it holds {kind}", _KEEP, doubtful=doubtful)
    if unit and unit != METRES_OR_MINUTES:
        is_a_setting = is_money(unit) or re.match(r"(?i)°|deg|rpm|bar|psi", unit)
        may_be_its_work = names_operation(name, last=True) and not is_a_setting
        return Decision(LEFT_OUT, f"it is in {unit}", _KEEP, doubtful=may_be_its_work)
    return None


def _as_rate(table: OrderTable, columns: Columns, index: int) -> Decision | None:
    """Leave out a rate that cannot give a machine's time, if other columns give the times."""
    unit, name = table.units[index], table.names[index]
    if not unit.is_rate or table.headers[index].mark:
        return None
    timed = [i for i in columns.free(table) if _sign_of_machine(table, i)]
    timed = [i for i in timed if not table.units[i].is_rate and not is_no_machine(table.names[i])]
    operation = [word for word in words(name) if names_operation(word)]
    if not timed:
        return None
    if "quantity" not in columns.roles and "sublots" not in columns.roles:
        reason = "it is a rate, and no column gives quantities"
    elif is_measure(unit.noun) and unit.noun not in columns.nouns:
        reason = f"it is a rate in {unit.noun}, and the quantities are not"
    elif table.roles[index] == "time":
        reason = "it is a rate that names no machine"
    elif operation and any(list(words(table.names[other])) == operation for other in timed):
        reason = "it is the rate of a machine that has its times"
    else:
        return None
    return Decision(LEFT_OUT, reason, _KEEP, doubtful=True)


def _values(table: OrderTable, index: int, numbers: NumberReader) -> list[Fraction]:
    cells = map(without_unit, table.column(index)[:SAMPLE])
    with suppress(InputError):
        return [Fraction() if is_dash(cell) else numbers.read(cell) for cell in cells]
    return []


def _main_block(
    table: OrderTable, candidates: list[int], between: list[int], signs: Mapping[int, str]
) -> list[int]:
    """Of the runs of candidates side by side, the one that most looks like the route."""
    places = (index for index in range(len(table.header)) if index not in between)
    runs = [list(run) for inside, run in groupby(places, candidates.__contains__) if inside]
    return max(runs, key=lambda run: (sum(bool(signs[i]) for i in run), len(run), run[0]))


class _Candidates(NamedTuple):
    """The columns that may be machines, by their index."""

    signs: Mapping[int, str]  # what speaks for each, if anything does
    values: Mapping[int, list[Fraction]]
    block: list[int]  # those that stand side by side, as a route does


def _doubts(table: OrderTable, index: int, candidates: _Candidates) -> Iterator[tuple[int, str]]:
    """What speaks against a column among the others, each with its weight."""
    signs, values, block = candidates
    cells, others = table.column(index), [other for other in signs if other != index]
    known = [other for other in others if signs[other]]
    amid = bool(known) and min(known) < index < max(known)
    if index not in block:
        yield SOME, "it stands apart from the machines"
    if with_units := [other for other in others if _has_time_unit(table, other)]:
        weight = LEAVE_OUT if len(with_units) > 1 and not amid else SOME
        yield weight, "other columns have a unit of time and it has none"
    elif len(known) > 1 and not amid and not says_time(table.names[index]):
        yield SLIGHT, "its name is not a machine's that lsfs knows"
    size = {other: median_low(filter(None, own)) for other, own in values.items() if any(own)}
    usual = [size[other] for other in known or others if other in size]
    if usual and size.get(index, 0) >= FAR_LARGER * median_low(usual):
        yield SOME, "its numbers are far larger than the others"
        if _are_identifiers(cells):
            yield SOME if len(cells[0]) < 5 else LEAVE_OUT, "they look like codes"
    elif _are_identifiers(cells) and len(cells[0]) > 5 and len({cell[:2] for cell in cells}) == 1:
        yield SOME, "its numbers look like codes"
    if any(re.fullmatch(r"0\d\d+", cell) for cell in cells):
        yield SOME, "its numbers have leading zeros"
    steps = {later - earlier for earlier, later in pairwise(values[index])}
    if len(cells) > 3 and steps in ({1}, {10}):
        yield SOME, "its numbers count the rows"


def _is_sum_of_others(index: int, values: Mapping[int, list[Fraction]]) -> bool:
    rows = list(zip(*values.values(), strict=False))
    if len(values) < 3 or len(set(rows)) < 3 or index not in (min(values), max(values)):
        return False
    return all(2 * own == sum(row) for own, row in zip(values[index], rows, strict=False))


def _may_be_no_machine(table: OrderTable, index: int) -> bool:
    name, unit = table.names[index], table.units[index]
    if names_equipment(name) or (unit.time and is_mere_property(name)):
        return False
    return is_no_machine(name) and not (unit.time and unit.per and changes_the_work(name))


def _weigh(table: OrderTable, index: int, candidates: _Candidates) -> Decision:
    signs, values = candidates.signs, candidates.values
    name, sign, hidden = table.names[index], signs[index], index in table.hidden_columns
    if table.headers[index].mark == STEP:
        return Decision(MACHINE, "its header says that it is a step", _DROP)
    if UNSAVED in table.column(index):
        return Decision(MACHINE, "it holds formulas", _DROP)
    one_unit = len({table.units[other] for other in signs}) == 1
    if one_unit and not looks_like_machine(name) and _is_sum_of_others(index, values):
        return Decision(UNCLEAR, "is the sum of the others, so it may be no machine", _SETTLE)
    own = [
        doubt
        for doubt, applies in (
            ("it is hidden", hidden),
            ("its header names a set-up", names_setup(name)),
            ("its header may mean something else", _may_be_no_machine(table, index)),
            ("m may mean metres", _other_unit(table, index) == METRES_OR_MINUTES),
        )
        if applies
    ]
    if hidden and not sign:
        return Decision(LEFT_OUT, "it is hidden", _KEEP, doubtful=True)
    doubts = [] if sign or not any(table.header) else list(_doubts(table, index, candidates))
    weight = sum(one for one, _ in doubts) + SOME * len(own)
    reason = ", and ".join([*own, *(doubt for _, doubt in doubts)])
    if weight >= LEAVE_OUT and not sign:
        return Decision(LEFT_OUT, reason, _KEEP, doubtful=weight < CERTAIN)
    numbered = sum(looks_like_machine(table.names[other]) for other in signs)
    odd = (numbered > 1 and not sign) or (any(table.header) and not name)
    if odd or (role_of(name) == "machine" and sign != _HAS_SETUP):
        return Decision(UNCLEAR, "may or may not be a machine", _SETTLE)
    return Decision(
        MACHINE,
        reason or sign or "it has numbers, and nothing is against it",
        _DROP,
        doubtful=bool(reason),
    )


def weigh_machines(
    table: OrderTable, columns: Columns, setups: Mapping[int, int], numbers: NumberReader
) -> dict[int, Decision]:
    """A decision on each free column. `setups` has the set-up column of some of them."""
    free = columns.free(table)
    decided = {
        index: one
        for index in free
        if (
            one := _by_itself(table, index, has_setup=index in setups)
            or _as_rate(table, columns, index)
        )
    }
    candidates = [index for index in free if index not in decided]
    if not candidates:
        return decided
    signs = {index: _sign_of_machine(table, index) for index in candidates}
    signs |= {index: _HAS_SETUP for index in candidates if index in setups}
    for index, units in columns.units.items():
        if index in signs and units == index + 1:
            signs[index] = "a column of units follows it"
    values = {index: _values(table, index, numbers) for index in candidates}
    progress = [index for index, one in columns.decisions.items() if one.role == "done"]
    block = _main_block(
        table, candidates, [*setups.values(), *columns.units.values(), *progress], signs
    )
    together = _Candidates(signs, values, block)
    decided |= {index: _weigh(table, index, together) for index in candidates}
    kept = [index for index in candidates if decided[index].role == MACHINE]
    plain = [index for index in kept if not decided[index].doubtful]
    formulas = any(UNSAVED in table.column(index) for index in kept)
    # Two undoubted columns make a route, and so does one with others right beside it.
    side_by_side = len(kept) > 1 and bool(plain) and candidates == block
    is_a_route = len(plain) >= min(2, len(free)) or side_by_side
    if is_a_route or any(signs.values()) or formulas:
        return decided
    reason = "nothing shows it to be a time"
    if any(words(name)[:1] == ("job",) for name in table.names):
        return decided | dict.fromkeys(plain, Decision(MACHINE, reason, _DROP, doubtful=True))
    return decided | dict.fromkeys(kept, Decision(LEFT_OUT, reason, _KEEP))  # a mere list of orders
