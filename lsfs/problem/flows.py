"""How sub-lots may move through the shop, in plain NumPy. All times are in ticks."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array


class Lots(NamedTuple):
    """Jobs as full batches and perhaps a smaller last one. Machines are the last axis."""

    batches: Array
    times: Array  # of a full batch
    uneven: Array  # whether a smaller one follows
    remainder: Array  # its times, or else 0

    def of(self, rows: Array) -> "Lots":
        return Lots(*(array[rows] for array in self))

    @property
    def work(self) -> Array:
        work: Array = self.batches[..., None] * self.times + self.remainder
        return work

    @property
    def last(self) -> Array:
        """The times of the last sub-lot."""
        return np.where(self.uneven[..., None], self.remainder, self.times)


class Waits(NamedTuple):
    """What else holds up the jobs of some sequences."""

    release: Array  # [sequence, position]
    ready: Array  # [machine]
    setups: Array  # [sequence, position, machine]


def no_idling_offsets(lots: Lots) -> tuple[Array, Array]:
    """When a job that nothing holds up starts and ends on each machine."""
    work, full = lots.work, lots.work - lots.remainder
    lag = np.maximum(lots.times[..., :-1], full[..., :-1] - (full - lots.times)[..., 1:])
    start = np.zeros_like(work)
    start[..., 1:] = np.maximum(lag, work[..., :-1] - full[..., 1:]).cumsum(axis=-1)
    return start, start + work


def no_wait_offsets(lots: Lots) -> tuple[Array, Array]:
    """As `no_idling_offsets`. Full batches enter at the pace of their slowest machine."""
    full, smaller = lots.times.cumsum(axis=-1), lots.remainder.cumsum(axis=-1)
    gap = (full - smaller + lots.remainder).max(axis=-1, keepdims=True)
    entry = ((lots.batches - 1) * lots.times.max(axis=-1))[..., None]
    return full - lots.times, entry + np.where(lots.uneven[..., None], gap + smaller, full)


def _queue(earliest: Array, steps: Array, ready: Array | int) -> Array:
    """Each moment is its `earliest`, or else its step after the one before, if that is later."""
    busy = steps.cumsum(axis=1)
    moments: Array = busy + np.maximum.accumulate(np.maximum(earliest - busy, ready), axis=1)
    return moments


def _free(lots: Lots, waits: Waits) -> tuple[Array, Array]:
    start, end = np.zeros((2, *lots.times.shape), np.int64)
    first = last_full = last = waits.release  # when those sub-lots arrive
    for machine, ready in enumerate(waits.ready):
        time, smaller = lots.times[..., machine], lots.remainder[..., machine]
        full, setup = lots.batches * time, waits.setups[..., machine]
        unhindered = np.maximum(np.maximum(first + full, last_full + time), last) + smaller
        last = end[..., machine] = _queue(unhindered, setup + full + smaller, ready)
        free = np.column_stack([np.full(len(last), ready), last[:, :-1]])
        begin = start[..., machine] = np.maximum(first, free + setup)
        first, last_full = begin + time, np.maximum(begin + full, last_full + time)
    return start, end


def _no_idling(lots: Lots, waits: Waits) -> tuple[Array, Array]:
    (start, end), delay = no_idling_offsets(lots), waits.release
    work = end - start
    for machine, ready in enumerate(waits.ready):
        steps = waits.setups[..., machine] + work[..., machine]
        delay = _queue(delay + end[..., machine], steps, ready) - end[..., machine]
        end[..., machine] += delay
    return end - work, end


def _no_wait(lots: Lots, waits: Waits) -> tuple[Array, Array]:
    start, end = no_wait_offsets(lots)
    before = np.roll(end, 1, axis=1)
    before[:, 0] = waits.ready
    entry = _queue(waits.release, (before + waits.setups - start).max(axis=2), 0)[..., None]
    return entry + start, entry + end


def _blocking(lots: Lots, waits: Waits) -> tuple[Array, Array]:
    """Move sub-lot by sub-lot, but leap over the middle of a long job.

    A critical path through equal sub-lots needs fewer than m of them to reach the slowest machine
    on its way, and as few to leave it again. It spends all the others on that machine. So for those
    in the middle, it is exact to give each machine their work as if nothing held it up.
    """
    start, end = np.zeros((2, *lots.times.shape), np.int64)
    free, machines = np.tile(waits.ready, (len(start), 1)), len(waits.ready)
    onward = np.minimum(np.arange(machines) + 1, machines - 1)  # the last machine waits for none
    before_last = (lots.batches + lots.uneven - 1)[..., None]
    skipped = np.maximum(before_last - 2 * machines, 0)
    arrivals, lasts = lots.times.cumsum(axis=-1) - lots.times, lots.last
    for position in range(start.shape[1]):
        times, arrival, last = lots.times[:, position], arrivals[:, position], lasts[:, position]
        free = free + waits.setups[:, position]
        free[:, 0] = np.maximum(free[:, 0], waits.release[:, position])
        # How long each machine would hold up a sub-lot that entered the shop at 0.
        delay = free - arrival
        start[:, position] = arrival + np.maximum.accumulate(delay, axis=1)
        moved = before_last[:, position] - skipped[:, position]
        for sublot in range(moved.max()):
            if sublot == machines:
                delay += skipped[:, position] * times
            held_up = np.maximum.accumulate(delay, axis=1)
            np.add(held_up.take(onward, axis=1), times, out=delay, where=sublot < moved)
        free = end[:, position] = _queue(arrival + delay + last, last, 0)
        free[:, :-1] = (free - last)[:, 1:]
    return start, end


# Each gives when every job starts and ends on every machine: [sequence, position, machine].
FLOWS = {"free": _free, "no-idling": _no_idling, "blocking": _blocking, "no-wait": _no_wait}
