"""What a user may tell the reader about a file.

Each option is declared once, as a field of `Options`. The command's flags, the config's schema, and
the signature and help of `read_instance` all come from there.
"""

# ruff: noqa: RUF009 (each default in `Options` is a field, not a shared value)
import os
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple

from lsfs.errors import InputError, shorten, unknown
from lsfs.problem.calendar import Calendar
from lsfs.problem.flows import FLOWS
from lsfs.problem.holidays import Holiday, read_holidays
from lsfs.problem.instance import SECONDS_IN

Column = str | int
FILES = ("setups", "settings", "work_centres")  # the options that name another file
DECLINED = "none"  # as the value of one of those
NEEDS_UNIT = "--start needs --time-unit, such as hours, to say what the times mean."

_TEXT = {"type": "string"}
_NAME_OR_NUMBER = {"type": ["string", "integer"]}
_ANYTHING: dict[str, Any] = {}  # YAML makes dates of some texts, for which a schema has no type


class Option(NamedTuple):
    placeholder: str  # for its value, in the command's help
    meaning: str
    schema: Mapping[str, Any]  # of its value in a config
    convert: Callable[[Any], Any] | None  # checks what a user gave, and gives the field


def _option(
    placeholder: str,
    meaning: str,
    schema: Mapping[str, Any],
    *,
    convert: Callable[[Any], Any] | None = None,
    default: Collection[int] | bool | None = None,
) -> Any:
    """A field of `Options`, with the `Option` that says how a user gives it."""
    return field(
        default=default, metadata={"option": Option(placeholder, meaning, schema, convert)}
    )


def _column(meaning: str) -> Any:
    return _option("COLUMN", f"the column of {meaning}", _NAME_OR_NUMBER)


def _columns(meaning: str) -> Any:
    return _option("A,B", meaning, {"type": "array", "items": _NAME_OR_NUMBER})


def _rows(meaning: str, flag: str) -> Any:
    def row_numbers(given: str | int | Iterable[int]) -> frozenset[int]:
        numbers = str(given).split(",") if isinstance(given, str | int) else list(map(str, given))
        if not all(number.strip().isdecimal() for number in numbers):
            raise InputError(f"{flag} takes the numbers of rows, as in 7,12.")
        return frozenset(map(int, numbers))

    return _option(
        "7,12",
        meaning,
        {"type": "array", "items": {"type": "integer"}},
        convert=row_numbers,
        default=frozenset(),
    )


def _one_of(choices: Iterable[str], meaning: str, *, called: str) -> Any:
    """An option with a few values. An error speaks of an unknown one by what it is `called`."""
    valid = list(choices)

    def checked(given: str) -> str:
        if given not in valid:
            raise InputError(unknown(called, given, valid))
        return given

    return _option("|".join(valid), meaning, {"enum": valid}, convert=checked)


def _moment(start: str | datetime) -> datetime:
    try:
        return datetime.fromisoformat(str(start).strip())
    except ValueError:
        raise InputError(
            f'Write --start like "2027-03-01 06:00", not like {shorten(str(start))!r}.'
        ) from None


def _holidays(given: str | date | Iterable[str | date]) -> tuple[Holiday, ...]:
    return read_holidays(given or ())


