"""The few schedules of a front that are worth a first look."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from lsfs.api import evaluate
from lsfs.errors import InputError, unknown
from lsfs.problem.choosing import Wanted, choose_objectives
from lsfs.problem.instance import Instance, Job, job_labels
from lsfs.problem.objectives import label_of
from lsfs.problem.texts import change_text, number_text
from lsfs.result import Result, Solution

BALANCED, LEAST_CHANGE, FILE = "balanced", "least-change", "file"
FILE_TITLE = "Order in the file"


class Choice(NamedTuple):
    key: str
    title: str
    solution: Solution


def title_of_best(objective: str) -> str:
    return f"Best {label_of(objective)}"


def choices(result: Result) -> list[Choice]:
    """The least change if there is one, the best in each objective, and last the balanced one."""
    found = [Choice(name, title_of_best(name), result.best(name)) for name in result.objectives]
    if len(found) > 1:
        found.append(Choice(BALANCED, "Balanced", result.balanced()))
    if result.least_change:
        found.insert(0, Choice(LEAST_CHANGE, "Least change", result.least_change))
    return found


def file_order(result: Result) -> Choice:
    sequence = job_labels(result.instance)
    values = evaluate(result.instance, sequence, result.objectives)
    return Choice(FILE, FILE_TITLE, {"sequence": sequence, **values})


def _key(wanted: str) -> str:
    key = re.sub(r"[ _-]+", "_", wanted.strip().casefold()).replace("set_up", "setup")
    return key.removeprefix("best_").removeprefix("solution_")


def check_choice(wanted: str, objectives: Iterable[str], *, has_earlier: bool) -> None:
    """Refuse a name that no schedule will have. That needs no search."""
    names = [BALANCED, *objectives, FILE, LEAST_CHANGE]
    if _key(wanted) == _key(LEAST_CHANGE) and not has_earlier:
        raise InputError(f"There is a schedule {LEAST_CHANGE} only with --against.")
    if not _key(wanted).isdecimal() and _key(wanted) not in map(_key, names):
        raise InputError(f"{unknown('schedule', wanted, names)} A number is a row of front.csv.")


def find_choice(result: Result, wanted: str, in_the_file: Choice) -> Choice:
    """The schedule that a planner names: one of the short list, or any of the front by number."""
    check_choice(wanted, result.objectives, has_earlier=result.least_change is not None)
    key, usual = _key(wanted), choices(result)
    if not key.isdecimal():
        return ({BALANCED: usual[-1]} | {_key(one.key): one for one in (in_the_file, *usual)})[key]
    if not 1 <= int(key[:9]) <= len(result.solutions):
        raise InputError(
            f"The schedules count from 1 to {len(result.solutions)}, so none is {key}."
        )
    return Choice("chosen", f"Solution {int(key)}", result.solutions[int(key) - 1])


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
