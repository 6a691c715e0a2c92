"""A shop as it is read, in exact fractions, and its way to an instance in whole ticks."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten, unknown
from lsfs.io.reading.clock import Clock
from lsfs.io.reading.coded import Coded
from lsfs.io.reading.headers import read_header, read_headers
from lsfs.io.reading.moments import Moments
from lsfs.io.reading.numbers import NumberReader, is_number
from lsfs.io.reading.vocabulary import name_key
from lsfs.problem.checks import MAX_SUM, TOO_LARGE, TooLargeError
from lsfs.problem.instance import Instance

Times = Coded[Fraction] | Array | list[Fraction] | list[list[Fraction]]


class Closure(NamedTuple):
    """A time in which one machine of a stage is closed, or with None all of them."""

    stage: int
    unit: int | None
    begins: Fraction
    ends: Fraction


@dataclass
class Draft:
    """A shop as far as it has been read, with its times in the clock's unit."""

    clock: Clock
    jobs: list[str]
    machines: list[str]
    times: dict[str, Times | None] = field(default_factory=dict)  # arguments of `Instance`
    arguments: dict[str, Any] = field(default_factory=dict)  # and those that are not times
    families: list[str] | None = None
    ready: dict[int, Fraction] = field(default_factory=dict)  # by machine
    closed: list[Closure] = field(default_factory=list)
    set_up_for: dict[int, tuple[str, str]] = field(default_factory=dict)  # a name and its cell
    undated: list[int] = field(default_factory=list)  # jobs
    due_as_typed: dict[str, date] = field(default_factory=dict)
    finished: list[str] = field(default_factory=list)  # orders that are done, and not cancelled
    family_title: str = ""
    details: dict[str, list[str]] = field(default_factory=dict)  # the other columns, by header
    names_over: set[str] = field(default_factory=set)  # the cells of orders that are done
    zeros: Array | None = None  # [job, machine]: a 0 that may have been meant as a dash
    has_bare_times: bool = False  # with no unit of their own
    is_converted: bool = False  # whether some times were in another unit
    weights_error: str = ""

    @cached_property
    def _machine_keys(self) -> list[str]:
        return [name_key(header.name) for header in read_headers(self.machines)]

    def find_machine(self, name: str) -> int | None:
        """The index of the machine with this name, with or without a unit, in any case."""
        if name in self.machines:
            return self.machines.index(name)
        for key in (name_key(name), name_key(read_header(name).name)):
            if self._machine_keys.count(key) == 1:
                return self._machine_keys.index(key)
        return None

    def machine(self, name: str) -> int:
        index = self.find_machine(name)
        if index is None:
            raise InputError(unknown("machine", name, self.machines))
        return index

    def names_for_setups(self) -> set[str]:
        """The names that a table of set-ups may go by."""
        others = {cell for cells in self.details.values() for cell in cells if not is_number(cell)}
        earlier = (name for name, _ in self.set_up_for.values())
        return {*self.jobs, *(self.families or others), *earlier} - {""}

    def moment(self, cell: str, title: str) -> Fraction:
        """A moment that is given by itself. One before the start is the start."""
        numbers = NumberReader([cell], None, None)
        moments = Moments(self.clock, numbers, [cell], read_header(title))
        moment = moments.read(cell)
        if not moments.dates.recognises(cell):
            if moment < 0:
                raise InputError(f"the time {cell} is negative.")
            is_bare = moment and is_number(cell) and not read_header(title).unit
            if is_bare and self.is_converted and not self.clock.options.time_unit:
                self.clock.log.doubts.append(
                    f"Took {cell} in {title} as {self.clock.unit}, and the file has other units "
                    f"too. Write its unit, as in '{cell} h'."
                )
        return max(moment, Fraction())


