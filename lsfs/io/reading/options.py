"""What a user may tell the reader about a file."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

from lsfs.errors import InputError, shorten, unknown
from lsfs.problem.calendar import Calendar, read_holidays
from lsfs.problem.flows import FLOWS
from lsfs.problem.instance import SECONDS_IN

Column = str | int
NAMED_ROLES = ("job", "sublots", "due", "release", "weight", "quantity", "batch_size", "family")
NO_SETUPS = "none"  # as the value of --setups
NEEDS_UNIT = "--start needs --time-unit, such as hours, to say what the times mean."


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `read_instance`, with the columns that it names by their role."""

    sheet: str | int | None = None
    instance: str | int | None = None
    named: Mapping[str, Column]
    machine_columns: str | Sequence[Column] | None = None
    ignore_columns: str | Sequence[Column] | None = None
    rows: str | None = None
    keep_rows: frozenset[int]
    ignore_rows: frozenset[int]
    start: datetime | None
    time_unit: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    times_per: str | None = None
    setups: str | os.PathLike[str] | None = None
    ready: str | Mapping[str, Any] | None = None
    flow: str | None = None
    hours: str | None = None
    holidays: str | Iterable[str | date] | None = None

    @cached_property
    def calendar(self) -> Calendar | None:
        if self.start is None:
            return None
        return Calendar(self.start, self.hours, read_holidays(self.holidays or ()))


def make_options(given: Mapping[str, Any]) -> Options:
    rest = {name: value for name, value in given.items() if value is not None}
    named = {role: rest.pop(f"{role}_column") for role in NAMED_ROLES if f"{role}_column" in rest}
    rest |= {name: _row_numbers(name, rest.get(name, ())) for name in ("keep_rows", "ignore_rows")}
    start = _moment(rest.pop("start", None))
    rest["holidays"] = read_holidays(rest.get("holidays") or ())
    options = Options(named=named, start=start, **rest)
    for flag, value, valid in (
        ("time unit", options.time_unit, SECONDS_IN),
        ("value of --rows", options.rows, ("jobs", "machines")),
        ("date order", options.date_order, ("day-first", "month-first")),
        ("decimal mark", options.decimal, ("point", "comma")),
        ("value of --times-per", options.times_per, ("piece", "sublot")),
        ("flow", options.flow, FLOWS),
    ):
        if value is not None and value not in list(valid):
            raise InputError(unknown(flag, value, valid))
    if options.calendar is None and (options.hours is not None or options.holidays):
        raise InputError('--hours and --holidays need --start, as in --start "2027-03-01 06:00".')
    return options


def flag_of(role: str) -> str:
    return f"--{role.replace('_', '-')}-column" if role in NAMED_ROLES else "--ignore-columns"


def _moment(start: str | datetime | None) -> datetime | None:
    try:
        return None if start is None else datetime.fromisoformat(str(start).strip())
    except ValueError:
        raise InputError(
            f'Write --start like "2027-03-01 06:00", not like {shorten(str(start))!r}.'
        ) from None


def _row_numbers(name: str, given: str | int | Iterable[int]) -> frozenset[int]:
    numbers = str(given).split(",") if isinstance(given, str | int) else list(map(str, given))
    if not all(number.strip().isdecimal() for number in numbers):
        raise InputError(f"--{name.replace('_', '-')} takes the numbers of rows, as in 7,12.")
    return frozenset(map(int, numbers))
