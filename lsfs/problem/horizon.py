"""How large the times of any schedule can get. The width of the kernels' lanes is chosen by it."""

from typing import TYPE_CHECKING

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.flows import no_idling_offsets, no_wait_offsets

if TYPE_CHECKING:
    from lsfs.problem.instance import Instance


def _total(numbers: Array) -> int:
    return int(sum(numbers.tolist()))


def longest_makespan(instance: "Instance") -> int:
    """A bound on a critical path, which starts at a release and has one set-up for each job."""
    lots, setups = instance.lots, instance.changeovers
    longest = int(max(instance.release.max(), instance.ready.max()))
    if instance.centres is not None:  # at worst, nothing overlaps and all waits for every span
        longest = max(longest, int(instance.centres.downtime.opens.max(initial=0)))
        if setups is not None:
            longest += _total(setups.table.max(axis=0)[setups.enters].ravel())
        return longest + int(instance.work.sum())
    if setups is not None:
        longest += _total(setups.table.max(axis=(0, 2))[setups.enters])
    if instance.flow in ("blocking", "no-wait"):  # at worst, the shop empties after each job
        singly = _total(no_wait_offsets(lots)[1][:, -1])
        steps = (_total(instance.sublots) + instance.machines) * int(lots.times.max())
        return longest + (min(singly, steps) if instance.flow == "blocking" else singly)
    # Here a path never turns back, so it steps once from each machine to the next.
    onward = np.diff(no_idling_offsets(lots)[0]) if instance.flow == "no-idling" else lots.times
    return longest + _total(lots.work.max(axis=1)) + _total(onward.max(axis=0))


def horizon(instance: "Instance") -> int:
    """A bound on every time in any schedule, and on its distance from any due date."""
    makespan = longest_makespan(instance)
    due = [0] if instance.due is None else list(map(int, np.nan_to_num(instance.due).tolist()))
    return int(max(makespan - min(0, *due), *due, instance.sublots.max().item()))
