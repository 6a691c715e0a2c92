"""Confirmed work. The jobs after it make a shop of their own, whose machines start busy."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.problem.custom import custom_objective, objective_function
from lsfs.problem.instance import Instance, arguments_of, changed
from lsfs.problem.objectives import Objective, score
from lsfs.problem.schedule import job_spans

_BY_JOB = ("times", "sublots", "due", "release", "weights", "quantity", "batch_size", "job_setups")


def _vacated(instance: Instance, head: Array) -> Array:
    """When the last sub-lot of these jobs has left each machine."""
    end: Array = job_spans(instance, head)[1][0, -1]
    if instance.flow == "blocking":
        end[:-1] = (end - instance.lots.last[head[-1]])[1:]
    return end


def shop_after(instance: Instance, head: Array, rest: Array) -> Instance:
    """The shop of the jobs in `rest`, once those in `head` have run."""
    given = arguments_of(instance)
    changes: dict[str, Any] = {
        name: given[name][rest] for name in _BY_JOB if given[name] is not None
    }
    if instance.setups is not None and instance.families is not None:
        first = instance.setups[:, instance.families[head[-1]]]
        changes |= {"families": instance.families[rest], "first_setups": first}
    elif instance.setups is not None:
        into = instance.setups[:, :, rest]
        changes |= {"setups": into[:, rest], "first_setups": into[:, head[-1]]}
    return changed(
        instance,
        job_names=[instance.job_names[job] for job in rest],
        columns={name: values[rest] for name, values in instance.columns.items()},
        ready=_vacated(instance, head),
        **changes,
    )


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
