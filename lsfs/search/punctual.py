"""A search that first seeks the least late schedule, and then a front around it.

A front's search spreads its effort, and its scale hides an hour of lateness beside years of it.
But the least late schedule is the one that a planner gets.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from lsfs.problem.bounds import MakespanBound
from lsfs.problem.objectives import LATENESS, score
from lsfs.search.algorithms.ipg import FEW_JOBS
from lsfs.search.budget import Budget
from lsfs.search.runner import Outcome, Task, run_task

FOR_LATENESS = 0.5  # of the time at most, since it stops once nothing is late


def run_punctual_first(
    task: Task, *, threads: int, show_progress: Callable[[float], None] | None, bound: MakespanBound
) -> Outcome:
    """As `run_task`. Only our solver, as it comes and on a clock, takes the first step."""
    seconds, is_ours = task.budget.seconds, task.algorithm == "ipg" and not task.parameters
    is_one_of_several = LATENESS in task.objectives and len(task.objectives) > 1
    if is_one_of_several:
        task = replace(task, decisive=task.objectives.index(LATENESS))
    if not (seconds and is_ours and is_one_of_several and task.instance.jobs > FEW_JOBS):
        return run_task(task, threads=threads, show_progress=show_progress, bound=bound)

    def run_part(part: Task, begins: float, ends: float) -> Outcome:
        def show(share: float) -> None:
            if show_progress:
                show_progress(begins + share * (ends - begins))

        part = replace(part, budget=Budget(seconds=seconds * (ends - begins)))
        return run_task(part, threads=threads, show_progress=show, bound=bound)

    first = run_part(replace(task, objectives=(LATENESS,), decisive=None), 0, FOR_LATENESS)
    if not first.interrupted:
        with suppress(KeyboardInterrupt):  # before the second step has anything
            spent = min(first.seconds / seconds, FOR_LATENESS)
            front = run_part(replace(task, start=first.sequences[0]), spent, 1)
            evaluations = first.evaluations + front.evaluations
            return replace(front, evaluations=evaluations, seconds=first.seconds + front.seconds)
    points = score(task.instance, first.sequences, task.objectives)
    return replace(first, points=points, ideal=points[0].tolist(), interrupted=True)
