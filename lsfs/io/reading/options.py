"""What a user may tell the reader about a file.

Each option is declared once, as a field of `Options`. The command's flags, the config's schema, and
the signature and help of `read_instance` all come from there.
"""

# ruff: noqa: RUF009 (each default in `Options` is a field, not a shared value)
import csv
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from lsfs.errors import InputError, shorten, unknown
from lsfs.io.reading import dates
from lsfs.problem.calendar import Calendar
from lsfs.problem.flows import FLOWS
from lsfs.problem.holidays import Holiday, read_holidays
from lsfs.problem.instance import SECONDS_IN

Column = str | int
Columns = tuple[Column, ...]
Pairs = tuple[tuple[Any, str], ...]
FILES = ("setups", "settings", "work_centres")  # the options that name another file
DECLINED = "none"  # as the value of one of those
_TEXT, _NAME_OR_NUMBER = {"type": "string"}, {"type": ["string", "integer"]}
_ANYTHING: dict[str, Any] = {}  # YAML makes dates of some texts, for which a schema has no type


class Option(NamedTuple):
    placeholder: str  # for its value, in the command's help
    meaning: str
    schema: Mapping[str, Any] = _TEXT  # of its value in a config
    convert: Callable[[Any], Any] = lambda given: given  # which also checks it


def _option(*option: Any, default: tuple[()] | None = None) -> Any:
    return field(default=default, metadata={"option": Option(*option)})


def _column(meaning: str) -> Any:
    return _option("COLUMN", f"the column of {meaning}", _NAME_OR_NUMBER)


def _listed(given: Column | Iterable[Column]) -> Columns:
    if isinstance(given, str):
        return tuple(next(csv.reader([" ".join(given[:50_000].splitlines())]), ()))
    return (given,) if isinstance(given, int) else tuple(given)


def _columns(meaning: str) -> Any:
    return _option("A,B", meaning, {"type": "array", "items": _NAME_OR_NUMBER}, _listed, default=())


def _rows(meaning: str) -> Any:
    def numbers(given: Column | Iterable[int]) -> frozenset[int]:
        if not all(re.fullmatch(r" *[0-9]{1,11} *", str(number)) for number in _listed(given)):
            raise InputError("--keep-rows and --ignore-rows take the numbers of rows, as in 7,12.")
        return frozenset(map(int, _listed(given)))

    schema = {"type": "array", "items": {"type": "integer"}}
    return _option("7,12", meaning, schema, numbers, default=())


def _one_of(called: str, choices: Iterable[str], meaning: str) -> Any:
    def checked(given: str) -> str:
        if given not in list(choices):
            raise InputError(unknown(called, given, choices))
        return given

    return _option("|".join(choices), meaning, {"enum": list(choices)}, checked)


def _pairs(placeholder: str, meaning: str, between: str) -> Any:
    """An option that is a mapping, or texts such as "A=B", with a pattern `between` them."""

    def pairs(given: str | Iterable[Any] | Mapping[Column, Any]) -> Pairs:
        items = re.split(between, given.strip(" ,")) if isinstance(given, str) else given
        items = items.items() if isinstance(items, Mapping) else items
        found = [i if isinstance(i, tuple) else str(i).rpartition("=")[::2] for i in items]
        if not all(str(text).strip() for pair in found for text in pair):
            raise InputError(f'Write it like "{placeholder}", not like {shorten(str(given))!r}.')
        return tuple((left, str(right).strip()) for left, right in found)

    return _option(placeholder, meaning, {"type": ["string", "object", "array"]}, pairs, default=())


def _file(meaning: str) -> Any:
    return _option("FILE", f'a file of {meaning}, or "none"')


def _yes_or_no(given: str | bool) -> bool:
    if (word := str(given).casefold()) not in ("yes", "true", "on", "1", "no", "false", "off", "0"):
        raise InputError(f"Write yes or no for --skip-blanks, not {shorten(word)!r}.")
    return word in ("yes", "true", "on", "1")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The options as the reader uses them."""

    sheet: Column | None = _option("NAME", "a workbook's sheet, by name or number", _NAME_OR_NUMBER)
    instance: Column | None = _option("NAME", "an instance, by name or number", _NAME_OR_NUMBER)
    job_column: Column | None = _column("job names")
    sublots_column: Column | None = _column("sub-lot counts")
    due_column: Column | None = _column("due dates")
    release_column: Column | None = _column("release dates")
    weight_column: Column | None = _column("weights in weighted_tardiness")
    quantity_column: Column | None = _column("quantities")
    batch_size_column: Column | None = _column("pieces in a sub-lot")
    base_quantity_column: Column | None = _column("how many pieces a row's times are for")
    family_column: Column | None = _column("families for set-ups")
    machine_columns: Columns = _columns("the machines' columns, in the order of the route")
    ignore_columns: Columns = _columns("columns to leave out")
    rename: Pairs = _pairs("OLD=NEW", 'a header to restate, as in "Promised=Due date"', "\0")
    rows: str | None = _one_of("value of --rows", ["jobs", "machines"], "what each row is")
    keep_rows: frozenset[int] = _rows("rows by number that are jobs, not totals")
    ignore_rows: frozenset[int] = _rows("rows to leave out, by number")
    start: datetime | None = _option("MOMENT", 'when work begins: "2027-03-01 06:00"', _ANYTHING)
    time_unit: str | None = _one_of("time unit", SECONDS_IN, "what the times mean")
    date_order: str | None = _one_of("date order", dates.ORDERS, "what 01/02/2027 means")
    decimal: str | None = _one_of("decimal mark", ["point", "comma"], "the decimal mark")
    encoding: str | None = _option("NAME", "the text encoding, such as cp1250")
    times_per: str | None = _one_of("value", ["sublot", "piece", "order"], "what one time is for")
    setups: str | None = _file("set-ups from one job or family to the next")
    ready: Pairs = _pairs("Saw=3,Mill=5", "until when machines are busy", r"[,;]\s*(?=[^=,;]*=)")
    flow: str | None = _one_of("flow", FLOWS, "how sub-lots move (the default is free)")
    hours: str | None = _option("WEEK", 'working hours, as in "Mon-Fri 06:00-14:00; Sat 6am-1pm"')
    holidays: tuple[Holiday, ...] = _option(
        "DAY,DAY", 'time without work: "2027-03-26,2027-03-25 12:00-18:00"', _ANYTHING, default=()
    )
    settings: str | None = _file("names and values that stand in for these flags")
    work_centres: str | None = _file("each stage's machines, hours and downtime")
    skip_blanks: bool | None = _option(
        "", "whether an empty cell or a 0 skips, as a dash does", {"type": "boolean"}, _yes_or_no
    )

    @property
    def flows_freely(self) -> bool:
        return self.flow in (None, "free")

    @cached_property
    def calendar(self) -> Calendar | None:
        return None if self.start is None else Calendar(self.start, self.hours, self.holidays)


OPTIONS: dict[str, Option] = {entry.name: entry.metadata["option"] for entry in fields(Options)}


def converted(name: str, given: object, order: str | None) -> Any:
    """An option's value as `Options` holds it, from what a flag, a setting or Python gave."""
    if name == "start" and not isinstance(given, datetime):
        return dates.later_by(dates.read_lone_date(str(given), order), 0)
    if name == "holidays":
        return read_holidays(dates.with_iso_days(dates.as_one_text(given), order) or ())
    return OPTIONS[name].convert(given)


def flag_for(option: str) -> str:
    return "--" + option.replace("_", "-")
