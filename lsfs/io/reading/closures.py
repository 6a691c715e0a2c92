"""When each machine does not work: until it is ready, while it is down, and outside its hours."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading import dates
from lsfs.io.reading.dates import later_by
from lsfs.io.reading.draft import Closure, Draft, machine_named
from lsfs.io.reading.headers import TIME_OF_DAY, Header
from lsfs.io.reading.machines import COUNT, DOWN, HOURS, READY, SET_UP_FOR, Machines
from lsfs.io.reading.moments import after_the_start, read_moments
from lsfs.io.reading.numbers import is_value, marks_of
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.times import Clock
from lsfs.problem.calendar import Calendar
from lsfs.problem.holidays import Span, read_days_and_spans
from lsfs.problem.instance import SECONDS_IN, Instance
from lsfs.problem.week import DAY

_TWO_NUMBERS = re.compile(r"(?i)([\d.]+ ?[a-z]*?) ?(?:-|\u2013| to ) ?([\d.]+ ?[a-z]*)")


def add_ready_flag(draft: Draft) -> None:
    """Add until when some machines are busy, from the option `ready`."""
    clock, options = draft.clock, draft.clock.reader.options
    for name, cell in options.ready:
        if (machine := machine_named(name, draft.machines)) in draft.ready:
            raise InputError(f"{shorten(name)} is named twice.")
        is_clock = bool(re.fullmatch(r"\d\d?:\d\d(:00)?|0\d{3}", cell))
        if is_value(cell) or not dates.parts_of(cell):
            header = Header("", "", mark=TIME_OF_DAY if is_clock else "")
            until: Fraction | date = after_the_start(cell, header, ".", clock)
        else:
            start = clock.need_calendar("--ready has a date").start
            until = dates.on_the_wall_clock(cell, dates.lone_order(cell, options.date_order), start)
        if is_clock or (marks_of(cell) and clock.is_mixed and not options.time_unit):
            meant = str(until) if isinstance(until, date) else f"{cell} {clock.unit}"
            answer = dict(clock.reader.options.ready) | {name: meant}
            clock.reader.ask(f"--ready {shorten(cell)} needs a date or a unit.", ready=answer)
        time = clock.at(later_by(until, 0)) if isinstance(until, date) else until
        if time < 0 and not isinstance(until, date):
            raise InputError(f"the time {cell} is negative.")
        draft.ready[machine] = max(time, Fraction())


def _down(table: Table, column: Column, at: int, clock: Clock) -> Iterator[list[Fraction]]:
    """The spans of a cell, on the shop's clock. With no calendar they are like 10-25."""
    reader, plain = clock.reader, dates.in_the_afternoon(column.cells[at])
    if plain != column.cells[at]:
        table.ask_to_restate(column.cells[at], dates.AFTERNOON, plain)
    for text in filter(None, map(str.strip, re.split(r"[;,\n]", plain))):
        if (numbers := _TWO_NUMBERS.fullmatch(text)) and not reader.options.start:
            edges = replace(column, cells=numbers.groups(), numbers=[column.numbers[at]] * 2)
            begins, ends = (time or Fraction() for time, _ in read_moments(table, edges, clock))
            if ends <= begins:
                raise InputError(f"{shorten(text)!r} ends before it begins.")
            yield [begins, ends]
            continue
        for day in read_days_and_spans([dates.with_iso_days(text, reader.options.date_order)]):
            span = day if isinstance(day, Span) else Span(later_by(day, 0), later_by(day, DAY))
            # Last week's breakdown may well still be in the sheet.
            if (clock.need_calendar("Downtime is given by dates").start - span.ends).days >= 14:
                reader.warnings.append(f"The downtime {span} was over long before the start.")
            yield [max(clock.at(edge), Fraction()) for edge in (span.begins, span.ends)]


def add_state(machines: Machines, draft: Draft) -> None:
    """Give the draft what the table says of this morning: who is busy, down, or set up for what."""
    table, clock, flow = machines.table, draft.clock, draft.clock.reader.options.flow
    fields, ready, usual = table.fields, {}, {COUNT: "1", HOURS: machines.shop_hours, DOWN: ""}
    table.settle_decimal_marks([fields[READY]] if READY in fields else [])
    moments = read_moments(table, fields[READY], clock) if READY in fields else []
    for at, (stage, unit, cells) in enumerate(machines.rows):
        for title in (title for title in usual if cells.get(title, usual[title]) != usual[title]):
            if not clock.reader.options.flows_freely:
                raise table.refuse(at, fields[title], f"this needs the flow free, not {flow}.")
        if READY in cells:
            ready[stage, unit] = max(moments[at][0] or Fraction(), Fraction())
        if SET_UP_FOR in cells:
            place = f"{machines.source}: {table.place(at, fields[SET_UP_FOR])}"
            draft.set_up_for[stage] = cells[SET_UP_FOR], place
        try:
            spans = list(_down(table, fields[DOWN], at, clock)) if DOWN in cells else []
        except InputError as error:
            raise table.refuse(at, fields[DOWN], error) from None
        draft.closed += [Closure(stage, unit, *span) for span in spans]
    counts = draft.arguments["counts"]
    # A stage is ready when its first machine is, and the others are closed until they are.
    for stage in {stage for stage, _ in ready} - draft.ready.keys():  # the flag wins
        of_all, units = ready.get((stage, None), Fraction()), range(counts[stage])
        times = [ready.get((stage, unit), of_all) for unit in units]
        draft.ready[stage] = min(times)
        for unit in (unit for unit in units if times[unit] > min(times)):
            machines.ready_later[stage, unit] = times[unit]
            draft.closed.append(Closure(stage, unit, min(times), times[unit]))


def _latest_end(instance: Instance, calendars: list[list[Calendar]]) -> datetime:
    """A moment by which every schedule is over.

    The longest chain of operations goes through the stages in order, and keeps to one machine at
    each. There it can meet no more than all the stage's work, set-ups and downtime.
    """
    assert instance.calendar and instance.time_unit
    tick, setups = SECONDS_IN[instance.time_unit] / instance.scale, instance.changeovers
    needs = instance.work.sum(axis=0, dtype=float)
    if setups is not None:
        needs += setups.table.max(axis=0)[setups.enters[:-1]].sum(axis=0, dtype=float)
    for span in instance.closed:
        needs[span.stage] += span.ends - span.begins
    moment = instance.calendar.moment(max(instance.release.max(), instance.ready.max()) * tick)
    for seconds, of_stage in zip((needs * tick + 1).tolist(), calendars, strict=True):
        moment = max(c.moment(c.worked(moment).total_seconds() + seconds) for c in of_stage)
    return moment


def outside_own_hours(machines: Machines, instance: Instance, clock: Clock) -> Iterator[Closure]:
    """When the shop's clock runs and a machine does not work, as far as any schedule can reach."""
    counts = enumerate(instance.counts.tolist())
    hours = [[machines.hours_of(stage, unit) for unit in range(count)] for stage, count in counts]
    if len(weeks := {week for row in hours for week in row}) == 1 or instance.start is None:
        return
    calendars = {week: Calendar(instance.start, week, instance.holidays) for week in weeks}
    until = _latest_end(instance, [[calendars[week] for week in set(row)] for row in hours])
    gaps = {week: [[*map(clock.at, b)] for b in calendars[week].breaks(until)] for week in weeks}
    clock.reader.notes.append(f"The clock runs if any machine works: {instance.hours or 'always'}.")
    for stage, row in enumerate(hours):
        for unit, week in enumerate(row):
            yield from (Closure(stage, unit, max(a, Fraction()), b) for a, b in gaps[week] if b > a)
