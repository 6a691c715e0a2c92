"""Laying a shop out for the simulation, running it from Python, and summing up its logs."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.centres import simulation
from lsfs.problem.centres.checks import Span
from lsfs.problem.centres.downtime import downtime_of
from lsfs.problem.centres.operations import Operations
from lsfs.problem.centres.simulation import END, IDLE, LOGGED, SETUP, START, Centres, State
from lsfs.problem.setups import Changeovers

Simulate = Callable[[Centres, State, Array, Array], None]
Given = TypeVar("Given")
# The simulation's machine code, once a search has loaded it. Nothing here waits for the compiler.
_compiled: list[Simulate] = []


def make_centres(
    operations: Operations,
    *,
    counts: Array,
    closed: tuple[Span, ...],
    changeovers: Changeovers | None,
    has_setups: Array,
    release: Array,
    ready: Array,
    sublots: Array,
) -> Centres:
    stages, first_machine = len(counts), np.append(0, counts.cumsum())
    one_class = np.zeros(len(release) + 1, np.int64)
    table, leaves, enters = changeovers or (np.zeros((1, 1, stages)), one_class, one_class)
    return Centres(
        stages=stages,
        first_machine=first_machine,
        has_setups=has_setups.astype(np.int64),
        setups=table.astype(np.int64, order="C"),
        leaves=leaves[:-1].astype(np.int64),
        enters=enters[:-1].astype(np.int64),
        release=release.copy(),
        sublots=sublots.copy(),
        operations=operations,
        downtime=downtime_of(closed, first_machine),
        ready=np.repeat(ready, counts),
        ready_for=np.full(first_machine[-1], leaves[-1], np.int64),
    )


def make_state(centres: Centres) -> State:
    free, left_in, open_until = np.zeros((3, len(centres.ready)), np.int64)
    return State(free, left_in, open_until, np.zeros(centres.sublots.max(), np.int64))


def use_compiled(simulate: Simulate) -> None:
    """From now on, run this in place of the plain Python, from which it was compiled."""
    _compiled[:] = [simulate]


def viewed(given: Given) -> Given:
    """The same with memory views for its arrays, whose cells Python reads as quick, plain ints."""
    if isinstance(given, tuple):
        return type(given)(*map(viewed, given))
    return memoryview(given) if isinstance(given, np.ndarray) else given  # type: ignore[return-value, arg-type]


def logs_of(centres: Centres, sequences: Array) -> Array:
    """[sequence, operation, column of the log]. A job that a sequence lacks has zeros."""
    logs = np.zeros((len(sequences), len(centres.operations.work), LOGGED), np.int64)
    state = make_state(centres)
    for sequence, log in zip(np.array(sequences, np.int64, order="C"), logs, strict=True):
        if _compiled:
            _compiled[0](centres, state, sequence, log)
        else:
            simulation.simulate(viewed(centres), viewed(state), viewed(sequence), viewed(log))
    return logs


class Visits(NamedTuple):
    """What each job comes to at each stage: [sequence, position, stage]."""

    start: Array  # the first, or where it does not come, the moment at which it passes by
    end: Array  # the last, or that moment too
    setups: Array
    idle: Array  # of the machines, before its operations


def visits_of(centres: Centres, sequences: Array) -> Visits:
    logs, first = logs_of(centres, sequences), centres.operations.first
    comes = np.diff(first) > 0

    def by_visit(combine: np.ufunc, column: int) -> Array:
        cells = np.zeros((len(logs), len(comes)), np.int64)
        cells[:, comes] = combine.reduceat(logs[:, :, column], first[:-1][comes], axis=1)
        by_job = cells.reshape(len(logs), -1, centres.stages)
        return by_job[np.arange(len(logs))[:, None], sequences]

    end = np.maximum(by_visit(np.maximum, END), centres.release[sequences][:, :, None])
    end = np.maximum.accumulate(end, axis=2)
    start = np.where(comes.reshape(-1, centres.stages)[sequences], by_visit(np.minimum, START), end)
    return Visits(start, end, by_visit(np.add, SETUP), by_visit(np.add, IDLE))
