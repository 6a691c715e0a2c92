"""The few schedules of a front that are worth a first look."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from lsfs.api import evaluate
from lsfs.errors import InputError, unknown
from lsfs.problem.choosing import Wanted, check_data, choose_objectives
from lsfs.problem.instance import Instance, Job
from lsfs.problem.objectives import LATENESS, is_time, label_of, score
from lsfs.problem.sequences import job_labels, job_rows
from lsfs.problem.texts import change_text, number_text, time_text
from lsfs.result import Result, Solution, by_balance

BALANCED, PUNCTUAL, LEAST_CHANGE, FILE = "balanced", "punctual", "least-change", "file"
NUMBERED = "chosen"  # the key of a schedule that was chosen by its number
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


def _scored(result: Result, sequence: list[Job]) -> Solution:
    return {"sequence": sequence, **evaluate(result.instance, sequence, result.objectives)}


def file_order(result: Result) -> Choice:
    return Choice(FILE, FILE_TITLE, _scored(result, job_labels(result.instance)))


def file_order_after_the_head(result: Result, in_the_file: Choice) -> Solution:
    """The file's order, but with the started or confirmed jobs first."""
    listed = in_the_file.solution["sequence"]
    sequence = [*result.first, *(job for job in listed if job not in result.first)]
    return in_the_file.solution if sequence == listed else _scored(result, sequence)


def most_punctual(result: Result, in_the_file: Choice, after_the_head: Solution) -> Choice:
    """The least late of the front, the least change and the file's order.

    Among equals it is the least change, and else the most balanced.
    """
    instance, least_change = result.instance, result.least_change
    check_data(instance, [LATENESS])
    candidates = by_balance(result.solutions, result.objectives, [after_the_head])
    if least_change:
        candidates.insert(0, least_change)
    if LATENESS.name in result.objectives:
        best = min(candidates, key=lambda solution: solution[LATENESS.name])
    else:
        sequences = [job_rows(instance.job_names, solution["sequence"]) for solution in candidates]
        best = candidates[score(instance, sequences, [LATENESS]).argmin()]
    known = sorted([*choices(result), in_the_file], key=_fitness_as_a_name)
    same = (choice for choice in known if choice.solution["sequence"] == best["sequence"])
    return next(same, Choice(PUNCTUAL, "Most punctual", best))


def _fitness_as_a_name(choice: Choice) -> int:
    """A schedule may have several names. Those that say why it was chosen come first."""
    keys = [LEAST_CHANGE, LATENESS.name, "tardiness", "late_jobs", "max_tardiness", BALANCED]
    return keys.index(choice.key) if choice.key in keys else len(keys)


def _key(wanted: str) -> str:
    key = re.sub(r"[ _-]+", "_", wanted.strip().casefold()).replace("set_up", "setup")
    return key.removeprefix("best_").removeprefix("solution_")


def check_choice(
    wanted: str, instance: Instance, objectives: Iterable[str], *, has_earlier: bool
) -> None:
    """Refuse a name that no schedule will have. That needs no search."""
    names = [PUNCTUAL, BALANCED, *objectives, FILE, LEAST_CHANGE]
    if _key(wanted) == _key(LEAST_CHANGE) and not has_earlier:
        raise InputError(f"There is a schedule {LEAST_CHANGE} only with --against.")
    if _key(wanted) == PUNCTUAL and instance.due is None:
        raise InputError(f"There is a schedule {PUNCTUAL} only where orders have due dates.")
    if not _key(wanted).isdecimal() and _key(wanted) not in map(_key, names):
        raise InputError(f"{unknown('schedule', wanted, names)} A number is a row of front.csv.")


def find_choice(
    result: Result, wanted: str, in_the_file: Choice, after_the_head: Solution
) -> Choice:
    """The schedule that a planner names: one of the short list, or any of the front by number."""
    has_earlier = result.least_change is not None
    check_choice(wanted, result.instance, result.objectives, has_earlier=has_earlier)
    key, usual = _key(wanted), choices(result)
    if key == PUNCTUAL:
        return most_punctual(result, in_the_file, after_the_head)
    if not key.isdecimal():
        return ({BALANCED: usual[-1]} | {_key(one.key): one for one in (in_the_file, *usual)})[key]
    if not 1 <= int(key[:9]) <= len(result.solutions):
        raise InputError(
            f"The schedules count from 1 to {len(result.solutions)}, so none is {key}."
        )
    return Choice(NUMBERED, f"Solution {int(key)}", result.solutions[int(key) - 1])


def lateness_note(instance: Instance, sequence: list[Job], wanted: Wanted | None) -> str | None:
    """A warning if the sequence misses due dates, and none of the objectives shows it."""
    is_shown = any(objective.shows_lateness for objective in choose_objectives(instance, wanted))
    if instance.due is None or is_shown:
        return None
    late = evaluate(instance, sequence, "tardiness")["tardiness"]
    return (
        f"This sequence misses due dates, by {time_text(instance, late)} in all." if late else None
    )


def value_text(instance: Instance, objective: str, value: float) -> str:
    """An objective's value, with its unit if it is a time."""
    return time_text(instance, value) if is_time(objective) else number_text(value)


def makespan_verdict(result: Result, makespan: float, unsplit: float) -> str:
    """How good a makespan is, and what splitting the jobs buys."""
    instance, bound = result.instance, result.lower_bound
    said = f"The makespan {time_text(instance, makespan)}"
    given = " after the started or confirmed jobs" if result.first else ""
    if makespan == bound:
        said += f" is optimal{given}."
    elif bound is not None and makespan > bound > 0:
        percent = math.ceil(1000 * (makespan / bound - 1) - 1e-9) / 10 or 0.1
        said += f" is at most {percent:g}% above the best possible{given} "
        said += f"(lower bound {time_text(instance, bound)})."
    else:  # there is no bound, or the file's order does not begin with the confirmed jobs
        said = f"The makespan is {time_text(instance, makespan)}."
    if instance.sublots.max() > 1:
        said += f" With no sub-lots, the same sequence would take {time_text(instance, unsplit)}"
        said += f" ({change_text(unsplit, makespan)})."
    return said
