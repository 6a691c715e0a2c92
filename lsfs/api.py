"""Solving, evaluating and drawing, in users' terms: job names, and the file's own unit."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import at
from lsfs.io.sequences import parse_sequence
from lsfs.problem.bounds import MakespanBound
from lsfs.problem.choosing import (
    Wanted,
    choose_objectives,
    heeds_lateness,
    listed,
    objectives_to_search,
)
from lsfs.problem.confirmed import objective_after, shop_after, started_jobs
from lsfs.problem.instance import Instance, Job, in_units
from lsfs.problem.objectives import MAKESPAN, Objective, reported, score
from lsfs.problem.sequences import job_labels, job_rows
from lsfs.result import CustomName, Result, Solution, as_given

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
    start_from: Iterable[Job] | None = None,
) -> Result:
    """Search for job sequences that no other beats in every objective.

    A file's settings stand in for `objectives`, `seconds` and `first` where those are not given.
    The first search on a kind of shop compiles for some seconds, which costs no budget. Ctrl-C ends
    a search early and keeps what it has found.

    Args:
        instance: The shop, from `read_instance`, `Instance`, `generate` or `taillard`.
        algorithm: "ipg", which is our own and the strongest; "insga2", the paper's; "nsga2",
            "nsga2-keys", "dhs", "ta" or "moead"; the controls "vneh" and "random-sampling"; or
            your own as "module:function".
        objectives: What to minimise, as a list or as one text with commas. The default is the
            first four of these, or three if there are no due dates. With due dates and a `start`
            it is weighted tardiness, makespan and flow time, and with `setups` also set-up time.

            - "makespan": when the last job ends.
            - "idle_time": how long the machines stand idle before their last job ends.
            - "flow_time": the sum of the jobs' times from release to end.
            - "earliness", "tardiness": the sum of how early, or how late, they end.
            - "weighted_tardiness": the sum of weight times tardiness.
            - "max_tardiness": the most by which any job is late, or 0.
            - "late_jobs": how many are late.
            - "setup_time": the sum of all set-ups.
            - Your own function of (instance, start, end), or its "module:function". The arrays are
              [sequence, job, machine] in ticks, and it gives a number for each sequence.
        seconds: The budget on the wall clock. It is 2 unless a budget is given.
        evaluations: The budget in sequences scored, in place of `seconds`. With it, the same seed
            and number of threads give the same result.
        seed: The seed of the search's random numbers.
        max_solutions: The most schedules to return, up to 20,000. A larger front is cut to those
            that keep most of its hypervolume.
        threads: How many searches run side by side. They pool their fronts, and share a budget in
            evaluations.
        parameters: The algorithm's own, by name, as in {"population": 40} for "nsga2".
            docs/reference.md lists them.
        progress: A function to call now and then with the share of the budget spent, from 0 to 1.
        first: Confirmed jobs, which stay at the head in this order: a list of their names, or one
            text with commas. The default is the jobs that have started: in their order in
            `start_from`, or else the furthest first.
        start_from: An earlier sequence, which may lack some jobs and name some that are gone. With
            each new job in its best place, it is the result's `least_change`, and the search
            starts from it.

    Returns:
        A `Result`. Its `solutions` are the front, from which `best` and `balanced` pick one.

    Raises:
        InputError: If an argument cannot be used.

    Example:
        >>> import lsfs
        >>> shop = lsfs.generate(jobs=6, machines=3)
        >>> result = lsfs.solve(shop, objectives=["makespan", "flow_time"], first=[2])
        >>> result.best("makespan")
        {'sequence': [2, 4, 3, 6, 5, 1], 'makespan': 632, 'flow_time': 2617}
    """
    # Here, so that `evaluate` and `plot_gantt` never wait for numba.
    from lsfs.search.budget import Budget
    from lsfs.search.least_change import in_earlier_order, with_new_jobs
    from lsfs.search.parameters import Number
    from lsfs.search.punctual import run_punctual_first
    from lsfs.search.runner import Task

    if seconds is None and evaluations is None:
        seconds = instance.origin.settings.get("seconds", DEFAULT_SECONDS)
    wanted = _as_given(objectives)
    chosen = objectives_to_search(instance, wanted)
    budget = Budget(evaluations, seconds)
    seed = Number(1, -(2**63), 2**63).check("seed", seed)
    if first is None:
        first = instance.origin.settings.get("first")
    confirmed = _confirmed(instance, first)
    earlier = None if start_from is None else _kept(instance, start_from)
    if first is None and earlier is not None:
        confirmed = in_earlier_order(confirmed, earlier)
    head = confirmed[: instance.jobs - 1]  # the search needs a job
    rest, shop, aims = np.setdiff1d(range(instance.jobs), head), instance, chosen
    if len(head):
        shop = shop_after(instance, head, rest)
        aims = tuple(objective_after(one, instance, head, rest) for one in chosen)
    least_change, start = None, None
    if earlier is not None:
        punctual = heeds_lateness(instance, wanted)
        whole = with_new_jobs(instance, chosen, confirmed, earlier, punctual=punctual)
        (least_change,) = _solutions(instance, chosen, whole[None], score(instance, whole, chosen))
        start = np.searchsorted(rest, whole[np.isin(whole, rest)])
    task = Task(shop, aims, algorithm, budget, seed, parameters or {}, max_solutions, start)
    bound = MakespanBound(shop)
    outcome = run_punctual_first(task, threads=threads, show_progress=progress, bound=bound)
    for name, reason in outcome.idle_parameters.items():
        if name in task.parameters:
            warnings.warn(f"The parameter {name} had no effect, since {reason}.", stacklevel=2)
    labels = job_labels(instance)
    sequences = np.hstack([np.tile(head, (len(outcome.points), 1)), rest[outcome.sequences]])
    ticks = outcome.points
    if len(head):  # it adds the same to a sum in every sequence, and the others count it already
        is_sum = [objective.kind == "sum" for objective in chosen]
        ticks = ticks + (score(instance, sequences[:1], chosen) - ticks[:1]) * is_sum
    lower_bound = None
    if MAKESPAN in chosen:
        # The cut to `max_solutions` may have dropped the shortest schedule.
        index = chosen.index(MAKESPAN)
        least = outcome.ideal[index] if outcome.exact else max(bound.value, aims[index].floor)
        lower_bound = in_units(instance, least)
    return Result(
        instance=instance,
        objectives=tuple(CustomName(one.as_given) if one.is_custom else one.name for one in chosen),
        solutions=_solutions(instance, chosen, sequences, ticks),
        algorithm=algorithm,
        seed=seed,
        evaluations=round(outcome.evaluations),
        seconds=outcome.seconds,
        exact=outcome.exact,
        found=outcome.found,
        interrupted=outcome.interrupted,
        lower_bound=lower_bound,
        first=[labels[row] for row in confirmed],
        least_change=least_change,
    )


def _as_given(wanted: Wanted | None) -> Wanted | None:
    """What a user asks for, which may be the `objectives` of an earlier result."""
    if wanted is None:
        return None
    return list(map(as_given, [wanted] if isinstance(wanted, CustomName) else listed(wanted)))


def _solutions(
    instance: Instance, objectives: tuple[Objective, ...], sequences: Array, ticks: Array
) -> list[Solution]:
    """Sequences of rows and their scores, in users' names and units."""
    labels, names = job_labels(instance), [objective.name for objective in objectives]
    points = reported(instance, objectives, ticks)
    return [
        {"sequence": [labels[row] for row in rows], **dict(zip(names, point, strict=True))}
        for rows, point in zip(sequences.tolist(), points, strict=True)
    ]


