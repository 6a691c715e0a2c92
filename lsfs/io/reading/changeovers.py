"""Set-ups from one job or family to the next, from the entries of their table to the draft."""

from fractions import Fraction
from itertools import chain
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.io.reading.changeover_layouts import Entries, SetupTable, find_entries
from lsfs.io.reading.coded import Coded, coded
from lsfs.io.reading.decisions import Decision, DecisionLog
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.numbers import (
    RECALCULATE,
    UNSURE_ZERO,
    NumberReader,
    is_bare_number,
    is_dash,
)
from lsfs.io.reading.skips import doubt_zeros
from lsfs.io.reading.units import unit_in
from lsfs.io.reading.vocabulary import role_of
from lsfs.problem.instance import SECONDS_IN
from lsfs.problem.setups import check_setups_size

ALL, FIRST = -1, ""  # in place of a machine, and of what came before
LONG_SETUP = 10 * SECONDS_IN["hours"]
NO_FAMILY = "an order with no family"
ZERO, NOT_GIVEN = 0, -1  # codes of a time


class Pairs(NamedTuple):
    """What each entry changes from and to, as places in `names`."""

    names: list[str]  # as the orders spell them, if they have them
    before: Array
    after: Array


class Classes(NamedTuple):
    """The jobs, or the families, between which the shop has set-ups."""

    names: list[str]
    families: list[str]  # of each, which stands in where the table does not name it
    by_family: bool


def _families(draft: Draft) -> list[str]:
    spelling: dict[str, str] = {}  # White and white are one family
    names = (name or NO_FAMILY for name in draft.families or ())
    return [spelling.setdefault(name.casefold(), name) for name in names]


def _spellings(draft: Draft) -> dict[str, str]:
    """Each name as the orders spell it, by itself and by its lower case."""
    spelled = [*(name for name, _ in draft.set_up_for.values()), *draft.jobs, *_families(draft)]
    own = {*draft.jobs, *_families(draft)}
    return {name.casefold(): name for name in spelled} | {name: name for name in own}


def _pairs(entries: Entries, draft: Draft) -> Pairs:
    ours = _spellings(draft)
    befores = [FIRST if is_dash(one) and one not in ours else one for one in entries.before.values]
    written = [*befores, *entries.after.values]
    names, codes = coded([ours.get(one, ours.get(one.casefold(), one)) for one in written])
    return Pairs(names, codes[entries.before.codes], codes[len(befores) :][entries.after.codes])


def _classes(pairs: Pairs, draft: Draft) -> Classes:
    """What the set-ups are between. A table that would be too large is refused from its names."""
    families = _families(draft)
    names_a_job = bool(set(pairs.names) & (set(draft.jobs) - set(families)))
    if families and not names_a_job:
        distinct = list(dict.fromkeys(families))
        classes = Classes(distinct, distinct, by_family=True)
    else:
        classes = Classes(draft.jobs, families or draft.jobs, by_family=False)
    # A table that names no order or family of ours has that for its fault, and not its size.
    if not {*draft.jobs, *families}.isdisjoint(pairs.names):
        check_setups_size(len(classes.names), len(classes.names), len(draft.machines))
    return classes


def check_first_rows(head: SetupTable, draft: Draft) -> None:
    """Refuse a table that would be too large, before the rest of a workbook's sheet is loaded."""
    try:
        entries = find_entries([head], draft, quietly=True)
    except InputError:
        return  # for the whole table to say
    _find_families(entries, draft)
    _classes(_pairs(entries, draft), draft)


def _machines(entries: Entries, draft: Draft) -> Array:
    """Each entry's machine, or ALL."""
    found = []
    for name in entries.machine.values:
        try:
            found.append(ALL if name in ("", "*") else draft.machine(name))
        except InputError as error:
            raise entries.refuse(entries.machine.where(name), error) from None
    machines: Array = np.array(found)[entries.machine.codes]
    return machines


