"""Moving one job to another place, or swapping it, with all nearby places scored in one scan."""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.search.evaluator import Search, offer_scan, scan_insertions, scan_swaps
from lsfs.search.moves import shift, swap_or_shift
from lsfs.search.rng import below, uniform

ANYWHERE = 0.4
JITTER = 8


class Scan(NamedTuple):
    """The neighbours whose scores stand in `search.scores`, from column `first` to `stop`."""

    home: int  # the column that leaves the sequence as it was
    origin: int
    first: int
    stop: int
    swaps: bool


@inline
def draw_window(rng: Array, origin: int, length: int, width: int) -> tuple[int, int]:
    """`width` places near `origin`, where most gains lie, or else anywhere."""
    if length <= width:
        return 0, length
    if uniform(rng) < ANYWHERE:
        first = below(rng, length + width) - width
    else:
        first = origin - width // 2 + below(rng, 2 * JITTER + 1) - JITTER
    first = min(max(first, 0), length - width)
    return first, first + width


@step
def scan_job(search: Search, sequence: Array, origin: int, width: int, swaps: bool) -> Scan:
    """Score the neighbours of a whole sequence. It is valid again only after `take`."""
    jobs = len(sequence)
    first, stop = draw_window(search.rng, origin, jobs, width)
    if swaps:
        return Scan(origin, origin, first, scan_swaps(search, sequence, origin, first, stop), swaps)
    shift(sequence, origin, jobs - 1)
    return Scan(
        origin, jobs - 1, first, scan_insertions(search, sequence, jobs, first, stop), swaps
    )


@inline
def offer_neighbours(search: Search, sequence: Array, scan: Scan) -> None:
    _, origin, first, stop, swaps = scan
    offer_scan(search.archive, search.scores, sequence, origin, first, stop, swaps)


@inline
def take(sequence: Array, scan: Scan, column: int) -> None:
    swap_or_shift(sequence, scan.origin, column, scan.swaps)