def _yes_or_no(given: str | bool) -> bool:
    word = str(given).casefold()
    if word not in ("yes", "true", "on", "1", "no", "false", "off", "0"):
        raise InputError(f"Write yes or no for --skip-blanks, not {shorten(str(given))!r}.")
    return word in ("yes", "true", "on", "1")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The options as the reader uses them."""

    sheet: str | int | None = _option(
        "NAME", "the sheet of a workbook, by name or number", _NAME_OR_NUMBER
    )
    instance: str | int | None = _option(
        "NAME", "which of a file's instances, by name or number", _NAME_OR_NUMBER
    )
    job_column: Column | None = _column("job names")
    sublots_column: Column | None = _column("sub-lot counts")
    due_column: Column | None = _column("due dates")
    release_column: Column | None = _column("release dates")
    weight_column: Column | None = _column("weights in weighted_tardiness")
    quantity_column: Column | None = _column("quantities")
    batch_size_column: Column | None = _column("pieces in a sub-lot")
    base_quantity_column: Column | None = _column("how many pieces a row's times are for")
    family_column: Column | None = _column("families for set-ups")
    machine_columns: str | Sequence[Column] | None = _columns(
        "the machines' columns, in the order of the route"
    )
    ignore_columns: str | Sequence[Column] | None = _columns("columns to leave out")
    rows: str | None = _one_of(
        ["jobs", "machines"], "what each row of the file is", called="value of --rows"
    )
    keep_rows: frozenset[int] = _rows("rows by number that are jobs, not totals", "--keep-rows")
    ignore_rows: frozenset[int] = _rows("rows to leave out, by number", "--ignore-rows")
    start: datetime | None = _option(
        "MOMENT", 'when work begins, as in "2027-03-01 06:00"', _ANYTHING, convert=_moment
    )
    time_unit: str | None = _one_of(SECONDS_IN, "what the times mean", called="time unit")
    date_order: str | None = _one_of(
        ["day-first", "month-first"], "what 01/02/2027 means", called="date order"
    )
    decimal: str | None = _one_of(
        ["point", "comma"], "the decimal mark, if it is in doubt", called="decimal mark"
    )
    encoding: str | None = _option("NAME", "the text encoding, such as cp1250", _TEXT)
    times_per: str | None = _one_of(
        ["sublot", "piece", "order"], "what one time is for", called="value of --times-per"
    )
    setups: str | os.PathLike[str] | None = _option(
        "FILE", 'a file of set-ups from one job or family to the next, or "none"', _TEXT
    )
    ready: str | Mapping[str, float | str | datetime] | None = _option(
        "A=3,B=5",
        'until when machines are busy with earlier work, as in "Saw=3,Mill=5"',
        {"type": ["string", "object"]},
    )
    flow: str | None = _one_of(FLOWS, "how sub-lots move (the default is free)", called="flow")
    hours: str | None = _option(
        "WEEK", 'working hours, as in "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00"', _TEXT
    )
    holidays: tuple[Holiday, ...] = _option(
        "DAY,DAY",
        'days or hours without work, as in "2027-03-26,2027-03-25 12:00-18:00"',
        _ANYTHING,
        convert=_holidays,
        default=(),
    )

    settings: str | os.PathLike[str] | None = _option(
        "FILE", 'a file of names and values that stand in for these flags, or "none"', _TEXT
    )
    work_centres: str | os.PathLike[str] | None = _option(
        "FILE", 'a file of each stage\'s machines, hours and downtime, or "none"', _TEXT
    )
    skip_blanks: bool = _option(
        "",
        "whether an empty cell or a 0 skips the machine, as a dash does",
        {"type": "boolean"},
        convert=_yes_or_no,
        default=False,
    )

    @cached_property
    def calendar(self) -> Calendar | None:
        return None if self.start is None else Calendar(self.start, self.hours, self.holidays)

    @property
    def named(self) -> dict[str, Column]:
        """The columns that the user has named, by their roles."""
        roles = {name.removesuffix("_column"): name for name in OPTIONS if name.endswith("_column")}
        columns = {role: getattr(self, name) for role, name in roles.items()}
        return {role: column for role, column in columns.items() if column is not None}


OPTIONS: dict[str, Option] = {one.name: one.metadata["option"] for one in fields(Options)}


def make_options(given: Mapping[str, Any]) -> Options:
    """Check what a user gave for some of the options. None counts as not given."""
    values = {}
    for name, value in given.items():
        convert = OPTIONS[name].convert
        if value is not None:
            values[name] = value if convert is None else convert(value)
    options = Options(**values)
    if options.calendar is None and (options.hours is not None or options.holidays):
        raise InputError('--hours and --holidays need --start, as in --start "2027-03-01 06:00".')
    return options


def flag_for(option: str) -> str:
    return "--" + option.replace("_", "-")


def flag_for_role(role: str) -> str:
    """The flag with which a user settles the column of this role."""
    return flag_for(f"{role}_column" if f"{role}_column" in OPTIONS else "ignore_columns")