def _times(
    separator: str | None, entries: Entries, draft: Draft, log: DecisionLog
) -> Coded[Fraction]:
    """Each entry's time. A text is read once for each unit that it stands under."""
    if "" in entries.after.values:
        raise entries.refuse(entries.after.where(""), "what it changes to is missing.")
    if "" in entries.cell.values:
        raise entries.refuse(entries.cell.where(""), "the time is missing.")
    clock, texts = draft.clock, entries.cell.values
    numbers = NumberReader(texts, clock.options.decimal, separator)
    units, bare = entries.unit.values, []
    kinds = entries.cell.codes * len(units) + entries.unit.codes
    distinct, kind_of_entry = np.unique(kinds, return_inverse=True)
    read = [Fraction()]  # so that ZERO is its code
    for kind in distinct.tolist():
        text, unit = divmod(kind, len(units))
        try:
            if unit_in(texts[text]).says_what_for:
                raise InputError(f"a set-up is one time for a job, not {texts[text]}.")
            read.append(clock.time(numbers, texts[text], units[unit]))
        except InputError as error:
            raise entries.refuse(kinds == kind, error) from None
        if not units[unit].time and is_bare_number(texts[text]):
            bare.append(read[-1])
    _doubt_the_unit(bare, draft)
    if UNSURE_ZERO in texts:
        log.doubts.append(f"Some set-ups are formulas whose 0 may be a placeholder. {RECALCULATE}")
    log.doubts += sorted(numbers.doubts)
    for other in {unit.time for unit in units} - {"", clock.unit}:
        numbers.notes.add(f"Turned the set-ups from {other} into {clock.unit}.")
    log.remarks += sorted(numbers.notes)
    values, codes = coded(read)
    return Coded(values, codes[1:][kind_of_entry])


def _doubt_the_unit(bare: list[Fraction], draft: Draft) -> None:
    """Warn where set-ups with no unit may well not be in that of the shop."""
    unit = draft.clock.unit
    if unit and any(bare):
        is_long = unit in ("hours", "days") and max(bare) * SECONDS_IN[unit] >= LONG_SETUP
        if is_long or draft.is_converted:
            draft.clock.log.doubts.append(
                f"Took the set-ups without a unit as {unit}. Write their unit in the header or "
                "the corner, as in 'Time (min)'."
            )


def _find_families(entries: Entries, draft: Draft) -> None:
    """Take as the families a column of that name, or else the one whose texts the table names."""
    if draft.families:
        return
    names = {name.casefold() for name in (*entries.before.values, *entries.after.values)}
    fitting = [title for title in draft.details if role_of(title) == "family"]
    if not fitting and names.isdisjoint(map(str.casefold, draft.jobs)):
        fitting = [title for title, cells in draft.details.items() if _has_only(cells, names)]
        # A mistyped or new colour must not hide the column, or its error would blame the table.
        nearly = [title for title, cells in draft.details.items() if _has_mostly(cells, names)]
        fitting = fitting or nearly
    if len(fitting) == 1:
        draft.family_title, draft.families = fitting[0], draft.details.pop(fitting[0])
        draft.clock.log.overrule(
            fitting[0], Decision("family", "the set-ups go by it", "--family-column")
        )


def _has_only(cells: list[str], names: set[str]) -> bool:
    return all(cell.casefold() in names for cell in cells if cell)


def _has_mostly(cells: list[str], names: set[str]) -> bool:
    named = [cell.casefold() in names for cell in cells if cell]
    return 2 * sum(named) > len(named)


def _check_families(pairs: Pairs, classes: Classes, timed: list[int], draft: Draft) -> None:
    """Refuse the first order whose family needs set-ups, and is nowhere in their table."""
    if not classes.by_family or set(pairs.names).isdisjoint(classes.names):
        return
    comes, skips = _comes(classes, draft), draft.arguments.get("skips")
    shared = [machine for machine in timed if comes[:, machine].sum() > 1]
    named = set(pairs.names)
    for at, (job, family) in enumerate(zip(draft.jobs, _families(draft), strict=True)):
        if family not in named and any(skips is None or not skips[at, one] for one in shared):
            order = f"The order {shorten(job)}, column {shorten(draft.family_title)}"
            if family == NO_FAMILY:
                raise InputError(f"{order}: it has no family, which its set-ups need.")
            problem = unknown("family", family, filter(None, pairs.names))
            raise InputError(f"{order}: {problem} If it is new, give its set-ups.")


