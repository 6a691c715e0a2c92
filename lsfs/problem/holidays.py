"""Days and spans without work, from texts such as "2027-03-26" and "2027-03-25 12:00-18:00"."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from lsfs.errors import InputError, shorten
from lsfs.problem.week import NOON, time_of_day

LONGEST_RANGE = 3660  # days
_DATE, _TIME = r"(\d{4}-\d\d-\d\d)", r"(\d{1,2}(?:[:.]\d\d)?(?: ?[ap]m)?)(?::00)?"
_TO = r" ?(?:[-\u2013/]|to|until|\.\.) ?"
_DAYS = re.compile(rf"{_DATE}{_TO}{_DATE}")
_WITHIN_A_DAY = re.compile(rf"{_DATE}[ t](?:from )?{_TIME}{_TO}{_TIME}")
_OVER_DAYS = re.compile(rf"{_DATE}[ t]{_TIME}{_TO}{_DATE}[ t]{_TIME}")
_EXAMPLES = "2027-03-26, 2027-03-25 12:00-18:00 or 2027-08-02 to 2027-08-13"


@dataclass(frozen=True)
class Span:
    """A stretch of the wall clock."""

    begins: datetime
    ends: datetime

    def __str__(self) -> str:
        return f"{self.begins.isoformat(' ', 'minutes')} to {self.ends.isoformat(' ', 'minutes')}"


Holiday = date | Span  # a whole day takes away the shifts that begin on it


def _moment(day: str, clock: str) -> datetime:
    seconds = time_of_day(clock)
    if seconds is None:
        raise ValueError(clock)
    return datetime.fromisoformat(day) + timedelta(seconds=seconds)


def _parse(text: str) -> list[Holiday]:
    """What the text says. A ValueError is for one that says no day or span."""
    backwards = InputError(f"{shorten(text)!r} ends before it begins.")
    folded = " ".join(text.lower().split())
    if found := _DAYS.fullmatch(folded):
        first, last = map(date.fromisoformat, found.groups())
        if last < first:
            raise backwards
        if (last - first).days > LONGEST_RANGE:
            raise InputError(f"{shorten(text)!r} is longer than ten years.")
        return [first + timedelta(days) for days in range((last - first).days + 1)]
    if found := _OVER_DAYS.fullmatch(folded):
        span = Span(_moment(found[1], found[2]), _moment(found[3], found[4]))
    elif found := _WITHIN_A_DAY.fullmatch(folded):
        span = Span(_moment(found[1], found[2]), _moment(found[1], found[3]))
        overnight = Span(span.begins, span.ends + timedelta(1))
        if span.begins.hour >= 18 and (overnight.ends - span.begins).total_seconds() <= NOON:
            span = overnight
    else:
        moment = datetime.fromisoformat(text.strip())
        if moment.time() != time():
            raise InputError(f"{shorten(text)!r} has one time of day. Write from when to when.")
        return [moment.date()]
    if span.ends <= span.begins:
        raise backwards
    return [span]


def read_days_and_spans(texts: Iterable[str]) -> tuple[Holiday, ...]:
    found: set[Holiday] = set()
    for text in texts:
        try:
            found.update(_parse(text))
        except InputError:
            raise
        except (ValueError, OverflowError):
            raise InputError(f"{shorten(text)!r} is no date. Write as in {_EXAMPLES}.") from None
    return tuple(sorted(found, key=str))


def read_holidays(given: str | Holiday | Iterable[str | Holiday]) -> tuple[Holiday, ...]:
    if isinstance(given, str):
        given = re.split(r"[,;\n]", given)
    try:
        return read_days_and_spans(map(str, [given] if isinstance(given, Holiday) else given))
    except InputError as error:
        raise InputError(f"Holidays: {error}") from None
