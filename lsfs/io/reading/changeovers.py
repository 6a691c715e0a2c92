"""Set-ups from one job or family to the next: rows of machine, from, to and time, or squares."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import Grid, Row
from lsfs.io.reading.numbers import NumberReader, is_dash, is_value
from lsfs.io.reading.record import Record
from lsfs.io.reading.units import header_units, unit_named, unit_of_all_times
from lsfs.io.reading.vocabulary import is_kind_of_time, role_of, without_kind, words
from lsfs.problem.setups import check_setups_size

_FROM = r"(from|previous|prev|before|von|de|desde|z)(job|order|family|product)?"
_TO = r"(to|next|after|nach|vers|a|hasta|do)(job|order|family|product)?"
_CORNER = rf"({_FROM})?({_TO})?|(jobs?|orders?|family|families|all|allmachines)?"
ALL, FIRST = -1, ""  # in place of a machine, and of what came before


class Entry(NamedTuple):
    place: str
    machine: str
    before: str
    after: str
    cell: str
    unit: str


def _find(pattern: str, row: Row) -> int | None:
    names = ("".join(words(cell)) for cell in row.cells)
    return next((index for index, name in enumerate(names) if re.fullmatch(pattern, name)), None)


def _listed(header: Row, rows: list[Row], before: int, after: int) -> Iterator[Entry]:
    """With a column of times, or one for each machine."""
    split = {
        i: pair for i, pair in enumerate(header_units(header.cells)) if i not in (before, after)
    }
    roles = {role_of(name): index for index, (name, _) in split.items()}
    times = [
        i for i, (name, _) in split.items() if role_of(name) == "time" or is_kind_of_time(name)
    ]
    named = [
        i for i in split if any(is_value(row.cell(i)) for row in rows) and i != roles.get("machine")
    ]
    if len(times) > 1 or not (times or named):
        raise InputError(
            f"Row {header.number} must name one column of times, as in machine,from,to,time."
        )
    for row in rows:
        if any(map(is_value, row.cells[len(header.cells) :])):
            raise InputError(f"Row {row.number} has more cells than the header.")
        for index in times or named:
            machine = row.cell(roles["machine"]) if "machine" in roles else ""
            unit = unit_named(row.cell(roles["unit"])).time if "unit" in roles else ""
            yield Entry(
                f"Row {row.number}",
                machine if times else without_kind(split[index][0]),
                row.cell(before),
                row.cell(after),
                row.cell(index),
                split[index][1].time or unit,
            )


def _squares(rows: list[Row], draft: Draft) -> Iterator[Entry]:
    """One below the other. A machine's name stands in the corner, or alone above it."""
    known = {name.casefold() for name in (*draft.jobs, *(draft.families or ()))}
    header, title = None, ""
    for row in rows:
        if len(row.filled) == 1 and row.cells[0] and row.cells[0].casefold() not in known:
            header, title = None, row.cells[0]
        elif (
            header is None
            or (
                row.cells[1:] == header.cells[1:]
                and row.cells[0].casefold() not in known
                and row.cells[0]
            )
            or not any(is_value(c) or is_dash(c) or not c for c in row.cells[1:])
        ):
            header, ((corner, unit),) = row, header_units(row.cells[:1])
            machine = (
                ""
                if re.fullmatch(_CORNER, "".join(words(without_kind(corner))))
                else without_kind(corner)
            )
            machine = machine or _machine_in(title, draft)
        else:
            if any(row.cells[len(header.cells) :]):
                raise InputError(f"Row {row.number} has more cells than row {header.number} names.")
            for index, after in enumerate(header.cells[1:], start=1):
                if cell := row.cell(index):
                    place = f"Row {row.number}, column {shorten(after)}"
                    own = unit.time or header_units([title])[0][1].time
                    yield Entry(place, machine, row.cells[0], after, cell, own)


def _machine_in(title: str, draft: Draft) -> str:
    names = [name for name, _ in header_units(draft.machines)]
    found = [n for n in names if re.search(rf"(?<!\w){re.escape(n)}(?!\w)", title, re.I)]
    return max(found, key=len, default="")


def _entries(grid: Grid, draft: Draft) -> list[Entry]:
    margin = min((row.cells.index(row.filled[0]) for row in grid.rows), default=0)
    rows = [Row(row.number, row.cells[margin:]) for row in grid.rows]
    for at, row in enumerate(rows[:10]):
        before, after = _find(_FROM, row), _find(_TO.replace("|a|", "|"), row)
        if before is not None and after is not None:
            return list(_listed(row, rows[at + 1 :], before, after))
    return list(_squares(rows, draft))


Pairs = dict[tuple[str, str], Fraction]


