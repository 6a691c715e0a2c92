"""Moving one job to another place, or swapping it, with all nearby places scored in one scan."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.vector import Moves
from lsfs.search.evaluator import Search, scan_insertions, scan_swaps
from lsfs.search.moves import shift
from lsfs.search.rng import below, uniform

ANYWHERE = 0.4
JITTER = 8


@inline
def draw_window(rng: Array, origin: int, length: int, width: int) -> tuple[int, int]:
    """Draw `width` places in a row: near `origin`, where most gains lie, or else anywhere."""
    if length <= width:
        return 0, length
    if uniform(rng) < ANYWHERE:
        first = below(rng, length + width) - width
    else:
        first = origin - width // 2 + below(rng, 2 * JITTER + 1) - JITTER
    first = min(max(first, 0), length - width)
    return first, first + width


@step
def scan_job(search: Search, sequence: Array, home: int, width: int, *, swaps: bool) -> Moves:
    """Score up to `width` moves of the job at `home` into `search.scores`.

    For insertions the job waits at the end of the sequence, so one of the moves must follow.
    The one to `home` leaves the sequence as it was.
    """
    jobs = len(sequence)
    first, stop = draw_window(search.rng, home, jobs, width)
    if swaps:
        return scan_swaps(search, sequence, home, first, stop)
    shift(sequence, home, jobs - 1)
    return scan_insertions(search, sequence, jobs - 1, first, stop)
