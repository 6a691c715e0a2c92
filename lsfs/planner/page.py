"""One self-contained page, where a click on the front shows that schedule's Gantt chart."""

from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader

from lsfs.io.timetables import timetable_header
from lsfs.planner.changes import change_table
from lsfs.planner.choices import BALANCED, FILE, LEAST_CHANGE, Choice, makespan_verdict
from lsfs.planner.packing import packed_operations, packed_timetable
from lsfs.planner.plan import Plan
from lsfs.plots.calendar import CROWDED, day_starts, shifts_until, wall_seconds
from lsfs.plots.style import JOB_COLOURS
from lsfs.problem.instance import (
    SECONDS_IN,
    Instance,
    due_list,
    due_or,
    first_machines,
    has_breaks,
    in_units,
    job_rows,
    machine_labels,
    size_text,
    unsplit,
)
from lsfs.problem.objectives import MAKESPAN, label_of, score
from lsfs.problem.texts import change_text, moment_text, number_text
from lsfs.problem.timetable import closed_bars, timetable

MOST_OPERATIONS = 1_000_000  # in all its timetables, past which it has only the short list's


def _calendar(instance: Instance, longest: int) -> dict[str, Any] | None:
    if instance.calendar is None or instance.time_unit is None:
        return None
    return {
        "start": instance.calendar.start.isoformat(),
        "shifts": shifts_until(instance, 2 * longest).tolist(),
        "days": [
            (ticks, f"{day:%a} {day.day}", f"{day:%b}")
            for ticks, day in day_starts(instance, 2 * longest)
        ],
        "due": wall_seconds(instance, due_or(instance, 0), ending=True).tolist(),
    }


def _machines(instance: Instance, longest: int) -> list[dict[str, Any]]:
    labels, closed = machine_labels(instance), closed_bars(instance, longest)
    spans = np.column_stack([closed.start, closed.end])
    return [
        {
            "name": labels[first + unit],
            "stage": instance.machine_names[stage],
            "unit": unit + 1,
            "ready": int(instance.ready[stage]),
            "closed": spans[closed.machine == first + unit].tolist(),
        }
        for stage, first in enumerate(first_machines(instance))
        for unit in range(instance.counts[stage])
    ]


def _shop(instance: Instance, longest: int) -> dict[str, Any]:
    """The shop for the page's script. Times are in ticks, so that they stay exact."""
    return {
        "jobs": instance.job_names,
        "crowded": instance.jobs > CROWDED,
        "due": due_list(instance),
        "machines": _machines(instance, longest),
        "operations": packed_operations(instance),
        "scale": instance.scale,
        "unitSeconds": SECONDS_IN.get(instance.time_unit or ""),
        "hasBreaks": has_breaks(instance),
        "calendar": _calendar(instance, longest),
        "header": timetable_header(instance),
    }


def render_page(plan: Plan) -> str:
    result, instance = plan.result, plan.result.instance
    # After the front come the file's order and the least change, which need not be on it.
    others = [one for one in plan.rows if one.key in (FILE, LEAST_CHANGE)]
    solutions = [*result.solutions, *(one.solution for one in others)]

    def place_of(choice: Choice) -> int:
        if choice in others:
            return len(result.solutions) + others.index(choice)
        return solutions.index(choice.solution)

    sequences = np.array([job_rows(instance.job_names, one["sequence"]) for one in solutions], int)
    makespans = np.hstack(
        [score(shop, sequences, [MAKESPAN]) for shop in (instance, unsplit(instance))]
    )
    is_large = len(solutions) * int(instance.sublots.sum()) * instance.machines > MOST_OPERATIONS
    short_list = [one.solution for one in plan.rows]
    usual = {BALANCED, *result.objectives}
    data = {
        "shop": _shop(instance, int(makespans[:, 0].max())),
        "objectives": [label_of(name) for name in result.objectives],
        "colours": JOB_COLOURS,
        "first": place_of(plan.chosen),
        "titles": [[place_of(one), one.title] for one in plan.rows if one.key in usual],
        "front": len(result.solutions),
        "others": [{"key": one.key, "title": one.title} for one in others],
        "solutions": [
            {
                "rows": rows.tolist(),
                "timetable": packed_timetable(instance, timetable(instance, rows))
                if not is_large or solution in short_list
                else None,
                "values": [solution[name] for name in result.objectives],
                "texts": [number_text(solution[name]) for name in result.objectives],
                "verdict": makespan_verdict(result, *(in_units(instance, one) for one in own)),
            }
            for solution, rows, own in zip(solutions, sequences, makespans, strict=True)
        ],
    }
    environment = Environment(loader=PackageLoader("lsfs.planner"), autoescape=True)
    environment.filters |= {
        "number": number_text,
        "change": change_text,
        "spoken": label_of,
        "moment": moment_text,
    }
    return environment.get_template("page.html").render(
        title=plan.title,
        plan=plan,
        place_of=place_of,
        changes=change_table(instance, plan.changes),
        size=size_text(instance),
        result=result,
        shop=instance,
        data=data,
    )