def _by_machine(
    grid: Grid, entries: list[Entry], draft: Draft, names: dict[str, str], record: Record
) -> dict[int, Pairs]:
    numbers = NumberReader((e.cell for e in entries), draft.clock.options.decimal, grid.separator)
    titles = (" ".join(row.filled) for row in (*grid.comments, *grid.rows[:3]))
    of_all = next(filter(None, map(unit_of_all_times, titles)), "")
    machines: dict[str, int] = {"": ALL, "*": ALL}
    found: dict[int, Pairs] = {}
    for place, machine, before, after, cell, unit in entries:
        try:
            if machine not in machines:
                machines[machine] = draft.machine(machine)
            if not cell or not after:
                raise InputError(f"{'the time' if after else 'what it changes to'} is missing.")
            before = FIRST if is_dash(before) and before not in names else before
            pair = (
                names.get(before, names.get(before.casefold(), before)),
                names.get(after, names.get(after.casefold(), after)),
            )
            time = draft.clock.time(numbers, cell, unit or of_all)
            if found.setdefault(machines[machine], {}).setdefault(pair, time) != time:
                raise InputError("an earlier row gives this pair another time.")
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if (unit or of_all) not in ("", draft.clock.unit):
            numbers.notes.add(f"Turned the set-ups from {unit or of_all} into {draft.clock.unit}.")
    record.remarks += sorted(numbers.notes)
    return found


def _check_names(
    entries: list[Entry],
    found: dict[int, Pairs],
    draft: Draft,
    names: dict[str, str],
    record: Record,
) -> None:
    """A plant's table may cover more than these orders. But a name with a few rows is a slip."""
    known, pairs = {*names.values(), FIRST}, {pair for own in found.values() for pair in own}
    used = {name for pair in pairs for name in pair}
    ours = used & known - {FIRST}
    for name in sorted(used - known):
        if not ours or not all((name, own) in pairs and (own, name) in pairs for own in ours):
            place = next(entry.place for entry in entries if name in (entry.before, entry.after))
            kind = "family or job" if draft.families else "job"
            hint = "" if draft.families else " If it is a family, give --family-column."
            raise InputError(f"{place}: {unknown(kind, name, dict.fromkeys(names.values()))}{hint}")
    if used - known:
        record.remarks.append(f"No order needs the set-ups of {listing(sorted(used - known))}.")


def add_changeovers(grid: Grid, draft: Draft, record: Record) -> None:
    entries = _entries(grid, draft)
    if not entries:
        raise InputError("Found no set-ups. Give rows of machine,from,to,time, or a square table.")
    spelling: dict[str, str] = {}  # White and white are one family
    families = [spelling.setdefault(name.casefold(), name) for name in draft.families or ()]
    spelled = [*draft.jobs, *families]
    names = {name.casefold(): name for name in spelled} | {name: name for name in spelled}
    found = _by_machine(grid, entries, draft, names, record)
    _check_names(entries, found, draft, names, record)
    used = {name for own in found.values() for pair in own for name in pair}
    by_family = bool(families) and not used & {*draft.jobs} - {*families}
    # Each class is known by its own name, and failing that by its family's.
    own_names = zip(families if by_family else draft.jobs, families or draft.jobs, strict=True)
    classes = list(dict.fromkeys(own_names))
    check_setups_size(len(classes), len(classes), len(draft.machines))
    table = np.zeros((len(draft.machines), len(classes) + 1, len(classes)), object)
    for machine, name in enumerate(draft.machines):
        if pairs := found.get(ALL, {}) | found.get(machine, {}):
            where = f" on {shorten(name)}" * (machine in found)
            table[machine] = _square(pairs, classes, where, by_family=by_family)
    draft.times |= {"setups": table[:, :-1], "first_setups": table[:, -1]}
    if by_family:
        number = {name: index for index, (name, _) in enumerate(classes)}
        draft.arguments["families"] = [number[family] for family in families]
    timed = [name for at, name in enumerate(draft.machines) if at in found or ALL in found]
    kinds = "families" if by_family else "jobs"
    record.remarks.append(f"Read set-ups between {len(classes)} {kinds} for {listing(timed)}.")


def _square(
    pairs: Pairs, classes: list[tuple[str, str]], where: str, *, by_family: bool
) -> list[list[Fraction]]:
    """A row for each class that is left, and a last for the first set-up."""

    def between(before: tuple[str, str], after: tuple[str, str]) -> Fraction:
        keys = [(one, other) for one in before for other in after]
        if before[0] == FIRST and not by_family:  # a square has it on its diagonal
            keys.insert(1, (after[0], after[0]))
        for key in (key for key in keys if key in pairs):
            return pairs[key]
        if before[1] in (FIRST, after[1]):
            return Fraction()
        raise InputError(
            f"No set-up is given from {shorten(before[0])} to {shorten(after[0])}{where}. "
            "Write 0 if there is none."
        )

    return [[between(before, after) for after in classes] for before in (*classes, (FIRST, FIRST))]
