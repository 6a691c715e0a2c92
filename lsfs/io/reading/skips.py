"""What the dashes among the times mean: a job skips that machine, where the shop allows it."""

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import listing
from lsfs.io.reading.clock import MEANT_ZERO
from lsfs.io.reading.draft import Draft

AS_ZERO = "as a time of 0, which still takes its turn on the machine and its set-up"
AS_SKIP = (
    "Took a dash as skipping the machine: the job does not wait for it, and needs no "
    "set-up there. A 0 still takes its turn."
)


def skips_of(draft: Draft, dashes: Array) -> Array | None:
    """The argument `skips`, from where the table of times has dashes."""
    if not dashes.any():
        return None
    flow, log = draft.clock.options.flow or "free", draft.clock.log
    if flow != "free":
        log.remarks.append(f"Took a dash {AS_ZERO}, since no job can skip one in the flow {flow}.")
        return None
    only_dashes = np.asarray(dashes.all(axis=1))
    if only_dashes.any():
        names = listing(draft.jobs[job] for job in np.flatnonzero(only_dashes))
        log.doubts.append(
            f"No machine has work for {names}, so took each dash there {AS_ZERO}. "
            "To leave a job out, give --ignore-rows."
        )
    skips: Array = dashes & ~only_dashes[:, None]
    return skips if skips.any() else None


def doubt_zeros(draft: Draft, has_setups: Array) -> None:
    """Warn of each 0 at a machine with set-ups, since a job that needs none has a dash there."""
    if draft.zeros is None or draft.clock.options.flow not in (None, "free"):
        return
    for machine in np.flatnonzero(has_setups & draft.zeros.any(axis=0)):
        jobs = listing(draft.jobs[job] for job in np.flatnonzero(draft.zeros[:, machine]))
        draft.clock.log.doubts.append(
            f"{draft.machines[machine]} has a time of 0 for {jobs}, and is still set up for that. "
            f"To skip the machine, write a dash. To keep the set-up, write the word {MEANT_ZERO}."
        )
