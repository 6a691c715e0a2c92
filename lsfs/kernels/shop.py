"""An instance laid out for the kernels, with the scratch space that they work in."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.kernels.job_table import EQUAL, FURTHER, UNSPLIT, WEIGHT, job_table, rule_of
from lsfs.kernels.native.bundles import Fixed, bundle, fixed
from lsfs.kernels.native.lanes import LANES, TILE, padded, twinned
from lsfs.problem.checks import MAX_SUM
from lsfs.problem.instance import TOO_LARGE, Instance, horizon
from lsfs.problem.objectives import OBJECTIVES, is_custom, source_of

JOB = np.uint16
SUMS = len(OBJECTIVES) - 2  # all but makespan and idle time
SETUP_SUM = SUMS - 1


@bundle
class PrefixStates(NamedTuple):
    """The state after each job of the last sequence walked, so that a prefix is walked once."""

    jobs: Array
    length: Array
    free: Array  # [jobs placed, machine], and a spare row for a scan
    sums: Array  # [jobs placed, sum]


@bundle
class SetupTable(NamedTuple):
    """A pair of jobs has the row `leaves[previous] + enters[next]`. Job n stands for none."""

    table: Array  # the time on each machine, and then their sum
    leaves: Array
    enters: Array
    lane_previous: Array  # the job before each of the shop's `lane_jobs`
    lane_pairs: Array
    lane_table: Array


@bundle
class Shop(NamedTuple):
    jobs: int
    machines: int
    rule: Fixed
    dated: Fixed  # whether there are releases, or sums that need more than due dates
    set_up: Fixed  # whether there are set-ups
    table: Array  # a row per job; see `job_table.py`
    twins: Array  # the same, twinned
    setups: SetupTable
    work: Array  # the machine time that each job takes in all
    ready: int  # and that which earlier work takes
    chosen: Array  # indices into OBJECTIVES
    sums_needed: int  # the lanes skip the sums after the last that is chosen
    prefixes: PrefixStates
    free: Array  # [machine, lane]: where each lane stands, after the jobs placed so far
    sums: Array  # [sum, lane]
    lane_jobs: Array
    lane_table: Array  # the rows of `table` for `lane_jobs`, transposed


def lane_types(instance: Instance, objectives: Sequence[str], room: int = 0) -> tuple[Any, Any]:
    """The narrowest integer types that no time, no job's term and no sum of them can overflow."""
    bound = horizon(instance)
    if "weighted_tardiness" in map(source_of, objectives):
        bound = max(bound, 1) * max(int(instance.weight_units.max()), 1)
    if instance.changeovers is not None:
        bound = max(bound, sum(instance.changeovers.table.max(axis=(0, 1)).tolist()))
    if bound * instance.jobs >= MAX_SUM:
        raise InputError(TOO_LARGE)
    bound = max(bound, room)
    if bound < 2**15 and not any(map(is_custom, objectives)):
        return np.int16, np.int32
    return (np.int32 if bound < 2**31 else np.int64), np.int64


def aligned_zeros(rows: int, columns: int, dtype: Any) -> Array:
    """A table whose vectors do not straddle cache lines."""
    size = rows * columns * np.dtype(dtype).itemsize
    raw = np.zeros(size + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return raw[start : start + size].view(dtype).reshape(rows, columns)


def _setup_table(instance: Instance, time_type: Any, mirrored: bool) -> SetupTable:
    machines, none = instance.machines, np.zeros(instance.jobs + 1, np.int64)
    times, leaves, enters = instance.changeovers or (np.zeros((1, 1, machines), int), none, none)
    table = aligned_zeros(times[..., 0].size, padded(machines + 1, TILE), time_type)
    table[:, :machines] = times.reshape(-1, machines)[:, :: -1 if mirrored else 1]
    table[:, machines] = table[:, :machines].sum(axis=1)
    lane_table = aligned_zeros(table.shape[1], LANES, time_type)
    previous, pairs = np.zeros(LANES, JOB), np.zeros(LANES, np.uint32)
    return SetupTable(table, leaves * times.shape[1], enters, previous, pairs, lane_table)


def make_shop(
    instance: Instance, objectives: Sequence[str], *, mirrored: bool = False, room: int = 0
) -> Shop:
    """Kernels leave the makespan in the place of a user's objective, for Python to overwrite."""
    jobs, machines, rule = instance.jobs, instance.machines, rule_of(instance)
    names = ["makespan" if is_custom(name) else name for name in objectives]
    chosen = np.array([OBJECTIVES.index(name) for name in names])
    dated = bool(instance.release.any() or {"weighted_tardiness", "late_jobs"} & set(names))
    time_type, sum_type = lane_types(instance, objectives, room)
    rows = job_table(instance, weighted="weighted_tardiness" in names, mirrored=mirrored)
    table = aligned_zeros(jobs, padded(rows.shape[1], TILE), time_type)
    table[:, : rows.shape[1]] = rows
    one_block = machines + (WEIGHT if dated else FURTHER) + 1
    transposed = padded(one_block if rule in (UNSPLIT, EQUAL) else rows.shape[1], TILE)
    free = np.zeros((jobs + 2, machines + (instance.flow == "blocking")), time_type)
    free[0, :machines] = instance.ready
    return Shop(
        jobs,
        machines,
        fixed(rule),
        fixed(dated),
        fixed(instance.changeovers is not None),
        table,
        twinned(table),
        _setup_table(instance, time_type, mirrored),
        work=instance.lots.work.sum(axis=1),
        ready=int(instance.ready.sum()),
        chosen=chosen,
        sums_needed=int(chosen.max()) + 1 - (len(OBJECTIVES) - SUMS),
        prefixes=PrefixStates(
            np.zeros(jobs, JOB), np.zeros(1, np.int64), free, np.zeros((jobs + 2, SUMS), sum_type)
        ),
        free=aligned_zeros(free.shape[1], LANES, time_type),
        sums=aligned_zeros(SUMS, LANES, sum_type),
        lane_jobs=np.zeros(LANES, JOB),
        lane_table=aligned_zeros(transposed, LANES, time_type),
    )


def make_values(shop: Shop, count: int) -> Array:
    """Room for `count` points: a row per chosen objective, with a spare vector at the end."""
    return aligned_zeros(len(shop.chosen), padded(count) + LANES, shop.sums.dtype)
