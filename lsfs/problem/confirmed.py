"""Confirmed work. The jobs after it make a shop of their own, whose machines start busy."""

from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.custom import CustomObjective
from lsfs.problem.instance import Instance, arguments_of, changed
from lsfs.problem.schedule import job_spans

_BY_JOB = ("times", "sublots", "due", "release", "weights", "quantity", "batch_size", "job_setups")


def _vacated(instance: Instance, head: Array) -> Array:
    """When the last sub-lot of these jobs has left each machine."""
    end: Array = job_spans(instance, head)[1][0, -1]
    if instance.flow == "blocking":
        end[:-1] = (end - instance.lots.last[head[-1]])[1:]
    return end


def shop_after(instance: Instance, head: Array, rest: Array) -> Instance:
    """Each built-in objective there differs from the whole shop's by a constant."""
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


def objective_after(objective: str, instance: Instance, head: Array, rest: Array) -> str:
    """A user's objective still sees the whole shop and schedule."""
    if not isinstance(objective, CustomObjective):
        return objective
    fixed, order = job_spans(instance, head), np.argsort([*head, *rest])

    def of_the_whole(_: Instance, start: Array, end: Array) -> Any:
        spans = (
            np.concatenate([np.repeat(before, len(own), axis=0), own], axis=1)[:, order]
            for before, own in zip(fixed, (start, end), strict=True)
        )
        return objective.function(instance, *spans)

    of_the_whole.__name__ = str(objective)
    return CustomObjective(of_the_whole)
