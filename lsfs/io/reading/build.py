"""From a shop's files and sheets to its instance, in one pass."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from lsfs.errors import InputError, at, listing, shorten, unknown
from lsfs.io.instances import instance_from_json
from lsfs.io.reading import closures, dates
from lsfs.io.reading.benchmarks import read_benchmark
from lsfs.io.reading.changeovers import add_changeovers
from lsfs.io.reading.draft import Draft, make_instance
from lsfs.io.reading.files import split_text
from lsfs.io.reading.headers import LEFT_OUT
from lsfs.io.reading.layout import find_table
from lsfs.io.reading.machines import HOURS, Machines, clock_hours, match_rows, stage_keys
from lsfs.io.reading.options import OPTIONS, Options, flag_for
from lsfs.io.reading.orders import list_orders
from lsfs.io.reading.reader import Reader
from lsfs.io.reading.schema import apply_flags
from lsfs.io.reading.settings import add_search_settings
from lsfs.io.reading.sources import Source
from lsfs.io.reading.table import Table
from lsfs.io.reading.values import read_orders
from lsfs.problem.calendar import EITHER
from lsfs.problem.instance import Instance, size_text
from lsfs.problem.week import read_week

_OPENS_JSON = re.compile(rb'(?m)^\s*(\{\s*("[^"]*"\s*:|\})|\[\s*[{\[])')  # as no table's line does


class Reading(NamedTuple):
    """A shop, with what its instance no longer tells of how it was given."""

    instance: Instance
    options: Options  # the flags and the settings together
    machines: Machines | None = None


def _read_json(data: bytes, reader: Reader) -> Reading:
    if flags := listing(map(flag_for, reader.flags)):
        raise InputError(f"JSON states the whole shop, so leave out {flags}.")
    try:
        shop = instance_from_json(data)
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        problem = "This JSON is no shop, as a study's instances/*.json are"
        raise InputError(f"{problem} ({shorten(str(error), 200)}).") from None
    if shop.families is not None:  # which have numbers here, and no names
        shop.origin.details = {"Family": tuple(f"F{at + 1}" for at in shop.families.tolist())}
    shop.origin.notes = _notes(shop, reader)
    options = Options(start=shop.start, hours=shop.hours, holidays=shop.holidays, flow=shop.flow)
    return Reading(shop, options)


def _take_options(source: Source, reader: Reader) -> dict[str, Any]:
    """Put the settings and the flags in force. Gives the settings."""
    reader.take(**{n: reader.flags[n] for n in ("encoding", "settings") if n in reader.flags})
    settings = source.settings()
    given = {name: settings[name] for name in settings if name in OPTIONS} | reader.flags
    reader.take(**given | {"rename": settings.get("rename", ())})
    reader.take(rename=reader.flags.get("rename", ()))
    with at(reader.place_of("hours")):
        weeks = list(map(read_week, given["hours"].split(EITHER))) if "hours" in given else []
    for week in weeks:
        reader.notes += week.notes
        for question in week.questions:
            reader.ask(question, hours=f" {EITHER} ".join(week.plain_text for week in weeks))
    typed = dates.as_one_text(given.get("holidays", ""))
    if (plain := dates.in_the_afternoon(typed)) != typed:
        reader.ask(f"{shorten(typed)} is not clear. {dates.AFTERNOON}", holidays=plain)
    return settings


def _as_lsfs_wrote_it(table: Table, path: Path) -> dict[str, Any]:
    """The options for a study's instance file, whose machines the JSON beside it names."""
    header = [column.written for column in table.columns]
    is_by_piece = header[:3] == ["job", "quantity", "batch_size"]
    options: dict[str, Any] = {"times_per": "piece"} if is_by_piece else {}
    if header[:2] in (["job", "sublots"], ["job", "quantity"]):
        with suppress(OSError, ValueError, LookupError, TypeError):
            names = json.loads(path.with_suffix(".json").read_bytes())["machine_names"]
            route = [header.index(name, 2) + 1 for name in names]
            options |= {"machine_columns": route, "keep_rows": table.numbers, "skip_blanks": False}
    return options


