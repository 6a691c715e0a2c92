"""A week's working hours, from a text such as "Mon-Fri 06:00-14:00; Sat 9-1"."""

import re
from itertools import pairwise
from typing import NamedTuple

from lsfs.errors import InputError, shorten

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
HOUR, NOON, DAY = 3600, 43200, 86400
_EXAMPLE = '"Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00"'
_TIME = re.compile(r"(\d{1,2})(?:[:.]([0-5]\d))?(am|pm)?", re.ASCII | re.IGNORECASE)
_LONGEST_NIGHT_BREAK = 3 * HOUR


class Shift(NamedTuple):
    """In seconds from the midnight that begins its day. A night shift runs past `DAY`."""

    begins: int
    ends: int

    def __str__(self) -> str:
        return "-".join("24:00" if edge == DAY else _clock_text(edge) for edge in self)


class Week(NamedTuple):
    shifts: list[list[Shift]]  # by weekday
    notes: list[str]  # on how the text was read
    questions: list[str]  # where it has two meanings
    plain_parts: list[str]  # the likelier one, spelt so that it has no other

    @property
    def plain_text(self) -> str:
        return "; ".join(self.plain_parts)


def _clock_text(seconds: int) -> str:
    return f"{seconds % DAY // HOUR:02}:{seconds % HOUR // 60:02}"


def _refuse(problem: str) -> InputError:
    return InputError(f"Working hours: {problem}. Write as in {_EXAMPLE}.")


def time_of_day(text: str) -> int | None:
    """The seconds from midnight of 9, 09:30, 9.30, 0930 or 5pm, or None if it is no such time."""
    found = _TIME.fullmatch(re.sub(r"^(\d\d)(\d\d)$", r"\1:\2", text.replace(" ", "")))
    if not found:
        return None
    hour, minute, half = int(found[1]), int(found[2] or 0), (found[3] or "").lower()
    if half:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half == "pm" else 0)
    seconds = hour * HOUR + minute * 60
    return seconds if seconds <= DAY else None


def _weekday(word: str) -> int:
    for number, name in enumerate(DAYS):
        if len(word) > 1 and name.startswith(word.casefold()):
            return number
    raise _refuse(f"{shorten(word)!r} is no day")


def _weekdays(span: str) -> list[int]:
    if span.count("-") > 1:
        raise _refuse(f"{shorten(span)!r} is no range of days. Put commas between single days")
    first, last = _weekday(span.partition("-")[0]), _weekday(span.rpartition("-")[2])
    return [(first + offset) % 7 for offset in range((last - first) % 7 + 1)]


def _as_written(text: str) -> Shift:
    begins, ends = (time_of_day(edge) for edge in text.partition("-")[::2])
    if begins is None or ends is None or begins == DAY:
        raise _refuse(f"{shorten(text)!r} is no shift")
    if begins == ends:
        raise InputError(f"Working hours: {text} has no hours. A whole day is 00:00-24:00.")
    return Shift(begins, ends + DAY if ends < begins else ends)


def _may_be_afternoon(edge: str) -> bool:
    """Whether a time is written as on a twelve-hour clock, with no am or pm: 5, but not 05."""
    return bool(re.fullmatch(r"([1-9]|1[0-2])([:.]\d\d)?", edge))


def _on_twelve_hour_clock(texts: list[str], written: list[Shift]) -> list[Shift]:
    """The shifts of "9-5" or "8-12,1-5", where each time is the next that the clock shows it."""
    edges, now = [], written[0].begins
    for shift in written:
        for edge in shift:
            now += (edge - now) % NOON
            edges.append(now)
    pairs = zip(edges[::2], edges[1::2], strict=True)
    shifts = [Shift(begins, ends) for begins, ends in pairs]
    if shifts[-1].ends - shifts[0].begins > DAY or any(one.begins == one.ends for one in shifts):
        raise _refuse(f"{shorten(','.join(texts))!r} does not fit in a day")
    return shifts


def _goes_on_after_midnight(night: list[Shift], shift: Shift) -> bool:
    """Whether a shift is the rest of this night after a break, and not the day's early shift."""
    pause = shift.begins + DAY - night[-1].ends
    ends_the_night = shift.ends <= 8 * HOUR or shift.ends + DAY - night[0].begins <= NOON
    within_a_day = shift.ends <= night[0].begins
    return 0 <= pause <= _LONGEST_NIGHT_BREAK and ends_the_night and within_a_day


def _with_am_and_pm(shifts: list[Shift]) -> list[str]:
    def spelt(edge: int) -> str:
        hour = edge % NOON // HOUR or 12
        return f"{hour}:{edge % HOUR // 60:02}{'pm' if edge % DAY >= NOON else 'am'}"

    return ["-".join(map(spelt, shift)) for shift in shifts]


