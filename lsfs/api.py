"""Solving, evaluating and drawing, in users' terms: job names, and the file's own unit."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import at
from lsfs.io.sequences import parse_sequence
from lsfs.problem.bounds import MakespanBound
from lsfs.problem.confirmed import objective_after, shop_after
from lsfs.problem.instance import Instance, Job, in_units, job_labels, job_rows
from lsfs.problem.objectives import Wanted, choose_objectives, reported, source_of
from lsfs.problem.schedule import score
from lsfs.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DEFAULT_SECONDS = 2.0


def solve(
    instance: Instance,
    *,
    algorithm: str = "ipg",
    objectives: Wanted | None = None,
    seconds: float | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    max_solutions: int = 100,
    threads: int = 1,
    parameters: Mapping[str, Any] | None = None,
    progress: Callable[[float], None] | None = None,
    first: str | Iterable[Job] | None = None,
) -> Result:
    """Search for schedules that no other beats in every objective.

    The budget is `seconds` of wall clock, 2 unless given, or `evaluations`, with which a seed
    repeats exactly. Ctrl-C ends the search early and keeps what it has found. The jobs in `first`
    stay at the head, in that order.
    """
    # Here, so that `evaluate` and `plot_gantt` never wait for numba.
    from lsfs.search.budget import Budget
    from lsfs.search.parameters import Number
    from lsfs.search.runner import Task, run_task

    if seconds is None and evaluations is None:
        seconds = DEFAULT_SECONDS
    chosen = choose_objectives(instance, objectives)
    budget = Budget(evaluations, seconds)
    seed = Number(1, -(2**63), 2**63).check("seed", seed)
    confirmed = _confirmed(instance, first)
    head = confirmed[: instance.jobs - 1]  # the search needs a job
    rest, shop, aims = np.setdiff1d(range(instance.jobs), head), instance, chosen
    if len(head):
        shop = shop_after(instance, head, rest)
        aims = tuple(objective_after(one, instance, head, rest) for one in chosen)
    task = Task(shop, aims, algorithm, budget, seed, parameters or {}, max_solutions)
    bound = MakespanBound(shop)
    outcome = run_task(task, threads=threads, show_progress=progress, bound=bound)
    for name, reason in outcome.idle_parameters.items():
        if name in task.parameters:
            warnings.warn(f"The parameter {name} had no effect, since {reason}.", stacklevel=2)
    labels, names = job_labels(instance), tuple(map(str, chosen))
    sequences = np.hstack([np.tile(head, (len(outcome.points), 1)), rest[outcome.sequences]])
    ticks = score(instance, sequences, chosen) if len(head) else outcome.points
    points, lower_bound = reported(instance, chosen, ticks), None
    if "makespan" in map(source_of, chosen):
        # The cut to `max_solutions` may have dropped the shortest schedule.
        least = outcome.ideal[chosen.index("makespan")]
        lower_bound = in_units(instance, least if outcome.exact else bound.value)
    solutions = [
        {"sequence": [labels[row] for row in rows], **dict(zip(names, point, strict=True))}
        for rows, point in zip(sequences.tolist(), points, strict=True)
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
        lower_bound=lower_bound,
        first=[labels[row] for row in confirmed],
    )


def _confirmed(instance: Instance, first: str | Iterable[Job] | None) -> Array:
    with at("--first"):
        jobs = parse_sequence(first, instance.job_names) if isinstance(first, str) else first
        return job_rows(instance.job_names, () if jobs is None else jobs, whole=False)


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
