"""From the objectives that a user names to their records, if the shop has the data for them."""

from collections.abc import Iterable

from lsfs.errors import InputError
from lsfs.problem.checks import MAX_SUM, TOO_LARGE
from lsfs.problem.custom import custom_objective
from lsfs.problem.instance import Instance, has_due_date
from lsfs.problem.objectives import DEFAULT_OBJECTIVES, OBJECTIVES, Objective, UsersFunction
from lsfs.references import is_reference, unknown_or_own

Wanted = str | UsersFunction | Iterable[str | UsersFunction]
PLANNERS_OBJECTIVES = ("weighted_tardiness", "makespan", "flow_time")


def _objective(given: str | UsersFunction) -> Objective:
    if callable(given):
        return custom_objective(given)
    name = str(given).strip()
    if is_reference(name):
        return custom_objective(name)
    if name not in OBJECTIVES:
        raise InputError(unknown_or_own("objective", name, OBJECTIVES))
    return OBJECTIVES[name]


def listed(wanted: Wanted) -> list[str | UsersFunction]:
    """One function, names between commas, or several of either, as a list."""
    if isinstance(wanted, str):
        return list(wanted.split(","))
    return [wanted] if callable(wanted) else list(wanted)


def load_objectives(wanted: Wanted) -> tuple[Objective, ...]:
    """The record of each, once. This imports the modules of users' own."""
    chosen: dict[str, Objective] = {}
    for objective in map(_objective, listed(wanted)):
        namesake = chosen.setdefault(objective.name, objective)
        if namesake.as_given != objective.as_given:
            raise InputError(f"Two objectives are called {objective.name}. Rename your function.")
    if not chosen:
        raise InputError(f"Choose at least one objective of {', '.join(OBJECTIVES)}.")
    return tuple(chosen.values())


def check_data(instance: Instance, objectives: Iterable[Objective]) -> None:
    """Refuse an objective whose data the instance lacks, or whose sums would not be exact."""
    for objective in objectives:
        name = objective.name
        if objective.needs_due_dates and instance.due is None:
            raise InputError(f"The objective {name} needs due dates, and the instance has none.")
        if objective.largest_term(instance) * instance.jobs >= MAX_SUM:
            heavy = "The weights are too large to add up exactly. Divide them by a constant."
            raise InputError(heavy if objective.needs_weights else TOO_LARGE)


def choose_objectives(instance: Instance, wanted: Wanted | None = None) -> tuple[Objective, ...]:
    """The objectives asked for, or else its file's, or the default ones that it has data for."""
    if wanted is None:
        wanted = instance.origin.settings.get("objectives")
    if wanted is None:
        has_due_dates = instance.due is not None
        return tuple(one for one in DEFAULT_OBJECTIVES if has_due_dates or not one.needs_due_dates)
    objectives = load_objectives(wanted)
    check_data(instance, objectives)
    return objectives


def _is_named(instance: Instance, wanted: Wanted | None) -> bool:
    return wanted is not None or "objectives" in instance.origin.settings


def heeds_lateness(instance: Instance, wanted: Wanted | None) -> bool:
    """Whether being punctual comes first. It does unless objectives without lateness are named."""
    if _is_named(instance, wanted):
        return any(objective.shows_lateness for objective in choose_objectives(instance, wanted))
    return bool(has_due_date(instance).any())


def objectives_to_search(instance: Instance, wanted: Wanted | None = None) -> tuple[Objective, ...]:
    """As `choose_objectives`, but a shop with due dates on a calendar has a planner's defaults."""
    if not _is_named(instance, wanted) and instance.calendar and has_due_date(instance).any():
        wanted = [*PLANNERS_OBJECTIVES, *(() if instance.setups is None else ("setup_time",))]
    return choose_objectives(instance, wanted)
