"""Set-ups from one job or family to the next, from the blocks of their tables to the draft."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain

import numpy as np

from lsfs import errors
from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.io.reading.changeover_layouts import Block
from lsfs.io.reading.draft import Coded, Draft, Value, coded, machine_named
from lsfs.io.reading.numbers import is_dash
from lsfs.io.reading.times import Time, read_lone_times
from lsfs.problem.setups import check_setups_size

ALL, FIRST = -1, ""  # in place of a machine, and of what came before
NO_FAMILY = "an order with no family"
ZERO, NOT_GIVEN = 0, -1  # codes of a time


def _families(draft: Draft, named: Iterable[str]) -> list[str]:
    """Each job's family: from the column of that name, or the one whose texts the table names."""
    names, details = set(map(str.casefold, named)), draft.origin.details
    if not draft.family_title and names.isdisjoint(map(str.casefold, draft.jobs)):
        share = {t: np.mean([c.casefold() in names for c in details[t] if c] or 0) for t in details}
        # Half will do, so that a mistyped colour is laid at its order and not at the table.
        fitting = [title for title in share if 0.5 < share[title] == max(share.values())]
        draft.family_title = fitting[0] if len({details[title] for title in fitting}) == 1 else ""
    spelling: dict[str, str] = {}  # White and white are one family
    families = (name or NO_FAMILY for name in details.get(draft.family_title, ()))
    return [spelling.setdefault(name.casefold(), name) for name in families]


class Entries:
    """All the set-ups in the order of their tables, of which there may be millions."""

    def __init__(self, blocks: list[Block], draft: Draft) -> None:
        self.blocks, self.draft = blocks, draft
        lefts = self._of_blocks(lambda block: block.table.fields["from"].cells)
        entered = self._of_blocks(lambda block: block.table.fields["to"].cells)
        self.families = families = _families(draft, [*lefts.values, *entered.values])
        ours = [*(name for name, _ in draft.set_up_for.values()), *draft.jobs, *families]
        self.spellings = {n.casefold(): n for n in ours} | {n: n for n in (*draft.jobs, *families)}
        before = [FIRST if is_dash(n) and n not in self.spellings else n for n in lefts.values]
        self.names, codes = coded(list(map(self.as_ours, [*before, *entered.values])))
        self.before, self.after = codes[lefts.codes], codes[len(before) :][entered.codes]
        # The set-ups are between classes: the families, unless the table names a job.
        self.by_family = bool(families) and not {*self.names} & {*draft.jobs} - {*families}
        self.classes, self.of_jobs = coded(families if self.by_family else draft.jobs)
        self.class_families = self.classes if self.by_family else families or draft.jobs
        if {*ours} & {*self.names}:  # or else its names are at fault, and not its size
            check_setups_size(len(self.classes), len(self.classes), len(draft.machines))
        # [class, machine]: whether some order of it goes there, and so needs its set-ups.
        self.comes = np.zeros((len(self.classes), len(draft.machines)), bool)
        skips = draft.arguments.get("skips", False)
        self.visits = ~np.broadcast_to(skips, (len(draft.jobs), len(draft.machines)))
        np.logical_or.at(self.comes, self.of_jobs, self.visits)
        # With a class called "-", rows for first set-ups would be taken for its own.
        self.comes[[is_dash(name) for name in self.class_families]] = True

    def as_ours(self, name: str) -> str:
        """The name as the orders spell it, if they have it."""
        return self.spellings.get(name, self.spellings.get(name.casefold(), name))

    def _of_blocks(self, part: Callable[[Block], Iterable[Value]]) -> Coded[Value]:
        return coded(list(chain.from_iterable(map(part, self.blocks))))

    def refuse(self, faulty: Array, fault: object) -> InputError:
        """An error that names the place of the first entry that is faulty."""
        begins = np.cumsum([0, *(len(block.machines) for block in self.blocks)])
        index = int(np.searchsorted(begins, faulty.argmax(), "right")) - 1
        source, table, _, times = self.blocks[index]
        error = table.refuse(faulty.argmax() - begins[index], times, fault)
        return InputError(f"{source}: {error}")

    def machines(self) -> Array:
        """Each entry's machine, or ALL."""
        names, found = self._of_blocks(lambda block: block.machines), []
        for code, name in enumerate(names.values):
            try:
                is_for_all = name.casefold() in ("", "*", "all")
                found.append(ALL if is_for_all else machine_named(name, self.draft.machines))
            except InputError as error:
                raise self.refuse(names.codes == code, error) from None
        return np.asarray(np.array(found)[names.codes])

    def times(self) -> Coded[Fraction]:
        def read(block: Block) -> list[Time]:
            with errors.at(block.source):
                return read_lone_times(block.table, block.times, self.draft.clock)

        times = self._of_blocks(read)
        values, codes = coded([Fraction(), *(time.value for time in times.values)])  # ZERO is first
        return Coded(values, codes[1:][times.codes])