def _check_repeats(entries: Entries, machines: Array, pairs: Pairs, times: Array) -> None:
    count = len(pairs.names)
    keys = (machines * count + pairs.before) * count + pairs.after
    _, first, key_of_entry = np.unique(keys, return_index=True, return_inverse=True)
    differs = times != times[first][key_of_entry]
    if differs.any():
        raise entries.refuse(differs, "an earlier row gives this pair another time.")


def _check_names(entries: Entries, pairs: Pairs, draft: Draft, log: DecisionLog) -> None:
    """Refuse a name that no order has, unless the table covers it in full, as a plant's may."""
    known = dict.fromkeys([*draft.jobs, *_families(draft)])
    others = {name: at for at, name in enumerate(pairs.names) if name not in known and name}
    if not others:
        return
    ours = np.array([name in known and name != FIRST for name in pairs.names])
    count = len(pairs.names)
    before, after = np.divmod(np.unique(pairs.before.astype(np.int64) * count + pairs.after), count)
    to_ours = np.bincount(before[ours[after]], minlength=count)
    from_ours = np.bincount(after[ours[before]], minlength=count)
    earlier = (name for name, _ in draft.set_up_for.values())
    over = {name.casefold() for name in (*draft.names_over, *earlier)}
    for name, at in sorted(others.items()):
        if name.casefold() not in over and not to_ours[at] == from_ours[at] == ours.sum() > 0:
            kind = "family or job" if draft.families else "job"
            hint = "" if draft.families else " If it is a family, give --family-column."
            named = (pairs.before == at) | (pairs.after == at)
            raise entries.refuse(named, f"{unknown(kind, name, known)}{hint}")
    log.remarks.append(f"No order needs the set-ups of {listing(sorted(others))}.")


def _comes(classes: Classes, draft: Draft) -> Array:
    """[class, machine]: whether some order of it goes there, and so needs its set-ups."""
    skips = draft.arguments.get("skips")
    comes = np.full((len(classes.names), len(draft.machines)), skips is None)
    if skips is not None:
        of_jobs = coded(_families(draft)).codes if classes.by_family else np.arange(len(skips))
        np.logical_or.at(comes, of_jobs, ~skips)
        # With a class of this name, rows for first set-ups would be taken for its own.
        comes[[is_dash(name) for name in classes.families]] = True
    return comes


def _square(given: Array, own: Array, family: Array) -> Array:
    """One machine's times: a row for each class that is left, and a last for what came before.

    `given` has them by name. `own` and `family` are the two places in it of each of those rows.
    """
    square = given[np.ix_(own, own[:-1])]
    for left, entered in ((own, family), (family, own), (family, family)):
        square = np.where(square == NOT_GIVEN, given[np.ix_(left, entered[:-1])], square)
    return np.where((square == NOT_GIVEN) & (family[:, None] == family[:-1]), ZERO, square)


def _earlier(machine: int, pairs: Pairs, classes: Classes, draft: Draft) -> tuple[str, str]:
    """What a machine had before the first job, and the family of that."""
    if machine not in draft.set_up_for:
        return FIRST, FIRST
    given, place = draft.set_up_for[machine]
    ours = _spellings(draft)
    name = ours.get(given, ours[given.casefold()])
    known = dict.fromkeys([*classes.names, *classes.families, *pairs.names])
    if classes.by_family and name in draft.jobs and name not in known:
        name = _families(draft)[draft.jobs.index(name)]
    if name not in known:
        raise InputError(f"{unknown('family', given, filter(None, known))} See {place}.")
    return name, dict(zip(classes.names, classes.families, strict=True)).get(name, name)


