"""An instance laid out for the kernels, with the scratch space that they work in."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.kernels.native.lanes import LANES, TILE, padded, twinned
from lsfs.kernels.recurrence import FIRST_SUM, MAKESPAN, job_terms
from lsfs.problem.instance import MAX_SUM, TOO_LARGE, Instance, horizon, longest_makespan
from lsfs.problem.objectives import OBJECTIVES, is_custom

JOB = np.uint16
SUMS = len(OBJECTIVES) - FIRST_SUM


class PrefixStates(NamedTuple):
    """The state after each job of the last sequence walked, so that a prefix is walked once."""

    jobs: Array
    length: Array
    free: Array  # [jobs placed, machine], and a spare row for a scan
    sums: Array  # [jobs placed, sum], and last the work placed


class LaneStates(NamedTuple):
    """Where each lane stands, after the jobs placed so far."""

    free: Array  # [machine, lane]
    sums: Array  # [sum, lane]


class Shop(NamedTuple):
    jobs: int
    machines: int
    table: Array  # a row per job: its running total of times, its due date, its sub-lots less 1
    twins: Array  # twinned: each of those cells, and beside it `rest` (see `pass_machine`)
    work: Array  # the machine time that each job takes in all
    chosen: Array  # indices into OBJECTIVES
    sums_needed: int  # the lanes skip the sums after the last that is chosen
    prefixes: PrefixStates
    lane_states: LaneStates
    lane_jobs: Array
    lane_table: Array  # the rows of `table` for `lane_jobs`, transposed


def lane_types(instance: Instance, objectives: Sequence[str]) -> tuple[Any, Any]:
    """The narrowest integer types that no time, no job's term and no sum of them can overflow.

    The terms are tried where they are largest: at the ends of the range of times.
    """
    bound = horizon(instance)
    dates = [0] if instance.due is None else [int(instance.due.min()), int(instance.due.max())]
    needed = max(0, int(_chosen(objectives).max()) + 1 - FIRST_SUM)
    corners = product((0, longest_makespan(instance)), dates)
    terms = [abs(term) for corner in corners for term in job_terms(*corner)[:needed]]
    bound = max([bound, *terms])
    if bound * instance.jobs >= MAX_SUM:
        raise InputError(TOO_LARGE)
    if bound < 2**15 and not any(map(is_custom, objectives)):
        return np.int16, np.int32
    return (np.int32 if bound < 2**31 else np.int64), np.int64


def _chosen(objectives: Sequence[str]) -> Array:
    """Kernels leave the makespan in the place of a user's objective, for Python to overwrite."""
    return np.array([MAKESPAN if is_custom(one) else OBJECTIVES.index(one) for one in objectives])


def aligned_zeros(rows: int, columns: int, dtype: Any) -> Array:
    """A table whose vectors do not straddle cache lines."""
    size = rows * columns * np.dtype(dtype).itemsize
    raw = np.zeros(size + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return raw[start : start + size].view(dtype).reshape(rows, columns)


def make_lane_states(machines: int, time_type: Any, sum_type: Any) -> LaneStates:
    return LaneStates(
        aligned_zeros(machines, LANES, time_type), aligned_zeros(SUMS, LANES, sum_type)
    )


def make_shop(instance: Instance, objectives: Sequence[str]) -> Shop:
    jobs, machines = instance.jobs, instance.machines
    time_type, sum_type = lane_types(instance, objectives)
    table = aligned_zeros(jobs, padded(machines + 2, TILE), time_type)
    table[:, :machines] = instance.times.cumsum(axis=1)
    table[:, machines] = 0 if instance.due is None else instance.due
    table[:, machines + 1] = instance.sublots - 1
    rest = np.zeros_like(table)
    rest[:, :machines] = instance.times * (instance.sublots[:, None] - 1)
    chosen = _chosen(objectives)
    return Shop(
        jobs,
        machines,
        table,
        twins=twinned(np.stack([table, rest], axis=2).reshape(jobs, -1)),
        work=instance.times.sum(axis=1) * instance.sublots,
        chosen=chosen,
        sums_needed=int(chosen.max()) + 1 - FIRST_SUM,
        prefixes=PrefixStates(
            np.zeros(jobs, JOB),
            np.zeros(1, np.int64),
            np.zeros((jobs + 2, machines), time_type),
            np.zeros((jobs + 2, SUMS + 1), sum_type),
        ),
        lane_states=make_lane_states(machines, time_type, sum_type),
        lane_jobs=np.zeros(LANES, JOB),
        lane_table=aligned_zeros(table.shape[1], LANES, time_type),
    )


def make_values(shop: Shop, count: int) -> Array:
    """Room for `count` points: a row per chosen objective, with a spare vector at the end."""
    return aligned_zeros(len(shop.chosen), padded(count) + LANES, shop.lane_states.sums.dtype)
