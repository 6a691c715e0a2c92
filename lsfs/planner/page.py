"""One self-contained page, where a click on the front shows that schedule's Gantt chart."""

from datetime import datetime
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader

from lsfs.arrays import Array
from lsfs.errors import listing
from lsfs.io.timetables import timetable_header
from lsfs.planner.changes import change_table, was_late
from lsfs.planner.choices import (
    BALANCED,
    FILE,
    LEAST_CHANGE,
    PUNCTUAL,
    Choice,
    makespan_verdict,
    value_text,
)
from lsfs.planner.packing import packed_operations, packed_timetable
from lsfs.planner.plan import Plan
from lsfs.plots.calendar import CROWDED, day_starts, due_seconds, shifts_until
from lsfs.plots.colours import JOB_COLOURS
from lsfs.problem.instance import (
    SECONDS_IN,
    Instance,
    due_list,
    first_machines,
    has_breaks,
    in_units,
    machine_labels,
    size_text,
    unsplit,
)
from lsfs.problem.lateness import Moment, due_dates
from lsfs.problem.objectives import MAKESPAN, OBJECTIVES, label_of, score
from lsfs.problem.sequences import job_rows
from lsfs.problem.texts import SHORT_UNITS, change_text, moment_text
from lsfs.problem.timetable import closed_bars, timetable

MOST_OPERATIONS = 1_000_000  # in all its timetables, past which it has only the short list's


def _calendar(instance: Instance, longest: int) -> dict[str, Any] | None:
    if instance.calendar is None or instance.time_unit is None:
        return None
    return {
        "start": instance.calendar.start.isoformat(),
        "shifts": shifts_until(instance, 2 * longest).tolist(),
        "days": [ticks for ticks, _ in day_starts(instance, 2 * longest)],
        "due": due_seconds(instance).tolist(),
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
        "dueTexts": [moment_text(instance, due) for due in due_dates(instance)],
        "machines": _machines(instance, longest),
        "operations": packed_operations(instance),
        "scale": instance.scale,
        "unit": SHORT_UNITS[instance.time_unit],
        "unitSeconds": SECONDS_IN.get(instance.time_unit or ""),
        "hasBreaks": has_breaks(instance),
        "calendar": _calendar(instance, longest),
        "header": timetable_header(instance),
    }


def _earlier(plan: Plan) -> dict[str, Any] | None:
    """The earlier plan's finishes as positions on today's axis, so any schedule can be compared."""
    instance, earlier = plan.result.instance, plan.earlier
    if earlier is None:
        return None

    def position(moment: Moment) -> float | None:
        if instance.calendar and isinstance(moment, datetime):
            return (moment - instance.calendar.start).total_seconds()
        return None if instance.calendar or isinstance(moment, datetime) else moment

    today = plan.finishes[plan.chosen.key]
    texts = {job: moment_text(instance, then.moment) for job, then in earlier.finishes.items()}
    kept = {
        job: (position(before.moment), texts[job], was_late(before, today[job]))
        for job, before in earlier.finishes.items()
        if job in today
    }
    return {
        "title": earlier.title,
        "jobs": [kept.get(job) for job in instance.job_names],
        "gone": [(job, text) for job, text in texts.items() if job not in kept],
        "last": position(max(before.moment for before in earlier.finishes.values())),
    }


def _figures(instance: Instance, sequences: Array) -> Array:
    """For each sequence its makespan, its late orders, and its makespan with no sub-lots."""
    if instance.due is None:
        makespans = score(instance, sequences, [MAKESPAN])
        figures = np.hstack([makespans, np.zeros_like(makespans)])
    else:
        figures = score(instance, sequences, [MAKESPAN, OBJECTIVES["late_jobs"]])
    is_split = instance.sublots.max() > 1
    whole = score(unsplit(instance), sequences, [MAKESPAN]) if is_split else figures[:, :1]
    return np.hstack([figures, whole])


def render_page(plan: Plan) -> str:
    result, instance = plan.result, plan.result.instance
    # After the front come the file's order, the least change, and a choice that is not on it.
    others = [
        choice
        for choice in plan.rows
        if choice.key in (FILE, LEAST_CHANGE) or choice.solution not in result.solutions
    ]
    solutions = [*result.solutions, *(one.solution for one in others)]

    def place_of(choice: Choice) -> int:
        if choice in others:
            return len(result.solutions) + others.index(choice)
        return solutions.index(choice.solution)

    sequences = np.array([job_rows(instance.job_names, one["sequence"]) for one in solutions], int)
    figures = _figures(instance, sequences)
    is_large = len(solutions) * int(instance.sublots.sum()) * instance.machines > MOST_OPERATIONS
    short_list = [one.solution for one in plan.rows]
    usual = {BALANCED, PUNCTUAL, *result.objectives}
    named = [choice for choice in plan.rows if choice.key in usual and choice not in others]
    data = {
        "shop": _shop(instance, int(figures[:, 0].max())),
        "objectives": [label_of(name) for name in result.objectives],
        "colours": JOB_COLOURS,
        "first": place_of(plan.chosen),
        "earlier": _earlier(plan),
        "titles": [[place_of(one), one.title] for one in named],
        "front": len(result.solutions),
        "others": [{"key": one.key, "title": one.title} for one in others],
        "solutions": [
            {
                "rows": rows.tolist(),
                "timetable": packed_timetable(instance, timetable(instance, rows))
                if not is_large or solution in short_list
                else None,
                "values": [solution[name] for name in result.objectives],
                "texts": [value_text(instance, name, solution[name]) for name in result.objectives],
                "late": late,
                "verdict": makespan_verdict(
                    result, in_units(instance, makespan), in_units(instance, whole)
                ),
            }
            for solution, rows, (makespan, late, whole) in zip(
                solutions, sequences, figures.tolist(), strict=True
            )
        ],
    }
    environment = Environment(loader=PackageLoader("lsfs.planner"), autoescape=True)
    environment.filters |= {"change": change_text, "spoken": label_of}
    environment.globals |= {"moment_text": moment_text, "value_text": value_text}
    return environment.get_template("page.html").render(
        title=plan.title,
        plan=plan,
        place_of=place_of,
        changes=change_table(instance, [])[0],
        confirmed=listing(result.first),
        size=size_text(instance),
        result=result,
        shop=instance,
        data=data,
    )
