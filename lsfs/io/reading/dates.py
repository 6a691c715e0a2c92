"""Dates and times of day. A column has one order of day, month and year, and is held to it.

dateutil takes that order as a hint, reads 27-03-05 as 2005 and turns GMT+1 round. So the parts are
found here, and `datetime` checks them.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from lsfs.errors import InputError, shorten
from lsfs.io.reading.names import folded, meaning_of
from lsfs.problem.week import DAYS, time_of_day

ORDERS = DAY_FIRST, MONTH_FIRST, YEAR_FIRST = ("day-first", "month-first", "year-first")
NEAR_YEARS = 10  # from the start, for a year of two digits
DAY_AND_MONTH = r"(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2]?)"  # which is also a number
_GERMAN_DAYS = ("montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag")
_NUMBERS = r"\d{1,4}(?:[./-] ?\d{1,2}(?:[./-] ?\d{1,4}|\.)?)|\d{8}|\d{6}"
_NAMED = r"\d\d?[ ./-]{0,2}[a-z]{3,10}\.?(?:[ ,/-]{1,2}(?:\d{4}|\d\d(?![:\d]| ?[ap]m)))?"
_NAMED += r"|[a-z]{3,10}\.?[ -]\d\d?(?:[ ,-]{1,2}\d{4})?|\d{4}[ -][a-z]{3,10}[ -]\d\d?"
_MOMENT = re.compile(
    rf"(?:(?P<weekday>[a-z]{{2,10}})\.?,? )??(?P<day>{_NUMBERS}|{_NAMED})"
    r"(?:(?:t|,? (?:at |um )?)(?P<clock>\d[\d:.]*(?: ?[ap]m)?)(?: uhr)?"
    r" ?(?P<zone>z|utc|gmt|(?:utc|gmt)?[+-]\d\d?(?::?[0-5]\d)?)?)?",
    re.ASCII,
)
_WHOLE_DAY = re.compile(
    r"(?<![\d:.])(?:\d\d?([./-])\d\d?\1\d{4}|\d{4}([./-])\d\d?\2\d\d?"
    r"|\d\d?\.?[ -][^\W\d]{3,9}[ -]\d{4})(?![\d:])"
)
_EARLY_SPAN = re.compile(
    r"(?<=\d )([1-7])([:.]\d\d)? ?(?:[-\u2013]|to) ?(1[01]|[1-9])([:.]\d\d)? *(?=$|[,;\n])"
)
AFTERNOON = "As proposed, it is in the afternoon. For the morning, write 01:00 and not 1."


class Written(NamedTuple):
    """A date's parts, before it is known which is which."""

    numbers: tuple[str, ...]
    order: str  # if the text itself says
    weekday: int | None
    seconds: int | None  # from midnight
    zone: timezone | None


def clock_seconds(text: str) -> int | None:
    """The seconds from midnight of a time of day such as 14:00, 14:00:00, 0930, 9 or 2 pm."""
    pattern = r"(.*?)(?:(?<=:\d\d):([0-5]\d)(?:\.\d+)?|(?<=^\d{4})([0-5]\d))? ?([ap]m)?(?: uhr)?"
    found = re.fullmatch(pattern, text[:30].casefold(), re.DOTALL | re.ASCII)
    seconds = time_of_day(found[1] + (found[4] or "")) if found else None
    return None if seconds is None or not found else seconds + int(found[2] or found[3] or 0)


def weekday_of(word: str) -> int | None:
    names = enumerate(DAYS + _GERMAN_DAYS)
    return next((at % 7 for at, name in names if word[1:] and name.startswith(word)), None)


def _zone(text: str | None) -> timezone | None:
    if found := re.search(r"([+-])(\d\d?):?(\d\d)?$", text or ""):
        minutes = (60 * int(found[2]) + int(found[3] or 0)) % (24 * 60)
        return timezone(timedelta(minutes=-minutes if found[1] == "-" else minutes))
    return UTC if text else None


@lru_cache(maxsize=2**14)
def parts_of(text: str) -> Written | None:
    """The parts, if the text is spelt like a date."""
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b|日", "", " ".join(folded(text).split()))
    plain = re.sub(r"([ap])\.m\.", r"\1m", re.sub("[年月]", "-", plain.removeprefix("'")))
    if not (found := _MOMENT.fullmatch(plain)):
        return None
    day, order = found["day"], ""
    numbers = re.findall(r"\d+|[a-z]+", day)
    if day.isdecimal():
        numbers = [day[:-4], day[-4:-2], day[-2:]]
    if names := [at for at, part in enumerate(numbers) if part.isalpha()]:
        numbers[names[0]] = meaning_of("months", numbers[names[0]])
        order = DAY_FIRST if names[0] else MONTH_FIRST
    weekday, seconds = weekday_of(found["weekday"] or ""), clock_seconds(found["clock"] or "")
    lost = (found["weekday"] and weekday is None) or (found["clock"] and seconds is None)
    if lost or "" in numbers or (len(numbers[0]) > 2 and len(numbers) < 3):
        return None
    order = YEAR_FIRST if len(numbers[0]) == 4 else order
    return Written(tuple(numbers), order, weekday, seconds, _zone(found["zone"]))


