"""What an objective is, the built-in ones, and their values in plain NumPy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.problem.horizon import horizon
from lsfs.problem.instance import Instance, exact_ratio
from lsfs.problem.schedule import Schedules

CELLS_AT_ONCE = 2**18  # bounds the memory that scoring many sequences takes

# A user's objective: a function of (instance, start, end), with a number for each sequence.
UsersFunction = Callable[[Instance, Array, Array], ArrayLike]


def in_ticks(instance: Instance) -> int:
    """The scale of a time."""
    return instance.scale


def in_weighted_ticks(instance: Instance) -> int:
    """The scale of a weight times a time."""
    return instance.scale * instance.weight_scale


def as_count(instance: Instance) -> int:
    """The scale of a count, which no unit of time changes."""
    return 1


def weighted_horizon(instance: Instance) -> int:
    """A bound on any weight, and on any weight times a time."""
    return max(horizon(instance), 1) * max(int(instance.weight_units.max()), 1)


@dataclass(frozen=True, kw_only=True)
class Objective:
    """Something to minimise. Its values are whole numbers, so that comparing them is exact."""

    name: str  # of its column, and what users ask for
    label: str  # within a sentence
    definition: Callable[[Schedules], Array]  # its value for each of some schedules
    kind: Literal["sum", "maximum", "custom"]  # of a term for each job; a user's is "custom"
    scale: Callable[[Instance], int] = in_ticks  # how many of its whole numbers users see as 1
    largest_term: Callable[[Instance], int] = horizon  # a bound that sets the width of the lanes
    needs_due_dates: bool = False
    needs_weights: bool = False
    shows_lateness: bool = False  # without such an objective, a planner is warned of late jobs
    floor: int = 0  # the least value of a built-in one. Confirmed work raises that of a maximum
    custom: str | UsersFunction | None = None  # a user's function, or its `module:function`

    @property
    def is_custom(self) -> bool:
        return self.custom is not None

    @property
    def as_given(self) -> str | UsersFunction:
        """What a user gives to get this objective."""
        return self.name if self.custom is None else self.custom

    def values(self, schedules: Schedules) -> Array:
        if self.kind == "maximum":
            return np.maximum(self.definition(schedules), self.floor)
        return self.definition(schedules)


_BUILT_IN = (
    Objective(
        name="makespan",
        label="makespan",
        kind="maximum",
        definition=lambda schedules: schedules.completion.max(axis=1),
    ),
    Objective(
        name="idle_time",
        label="idle time",
        kind="sum",
        definition=lambda schedules: schedules.idle_time,
    ),
    Objective(
        name="flow_time",
        label="flow time",
        kind="sum",
        definition=lambda schedules: (schedules.completion - schedules.release).sum(axis=1),
    ),
    Objective(
        name="earliness",
        label="earliness",
        kind="sum",
        definition=lambda schedules: np.maximum(-schedules.lateness, 0).sum(axis=1),
        needs_due_dates=True,
    ),
    Objective(
        name="tardiness",
        label="tardiness",
        kind="sum",
        definition=lambda schedules: schedules.tardiness.sum(axis=1),
        needs_due_dates=True,
        shows_lateness=True,
    ),
    Objective(
        name="weighted_tardiness",
        label="weighted tardiness",
        kind="sum",
        definition=lambda schedules: (schedules.weight * schedules.tardiness).sum(axis=1),
        scale=in_weighted_ticks,
        largest_term=weighted_horizon,
        needs_due_dates=True,
        needs_weights=True,
        shows_lateness=True,
    ),
    Objective(
        name="max_tardiness",
        label="max tardiness",
        kind="maximum",
        definition=lambda schedules: schedules.tardiness.max(axis=1),
        needs_due_dates=True,
        shows_lateness=True,
    ),
    Objective(
        name="late_jobs",
        label="late jobs",
        kind="sum",
        definition=lambda schedules: (schedules.lateness > 0).sum(axis=1),
        scale=as_count,
        needs_due_dates=True,
        shows_lateness=True,
    ),
    Objective(
        name="setup_time",
        label="set-up time",
        kind="sum",
        definition=lambda schedules: schedules.setups.sum(axis=(1, 2)),
    ),
)
OBJECTIVES = {objective.name: objective for objective in _BUILT_IN}
MAKESPAN, FLOW_TIME = OBJECTIVES["makespan"], OBJECTIVES["flow_time"]
LATENESS = OBJECTIVES["weighted_tardiness"]  # by which one schedule is later than another
DEFAULT_NAMES = ("makespan", "idle_time", "flow_time", "earliness")
DEFAULT_OBJECTIVES = tuple(OBJECTIVES[name] for name in DEFAULT_NAMES)


def label_of(name: str) -> str:
    """The label for an objective's name, which may be that of a user's function."""
    if name in OBJECTIVES:
        return OBJECTIVES[name].label
    return name.replace("_", " ").replace("setup", "set-up")


def is_time(name: str) -> bool:
    """Whether the objective of this name is measured in the shop's unit of time."""
    return name in OBJECTIVES and OBJECTIVES[name].scale is not as_count


def score(instance: Instance, sequences: ArrayLike, objectives: Sequence[Objective]) -> Array:
    """The objectives' whole numbers, a row per sequence. Sequences hold rows of the instance."""
    rows = np.array(sequences, ndmin=2)
    cells = instance.times.size
    if instance.centres is not None:
        cells += len(instance.centres.operations.work)
    step = max(1, CELLS_AT_ONCE // cells)
    blocks = []
    for first in range(0, len(rows), step):
        schedules = Schedules(instance, rows[first : first + step])
        blocks.append(np.column_stack([objective.values(schedules) for objective in objectives]))
    return np.vstack(blocks)


def scales_of(instance: Instance, objectives: Sequence[Objective]) -> list[int]:
    return [objective.scale(instance) for objective in objectives]


def reported(
    instance: Instance, objectives: Sequence[Objective], points: Array
) -> list[list[int | float]]:
    """Rows of whole numbers as users see them: in the instance's unit, or the function's own."""
    scales = scales_of(instance, objectives)
    if set(scales) == {1}:
        return points.tolist()
    return [list(map(exact_ratio, row, scales)) for row in points.tolist()]
