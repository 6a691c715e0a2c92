"""When each machine does not work: until it is ready, while it is down, and outside its hours."""

import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from fractions import Fraction

from lsfs.errors import InputError, shorten
from lsfs.io.reading.dates import NEEDS_START, seconds_worked, with_iso_days
from lsfs.io.reading.draft import Closure, Draft
from lsfs.io.reading.stages import COUNT, DOWN, HOURS, READY, SET_UP_FOR, StageRow, StageTable
from lsfs.problem.calendar import Calendar
from lsfs.problem.holidays import Span, read_days_and_spans
from lsfs.problem.instance import SECONDS_IN, Instance, machine_labels

LONG_AGO = timedelta(days=14)  # last week's breakdown may well still be in the sheet
_TWO_NUMBERS = re.compile(r"([\d.]+ ?[a-z]*?) ?(?:-|\u2013| to ) ?([\d.]+ ?[a-z]*)")


def _on_the_clock(moment: datetime, draft: Draft) -> Fraction:
    seconds = max(seconds_worked(draft.clock.options, moment), Fraction())
    return draft.clock.from_seconds(seconds, "")


def _down(cell: str, title: str, draft: Draft) -> Iterator[tuple[Fraction, Fraction]]:
    """The spans of a cell, on the shop's clock. With no calendar they are like 10-25."""
    calendar = draft.clock.options.calendar
    for text in filter(None, map(str.strip, re.split(r"[;,\n]", cell))):
        if calendar is None:
            numbers = _TWO_NUMBERS.fullmatch(text)
            if not numbers:
                raise InputError(
                    f"{shorten(text)!r} is no span like 10-25. For dates: {NEEDS_START}"
                )
            begins, ends = (draft.moment(edge, title) for edge in numbers.groups())
            if ends <= begins:
                raise InputError(f"{shorten(text)!r} ends before it begins.")
            yield begins, ends
            continue
        for given in read_days_and_spans([with_iso_days(text, draft.clock.options.date_order)]):
            span = given if isinstance(given, Span) else _whole_day(datetime.combine(given, time()))
            begins, ends = _on_the_clock(span.begins, draft), _on_the_clock(span.ends, draft)
            is_short = re.search(r" [1-7]\b", text)  # as 1-5 is, and 01:00-05:00 is not
            if is_short and seems_meant_as_afternoon(span, calendar):
                draft.clock.log.doubts.append(AFTERNOON.format(span=span))
            if calendar.start - span.ends > LONG_AGO:
                draft.clock.log.doubts.append(
                    f"The downtime {span} was over long before the start. Check its date, or "
                    "take it out."
                )
            yield begins, ends


AFTERNOON = "{span} has no working hours in it. For an afternoon, write 13:00 and not 1."


def seems_meant_as_afternoon(span: Span, calendar: Calendar) -> bool:
    def has_work(later: timedelta) -> bool:
        return calendar.worked(span.begins + later) < calendar.worked(span.ends + later)

    is_early = span.ends - datetime.combine(span.begins.date(), time()) <= timedelta(hours=9)
    return is_early and not has_work(timedelta()) and has_work(timedelta(hours=12))


def _whole_day(midnight: datetime) -> Span:
    return Span(midnight, min(midnight, datetime.max - timedelta(1)) + timedelta(1))


def _check_flow(table: StageTable, row: StageRow, draft: Draft, shop_hours: str | None) -> None:
    flow = draft.clock.options.flow or "free"
    if flow == "free":
        return
    usual = {COUNT: "1", HOURS: shop_hours, DOWN: None}
    for title, cell in row.cells.items():
        if title in usual and cell != usual[title]:
            with table.at(row.number, title):
                raise InputError(f"This needs the flow free, not {flow}.")


def _add_ready(
    table: StageTable, ready: dict[tuple[int, int | None], Fraction], draft: Draft
) -> None:
    """A stage is ready when its first machine is. The others are closed until they are."""
    for stage in {stage for stage, _ in ready} - draft.ready.keys():  # the flag wins
        usual = ready.get((stage, None), Fraction())
        own = [ready.get((stage, unit), usual) for unit in range(draft.arguments["counts"][stage])]
        draft.ready[stage] = min(own)
        for unit, until in enumerate(own):
            if until > min(own):
                table.ready_later[stage, unit] = until
                draft.closed.append(Closure(stage, unit, min(own), until))


def add_state(table: StageTable, draft: Draft, shop_hours: str | None) -> None:
    """Give the draft what the table says of this morning: who is busy, down, or set up for what."""
    ready = {}
    for row in table.rows:
        _check_flow(table, row, draft, shop_hours)
        for title, cell in row.cells.items():
            header = table.header.cells[table.columns[title]]
            with table.at(row.number, title):
                if title == READY:
                    ready[row.stage, row.unit] = draft.moment(cell, header)
                elif title == DOWN:
                    spans = _down(cell, header, draft)
                    draft.closed += [Closure(row.stage, row.unit, *span) for span in spans]
                elif title == SET_UP_FOR:
                    draft.set_up_for[row.stage] = cell, table.place(row.number, title)
    _add_ready(table, ready, draft)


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
    for ticks, machines in zip(needs.tolist(), calendars, strict=True):
        ends = (own.worked(moment).total_seconds() + ticks * tick + 1 for own in machines)
        moment = max([own.moment(end) for own, end in zip(machines, ends, strict=True)])
    return moment


def outside_own_hours(
    table: StageTable, instance: Instance, draft: Draft, shop_hours: str | None
) -> list[Closure]:
    """When the shop's clock runs and a machine does not work, as far as any schedule can reach."""
    options = draft.clock.options
    hours = [
        [table.hours_of(stage, unit) or shop_hours for unit in range(count)]
        for stage, count in enumerate(instance.counts.tolist())
    ]
    kinds = {own for of_stage in hours for own in of_stage}
    if len(kinds) == 1 or options.start is None:
        return []
    calendars = {own: Calendar(options.start, own, options.holidays) for own in kinds}
    until = _latest_end(instance, [[calendars[own] for own in set(one)] for one in hours])
    gaps = {}
    for own, calendar in calendars.items():
        spans = [[_on_the_clock(edge, draft) for edge in gap] for gap in calendar.breaks(until)]
        gaps[own] = [(begins, ends) for begins, ends in spans if ends > begins]
    flat = [own for of_stage in hours for own in of_stage]
    for label, own in zip(machine_labels(instance), flat, strict=True):
        if own != shop_hours:
            draft.clock.log.remarks.append(f"{label} works {own}.")
    draft.clock.log.remarks.append(
        f"The shop's clock runs whenever some machine works: {options.hours or 'always'}."
    )
    return [
        Closure(stage, unit, *gap)
        for stage, of_stage in enumerate(hours)
        for unit, own in enumerate(of_stage)
        for gap in gaps[own]
    ]