def _day_of(texts: list[str], week: Week) -> tuple[list[Shift], list[str]]:
    """The shifts that one day's hours stand for, and the likeliest meaning in plain texts."""
    written, text, plain = list(map(_as_written, texts)), ",".join(texts), list(texts)
    edges = [edge for span in texts for edge in span.split("-")]
    runs_backwards = any(shift.ends > DAY for shift in written) or written != sorted(written)
    if runs_backwards and all(map(_may_be_afternoon, edges)):
        shifts = _on_twelve_hour_clock(texts, written)
        spelt = ",".join(map(str, shifts))
        if 7 * HOUR <= shifts[0].begins < 10 * HOUR:  # nobody would take 9-5 for a night
            week.notes.append(f"Took the hours {text} as {spelt}.")
        else:
            week.questions.append(f"The hours {text} may be {spelt}, or by night. Write am and pm.")
        return shifts, _with_am_and_pm(shifts)
    is_short = sum(ends - begins for begins, ends in written) < 2 * HOUR
    if is_short and all(map(_may_be_afternoon, edges)):
        week.questions.append(f"The hours {text} may end in the morning or at night.")
        plain = _with_am_and_pm([*written[:-1], Shift(written[-1].begins, written[-1].ends + NOON)])
    shifts, early = [], []
    for at, (span, shift) in enumerate(zip(texts, written, strict=True)):
        is_spelt_out = span[-1].isalpha()
        follows_the_last = 0 < shift.begins + DAY - written[-1].ends <= HOUR
        if shifts and _goes_on_after_midnight(shifts, shift):
            week.notes.append(f"Took {span} as the rest of the night shift, on the day after.")
            shift = Shift(shift.begins + DAY, shift.ends + DAY)
        elif follows_the_last and shift.ends <= 8 * HOUR and not is_spelt_out:
            week.questions.append(f"{span} may end the night shift. If not, write it with am.")
            early.append(span)
        shifts.append(shift)
        if shift.ends - shift.begins > NOON and _seems_meant_as_day_shift(span, shift):
            hours = (shift.ends - shift.begins) / HOUR
            week.questions.append(f"{span} would be a shift of {hours:g} hours. Write am and pm.")
            halved = Shift(shift.begins, shift.ends - NOON)
            if is_spelt_out:  # as 1-5pm is
                halved = Shift(shift.begins + NOON, shift.ends)
            plain[at : at + 1] = _with_am_and_pm([halved])
    return shifts, sorted(plain, key=early.__contains__)


def _seems_meant_as_day_shift(text: str, shift: Shift) -> bool:
    """Whether a long shift is like 09:00-05:00 or 1-5pm, and not like 06:00-02:00."""
    first, last = (edge[-1].isalpha() for edge in text.split("-"))
    if first != last:
        return True
    return not first and shift.begins < 13 * HOUR and shift.ends - DAY >= 3 * HOUR


def _parts(hours: str) -> list[str]:
    text = re.sub(r" ?[-\u2013] ?| to ", "-", " ".join(hours.replace("\n", ";").split()))
    text = re.sub(r"(?i)(?<=\d) ?([ap])\.?m\b\.?", r"\1m", text)
    # After hours, a day begins a new part even without a semicolon.
    parts = re.split(r"(?i);|(?:(?<=\d)|(?<=\d[ap]m)), ?(?=[^\W\d])", text)
    return [part.strip(", ") for part in parts if part.strip(", ")]


def read_week(hours: str) -> Week:
    week = Week([[] for _ in DAYS], [], [], [])
    busy: list[tuple[int, int, str]] = []  # each shift's seconds from Monday's start, and its name
    for part in _parts("Mon-Sun 0-24" if hours.strip() == "24/7" else hours):
        words = re.split(r"[, ]+", part)
        count = next((at for at, word in enumerate(words) if word[:1].isdigit()), len(words))
        if count in (0, len(words)):
            raise _refuse(f"{shorten(part)!r} needs days and then hours")
        days = [day for span in words[:count] for day in _weekdays(span)]
        shifts, plain = _day_of(words[count:], week)
        week.plain_parts.append(f"{','.join(words[:count])} {','.join(plain)}")
        for day in days:
            week.shifts[day] += shifts
            for shift in shifts:
                name = f"{DAYS[day][:3].title()} {shift}"
                busy.append((day * DAY + shift.begins, day * DAY + shift.ends, name))
    if not busy:
        raise _refuse("the week has no hours")
    _check_order(week, busy)
    return week._replace(shifts=list(map(sorted, week.shifts)))


def _check_order(week: Week, busy: list[tuple[int, int, str]]) -> None:
    """Refuse shifts that overlap, and a day that begins within the break of the night before."""
    busy = sorted((begins % (7 * DAY), ends - begins, name) for begins, ends, name in busy)
    next_week = (busy[0][0] + 7 * DAY, *busy[0][1:])
    for (begins, length, one), (follows, _, other) in pairwise([*busy, next_week]):
        if follows < begins + length:
            raise InputError(f"Working hours: the shifts {one} and {other} overlap.")
    for day, (today, tomorrow) in enumerate(pairwise([*week.shifts, week.shifts[0]])):
        if today and tomorrow and max(today).ends > min(tomorrow).begins + DAY:
            raise InputError(f"Working hours: the night of {DAYS[day].title()} overlaps next day.")
