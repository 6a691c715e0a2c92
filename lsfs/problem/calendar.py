"""Working hours. A break only stops the clock, so the shop itself runs on working time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from itertools import count, islice, pairwise

from lsfs.errors import InputError
from lsfs.problem.holidays import Holiday, Span
from lsfs.problem.week import read_week

LONGEST_YEARS = 200
EITHER = "|"  # between the hours of several machines, for a clock that runs while any of them does

Stretch = tuple[datetime, datetime]


def _day_before(moment: datetime) -> date:
    return date.fromordinal(max(moment.toordinal() - 1, 1))


class Calendar:
    """Between the wall clock and seconds of work since `start`. Without hours, days are whole."""

    def __init__(self, start: datetime, hours: str | None, holidays: Iterable[Holiday]) -> None:
        self.start = start.replace(tzinfo=None)
        self._hours = hours
        self.weeks = list(
            map(read_week, ("Mon-Sun 0-24" if hours is None else hours).split(EITHER))
        )
        self._holidays = frozenset(holidays)
        self._spans = [one for one in self._holidays if isinstance(one, Span)]
        self.has_breaks = hours is not None or bool(self._holidays)
        self._next_day = _day_before(self.start)  # whose night shift may still be on
        self._begins: list[datetime] = []
        self._worked = [0.0]  # before each shift, and after the last

    def _beginning_on(self, day: date) -> list[Stretch]:
        if day in self._holidays:
            return []
        midnight = datetime.combine(day, time())
        usual = (shift for week in self.weeks for shift in week.shifts[day.weekday()])
        return [(midnight + timedelta(0, a), midnight + timedelta(0, b)) for a, b in usual]

    def _within(self, day: date) -> list[Stretch]:
        """The hours from midnight to midnight in which any of the weeks has a shift."""
        midnight = datetime.combine(day, time())
        joined: list[Stretch] = []
        for begin, end in sorted(
            [*self._beginning_on(day - timedelta(1)), *self._beginning_on(day)]
        ):
            begin, end = max(begin, midnight), min(end, midnight + timedelta(1))
            if joined and begin <= joined[-1][1]:
                joined[-1] = joined[-1][0], max(joined[-1][1], end)
            elif begin < end:
                joined.append((begin, end))
        return joined

    def _shifts_on(self, day: date) -> list[Stretch]:
        if abs(day.year - self.start.year) > LONGEST_YEARS or not 1 < day.year < 9999:
            raise InputError(
                f"Working hours reach {LONGEST_YEARS} years from the start. "
                "Check the dates and --time-unit."
            )
        shifts = self._beginning_on(day) if len(self.weeks) == 1 else self._within(day)
        for span in self._spans:
            before = [(begin, min(end, span.begins)) for begin, end in shifts]
            after = [(max(begin, span.ends), end) for begin, end in shifts]
            shifts = sorted((begin, end) for begin, end in (*before, *after) if begin < end)
        return shifts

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
            return -Calendar(moment, self._hours, self._holidays).worked(self.start)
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

    def usual_day(self) -> int | None:
        """The seconds of a working day, if all those of the week are equally long."""
        days = (day for week in self.weeks for day in week.shifts if day)
        lengths = {sum(ends - begins for begins, ends in day) for day in days}
        return lengths.pop() if len(lengths) == 1 else None

    def _working_days(self, step: int) -> Iterator[list[Stretch]]:
        """The shifts of each day that has work left, or with a `step` of -1, of those before."""
        first = _day_before(self.start) if step > 0 else self.start.date()
        for offset in count(step=step):
            shifts = self._shifts_on(first + timedelta(offset))
            if shifts and (shifts[-1][1] > self.start) == (step > 0):
                yield shifts

    def after_working_days(self, days: float) -> float:
        """The seconds of work until so many working days later, as far into that day as now."""
        whole, part = divmod(days, 1)
        if whole >= 0:
            day = next(islice(self._working_days(1), int(whole), None))
        else:
            day = next(islice(self._working_days(-1), -int(whole) - 1, None))
        into_the_day = -self.worked(next(self._working_days(1))[0][0])
        begins, ends = self.worked(day[0][0]), self.worked(day[-1][1])
        return (min(begins + into_the_day, ends) + part * (ends - begins)).total_seconds()

    def breaks(self, until: datetime) -> list[Stretch]:
        """Each stretch without work, from the start until after this moment."""
        if not self.has_breaks:
            return []
        self.moment(self.worked(until).total_seconds() + 1)
        lengths = (timedelta(0, after - before) for before, after in pairwise(self._worked))
        ends = [begin + length for begin, length in zip(self._begins, lengths, strict=True)]
        return list(zip([self.start, *ends], self._begins, strict=False))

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
