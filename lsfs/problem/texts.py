"""Numbers, moments and lengths of time, rounded for people to read. Files keep the exact ones."""

from datetime import date, datetime

from lsfs.problem.instance import SECONDS_IN, Instance

SHORT_UNITS = {"seconds": "s", "minutes": "min", "hours": "h", "days": "days", None: ""}


def number_text(value: float) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    if abs(value) < 1:
        return f"{value:.3g}"
    decimals = 1 if abs(value) >= 1000 else 2
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def time_text(instance: Instance, time: float) -> str:
    """A time in the shop's unit, and that unit if it has one."""
    return f"{number_text(time)} {SHORT_UNITS[instance.time_unit]}".rstrip()


def change_text(value: float, before: float) -> str:
    """A value against the file's order, as a percentage where there is one."""
    if value == before:
        return "same"
    if before == 0:
        return f"+{number_text(value)}"
    percent = 100 * (value - before) / abs(before)
    return f"{percent:+.0f}%" if abs(percent) >= 10 else f"{percent:+.1f}%"


def moment_text(instance: Instance, moment: date | float | None) -> str:
    """A moment or a whole day on the calendar, or without one, the time from the start."""
    if isinstance(moment, date):
        day = f"{moment:%a} {moment.day} {moment:%b}"
        return f"{day} {moment:%H:%M}" if isinstance(moment, datetime) else day
    return "" if moment is None else time_text(instance, moment)


def seconds_text(seconds: float) -> str:
    """As in "1 d 3 h 20 min"."""
    if seconds < 60:
        return f"{number_text(seconds)} s"
    # Seconds are cut off, as they are from a moment, so that the two agree.
    hours, minutes = divmod(int(round(seconds, 3) / 60), 60)
    days, hours = divmod(hours, 24)
    parts = zip((days, hours, minutes), ("d", "h", "min"), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count)


def length_text(instance: Instance, length: float) -> str:
    """A length of time in a shop without a calendar, given in its unit."""
    if instance.time_unit is None:
        return number_text(length)
    return seconds_text(length * SECONDS_IN[instance.time_unit])
