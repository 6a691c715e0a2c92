"""From a shop's files and sheets to its instance."""

import os
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, NamedTuple

from lsfs.errors import InputError, at, listing
from lsfs.io.reading.closures import (
    AFTERNOON,
    add_state,
    outside_own_hours,
    seems_meant_as_afternoon,
)
from lsfs.io.reading.dates import NEEDS_START
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.draft import Draft, add_ready_flag, make_instance
from lsfs.io.reading.json_files import is_json, read_json
from lsfs.io.reading.options import OPTIONS, Options, make_options
from lsfs.io.reading.settings import Setting, add_search_settings, place_of_fault, spoken
from lsfs.io.reading.skips import AS_SKIP, AS_ZERO
from lsfs.io.reading.sources import Sources
from lsfs.io.reading.stages import HOURS, StageTable, clock_hours, match_rows
from lsfs.problem.calendar import Calendar
from lsfs.problem.checks import TooLargeError
from lsfs.problem.holidays import Span
from lsfs.problem.instance import Instance


class Reading(NamedTuple):
    """A shop, with what its instance no longer tells of how it was given."""

    instance: Instance
    options: Options  # the flags and the settings together
    stages: StageTable | None


def _remark_on_calendar(options: Options, log: DecisionLog) -> None:
    if options.calendar is None:
        return
    for week in options.calendar.weeks:
        log.remarks += week.notes
        log.doubts += week.doubts
    usual = Calendar(options.calendar.start, options.hours, ())
    for span in (one for one in options.holidays if isinstance(one, Span)):
        if seems_meant_as_afternoon(span, usual):
            log.doubts.append(f"The holiday {AFTERNOON.format(span=span)}")


def _draft_on_one_clock(
    sources: Sources, options: Options, stages: StageTable, log: DecisionLog
) -> Draft:
    """The orders, on a clock that runs whenever any machine works.

    Dates need that clock, and it needs the machines' names, so the orders may be read twice.
    """
    hours: list[str | None] = [*filter(None, [options.hours]), *stages.all_hours()]
    if hours and options.start is None:
        line = next(line for line in stages.lines if HOURS in stages.cells_of(line))
        raise InputError(f"{stages.place(line.number, HOURS)}: These are hours. {NEEDS_START}")
    before = deepcopy(log)
    while True:
        clock = clock_hours(hours)
        draft = sources.orders(replace(options, hours=clock, work_centres=stages.source))
        match_rows(stages, draft)
        counts = enumerate(draft.arguments["counts"])
        own = [stages.hours_of(stage, unit) for stage, count in counts for unit in range(count)]
        used = {one or options.hours for one in own}
        hours = [None] if None in used else [one for one in hours if one in used]
        if clock_hours(hours) == clock:
            return draft
        vars(log).update(vars(deepcopy(before)))


def _skipping_if_it_can(sources: Sources, draft: Draft) -> Instance:
    """The draft's instance. A regular shop may be larger than one in which jobs skip machines."""
    sources.add_setups(draft)
    with at(sources.place):
        try:
            instance = make_instance(draft)
        except TooLargeError as error:
            if draft.arguments.get("skips") is None:
                raise
            draft.clock.log.doubts.append(f"Took a dash {AS_ZERO}, to keep to a limit. {error}")
        else:
            if instance.skips.any():
                draft.clock.log.remarks.append(AS_SKIP)
            return instance
    draft.arguments["skips"] = None  # so the jobs now need the set-ups that a skip had spared them
    return _skipping_if_it_can(sources, draft)


def _read(sources: Sources, options: Options, log: DecisionLog) -> tuple[Reading, Draft]:
    stages = sources.stages(options)
    if stages is None:
        draft = sources.orders(options)
    else:
        draft = _draft_on_one_clock(sources, options, stages, log)
    _remark_on_calendar(draft.clock.options, log)
    with at(sources.place):
        add_ready_flag(draft)
    if stages:
        add_state(stages, draft, options.hours)
    instance = _skipping_if_it_can(sources, draft)
    sources.account_for_other_sheets(draft)
    if stages:
        with at(stages.source):
            if closed := outside_own_hours(stages, instance, draft, options.hours):
                draft.closed += closed
                instance = make_instance(draft)
    if draft.set_up_for and instance.setups is None:
        log.doubts.append(
            "What the machines are set up for counts for nothing without changeovers."
        )
    return Reading(instance, options, stages), draft


def _in_force(
    settings: dict[str, Setting], given: Mapping[str, Any], log: DecisionLog
) -> dict[str, Setting]:
    """The settings that no flag overrules."""
    kept = {name: one for name, one in settings.items() if given.get(name) is None}
    if kept:
        log.remarks.append(f"Took the settings {listing(map(spoken, kept), most=40)}.")
    if overruled := [spoken(name) for name in settings if name not in kept]:
        log.remarks.append(f"Flags overrule the settings {listing(overruled, most=40)}.")
    return kept


def read_shop(path: str | os.PathLike[str], given: Mapping[str, Any], log: DecisionLog) -> Reading:
    sources = Sources(path, log)
    if is_json(sources.data):
        with at(sources.place):
            return Reading(*read_json(sources.data, given), stages=None)
    settings = _in_force(sources.settings(given), given, log)
    from_settings = {name: one.value for name, one in settings.items() if name in OPTIONS}
    try:
        reading, draft = _read(sources, make_options({**given, **from_settings}), log)
    except InputError as error:
        place = place_of_fault(error, settings)
        raise InputError(f"{error} See {place}." if place else str(error)) from None
    add_search_settings(reading.instance, settings, draft)
    return reading
