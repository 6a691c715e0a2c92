"""What a user may tell the reader about a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from lsfs.errors import InputError, shorten, unknown
from lsfs.problem.instance import SECONDS_IN

Column = str | int


@dataclass(frozen=True)
class Options:
    sheet: str | int | None
    instance: str | int | None
    named: Mapping[str, Column | None]  # by role
    machine_columns: str | Sequence[Column] | None
    ignore_columns: str | Sequence[Column] | None
    rows: str | None
    time_unit: str | None
    date_order: str | None
    decimal: str | None
    encoding: str | None
    start: datetime | None = None


def make_options(options: Options, start: str | datetime | None) -> Options:
    """The options, checked, with the start as a moment."""
    for flag, value, valid in (
        ("time unit", options.time_unit, SECONDS_IN),
        ("value of --rows", options.rows, ("jobs", "machines")),
        ("date order", options.date_order, ("day-first", "month-first")),
        ("decimal mark", options.decimal, ("point", "comma")),
    ):
        if value is not None and value not in valid:
            raise InputError(unknown(flag, value, valid))
    if start is None:
        return options
    if options.time_unit is None:
        raise InputError("--start needs --time-unit, such as hours, to say what the times mean.")
    try:
        return replace(options, start=datetime.fromisoformat(str(start).strip()))
    except ValueError:
        raise InputError(
            f'Write --start like "2027-03-01 06:00", not like {shorten(str(start))!r}.'
        ) from None
