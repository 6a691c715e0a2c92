"""The rule of each flow and the objectives' terms, each written once, for 32 lanes at a time.

A rule takes a job from `before` to `after`, which say when each machine falls free and may be one
table. `read(source, column)` gives a cell of the job's row, as `job_table.py` has it. Most rules
carry *waits*: how far a sub-lot is behind where it would be with nothing in its way. That lets one
machine wait for one operation of the machine before, not for two.
"""

from typing import Any

from lsfs.arrays import Array
from lsfs.kernels.job_table import (
    DUE,
    FURTHER,
    LONG_BLOCKING,
    RELEASE,
    SCALARS,
    SMALLER,
    SPARE_SUBLOTS,
    WEIGHT,
)
from lsfs.kernels.native.bundles import case
from lsfs.kernels.native.jit import inline
from lsfs.kernels.native.lanes import at_most, constant, lane_max, load_row, select, store_row
from lsfs.kernels.shop import Shop

MAKESPAN, IDLE_TIME, FIRST_SUM = 0, 1, 2  # places in OBJECTIVES; the rest are sums over the jobs


@inline
def _unsplit(shop: Shop, before: Array, after: Array, read: Any, source: Any, end: Any) -> Any:
    for machine in range(shop.machines):
        end = max(end, load_row(before, machine)) + read(source, machine)
        store_row(after, machine, end)
    return end


@inline
def _equal(shop: Shop, before: Array, after: Array, read: Any, source: Any, first: Any) -> Any:
    """Short for: start = max(first, free); first = start + p; last = max(start + l*p, last + p)."""
    further, rests = read(source, shop.machines + FURTHER), shop.machines + SCALARS
    last = arrival = constant(before, 0)
    for machine in range(shop.machines):
        departure = read(source, machine)
        # One job's row alone has this ready, as looking it up for each lane would cost more.
        rest = (
            read(source, rests + machine) if len(source) == 2 else further * (departure - arrival)
        )
        first = max(first, load_row(before, machine) - arrival)
        last = max(last, first + rest)
        store_row(after, machine, last + departure)
        arrival = departure
    return last + arrival


@inline
def _uneven(shop: Shop, before: Array, after: Array, read: Any, source: Any, first: Any) -> Any:
    stride = shop.machines + SCALARS
    middle = last = end = constant(before, 0)
    for machine in range(shop.machines):
        first = max(first, load_row(before, machine) - read(source, machine))
        middle = max(middle, first + read(source, stride + machine))
        last = max(last, middle + read(source, 2 * stride + machine))
        end = last + read(source, 3 * stride + machine)
        store_row(after, machine, end)
    return end


@inline
def _no_idling(shop: Shop, before: Array, after: Array, read: Any, source: Any, wait: Any) -> Any:
    end = wait
    for machine in range(shop.machines):
        wait = max(wait, load_row(before, machine) - read(source, machine))
        end = wait + read(source, shop.machines + SCALARS + machine)
        store_row(after, machine, end)
    return end


@inline
def _no_wait(shop: Shop, before: Array, after: Array, read: Any, source: Any, wait: Any) -> Any:
    for machine in range(shop.machines):
        wait = max(wait, load_row(before, machine) - read(source, machine))
    for machine in range(shop.machines):
        store_row(after, machine, wait + read(source, shop.machines + SCALARS + machine))
    return load_row(after, shop.machines - 1)


@inline
def _blocking(shop: Shop, before: Array, after: Array, read: Any, source: Any, entry: Any) -> Any:
    """Sub-lot by sub-lot. A last row takes the time that the latest was blocked off the others.

    It leaps over the middle of a long job, as `_blocking` in `problem/flows.py` explains.
    """
    machines = shop.machines
    further, smaller = read(source, machines + FURTHER), read(source, machines + SMALLER)
    leaps = len(shop.rule) == LONG_BLOCKING  # known when compiling, so other shops pay nothing
    skipped = constant(before, 0)
    if leaps:
        most_further = constant(before, 2 * machines + SPARE_SUBLOTS - 1)
        skipped = max(further, most_further) - most_further
        further = further - skipped
        smaller = select(at_most(smaller, most_further), smaller, further)
    for sublot in range(lane_max(further) + 1):
        if leaps and sublot == machines + 1:
            for machine in range(machines):
                leap = skipped * read(source, machine)
                store_row(after, machine, load_row(after, machine) + leap)
        number, blocked = constant(before, sublot), constant(before, 0)
        going, odd = at_most(number, further), at_most(number, smaller) & at_most(smaller, number)
        done = leaves = max(entry, load_row(before, 0))
        for machine in range(machines):
            time = read(source, machine)
            if odd:
                time = select(odd, read(source, machines + SCALARS + machine), time)
            done = leaves = leaves + time
            if machine + 1 < machines:
                leaves = max(done, load_row(before, machine + 1))
            blocked = blocked + done - leaves
            kept = select(going, leaves, load_row(before, machine)) if sublot else leaves
            store_row(after, machine, kept)
        store_row(after, machines, select(going, blocked, load_row(before, machines)))
        before = after
    return load_row(after, machines - 1)


@inline
def release(shop: Shop, read: Any, source: Any) -> Any:
    return read(source, shop.machines + RELEASE) if len(shop.dated) else constant(shop.free, 0)


@inline
def pass_job(shop: Shop, before: Array, after: Array, read: Any, source: Any) -> Any:
    """Take a job through the shop, and give its completion."""
    rule = case(shop.rule, _unsplit, _equal, _uneven, _no_idling, _no_wait, _blocking, _blocking)
    return rule(shop, before, after, read, source, release(shop, read, source))


@inline
def set_up(shop: Shop, before: Array, after: Array, read: Any, source: Any) -> Any:
    """Set every machine up for the next job, and give the time that this takes in all."""
    for machine in range(shop.machines):
        store_row(after, machine, load_row(before, machine) + read(source, machine))
    return read(source, shop.machines)


@inline
def _plain_terms(shop: Shop, end: Any, read: Any, source: Any) -> tuple[Any, ...]:
    due = read(source, shop.machines + DUE)
    later = max(end, due)
    return end, later - end, later - due


@inline
def _dated_terms(shop: Shop, end: Any, read: Any, source: Any) -> tuple[Any, ...]:
    _, earliness, tardiness = _plain_terms(shop, end, read, source)
    one, weight = constant(shop.table, 1), read(source, shop.machines + WEIGHT)
    flow_time = end - read(source, shop.machines + RELEASE)
    return (
        flow_time,
        earliness,
        tardiness,
        weight * tardiness,
        one - max(one - tardiness, one - one),
    )


@inline
def job_terms(shop: Shop, end: Any, read: Any, source: Any) -> Any:
    """What a job adds to each sum. A new term must also enter `lane_types`."""
    return case(shop.dated, _plain_terms, _dated_terms)(shop, end, read, source)
