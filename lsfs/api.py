"""Solving, evaluating and drawing, in users' terms: job names, and the file's own unit."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from lsfs.problem.instance import Instance, Job, job_labels, job_rows
from lsfs.problem.objectives import Wanted, choose_objectives, reported
from lsfs.problem.schedule import score
from lsfs.result import Result
from lsfs.search.budget import Budget
from lsfs.search.parameters import Number
from lsfs.search.registry import DEFAULT_ALGORITHM
from lsfs.search.runner import Task, run_task

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DEFAULT_SECONDS = 2.0


def solve(
    instance: Instance,
    *,
    algorithm: str = DEFAULT_ALGORITHM,
    objectives: Wanted | None = None,
    seconds: float | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    max_solutions: int = 100,
    threads: int = 1,
    parameters: Mapping[str, Any] | None = None,
    progress: Callable[[float], None] | None = None,
) -> Result:
    """Search for schedules that no other beats in every objective.

    The budget is `seconds` of wall clock, 2 unless given, or `evaluations`, with which a seed
    repeats exactly. Ctrl-C ends the search early and keeps what it has found.
    """
    if seconds is None and evaluations is None:
        seconds = DEFAULT_SECONDS
    chosen = choose_objectives(instance, objectives)
    budget = Budget(evaluations, seconds)
    seed = Number(1, -(2**63), 2**63).check("seed", seed)
    task = Task(instance, chosen, algorithm, budget, seed, parameters or {}, max_solutions)
    outcome = run_task(task, threads=threads, show_progress=progress)
    labels, names = job_labels(instance), tuple(map(str, chosen))
    points = reported(instance, chosen, outcome.points)
    solutions = [
        {"sequence": [labels[row] for row in rows], **dict(zip(names, point, strict=True))}
        for rows, point in zip(outcome.sequences.tolist(), points, strict=True)
    ]
    return Result(
        instance=instance,
        objectives=chosen,
        solutions=solutions,
        algorithm=algorithm,
        seed=seed,
        evaluations=round(outcome.evaluations),
        seconds=outcome.seconds,
        exact=outcome.exact,
        found=outcome.found,
        interrupted=outcome.interrupted,
    )


def evaluate(
    instance: Instance, sequence: Iterable[Job], objectives: Wanted | None = None
) -> dict[str, int | float]:
    """The objectives of a sequence that names every job once."""
    chosen = choose_objectives(instance, objectives)
    rows = job_rows(instance.job_names, sequence)
    (point,) = reported(instance, chosen, score(instance, rows, chosen))
    return dict(zip(map(str, chosen), point, strict=True))


def plot_gantt(instance: Instance, sequence: Iterable[Job], *, title: str = "") -> "Figure":
    """A matplotlib figure of each sub-lot on each machine, with idle time and due dates."""
    from lsfs.plots.gantt import gantt_figure

    return gantt_figure(instance, {title: job_rows(instance.job_names, sequence)})
