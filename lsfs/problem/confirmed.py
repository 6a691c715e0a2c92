"""Confirmed work. The jobs after it make a shop of their own, whose machines start busy."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.problem.centres.running import logs_of
from lsfs.problem.centres.simulation import END, MACHINE
from lsfs.problem.custom import custom_objective, objective_function
from lsfs.problem.instance import Instance, arguments_of, changed, first_machines
from lsfs.problem.objectives import Objective, score
from lsfs.problem.schedule import job_spans
from lsfs.problem.setups import NOTHING, changeovers

_BY_JOB = (
    "times",
    "sublots",
    "due",
    "release",
    "weights",
    "quantity",
    "batch_size",
    "job_setups",
    "skips",
    "batch_times",
    "done",
)


def started_jobs(instance: Instance) -> Array:
    """The jobs with anything done: by the last stage reached, and then by the share done there."""

    def progress(job: int) -> tuple[int, Fraction]:
        stage = np.flatnonzero(instance.done[job])[-1]
        return stage, Fraction(int(instance.done[job, stage]), int(instance.orders.pieces[job]))

    started = np.flatnonzero(instance.done.any(axis=1)).tolist()
    return np.array(sorted(started, key=progress, reverse=True), np.uint16)


def _machines_after(instance: Instance, head: Array) -> tuple[Array, Array]:
    """For each machine, when the last sub-lot of these jobs has left it, and that sub-lot's job."""
    if instance.centres is None:
        free: Array = job_spans(instance, head)[1][0, -1]
        if instance.flow == "blocking":
            free[:-1] = (free - instance.lots.last[head[-1]])[1:]
        return free, np.full(instance.machines, int(head[-1]))
    jobs, (log,) = instance.centres.operations.job, logs_of(instance.centres, head[None])
    free, last = instance.centres.ready.copy(), np.full(len(instance.centres.ready), NOTHING)
    for job in head:
        machines = log[jobs == job, MACHINE]
        np.maximum.at(free, machines, log[jobs == job, END])
        last[machines] = job
    return free, last


def _setups_after(instance: Instance, last: Array, rest: Array) -> dict[str, Array]:
    """The arguments for the set-ups of the `rest`, where each stage has had its `last` job."""
    if instance.setups is None:
        return {}
    between = changeovers(instance.setups, instance.families, instance.first_setups, None)
    assert between
    first = between.table[between.leaves[last], :-1, np.arange(instance.machines)]
    if instance.families is not None:
        return {"families": instance.families[rest], "first_setups": first}
    return {"setups": instance.setups[:, rest[:, None], rest], "first_setups": first[:, rest]}


def shop_after(instance: Instance, head: Array, rest: Array) -> Instance:
    """The shop of the jobs in `rest`, once those in `head` have run."""
    given, (free, last) = arguments_of(instance), _machines_after(instance, head)
    firsts = first_machines(instance)
    after = changed(
        instance,
        job_names=[instance.job_names[job] for job in rest],
        columns={name: values[rest] for name, values in instance.columns.items()},
        ready=np.minimum.reduceat(free, firsts),
        resume=False,  # with a job under way, it gets the whole shop's set-ups below
        **{name: given[name][rest] for name in _BY_JOB if given[name] is not None},
        **_setups_after(instance, last[firsts], rest),
    )
    if instance.centres is not None and after.centres is not None:
        # No argument can say that the machines of one stage differ, so the simulation is told.
        whole = instance.centres
        after.centres = after.centres._replace(
            has_setups=whole.has_setups,
            setups=whole.setups,
            leaves=whole.leaves[rest],
            enters=whole.enters[rest],
            ready=free,
            ready_for=np.where(last == NOTHING, whole.ready_for, whole.leaves[last]),
        )
    return after


def objective_after(
    objective: Objective, instance: Instance, head: Array, rest: Array
) -> Objective:
    """The objective that ranks sequences of `shop_after` as `objective` ranks the whole ones."""
    if objective.kind == "sum":  # the confirmed jobs add the same to every sequence
        return objective
    if objective.kind == "maximum":  # to get below what they reach gains nothing
        return replace(objective, floor=score(instance, head, [objective]).item())
    return _on_whole_schedules(objective, instance, head, rest)


def _on_whole_schedules(
    custom: Objective, instance: Instance, head: Array, rest: Array
) -> Objective:
    """A user's objective for `shop_after`, whose function still sees the confirmed jobs."""
    function = objective_function(custom.as_given)
    head_start, head_end = job_spans(instance, head)
    by_job = np.argsort([*head, *rest])

    def joined(of_head: Array, of_rest: Array) -> Array:
        return np.concatenate([of_head.repeat(len(of_rest), axis=0), of_rest], axis=1)[:, by_job]

    def of_the_whole(_: Instance, start: Array, end: Array) -> ArrayLike:
        return function(instance, joined(head_start, start), joined(head_end, end))

    of_the_whole.__name__ = custom.name
    return custom_objective(of_the_whole)
