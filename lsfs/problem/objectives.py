"""The objectives by name, and which of them an instance has data for."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.problem.checks import MAX_SUM
from lsfs.problem.custom import SCALE, CustomObjective
from lsfs.problem.instance import Instance, exact_ratio, horizon
from lsfs.references import is_reference, unknown_or_own

OBJECTIVES = (
    "makespan",
    "idle_time",
    "flow_time",
    "earliness",
    "tardiness",
    "weighted_tardiness",
    "late_jobs",
    "setup_time",
)
DEFAULT_OBJECTIVES = OBJECTIVES[:4]
NEED_DUE_DATES = OBJECTIVES[3:7]


Wanted = str | Callable[..., Any] | Iterable[str | Callable[..., Any]]


def _objective(given: Any) -> str:
    if isinstance(given, CustomObjective):
        return given
    name = given if callable(given) else str(given).strip()
    if callable(name) or is_reference(name):
        return CustomObjective(name)
    if name not in OBJECTIVES:
        raise InputError(unknown_or_own("objective", name, OBJECTIVES))
    return name


def check_objectives(wanted: Wanted) -> tuple[str, ...]:
    given = wanted.split(",") if isinstance(wanted, str) else wanted
    chosen: dict[str, str] = {}
    for objective in map(_objective, [given] if callable(given) else given):
        if source_of(chosen.setdefault(objective, objective)) != source_of(objective):
            raise InputError(f"Two objectives are called {objective}. Rename your function.")
    if not chosen:
        raise InputError(f"Choose at least one objective of {', '.join(OBJECTIVES)}.")
    return tuple(chosen.values())


def choose_objectives(instance: Instance, wanted: Wanted | None = None) -> tuple[str, ...]:
    """The objectives asked for, or else the default ones that the instance has data for."""
    impossible = NEED_DUE_DATES if instance.due is None else ()
    if wanted is None:
        return tuple(name for name in DEFAULT_OBJECTIVES if name not in impossible)
    chosen = check_objectives(wanted)
    for name in chosen:
        if source_of(name) in impossible:
            raise InputError(f"The objective {name} needs due dates, and the instance has none.")
    if instance.weights_error and "weighted_tardiness" in map(source_of, chosen):
        raise InputError(f"weighted_tardiness needs the weights. {instance.weights_error}")
    heaviest = horizon(instance) * int(instance.weight_units.max())
    if "weighted_tardiness" in map(source_of, chosen) and heaviest * instance.jobs >= MAX_SUM:
        raise InputError("The weights are too large to add up exactly. Divide them by a constant.")
    return chosen


def is_custom(objective: str) -> bool:
    return isinstance(objective, CustomObjective)


def source_of(objective: str) -> Any:
    """How the user named it."""
    return objective.source if isinstance(objective, CustomObjective) else objective


def scales_of(instance: Instance, objectives: Sequence[str]) -> list[int]:
    other = {"late_jobs": 1, "weighted_tardiness": instance.scale * instance.weight_scale}
    return [SCALE if is_custom(name) else other.get(name, instance.scale) for name in objectives]


def reported(instance: Instance, objectives: Sequence[str], points: Array) -> list[list[Any]]:
    """Rows of whole numbers as users see them: in the instance's unit, or the function's own."""
    scales = scales_of(instance, objectives)
    rows: list[list[Any]] = points.tolist()
    return rows if set(scales) == {1} else [list(map(exact_ratio, row, scales)) for row in rows]


def label_of(objective: str) -> str:
    return objective.replace("_", " ").replace("setup", "set-up")
