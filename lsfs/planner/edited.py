"""Checks on a stored plan that someone may have edited. A fault raises one of the usual errors."""

import math
from datetime import date

from lsfs.api import evaluate
from lsfs.planner.plan import Plan
from lsfs.problem.instance import SECONDS_IN, Instance
from lsfs.problem.lateness import deadline
from lsfs.problem.objectives import OBJECTIVES
from lsfs.problem.sequences import job_rows


def require(condition: object) -> None:
    if not condition:
        raise ValueError("A value is not of the kind that lsfs writes.")


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and math.isfinite(value) and abs(value) < 2**63


def check_edited(plan: Plan) -> None:
    """The plan must still be whole, and its values true of its shop."""
    result, instance = plan.result, plan.result.instance
    details = instance.origin.details.values()
    require(all(len(cells) == instance.jobs for cells in details))
    texts = [plan.title, *instance.notes, *instance.warnings, *(c for row in details for c in row)]
    require(all(isinstance(text, str) for text in (*texts, *result.objectives)))
    require(isinstance(result.first, list) and (plan.earlier is None or result.least_change))
    job_rows(instance.job_names, result.first, whole=False)
    for job, typed in instance.origin.due_as_typed.items():
        require(instance.calendar and job in instance.job_names)
        require(instance.due is not None and _is_same_due_date(instance, job, typed))
    built_in = [name for name in result.objectives if name in OBJECTIVES]
    others = [plan.in_the_file.solution, plan.after_the_head]
    others += [result.least_change] if result.least_change else []
    for solution in (*result.solutions, *others):
        require(isinstance(solution["sequence"], list))
        require(all(is_number(solution[name]) for name in result.objectives))
        values = evaluate(instance, solution["sequence"], built_in or ["makespan"])
        require(all(values[name] == solution[name] for name in built_in))
    if result.lower_bound is not None:
        require(0 <= result.lower_bound <= result.best("makespan")["makespan"])


def _is_same_due_date(instance: Instance, job: str, typed: date) -> bool:
    assert instance.calendar and instance.time_unit and instance.due is not None
    moment = deadline(typed)
    ticks = instance.due[instance.job_names.index(job)]
    seconds = ticks * SECONDS_IN[instance.time_unit] / instance.scale
    return bool(abs(instance.calendar.worked(moment).total_seconds() - seconds) <= 1)
