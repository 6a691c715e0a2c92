"""Working hours. A break only stops the clock, so the shop itself runs on working time."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from itertools import pairwise

from lsfs.errors import InputError, shorten

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DAY = 86400
LONGEST_YEARS = 200
_EXAMPLE = '"Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00"'
_SHIFT = re.compile(r"(\d{1,2})(?::([0-5]\d))?-(\d{1,2})(?::([0-5]\d))?")

Week = list[list[tuple[int, int]]]  # by weekday, each shift's seconds from that day's midnight


def _weekday(word: str) -> int:
    for number, name in enumerate(DAYS):
        if len(word) > 1 and name.startswith(word.casefold()):
            return number
    raise InputError(f"Working hours: {shorten(word)!r} is no day. Write as in {_EXAMPLE}.")


def _shift(text: str) -> tuple[int, int]:
    if found := _SHIFT.fullmatch(text):
        begin, end = (int(found[at]) * 3600 + int(found[at + 1] or 0) * 60 for at in (1, 3))
        if begin == end:
            raise InputError(f"Working hours: {text} has no hours. A whole day is 00:00-24:00.")
        if begin < DAY and end <= DAY:
            ends_next_day = end < begin
            return begin, (end + DAY if ends_next_day else end)
    raise InputError(f"Working hours: {shorten(text)!r} is no shift. Write as in {_EXAMPLE}.")


def read_week(hours: str) -> Week:
    """The shifts of each weekday, from a text such as `_EXAMPLE`."""
    week: Week = [[] for _ in DAYS]
    named: list[tuple[int, int, str]] = []  # each shift's seconds from Monday's start, and its name
    for part in filter(None, map(str.strip, re.sub(r"\s*[-\u2013]\s*", "-", hours).split(";"))):
        words = re.split(r"[,\s]+", part.strip(", "))
        count = next((at for at, word in enumerate(words) if word[:1].isdigit()), len(words))
        if count in (0, len(words)):
            raise InputError(
                f"Working hours: {shorten(part)!r} needs days and then hours, as in {_EXAMPLE}."
            )
        for span in words[:count]:
            first, last = _weekday(span.partition("-")[0]), _weekday(span.rpartition("-")[2])
            for day in ((first + offset) % 7 for offset in range((last - first) % 7 + 1)):
                for text in words[count:]:
                    begin, end = _shift(text)
                    week[day].append((begin, end))
                    name = f"{DAYS[day][:3].title()} {text}"
                    named.append((day * DAY + begin, day * DAY + end, name))
    if not named:
        raise InputError(f"Working hours: the week has no hours. Write as in {_EXAMPLE}.")
    named.sort()
    next_week = (named[0][0] + 7 * DAY, *named[0][1:])
    for (_, end, one), (begin, _, other) in pairwise([*named, next_week]):
        if begin < end:
            raise InputError(f"Working hours: the shifts {one} and {other} overlap.")
    return [sorted(shifts) for shifts in week]


def read_holidays(given: str | date | Iterable[str | date]) -> tuple[date, ...]:
    days = set()
    several = given.split(",") if isinstance(given, str) else given
    for day in [several] if isinstance(several, date) else several:
        try:
            days.add(datetime.fromisoformat(str(day).strip()).date())
        except ValueError:
            raise InputError(
                f"Holidays: {shorten(str(day))!r} is no date. Write as in 2027-03-26,2027-03-29."
            ) from None
    return tuple(sorted(days))


class Calendar:
    """Between the wall clock and seconds of work since `start`. Without hours, days are whole."""

    def __init__(self, start: datetime, hours: str | None, holidays: Iterable[date]) -> None:
        self.start = start.replace(tzinfo=None)
        self._week = read_week("Mon-Sun 0-24" if hours is None else hours)
        self._holidays = frozenset(holidays)
        self.has_breaks = hours is not None or bool(self._holidays)
        self._next_day = self.start.date() - timedelta(1)  # whose night shift may still be on
        self._begins: list[datetime] = []
        self._worked = [0.0]  # before each shift, and after the last

    def _shifts_on(self, day: date) -> list[tuple[datetime, datetime]]:
        if abs(day.year - self.start.year) > LONGEST_YEARS:
            raise InputError(
                f"Working hours reach {LONGEST_YEARS} years from the start. "
                "Check the dates and --time-unit."
            )
        midnight = datetime.combine(day, time())
        shifts = [] if day in self._holidays else self._week[day.weekday()]
        return [(midnight + timedelta(0, a), midnight + timedelta(0, b)) for a, b in shifts]

    def _add_day(self) -> None:
        for begin, end in self._shifts_on(self._next_day):
            if end > self.start:
                self._begins.append(max(begin, self.start))
                self._worked.append(self._worked[-1] + (end - self._begins[-1]).total_seconds())
        self._next_day += timedelta(1)

    def worked(self, moment: datetime) -> timedelta:
        """The working time from the start to `moment`, which is negative for an earlier one."""
        if not self.has_breaks:
            return moment - self.start
        if moment < self.start:
            earlier = Calendar(moment, None, self._holidays)
            earlier._week, earlier.has_breaks = self._week, True
            return -earlier.worked(self.start)
        while self._next_day <= moment.date():
            self._add_day()
        shift = bisect_right(self._begins, moment) - 1
        if shift < 0:
            return timedelta()
        within = timedelta(0, self._worked[shift]) + (moment - self._begins[shift])
        return min(within, timedelta(0, self._worked[shift + 1]))

    def moment(self, seconds: float, *, ending: bool = False) -> datetime:
        """The wall clock after these seconds of work.

        On a break's edge, that is after the break, or before it for work that is `ending`.
        """
        if not self.has_breaks:
            try:
                return self.start + timedelta(0, seconds)
            except OverflowError:
                raise InputError(
                    "The schedule runs past the year 9999. Check --time-unit."
                ) from None
        if seconds < 0:
            return self._moment_before(-seconds)
        while self._worked[-1] <= seconds:
            self._add_day()
        shift = max((bisect_left if ending else bisect_right)(self._worked, seconds) - 1, 0)
        return self._begins[shift] + timedelta(0, seconds - self._worked[shift])

    def _moment_before(self, seconds: float) -> datetime:
        day, left = self.start.date(), timedelta(0, seconds)
        while True:
            for begin, end in reversed(self._shifts_on(day)):
                if min(end, self.start) - begin > left:
                    return min(end, self.start) - left
                left -= max(min(end, self.start) - begin, timedelta())
            day -= timedelta(1)

    def shifts(self, seconds: float) -> list[tuple[float, datetime]]:
        """The work done before each stretch without a break, and when it begins, until then."""
        if not self.has_breaks:
            return [(0.0, self.start)]
        self.moment(seconds)
        found: list[tuple[float, datetime]] = []
        for worked, begin in zip(self._worked, self._begins, strict=False):
            follows = found and found[-1][1] + timedelta(0, worked - found[-1][0]) == begin
            if worked <= seconds and not follows:
                found.append((worked, begin))
        return found
