"""An instance laid out for the kernels, with the scratch space that they work in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.kernels.job_table import EARLY_BEFORE, EQUAL, FURTHER, UNSPLIT, job_table, rule_of
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.fixed import Fixed, fixed
from lsfs.kernels.native.lanes import LANES, TILE, padded, twinned
from lsfs.problem.centres.simulation import Centres, State
from lsfs.problem.checks import MAX_SUM, TOO_LARGE
from lsfs.problem.horizon import horizon
from lsfs.problem.instance import Instance, has_due_date
from lsfs.problem.objectives import MAKESPAN, OBJECTIVES, Objective

JOB = np.uint16
# The kernels for most shops know only these objectives, no releases and no job without a due date.
_BASIC = ("makespan", "idle_time", "flow_time", "earliness", "tardiness", "setup_time")


def row_of(objective: str) -> int:
    """The row of `Shop.totals` in which the lanes keep a built-in objective."""
    return list(OBJECTIVES).index(objective)


MAKESPAN_ROW, IDLE_TIME_ROW = row_of("makespan"), row_of("idle_time")  # unused: `free` gives these
SETUP_ROW = row_of("setup_time")


@bundle
class PrefixStates(NamedTuple):
    """The state after each job of the last sequence walked, so that a prefix is walked once."""

    jobs: Array
    length: Array
    free: Array  # [jobs placed, machine], and a spare row for a scan
    totals: Array  # [jobs placed, objective's row]


@bundle
class SetupTable(NamedTuple):
    """A pair of jobs has the row `leaves[previous] + enters[next]`. Job n stands for none."""

    table: Array  # the time on each machine, and then their sum
    leaves: Array
    enters: Array
    lane_previous: Array  # the job before each of the shop's `lane_jobs`
    lane_rows: Array  # the row for each such pair
    lane_table: Array  # those rows, transposed


@bundle
class Shop(NamedTuple):
    """The instance, what to score it by, and the partial sequence at which each lane stands."""

    jobs: int
    machines: int
    is_simulated: Fixed  # never; see `simulated.py`
    rule: Fixed
    extended: Fixed  # whether it needs more than the kernels for most shops know
    has_setups: Fixed
    table: Array  # a row per job; see `job_table.py`
    twins: Array  # the same, twinned
    setups: SetupTable
    work: Array  # the machine time that each job takes in all
    ready: int  # and that which earlier work takes
    chosen: Array  # the row in `totals` of each objective to score
    kept_rows: Array  # the rows of `totals` that are kept up to date
    kept_mask: int  # the same, as a bit for each row
    prefixes: PrefixStates
    free: Array  # [machine, lane]: when it falls free, after the jobs placed so far
    totals: Array  # [objective's row, lane]: the sum or the maximum of those jobs' terms
    lane_jobs: Array  # the job that each lane is to take next
    lane_table: Array  # the rows of `table` for `lane_jobs`, transposed


@bundle
class SimulatedShop(NamedTuple):
    """A shop of work centres, and the one partial sequence at which it stands."""

    jobs: int
    machines: int  # which are its stages
    is_simulated: Fixed  # always
    extended: Fixed  # always
    centres: Centres
    table: Array  # each job's `SCALARS`
    work: Array  # this and the next two are as in a `Shop`
    chosen: Array
    kept_mask: int
    now: Array  # the next two in one row, to be saved and restored
    totals: Array  # [objective's row]
    state: State
    walked: Array  # the last sequence that was scored
    length: Array  # and how much of it
    prefixes: Array  # [jobs placed]: `now` along that sequence
    trial: Array  # a sequence's worth of scratch
    no_log: Array


AnyShop = Shop | SimulatedShop


def lane_types(
    instance: Instance, objectives: Sequence[Objective], room: int = 0
) -> tuple[DTypeLike, DTypeLike]:
    """The narrowest integers that cannot overflow: for times and terms, and for their totals.

    The first also holds any number up to `room`.
    """
    bounds = {horizon, *(objective.largest_term for objective in objectives)}
    largest = max(bound(instance) for bound in bounds)
    if instance.changeovers is not None:
        largest = max(largest, sum(instance.changeovers.table.max(axis=(0, 1)).tolist()))
    if largest * instance.jobs >= MAX_SUM:
        raise InputError(TOO_LARGE)
    largest = max(largest, room, *(objective.floor for objective in objectives))
    if largest < 2**15 and not any(objective.is_custom for objective in objectives):
        return np.int16, np.int32
    return (np.int32 if largest < 2**31 else np.int64), np.int64


def aligned_zeros(rows: int, columns: int, dtype: DTypeLike) -> Array:
    """A table whose vectors do not straddle cache lines."""
    size = rows * columns * np.dtype(dtype).itemsize
    raw = np.zeros(size + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return raw[start : start + size].view(dtype).reshape(rows, columns)


def _setup_table(instance: Instance, time_type: DTypeLike, *, mirrored: bool) -> SetupTable:
    machines, one_class = instance.machines, np.zeros(instance.jobs + 1, np.int64)
    no_setups = np.zeros((1, 1, machines), int), one_class, one_class
    times, leaves, enters = instance.changeovers or no_setups
    rows = times.reshape(-1, machines)
    table = aligned_zeros(len(rows), padded(machines + 1, TILE), time_type)
    table[:, :machines] = rows[:, ::-1] if mirrored else rows
    table[:, machines] = table[:, :machines].sum(axis=1)
    return SetupTable(
        table=table,
        leaves=leaves * times.shape[1],
        enters=enters,
        lane_previous=np.zeros(LANES, JOB),
        lane_rows=np.zeros(LANES, np.uint32),
        lane_table=aligned_zeros(table.shape[1], LANES, time_type),
    )


def first_totals(objectives: Sequence[Objective]) -> Array:
    """The totals before any job. A makespan that stands in must not lower the real one's floor."""
    totals = np.zeros(len(OBJECTIVES), np.int64)
    for objective in objectives:
        if objective.kind == "maximum":
            row = row_of(objective.name)
            totals[row] = max(totals[row], objective.floor)
    return totals