def _check_names(entries: Entries, timed: list[int]) -> None:
    """Refuse a family that the table lacks, and a name of no order, unless it has all pairs."""
    draft, names, count, comes = entries.draft, entries.names, len(entries.names), entries.comes
    needs = comes[:, [machine for machine in timed if comes[:, machine].sum() > 1]].sum(axis=1)
    lacking = [name for at, name in enumerate(entries.classes) if needs[at] and name not in names]
    if lacking and entries.by_family and {*names} & {*entries.families}:
        family = lacking[0]
        there = zip(draft.jobs, entries.families, entries.visits[:, timed], strict=True)
        job = next(job for job, name, visits in there if name == family and visits.any())
        problem = f"{unknown('family', family, filter(None, names))} If it is new, add it."
        problem = "it has no family, which its set-ups need." if family == NO_FAMILY else problem
        raise InputError(f"The order {shorten(job)}, column {draft.family_title}: {problem}")
    known = dict.fromkeys([*draft.jobs, *entries.families])
    over = {n.casefold() for n in (FIRST, *draft.names_over, *dict(draft.set_up_for.values()))}
    ours = np.array([name in known for name in names])
    if others := [at for at, n in enumerate(names) if not ours[at] and n.casefold() not in over]:
        pairs = np.unique(entries.before.astype(np.int64) * count + entries.after)
        before, after = np.divmod(pairs, count)
        to_ours = np.bincount(before[ours[after]], minlength=count)
        from_ours = np.bincount(after[ours[before]], minlength=count)
        if partial := [at for at in others if not to_ours[at] == from_ours[at] == ours.sum() > 0]:
            name = partial[0]
            problem = unknown("family or job" if entries.families else "job", names[name], known)
            problem += "" if entries.families else " If it is a family, give --family-column."
            raise entries.refuse((entries.before == name) | (entries.after == name), problem)
    if FIRST in names and (blank := entries.after == names.index(FIRST)).any():
        raise entries.refuse(blank, "what it changes to is missing.")


def _earlier(machine: int, entries: Entries) -> tuple[str, str]:
    """What a machine had before the first job, and the family of that."""
    given, place = entries.draft.set_up_for.get(machine, (FIRST, ""))
    name, jobs = entries.as_ours(given), entries.draft.jobs
    known = [FIRST, *entries.classes, *entries.class_families, *entries.names]
    if entries.by_family and name in jobs and name not in known:
        name = entries.families[jobs.index(name)]
    if name not in known:
        raise InputError(f"{place}: {unknown('family', given, filter(None, dict.fromkeys(known)))}")
    return name, entries.class_families[known.index(name) - 1] if name in entries.classes else name


def _table(entries: Entries, machines: Array, times: Array) -> Array:
    """[machine, previous, next]: the codes of the times. The last row is before the first job."""
    draft, classes, families = entries.draft, entries.classes, entries.class_families
    earlier = [_earlier(machine, entries) for machine in range(len(draft.machines))]
    names = dict.fromkeys([*classes, *families, *chain.from_iterable(earlier)])
    place_of, unused = {name: place for place, name in enumerate(names)}, len(names)
    places = np.array([place_of.get(name, unused) for name in entries.names], np.int32)
    before, after = places[entries.before], places[entries.after]

    def with_entries(given: Array, machine: int) -> Array:
        given, chosen = given.copy(), (machines == machine) & (before < unused) & (after < unused)
        given[before[chosen], after[chosen]] = times[chosen]
        if (differs := chosen & (given[before, after] != times)).any():
            raise entries.refuse(differs, "a later row gives this pair another time.")
        return given

    def square_of(given: Array, had: tuple[str, str], comes: Array, where: str) -> Array:
        itself = np.array([place_of[name] for name in (*classes, had[0])])
        family = np.array([place_of[name] for name in (*families, had[1])])
        square = given[np.ix_(itself, itself[:-1])]
        if had[0] == FIRST and not entries.by_family:  # the diagonal has the first set-ups
            square[-1] = np.where(square[-1] == NOT_GIVEN, square.diagonal(), square[-1])
        for left, entered in ((itself, family), (family, itself), (family, family)):
            square = np.where(square == NOT_GIVEN, given[np.ix_(left, entered[:-1])], square)
        missing = (square == NOT_GIVEN) & (family[:, None] != family[:-1]) & comes
        if (missing := missing & np.append(comes, had[0] != FIRST)[:, None]).any():
            row, column = np.unravel_index(missing.argmax(), missing.shape)
            pair = f"{shorten([*classes, had[0]][row])} to {shorten(classes[column])}"
            raise InputError(f"No set-up is given from {pair}{where}. Write 0 if there is none.")
        return np.where(square == NOT_GIVEN, ZERO, square)

    size, named = len(classes), set(np.unique(machines).tolist())
    table = np.full((len(draft.machines), size + 1, size), ZERO, np.min_scalar_type(times.max()))
    for_all = with_entries(np.full((unused + 1, unused + 1), NOT_GIVEN, np.int32), ALL)
    special = (named | draft.set_up_for.keys() if ALL in named else named) - {ALL}
    if ALL in named and (usual := [at for at in range(len(table)) if at not in special]):
        table[usual] = square_of(for_all, (FIRST, FIRST), entries.comes[:, usual].sum(1) > 0, "")
    for machine in sorted(special):
        where, given = f" on {shorten(draft.machines[machine])}", with_entries(for_all, machine)
        table[machine] = square_of(given, earlier[machine], entries.comes[:, machine], where)
    return table


def add_changeovers(blocks: list[Block], draft: Draft) -> None:
    entries = Entries(blocks, draft)
    machines, times = entries.machines(), entries.times()
    timed = np.unique(machines).tolist()
    timed = list(range(len(draft.machines))) if ALL in timed else timed
    _check_names(entries, timed)
    table = _table(entries, machines, times.codes)
    draft.times["setups"] = Coded(times.values, table[:, :-1])
    draft.times["first_setups"] = Coded(times.values, table[:, -1])
    draft.arguments["families"] = entries.of_jobs if entries.by_family else None
    draft.set_up_for = {stage: had for stage, had in draft.set_up_for.items() if stage not in timed}
    kind = f"the families of {draft.family_title}" if entries.by_family else "jobs"
    stages = listing(draft.machines[stage] for stage in timed)
    draft.clock.reader.notes.append(f"Read set-ups between {kind} for {stages}.")