def _table_or_benchmark(source: Source, reader: Reader) -> tuple[Table | Draft, str]:
    """What the file of orders holds, and how errors name that."""
    is_a_book = bool(source.book.shown)
    grid, place = source.take(source.sheet_of_orders()) if is_a_book else (None, source.path)
    with at(place):
        if not grid and reader.options.sheet is not None:
            raise InputError("This is no workbook, so leave out --sheet.")
        if not grid and (draft := read_benchmark(text := source.text(), reader)):
            return draft, place
        if reader.options.instance is not None:
            raise InputError("This is one table of orders, so leave out --instance.")
        reader.table = table = find_table(grid or split_text(text), reader)
    if not reader.options.rename and not reader.options.ignore_columns:
        ours = _as_lsfs_wrote_it(table, Path(source.path))
        given = {*reader.flags, *reader.settings}
        reader.take(**{name: ours[name] for name in ours.keys() - given})
    apply_flags(table)
    return table, place


def _draft(source: Source, reader: Reader) -> tuple[Draft, Machines | None]:
    found, place = _table_or_benchmark(source, reader)
    machines = source.machines()
    with at(place):
        given = found if isinstance(found, Draft) else list_orders(found, stage_keys(machines))
    stages = given.machines if isinstance(given, Draft) else [c.name for c in given.table.route]
    counts = (isinstance(given, Draft) and given.arguments.get("counts")) or [1] * len(stages)
    if machines:
        with at(machines.source):
            match_rows(machines, stages, counts)
        reader.take(hours=clock_hours(machines, counts))
    with at(place):
        draft = given if isinstance(given, Draft) else read_orders(given)
    draft.arguments["counts"], options = counts, reader.options
    has_hours = options.hours or (machines and any(HOURS in row.cells for row in machines.rows))
    if options.start or options.holidays or has_hours:
        draft.clock.need_calendar("There are working hours or holidays")
    with at(reader.place_of("ready")):
        closures.add_ready_flag(draft)
    if machines:
        with at(machines.source):
            closures.add_state(machines, draft)
    if blocks := source.changeovers(draft):
        if "setups" in draft.times:
            raise InputError(f"{source.path}: It has its own set-ups, so leave out --setups.")
        add_changeovers(blocks, draft)
    source.pass_over_the_rest(draft)
    named = (*dict(options.rename), *options.ignore_columns)
    if lost := [name for name in named if name not in reader.found]:
        raise InputError(f"{source.path}: {unknown('column', lost[0], dict(reader.columns))}")
    return draft, machines


def _notes(instance: Instance, reader: Reader) -> tuple[str, ...]:
    column, row = ("row", "column") if reader.turned else ("column", "row")
    notes = [f"Read {size_text(instance)}: {listing(instance.machine_names, 40)}.", *reader.notes]
    rows = sorted((how.reason, n) for n, how in reader.rows.items() if how.meaning == LEFT_OUT)
    for reason, pairs in groupby(rows, lambda pair: pair[0]):
        notes.append(f"Left out {row} {listing(number for _, number in pairs)}, because {reason}.")
    if out := [title for title, taken in reader.columns if taken.meaning == LEFT_OUT]:
        notes.append(f"Left out the {column} {listing(out, 40)}.")
    return tuple(dict.fromkeys(notes))


def read_shop(reader: Reader) -> Reading:
    source = Source(reader.path, reader)
    if _OPENS_JSON.search(source.data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")):
        with at(source.path):
            return _read_json(source.data, reader)
    try:
        settings = _take_options(source, reader)
        draft, machines = _draft(source, reader)
    except InputError as error:
        raise reader.open_questions(error) if reader.questions else error from None
    if reader.questions:
        raise reader.open_questions()
    with at(source.path):
        instance = make_instance(draft)
        if machines and (closed := [*closures.outside_own_hours(machines, instance, draft.clock)]):
            draft.closed += closed
            instance = make_instance(draft)
    if idle := listing(draft.machines[stage] for stage in draft.set_up_for):
        reader.warnings.append(f"Set up for counts for nothing at {idle}, with no changeovers.")
    instance.origin = origin = draft.origin
    origin.notes, origin.warnings = _notes(instance, reader), tuple(dict.fromkeys(reader.warnings))
    origin.details = dict(sorted(origin.details.items(), key=lambda d: d[0] != draft.family_title))
    add_search_settings(instance, settings, draft)
    hours = machines.shop_hours if machines else reader.options.hours
    return Reading(instance, replace(reader.options, hours=hours), machines)
