"""The few schedules of a front that are worth a first look."""

import math
from typing import NamedTuple

from lsfs.api import evaluate
from lsfs.problem.choosing import Wanted, choose_objectives
from lsfs.problem.instance import Instance, Job, job_labels
from lsfs.problem.objectives import label_of
from lsfs.result import Result, Solution


class Choice(NamedTuple):
    key: str
    title: str
    solution: Solution


def choices(result: Result) -> list[Choice]:
    """The best schedule in each objective and, if there are several, the balanced one."""
    best = [Choice(name, f"Best {label_of(name)}", result.best(name)) for name in result.objectives]
    return best if len(best) == 1 else [*best, Choice("balanced", "Balanced", result.balanced())]


def file_order(result: Result) -> Choice:
    sequence = job_labels(result.instance)
    values = evaluate(result.instance, sequence, result.objectives)
    return Choice("file", "Order in the file", {"sequence": sequence, **values})


def number_text(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{round(value, 9):,.12g}"


def change_text(value: float, before: float) -> str:
    """A value against the file's order, as a percentage where there is one."""
    if value == before:
        return "same"
    if before == 0:
        return f"+{number_text(value)}"
    percent = 100 * (value - before) / abs(before)
    return f"{percent:+.0f}%" if abs(percent) >= 10 else f"{percent:+.1f}%"


def lateness_note(
    instance: Instance, sequence: list[Job], subject: str, wanted: Wanted | None
) -> str | None:
    """A warning if the sequence misses due dates, and none of the objectives shows it."""
    is_shown = any(objective.shows_lateness for objective in choose_objectives(instance, wanted))
    if instance.due is None or is_shown:
        return None
    late = evaluate(instance, sequence, "tardiness")["tardiness"]
    return f"{subject} misses due dates, by {number_text(late)} in all." if late else None


def makespan_verdict(result: Result, makespan: float, unsplit: float) -> str:
    """How good a makespan is, and what splitting the jobs buys."""
    bound, said = result.lower_bound, f"The makespan {number_text(makespan)}"
    given = " after the confirmed jobs" if result.first else ""
    if makespan == bound:
        said += f" is optimal{given}."
    elif bound is not None and makespan > bound > 0:
        percent = math.ceil(1000 * (makespan / bound - 1) - 1e-9) / 10 or 0.1
        said += f" is at most {percent:g}% above the best possible{given} "
        said += f"(lower bound {number_text(bound)})."
    else:  # there is no bound, or the file's order does not begin with the confirmed jobs
        said = f"The makespan is {number_text(makespan)}."
    if result.instance.sublots.max() > 1:
        said += f" With no sub-lots, the same sequence would take {number_text(unsplit)}"
        said += f" ({change_text(unsplit, makespan)})."
    return said