def _ready(draft: Draft, given: str | Mapping[str, float | str | datetime]) -> dict[int, Fraction]:
    """Until when some machines are busy, from the option `ready`."""
    if isinstance(given, str):
        parts = re.split(r"[,;]\s*(?=[^=,;]*=)", given.strip(" ,"))
        if not all("=" in part for part in parts):
            raise InputError(
                f'Write it like "Saw=3.5,Mill=2027-03-01 09:00", not {shorten(given)!r}.'
            )
        pairs = [part.rsplit("=", 1) for part in parts]
    else:
        pairs = [[str(name), str(moment)] for name, moment in given.items()]
    ready: dict[int, Fraction] = {}
    for name, cell in pairs:
        machine = draft.machine(name.strip())
        if machine in ready:
            raise InputError(f"{shorten(name)} is named twice.")
        try:
            ready[machine] = draft.moment(cell.strip(), "--ready")
        except InputError as error:
            raise InputError(f"For {shorten(name)}, {error}") from None
    return ready


def _exact(times: Times) -> Coded[Fraction]:
    """Any table of times as values and codes. A value that no cell has must not set the scale."""
    if isinstance(times, Coded):
        used = np.zeros(len(times.values), bool)
        used[times.codes] = True
        values = [one if kept else Fraction() for one, kept in zip(times.values, used, strict=True)]
        return Coded(values, times.codes)
    if isinstance(times, np.ndarray):  # a benchmark file's whole numbers
        distinct = np.unique(times)
        return Coded(distinct.tolist(), np.searchsorted(distinct, times))
    cells = np.array(times, object)
    return Coded(cells.ravel().tolist(), np.arange(cells.size).reshape(cells.shape))


def _in_ticks(times: Coded[Fraction], scale: int) -> Array:
    ticks = [value.numerator * (scale // value.denominator) for value in times.values]
    largest = max(map(abs, ticks))
    if largest >= MAX_SUM / 2:
        raise TooLargeError(TOO_LARGE)
    cells: Array = np.array(ticks, np.min_scalar_type(-largest - 1))[times.codes]
    return cells


def add_ready_flag(draft: Draft) -> None:
    options = draft.clock.options
    if options.ready:
        try:
            draft.ready |= _ready(draft, options.ready)
        except InputError as error:
            raise InputError(f"--ready: {error}") from None


def make_instance(draft: Draft) -> Instance:
    options = draft.clock.options
    closed = [one for one in draft.closed if one.ends > one.begins]
    draft.times["closed"] = [[one.begins, one.ends] for one in closed] or None
    if draft.ready:
        machines = range(len(draft.machines))
        draft.times["ready"] = [draft.ready.get(machine, Fraction()) for machine in machines]
    exact = {name: _exact(own) for name, own in draft.times.items() if own is not None}
    scale = math.lcm(*{value.denominator for own in exact.values() for value in own.values})
    ticks: dict[str, Any] = {name: _in_ticks(own, scale) for name, own in exact.items()}
    if closed:
        edges = zip(closed, ticks["closed"].tolist(), strict=True)
        ticks["closed"] = [(one.stage, one.unit, *span) for one, span in edges]
    if draft.undated:
        ticks["due"] = ticks["due"].astype(object)
        ticks["due"][draft.undated] = None
    has_setups = "setups" in exact or "job_setups" in exact
    instance = Instance(
        **ticks | draft.arguments,
        job_names=draft.jobs,
        machine_names=draft.machines,
        scale=scale,
        start=options.start,
        time_unit=draft.clock.unit,
        flow=options.flow or "free",
        hours=options.hours,
        holidays=options.holidays,
        resume=has_setups and draft.arguments.get("done") is not None,
    )
    instance.due_as_typed, instance.finished = draft.due_as_typed, tuple(draft.finished)
    instance.weights_error = draft.weights_error
    family = {draft.family_title or "Family": draft.families} if draft.families else {}
    instance.details = {title: tuple(cells) for title, cells in (family | draft.details).items()}
    return instance
