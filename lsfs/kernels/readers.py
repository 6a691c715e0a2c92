"""The ways in which lanes get the rows of their jobs, or of their set-ups.

A rule is written once, for any *reader*: `read(source, column)` gives that cell of each lane's row.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline
from lsfs.kernels.native.lanes import Lanes, load_row, select, spread, spread_twin

Source = TypeVar("Source")
Reader = Callable[[Source, int], Lanes]


@inline
def read_transposed(table: Array, column: int) -> Lanes:
    """Each lane has a row of its own, in a table of [column, lane]."""
    return load_row(table, column)


class OneJob(NamedTuple):
    """All lanes take the same job."""

    twins: Array
    job: int


@inline
def read_one_job(source: OneJob, column: int) -> Lanes:
    twins, job = source
    return spread_twin(twins, job, column)


class ThreeJobs(NamedTuple):
    """The lanes below `lane` take one job, that lane its own, and those above it a third."""

    twins: Array
    lane: int
    below: int
    own: int
    above: int


@inline
def read_three_jobs(source: ThreeJobs, column: int) -> Lanes:
    twins, lane, below, own, above = source
    lower_lanes = (1 << lane) - 1
    others = select(
        lower_lanes, spread_twin(twins, below, column), spread_twin(twins, above, column)
    )
    return select(1 << lane, spread_twin(twins, own, column), others)


class OneSetup(NamedTuple):
    """All lanes have the same row of the set-up table."""

    table: Array
    row: int


@inline
def read_one_setup(source: OneSetup, column: int) -> Lanes:
    table, row = source
    return spread(table, row, column)


class TwoSetups(NamedTuple):
    """The lanes of the mask have one row of the set-up table, and the others a second."""

    table: Array
    mask: int
    own: int
    others: int


@inline
def read_two_setups(source: TwoSetups, column: int) -> Lanes:
    table, mask, own, others = source
    return select(mask, spread(table, own, column), spread(table, others, column))


class FourSetups(NamedTuple):
    """As `ThreeJobs`, with a fourth row for the lane just below `lane`, whose last job differs."""

    table: Array
    lane: int
    below: int
    just_below: int
    own: int
    above: int


@inline
def read_four_setups(source: FourSetups, column: int) -> Lanes:
    table, lane, below, just_below, own, above = source
    lower_lanes = (1 << lane) - 1
    times = select(lower_lanes, spread(table, below, column), spread(table, above, column))
    times = select((1 << lane) >> 1, spread(table, just_below, column), times)
    return select(1 << lane, spread(table, own, column), times)
