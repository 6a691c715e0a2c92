"""A shop as it is read, in exact fractions, and its way to an instance in whole ticks."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, unknown
from lsfs.io.reading.headers import read_header
from lsfs.io.reading.names import key
from lsfs.io.reading.numbers import marks_of
from lsfs.io.reading.times import Clock
from lsfs.problem.checks import MAX_SUM, TOO_LARGE, TooLargeError
from lsfs.problem.instance import Instance
from lsfs.problem.origin import Origin

Value = TypeVar("Value", bound=Hashable)


class Coded(NamedTuple, Generic[Value]):
    """A large table by its distinct values. Python handles each once, and NumPy does the rest."""

    values: list[Value]
    codes: Array  # for each cell, the place of its value


def coded(cells: Sequence[Value]) -> Coded[Value]:
    """The cells as codes. The values come in the order in which they first turn up."""
    code_of = {value: code for code, value in enumerate(dict.fromkeys(cells))}
    return Coded(list(code_of), np.fromiter(map(code_of.__getitem__, cells), np.int32, len(cells)))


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
    origin: Origin = field(default_factory=Origin)
    family_title: str = ""  # among the origin's details
    ready: dict[int, Fraction] = field(default_factory=dict)  # by machine
    closed: list[Closure] = field(default_factory=list)
    set_up_for: dict[int, tuple[str, str]] = field(default_factory=dict)  # a name and its cell
    undated: list[int] = field(default_factory=list)  # jobs
    names_over: set[str] = field(default_factory=set)  # the cells of orders that are over

    def known_names(self) -> set[str]:
        """The names that a table of set-ups may go by, in lower case."""
        details, earlier = self.origin.details, dict(self.set_up_for.values())
        texts = (cell for cells in details.values() for cell in cells if not marks_of(cell))
        names = (*self.jobs, *details.get(self.family_title, texts), *earlier)
        return {name.casefold() for name in names if name}


def find_machine(name: str, machines: list[str]) -> int | None:
    """The index of the machine with this name, with or without a unit, in any case."""
    keys, header = list(map(key, machines)), read_header(name)
    spellings = map(key, (name, header.name, header.subject))
    found = (keys.index(spelling) for spelling in spellings if keys.count(spelling) == 1)
    return machines.index(name) if name in machines else next(found, None)


def machine_named(name: str, machines: list[str]) -> int:
    if (index := find_machine(name, machines)) is None:
        raise InputError(unknown("machine", name, machines))
    return index


def _exact(times: Times) -> Coded[Fraction]:
    """Any table of times as values and codes. A value that no cell has must not set the scale."""
    if isinstance(times, Coded):
        used = np.zeros(len(times.values), bool)
        used[times.codes] = True
        values = zip(times.values, used, strict=True)
        return Coded([value if is_used else Fraction() for value, is_used in values], times.codes)
    if isinstance(times, np.ndarray):  # a benchmark file's whole numbers
        distinct = np.unique(times)
        return Coded(distinct.tolist(), np.searchsorted(distinct, times))
    cells = np.array(times, object)
    return Coded(cells.ravel().tolist(), np.arange(cells.size).reshape(cells.shape))


def _in_ticks(times: Coded[Fraction], scale: int) -> Array:
    ticks = [value.numerator * (scale // value.denominator) for value in times.values]
    if (largest := max(map(abs, ticks))) >= MAX_SUM / 2:
        raise TooLargeError(TOO_LARGE)
    return np.asarray(np.array(ticks, np.min_scalar_type(-largest - 1))[times.codes])


def make_instance(draft: Draft) -> Instance:
    options = draft.clock.reader.options
    closed = [span for span in draft.closed if span.ends > span.begins]
    draft.times["closed"] = [[span.begins, span.ends] for span in closed] or None
    ready = [draft.ready.get(stage, Fraction()) for stage in range(len(draft.machines))]
    draft.times["ready"] = ready if draft.ready else None
    exact = {name: _exact(times) for name, times in draft.times.items() if times is not None}
    scale = math.lcm(*{value.denominator for times in exact.values() for value in times.values})
    ticks: dict[str, Any] = {name: _in_ticks(times, scale) for name, times in exact.items()}
    if closed:
        edges = zip(closed, ticks["closed"].tolist(), strict=True)
        ticks["closed"] = [(span.stage, span.unit, *in_ticks) for span, in_ticks in edges]
    if draft.undated:
        ticks["due"] = ticks["due"].astype(object)
        ticks["due"][draft.undated] = None
    has_setups = "setups" in exact or "job_setups" in exact
    return Instance(
        **ticks | draft.arguments,
        job_names=draft.jobs,
        machine_names=draft.machines,
        scale=scale,
        time_unit=draft.clock.unit,
        flow=options.flow or "free",
        **{name: getattr(options, name) for name in ("start", "hours", "holidays")},
        resume=has_setups and draft.arguments.get("done") is not None,
    )
