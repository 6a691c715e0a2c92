"""One self-contained page, where a click on the front shows that schedule's Gantt chart."""

from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader

from lsfs.arrays import Array
from lsfs.io.timetables import timetable_header
from lsfs.planner.choices import change_text, choices, file_order, makespan_verdict, number_text
from lsfs.plots.calendar import shifts_until, wall_seconds
from lsfs.plots.style import JOB_COLOURS
from lsfs.problem.instance import SECONDS_IN, Instance, in_units, job_rows, unsplit
from lsfs.problem.objectives import MAKESPAN, label_of, score
from lsfs.problem.setups import NOTHING
from lsfs.result import Result


def _setups(instance: Instance, sequences: Array) -> dict[str, Any] | None:
    """The set-ups between neighbours in these sequences. All of them could be millions."""
    if instance.changeovers is None:
        return None
    table, leaves, enters = instance.changeovers
    previous = np.column_stack([np.full(len(sequences), NOTHING), sequences[:, :-1]])
    pairs = np.unique(np.stack([leaves[previous].ravel(), enters[sequences].ravel()]), axis=1).T
    times = {f"{left},{entered}": table[left, entered].tolist() for left, entered in pairs}
    return {"leaves": leaves.tolist(), "enters": enters.tolist(), "times": times}


def _calendar(instance: Instance, longest: int) -> dict[str, Any] | None:
    if instance.calendar is None or instance.time_unit is None:
        return None
    due = (
        None if instance.due is None else wall_seconds(instance, instance.due, ending=True).tolist()
    )
    return {
        "start": instance.calendar.start.isoformat(),
        "unitSeconds": SECONDS_IN[instance.time_unit],
        "shifts": shifts_until(instance, 2 * longest).tolist(),
        "due": due,
    }


def _shop(instance: Instance, sequences: Array, longest: int) -> dict[str, Any]:
    """The shop for the page's script. Times are in ticks, so that it adds them up exactly."""
    arrays = ("times", "sublots", "quantity", "batch_size", "release", "ready", "due")
    return {
        **{
            name: None if (own := getattr(instance, name)) is None else own.tolist()
            for name in arrays
        },
        "jobs": instance.job_names,
        "machines": instance.machine_names,
        "scale": instance.scale,
        "unit": instance.time_unit,
        "flow": instance.flow,
        "setups": _setups(instance, sequences),
        "calendar": _calendar(instance, longest),
        "header": timetable_header(instance),
    }


def render_page(result: Result, title: str) -> str:
    instance, before, picks = result.instance, file_order(result), choices(result)
    solutions = [*result.solutions, before.solution]
    sequences = np.array([job_rows(instance.job_names, one["sequence"]) for one in solutions], int)
    makespans = np.hstack(
        [score(shop, sequences, [MAKESPAN]) for shop in (instance, unsplit(instance))]
    )
    data = {
        "shop": _shop(instance, sequences, int(makespans[:, 0].max())),
        "objectives": [label_of(name) for name in result.objectives],
        "colours": JOB_COLOURS,
        "first": solutions.index(picks[-1].solution),
        "solutions": [
            {
                "rows": rows.tolist(),
                "values": [solution[name] for name in result.objectives],
                "texts": [number_text(solution[name]) for name in result.objectives],
                "verdict": makespan_verdict(result, *(in_units(instance, one) for one in own)),
            }
            for solution, rows, own in zip(solutions, sequences, makespans, strict=True)
        ],
    }
    environment = Environment(loader=PackageLoader("lsfs.planner"), autoescape=True)
    environment.filters |= {"number": number_text, "change": change_text, "spoken": label_of}
    return environment.get_template("page.html").render(
        title=title, result=result, shop=instance, before=before, picks=picks, data=data
    )
