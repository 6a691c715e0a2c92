"""The objectives by name, and which of them an instance has data for."""

from collections.abc import Iterable

from lsfs.errors import InputError, unknown
from lsfs.problem.instance import Instance

OBJECTIVES = ("makespan", "idle_time", "flow_time", "earliness", "tardiness")
DEFAULT_OBJECTIVES = OBJECTIVES[:4]
NEED_DUE_DATES = ("earliness", "tardiness")


def check_objectives(names: str | Iterable[str]) -> tuple[str, ...]:
    given = names.split(",") if isinstance(names, str) else names
    chosen = tuple(dict.fromkeys(str(name).strip() for name in given))
    if not chosen:
        raise InputError(f"Choose at least one objective of {', '.join(OBJECTIVES)}.")
    for name in chosen:
        if name not in OBJECTIVES:
            raise InputError(unknown("objective", name, OBJECTIVES))
    return chosen


def choose_objectives(
    instance: Instance, names: str | Iterable[str] | None = None
) -> tuple[str, ...]:
    """The objectives asked for, or else those of the paper that the instance has data for."""
    impossible = NEED_DUE_DATES if instance.due is None else ()
    if names is None:
        return tuple(name for name in DEFAULT_OBJECTIVES if name not in impossible)
    chosen = check_objectives(names)
    for name in chosen:
        if name in impossible:
            raise InputError(f"The objective {name} needs due dates, and the instance has none.")
    return chosen


def spoken(objective: str) -> str:
    return objective.replace("_", " ")