def _kept(instance: Instance, earlier: Iterable[Job]) -> Array:
    """The rows of those jobs of an earlier sequence that the shop still has."""
    if isinstance(earlier, str):
        earlier = parse_sequence(earlier, instance.job_names)
    present = set(instance.job_names)
    with at("start_from"):
        return job_rows(instance.job_names, (j for j in earlier if str(j) in present), whole=False)


def _confirmed(instance: Instance, first: str | Iterable[Job] | None) -> Array:
    """The rows of the jobs in `first`, or without it of those that have started."""
    if first is None:
        return started_jobs(instance)
    with at("--first"):
        jobs = parse_sequence(first, instance.job_names) if isinstance(first, str) else first
        return job_rows(instance.job_names, jobs, whole=False)


def evaluate(
    instance: Instance, sequence: Iterable[Job], objectives: Wanted | None = None
) -> dict[str, int | float]:
    """Work out the objectives of one sequence. This compiles nothing.

    Args:
        instance: The shop.
        sequence: Every job once, by name. Jobs that were given no names count from 1.
        objectives: A list of them, or one text with commas, as for `solve`.

    Returns:
        Each objective's value by its name, in the instance's unit of time.

    Raises:
        InputError: If the sequence misses or repeats a job, or an objective cannot be used.

    Example:
        >>> import lsfs
        >>> shop = lsfs.Instance(times=[[2, 3], [4, 1]], due=[4, 5])
        >>> lsfs.evaluate(shop, [1, 2], ["makespan", "tardiness", "max_tardiness"])
        {'makespan': 7, 'tardiness': 3, 'max_tardiness': 2}
    """
    chosen = choose_objectives(instance, _as_given(objectives))
    rows = job_rows(instance.job_names, sequence)
    (point,) = reported(instance, chosen, score(instance, rows, chosen))
    return {objective.name: value for objective, value in zip(chosen, point, strict=True)}


def plot_gantt(instance: Instance, sequence: Iterable[Job], *, title: str = "") -> "Figure":
    """Draw a Gantt chart of each sub-lot on each machine, with idle time and due dates.

    Args:
        instance: The shop.
        sequence: Every job once, by name, such as a solution's "sequence".
        title: A line above the chart.

    Returns:
        A matplotlib figure. Its `savefig("gantt.png")` writes it to a file.

    Example:
        >>> import lsfs
        >>> figure = lsfs.plot_gantt(lsfs.generate(3, 2), [3, 1, 2], title="Week 9")
        >>> figure.axes[0].get_title(loc="left")
        'Week 9'
    """
    from lsfs.plots.gantt import gantt_figure

    return gantt_figure(instance, {title: job_rows(instance.job_names, sequence)})