def _empty_prefix(
    instance: Instance, objectives: Sequence[Objective], time_type: DTypeLike, total_type: DTypeLike
) -> PrefixStates:
    """Room for the states along a sequence. The first is that of the shop before any job."""
    # Blocking has a row more than there are machines; see `_blocking` in `recurrence.py`.
    width = instance.machines + 1 if instance.flow == "blocking" else instance.machines
    free = np.zeros((instance.jobs + 2, width), time_type)
    free[0, : instance.machines] = instance.ready
    totals = np.zeros((instance.jobs + 2, len(OBJECTIVES)), total_type)
    totals[0] = first_totals(objectives)
    return PrefixStates(np.zeros(instance.jobs, JOB), np.zeros(1, np.int64), free, totals)


def _columns_to_transpose(instance: Instance, columns: int, *, extended: bool) -> int:
    """How many of a row's `columns` a rule reads where each lane has a job of its own."""
    if rule_of(instance) not in (UNSPLIT, EQUAL):
        return columns
    last_scalar = EARLY_BEFORE if extended else FURTHER
    return instance.machines + last_scalar + 1


def built_in(objectives: Sequence[Objective]) -> list[Objective]:
    """What the kernels score: the makespan stands in for a user's, until Python overwrites it."""
    return [MAKESPAN if objective.is_custom else objective for objective in objectives]


def make_shop(
    instance: Instance, objectives: Sequence[Objective], *, mirrored: bool = False, room: int = 0
) -> Shop:
    """Lay out an instance for scoring these objectives. `room` is as for `lane_types`."""
    assert instance.centres is None, "The vector kernels know only regular shops."
    scored = built_in(objectives)
    chosen = [row_of(objective.name) for objective in scored]
    kept = {*chosen, SETUP_ROW} - {MAKESPAN_ROW, IDLE_TIME_ROW}  # idle time needs the set-ups
    extended = bool(instance.release.any()) or any(one.name not in _BASIC for one in scored)
    if any(one.needs_due_dates for one in scored) and not has_due_date(instance).all():
        extended = True
    time_type, total_type = lane_types(instance, objectives, room)
    rows = job_table(instance, weighted=any(one.needs_weights for one in scored), mirrored=mirrored)
    table = aligned_zeros(instance.jobs, padded(rows.shape[1], TILE), time_type)
    table[:, : rows.shape[1]] = rows
    columns = _columns_to_transpose(instance, rows.shape[1], extended=extended)
    prefixes = _empty_prefix(instance, scored, time_type, total_type)
    return Shop(
        jobs=instance.jobs,
        machines=instance.machines,
        is_simulated=fixed(False),
        rule=fixed(rule_of(instance)),
        extended=fixed(extended),
        has_setups=fixed(instance.changeovers is not None),
        table=table,
        twins=twinned(table),
        setups=_setup_table(instance, time_type, mirrored=mirrored),
        work=instance.lots.work.sum(axis=1),
        ready=int(instance.ready.sum()),
        chosen=np.array(chosen),
        kept_rows=np.array(sorted(kept)),
        kept_mask=sum(1 << row for row in kept),
        prefixes=prefixes,
        free=aligned_zeros(prefixes.free.shape[1], LANES, time_type),
        totals=aligned_zeros(len(OBJECTIVES), LANES, total_type),
        lane_jobs=np.zeros(LANES, JOB),
        lane_table=aligned_zeros(padded(columns, TILE), LANES, time_type),
    )


def make_values(shop: AnyShop, count: int) -> Array:
    """Room for `count` points: a row per chosen objective, with a spare vector at the end."""
    return aligned_zeros(len(shop.chosen), padded(count) + LANES, shop.totals.dtype)
