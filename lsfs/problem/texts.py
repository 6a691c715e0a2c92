"""Numbers, moments and lengths of time, rounded for people to read. Files keep the exact ones."""

from datetime import datetime

from lsfs.problem.instance import SECONDS_IN, Instance, has_breaks


def number_text(value: float) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    if abs(value) < 1:
        return f"{value:.3g}"
    decimals = 1 if abs(value) >= 1000 else 2
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def change_text(value: float, before: float) -> str:
    """A value against the file's order, as a percentage where there is one."""
    if value == before:
        return "same"
    if before == 0:
        return f"+{number_text(value)}"
    percent = 100 * (value - before) / abs(before)
    return f"{percent:+.0f}%" if abs(percent) >= 10 else f"{percent:+.1f}%"


def moment_text(moment: datetime | float | None) -> str:
    """A moment on the calendar, or in a shop without one, its time from the start."""
    if isinstance(moment, datetime):
        return f"{moment:%a} {moment.day} {moment:%b %H:%M}"
    return "" if moment is None else number_text(moment)


def seconds_text(seconds: float, *, with_days: bool) -> str:
    """As in "1 d 3 h 20 min". Working time has no days, since those would not be of 24 hours."""
    if seconds < 60:
        return f"{number_text(seconds)} s"
    # Seconds are cut off, as they are from a moment, so that the two agree.
    hours, minutes = divmod(int(round(seconds, 3) / 60), 60)
    days, hours = divmod(hours, 24) if with_days else (0, hours)
    parts = zip((days, hours, minutes), ("d", "h", "min"), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count)


def length_text(instance: Instance, length: float) -> str:
    """A length of time on the shop's clock, given in its unit."""
    if instance.time_unit is None:
        return number_text(length)
    return seconds_text(length * SECONDS_IN[instance.time_unit], with_days=not has_breaks(instance))
