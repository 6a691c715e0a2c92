"""The recurrence and the objectives' terms, written once for plain integers and for lanes."""

from typing import Any

from lsfs.kernels.native.jit import inline

MAKESPAN, IDLE_TIME, FIRST_SUM = 0, 1, 2  # places in OBJECTIVES; the rest are sums of `job_terms`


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
