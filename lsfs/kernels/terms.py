"""What each job adds to the objectives, for 32 lanes at a time.

Each term here has a record in `problem/objectives.py`, whose plain definition it must equal.
"""

from lsfs.kernels.job_table import DUE, RELEASE, WEIGHT
from lsfs.kernels.native.fixed import at_compile_time, case, nothing
from lsfs.kernels.native.jit import inline
from lsfs.kernels.native.lanes import Lanes, at_most, constant, load_row, select, store_row, widen
from lsfs.kernels.readers import Reader, Source
from lsfs.kernels.shop import Shop, row_of
from lsfs.problem.objectives import OBJECTIVES

FLOW_TIME = row_of("flow_time")
EARLINESS = row_of("earliness")
TARDINESS = row_of("tardiness")
WEIGHTED_TARDINESS = row_of("weighted_tardiness")
MAX_TARDINESS = row_of("max_tardiness")
LATE_JOBS = row_of("late_jobs")
_MAXIMA = sum(1 << row_of(name) for name, one in OBJECTIVES.items() if one.kind == "maximum")


@inline
def _enter(shop: Shop, row: int, term: Lanes) -> None:
    """Take a job's term into an objective's sum or maximum, if the shop is scored by it."""
    if shop.kept_mask >> row & 1:
        total, wide = load_row(shop.totals, row), widen(term)
        store_row(shop.totals, row, max(total, wide) if _MAXIMA >> row & 1 else total + wide)


@inline
def _enter_further_terms(shop: Shop, end: Lanes, read: Reader[Source], source: Source) -> None:
    """The terms that only an `extended` shop compiles. A new one goes here."""
    zero, one = constant(shop.table, 0), constant(shop.table, 1)
    due, weight = read(source, shop.machines + DUE), read(source, shop.machines + WEIGHT)
    tardiness = max(end, due) - due
    _enter(shop, WEIGHTED_TARDINESS, weight * tardiness)
    _enter(shop, MAX_TARDINESS, tardiness)
    _enter(shop, LATE_JOBS, select(at_most(end, due), zero, one))


@inline
def enter_terms(shop: Shop, end: Lanes, read: Reader[Source], source: Source) -> None:
    """Enter the job that each lane has just placed, which is complete at `end`."""
    flow_time = end
    if at_compile_time(shop.extended):
        flow_time = end - read(source, shop.machines + RELEASE)
    due = read(source, shop.machines + DUE)
    later = max(end, due)
    _enter(shop, FLOW_TIME, flow_time)
    _enter(shop, EARLINESS, later - end)
    _enter(shop, TARDINESS, later - due)
    case(shop.extended, nothing, _enter_further_terms)(shop, end, read, source)
