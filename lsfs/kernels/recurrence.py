"""The rule of each flow, written once, for 32 lanes at a time.

A rule takes a job from `before` to `after`, which say when each machine falls free and may be one
table, and gives the job's completion. It reads the job's row, as `job_table.py` lays it out. Most
rules carry *waits*: how far a sub-lot is behind where it would be with nothing in its way. That
lets one machine wait for one operation of the machine before, not for two.
"""

from lsfs.arrays import Array
from lsfs.kernels.job_table import FURTHER, LONG_BLOCKING, RELEASE, SCALARS, SMALLER, SPARE_SUBLOTS
from lsfs.kernels.native.fixed import at_compile_time, case, is_at_compile_time
from lsfs.kernels.native.jit import inline
from lsfs.kernels.native.lanes import (
    Lanes,
    at_most,
    constant,
    lane_max,
    load_row,
    select,
    store_row,
)
from lsfs.kernels.readers import OneJob, Reader, Source
from lsfs.kernels.shop import Shop


@inline
def release(shop: Shop, read: Reader[Source], source: Source) -> Lanes:
    """When each lane's job may enter the shop."""
    if at_compile_time(shop.extended):
        return read(source, shop.machines + RELEASE)
    return constant(shop.free, 0)


@inline
def _unsplit(
    shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source
) -> Lanes:
    """The flow shop's own recurrence, for a job in one lot."""
    end = release(shop, read, source)
    for machine in range(shop.machines):
        end = max(end, load_row(before, machine)) + read(source, machine)
        store_row(after, machine, end)
    return end


@inline
def _equal(shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source) -> Lanes:
    """Equal sub-lots, of which only the waits of the first and the last matter.

    Short for: start = max(first, free); first = start + p; last = max(start + l*p, last + p).
    """
    further, rests = read(source, shop.machines + FURTHER), shop.machines + SCALARS
    first = release(shop, read, source)
    last = arrival = constant(before, 0)
    for machine in range(shop.machines):
        departure = read(source, machine)
        # The work of the further sub-lots. To look it up for several jobs would cost more.
        if is_at_compile_time(source, OneJob):
            rest = read(source, rests + machine)
        else:
            rest = further * (departure - arrival)
        first = max(first, load_row(before, machine) - arrival)
        last = max(last, first + rest)
        store_row(after, machine, last + departure)
        arrival = departure
    return last + arrival


@inline
def _uneven(shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source) -> Lanes:
    """Full batches and a smaller one: the waits of the first, the last full and the last."""
    stride = shop.machines + SCALARS
    first = release(shop, read, source)
    middle = last = end = constant(before, 0)
    for machine in range(shop.machines):
        first = max(first, load_row(before, machine) - read(source, machine))
        middle = max(middle, first + read(source, stride + machine))
        last = max(last, middle + read(source, 2 * stride + machine))
        end = last + read(source, 3 * stride + machine)
        store_row(after, machine, end)
    return end


@inline
def _no_idling(
    shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source
) -> Lanes:
    """A job is one block on each machine, so all its sub-lots share one wait there."""
    end = wait = release(shop, read, source)
    for machine in range(shop.machines):
        wait = max(wait, load_row(before, machine) - read(source, machine))
        end = wait + read(source, shop.machines + SCALARS + machine)
        store_row(after, machine, end)
    return end


@inline
def _no_wait(
    shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source
) -> Lanes:
    """A job waits only before it enters, for the machine that would hold it up most."""
    wait = release(shop, read, source)
    for machine in range(shop.machines):
        wait = max(wait, load_row(before, machine) - read(source, machine))
    for machine in range(shop.machines):
        store_row(after, machine, wait + read(source, shop.machines + SCALARS + machine))
    return load_row(after, shop.machines - 1)


@inline
def _blocking(
    shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source
) -> Lanes:
    """Sub-lot by sub-lot. A last row takes the time that the latest was blocked off the others.

    It leaps over the middle of a long job, as `_blocking` in `problem/flows.py` explains.
    """
    machines, entry = shop.machines, release(shop, read, source)
    further, smaller = read(source, machines + FURTHER), read(source, machines + SMALLER)
    leaps = at_compile_time(shop.rule) == LONG_BLOCKING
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
        going = at_most(number, further)  # the lanes whose job has this sub-lot
        odd = at_most(number, smaller) & at_most(smaller, number)  # and where it is the smaller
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
def pass_job(
    shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source
) -> Lanes:
    """Take a job through the shop by its rule, and give its completion."""
    rule = case(shop.rule, _unsplit, _equal, _uneven, _no_idling, _no_wait, _blocking, _blocking)
    return rule(shop, before, after, read, source)


@inline
def set_up(shop: Shop, before: Array, after: Array, read: Reader[Source], source: Source) -> Lanes:
    """Set every machine up for the next job, and give the time that this takes in all."""
    for machine in range(shop.machines):
        store_row(after, machine, load_row(before, machine) + read(source, machine))
    return read(source, shop.machines)
