"""A row of numbers for each job, in the form that the shop's rule in `recurrence.py` reads.

A row is blocks of a cell for each machine, with `SCALARS` cells after each block. Those after the
first block hold the numbers below. A *mirrored* shop runs backwards in time.
"""

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.centres.downtime import NEVER
from lsfs.problem.flows import Lots, no_idling_offsets, no_wait_offsets
from lsfs.problem.horizon import horizon
from lsfs.problem.instance import Instance, due_or

UNSPLIT, EQUAL, UNEVEN, NO_IDLING, NO_WAIT, BLOCKING, LONG_BLOCKING = range(7)
# Blocking moves m full sub-lots before its leap and m after. A smaller one may come last, or first
# in a mirrored shop, and two more are a margin.
SPARE_SUBLOTS = 4
SCALARS = 6
# FURTHER counts a job's sub-lots after its first. SMALLER says which one is smaller, or is -1.
# A job is late after DUE and early before EARLY_BEFORE, which differ only if it has no due date.
DUE, FURTHER, RELEASE, WEIGHT, EARLY_BEFORE, SMALLER = range(SCALARS)


def rule_of(instance: Instance) -> int:
    """The simplest rule that is exact for this shop."""
    if instance.flow == "no-wait":
        return NO_WAIT
    if instance.flow == "blocking":
        is_long = instance.sublots.max() > 2 * instance.machines + SPARE_SUBLOTS
        return LONG_BLOCKING if is_long else BLOCKING
    if (instance.sublots == 1).all():
        return UNSPLIT
    if instance.flow == "no-idling":
        return NO_IDLING
    return UNEVEN if instance.lots.uneven.any() else EQUAL


def _uneven_blocks(lots: Lots, *, mirrored: bool) -> list[Array]:
    """From the machine's falling free to the first wait, to each next one, and to the end."""
    full, smaller = lots.times.cumsum(axis=1), lots.remainder.cumsum(axis=1)
    arrival, rest = full - lots.times, (lots.batches[:, None] - 1) * lots.times
    lead = full - (smaller - lots.remainder)
    if not mirrored:
        return [arrival, rest, lead, smaller]
    whole, part = full[:, -1:], smaller[:, -1:]
    return [
        block[:, ::-1] for block in (part - smaller, lead + part - whole, rest, whole - arrival)
    ]


def _blocks(lots: Lots, rule: int, *, mirrored: bool) -> list[Array]:
    """The tables of [job, machine] that this rule reads."""
    if rule == UNEVEN:
        return _uneven_blocks(lots, mirrored=mirrored)
    if rule in (NO_IDLING, NO_WAIT):
        start, end = no_idling_offsets(lots) if rule == NO_IDLING else no_wait_offsets(lots)
        if mirrored:
            return [end[:, -1:] - end[:, ::-1], end[:, -1:] - start[:, ::-1]]
        return [start, end]
    times, remainder = lots.times, lots.remainder
    if mirrored:
        times, remainder = times[:, ::-1], remainder[:, ::-1]
    if rule == EQUAL:
        return [times.cumsum(axis=1), (lots.batches[:, None] - 1) * times]
    return [times] if rule == UNSPLIT else [times, remainder]


def job_scalars(instance: Instance, *, weighted: bool, mirrored: bool = False) -> Array:
    """The jobs' own numbers. Weights are left out unless `weighted`, as they may not fit a lane."""
    lots, scalars = instance.lots, np.zeros((instance.jobs, SCALARS), np.int64)
    if instance.due is not None:
        never = horizon(instance) if instance.centres is None else NEVER
        scalars[:, DUE], scalars[:, EARLY_BEFORE] = due_or(instance, never), due_or(instance, 0)
    scalars[:, FURTHER] = instance.sublots - 1
    scalars[:, RELEASE] = 0 if mirrored else instance.release
    scalars[:, WEIGHT] = instance.weight_units if weighted else 0
    scalars[:, SMALLER] = np.where(lots.uneven, 0 if mirrored else lots.batches, -1)
    return scalars


def job_table(instance: Instance, *, weighted: bool, mirrored: bool) -> Array:
    blocks = _blocks(instance.lots, rule_of(instance), mirrored=mirrored)
    rows = np.zeros((instance.jobs, len(blocks), instance.machines + SCALARS), np.int64)
    rows[:, :, : instance.machines] = np.stack(blocks, axis=1)
    rows[:, 0, instance.machines :] = job_scalars(instance, weighted=weighted, mirrored=mirrored)
    return rows.reshape(instance.jobs, -1)