def _day(written: Written, order: str, start: date) -> date | None:
    order, numbers = written.order or order, written.numbers
    if order == YEAR_FIRST:
        numbers = numbers[::-1]
    day, month, *year = (numbers[1], numbers[0], *numbers[2:]) if order == MONTH_FIRST else numbers
    years = [int(year[0])] if year else [start.year - 1, start.year, start.year + 1]
    if year and len(year[0]) != 4:
        years = [2000 + years[0]] if abs(2000 + years[0] - start.year) <= NEAR_YEARS else []
    elif not year and order == YEAR_FIRST:
        return None
    days = []
    for candidate in years:
        with suppress(ValueError):
            days.append(date(candidate, int(month), int(day)))
    # With no year, an order is more often due far ahead than long overdue.
    nearest = min(days, key=lambda day: abs((day - start).days - 60), default=None)
    return nearest if nearest and written.weekday in (None, nearest.weekday()) else None


def possible_orders(cells: Iterable[str], start: date, orders: Iterable[str] = ORDERS) -> list[str]:
    """The orders in which all these are dates. Of two that give the same dates, only the first."""
    texts = [text for text in cells if (written := parts_of(text)) and not written.order]
    readings: dict[tuple[date | None, ...], str] = {}
    for order in orders:
        days = tuple(_day(written, order, start) for written in map(parts_of, texts) if written)
        if None not in days:
            readings.setdefault(days, order)
    found = list(readings.values())
    has_points = all(re.search(r"\d\. ?\d", text[:10]) for text in texts)
    return [DAY_FIRST] if has_points and DAY_FIRST in found else found


def read_date(text: str, order: str, start: date) -> date:
    """A datetime, or a date if the text has no time of day. One with no year is near the start."""
    written = parts_of(text)
    day = written and _day(written, order, start)
    if not written or not day:
        as_others = f" with the {order.replace('-', ' ')}" if written and not written.order else ""
        raise InputError(f"{shorten(text)!r} is no date{as_others}.")
    if written.seconds is None:
        return day
    return later_by(day, written.seconds).replace(tzinfo=written.zone)


def on_the_wall_clock(text: str, order: str, start: datetime) -> date:
    """The date without its offset from UTC, which must be that of the start."""
    if not isinstance(moment := read_date(text, order, start.date()), datetime):
        return moment
    if moment.utcoffset() != start.utcoffset():
        problem = f"{shorten(text)!r} has another offset from UTC than the start."
        raise InputError(f"{problem} Write both as the shop's wall clock shows them, with none.")
    return moment.replace(tzinfo=None)


def lone_order(text: str, order: str | None) -> str:
    """The order of a date that stands by itself, as in a flag or a setting."""
    if len(orders := [order] if order else possible_orders([text], date.today())) > 1:
        raise InputError(
            f"{text!r} has two meanings. Write it as 2027-03-01, or give --date-order."
        )
    return orders[0] if orders else DAY_FIRST


def read_lone_date(text: str, order: str | None) -> date:
    if not (written := parts_of(text)) or len(written.numbers) < 3:
        raise InputError(f'Write a moment like "2027-03-01 06:00", not like {shorten(text)!r}.')
    return read_date(text, lone_order(text, order), date.today())


def as_one_text(days: object) -> str:
    return ",".join(map(str, days)) if isinstance(days, list | tuple | set) else str(days)


def in_the_afternoon(text: str) -> str:
    """The text with each span such as 1-5 written as 13:00-17:00."""
    return _EARLY_SPAN.sub(
        lambda s: f"{int(s[1]) + 12}{s[2] or ':00'}-{int(s[3]) + 12}{s[4] or ':00'}", text
    )


def with_iso_days(text: str, order: str | None) -> str:
    """The text, with each day such as 02.03.2027 or 2 Mar 2027 written as 2027-03-02."""
    return _WHOLE_DAY.sub(lambda found: str(read_lone_date(found[0], order)), text)


def later_by(moment: date, seconds: float) -> datetime:
    """So many seconds after a moment, or after a day begins."""
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    try:
        return moment + timedelta(seconds=seconds)
    except OverflowError:
        raise InputError("this lies beyond the calendar.") from None
