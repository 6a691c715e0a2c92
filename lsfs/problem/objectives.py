"""The recurrence and the objectives, written once for plain integers and for vector lanes.

To add an objective that sums over jobs, append its name to `OBJECTIVES` and its term to
`job_terms`.
"""

from collections.abc import Iterable
from typing import Any

from lsfs.errors import InputError, unknown
from lsfs.native.jit import inline
from lsfs.problem.instance import Instance

OBJECTIVES = ("makespan", "idle_time", "flow_time", "earliness", "tardiness")
PAPER_OBJECTIVES = OBJECTIVES[:4]
NEED_DUE_DATES = ("earliness", "tardiness")
MAKESPAN, IDLE_TIME, FIRST_SUM = 0, 1, 2  # the rest are sums of `job_terms`


@inline
def pass_machine(
    first_wait: Any, last_wait: Any, free: Any, arrival: Any, departure: Any, rest: Any
) -> tuple[Any, Any, Any]:
    """Take a job over one machine: its two waits so far, and when the machine falls free again.

    With nothing in its way, a sub-lot would reach this machine at `arrival` and leave it at
    `departure`. The waits say how far behind that the first and the last sub-lot are, and `rest`
    is what all sub-lots but the first take here. This is the usual recurrence

        start = max(first, free);  first = start + p;  last = max(start + l*p, last + p)

    shifted so that one machine waits for one operation of the machine before, not for two.
    """
    first_wait = max(first_wait, free - arrival)
    last_wait = max(last_wait, first_wait + rest)
    return first_wait, last_wait, departure + last_wait


@inline
def job_terms(completion: Any, due: Any) -> tuple[Any, ...]:
    """What one job adds to flow time, earliness and tardiness."""
    later = max(completion, due)
    return completion, later - completion, later - due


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
        return tuple(name for name in PAPER_OBJECTIVES if name not in impossible)
    chosen = check_objectives(names)
    for name in chosen:
        if name in impossible:
            raise InputError(f"The objective {name} needs due dates, and the instance has none.")
    return chosen


def spoken(objective: str) -> str:
    return objective.replace("_", " ")