def _table(pairs: Pairs, machines: Array, times: Array, classes: Classes, draft: Draft) -> Array:
    """The codes of the times, as a square for each machine."""
    earlier = [_earlier(at, pairs, classes, draft) for at in range(len(draft.machines))]
    names = coded([*classes.names, *classes.families, *chain.from_iterable(earlier)]).values
    place_of, unused = {name: place for place, name in enumerate(names)}, len(names)
    places = np.array([place_of.get(name, unused) for name in pairs.names], np.int32)
    before, after = places[pairs.before], places[pairs.after]

    def with_entries(given: Array, machine: int) -> Array:
        given, chosen = given.copy(), machines == machine
        given[before[chosen], after[chosen]] = times[chosen]
        return given

    def square_of(given: Array, had: tuple[str, str], comes: Array, where: str) -> Array:
        own = np.array([place_of[name] for name in (*classes.names, had[0])])
        family = np.array([place_of[name] for name in (*classes.families, had[1])])
        if had[0] == FIRST and not classes.by_family:  # the diagonal has the first set-ups
            first, jobs = given[own[-1], own[:-1]], own[:-1]
            given = given.copy()
            given[own[-1], jobs] = np.where(first == NOT_GIVEN, given[jobs, jobs], first)
        square = _square(given, own, family)
        missing = (square == NOT_GIVEN) & np.append(comes, had[0] != FIRST)[:, None] & comes
        if missing.any():
            left, entered = np.unravel_index(missing.argmax(), missing.shape)
            pair = f"{shorten([*classes.names, had[0]][left])} to {shorten(classes.names[entered])}"
            raise InputError(f"No set-up is given from {pair}{where}. Write 0 if there is none.")
        return np.where(square == NOT_GIVEN, ZERO, square)

    size, named = len(classes.names), set(np.unique(machines).tolist())
    table = np.full((len(draft.machines), size + 1, size), ZERO, np.min_scalar_type(times.max()))
    for_all = with_entries(np.full((unused + 1, unused + 1), NOT_GIVEN, np.int32), ALL)
    special = (named | draft.set_up_for.keys() if ALL in named else named) - {ALL}
    usual = [machine for machine in range(len(table)) if machine not in special]
    comes = _comes(classes, draft)
    if ALL in named and usual:
        to_any = np.asarray(comes[:, usual].any(axis=1))
        table[usual] = square_of(for_all, (FIRST, FIRST), to_any, "")
    for machine in sorted(special):
        where, given = f" on {shorten(draft.machines[machine])}", with_entries(for_all, machine)
        table[machine] = square_of(given, earlier[machine], comes[:, machine], where)
    return table


def add_changeovers(tables: list[SetupTable], draft: Draft) -> None:
    entries, log = find_entries(tables, draft), draft.clock.log
    if not len(entries.row):
        raise InputError("Found no set-ups. Give rows of machine,from,to,time, or a square table.")
    _find_families(entries, draft)
    pairs = _pairs(entries, draft)
    classes = _classes(pairs, draft)
    machines, times = (
        _machines(entries, draft),
        _times(tables[0].grid.separator, entries, draft, log),
    )
    _check_repeats(entries, machines, pairs, times.codes)
    named = set(np.unique(machines).tolist())
    timed = [at for at in range(len(draft.machines)) if at in named or ALL in named]
    _check_families(pairs, classes, timed, draft)
    _check_names(entries, pairs, draft, log)
    table = _table(pairs, machines, times.codes, classes, draft)
    draft.times["setups"] = Coded(times.values, table[:, :-1])
    draft.times["first_setups"] = Coded(times.values, table[:, -1])
    doubt_zeros(draft, (table != ZERO).any(axis=(1, 2)))
    if classes.by_family:
        draft.arguments["families"] = coded(_families(draft)).codes
    if idle := [draft.machines[at] for at in draft.set_up_for if at not in timed]:
        log.doubts.append(f"Set up for counts for nothing at {listing(idle)}, with no changeovers.")
    kinds = "families" if classes.by_family else "jobs"
    count = len({*classes.names} - {NO_FAMILY})
    where = listing(draft.machines[at] for at in timed)
    log.remarks.append(f"Read set-ups between {count} {kinds} for {where}.")
