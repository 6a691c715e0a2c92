"""The folder that `lsfs solve -o` writes."""

import json
import shlex
from pathlib import Path
from tempfile import TemporaryDirectory

from lsfs.api import plot_gantt
from lsfs.io.files import Cell, csv_text, write_text
from lsfs.io.sequences import sequence_text
from lsfs.io.timetables import timetable_rows
from lsfs.io.workbooks import Printed, Rows, free_title, write_workbook
from lsfs.planner.ownership import WHOLE_PLAN, move_in
from lsfs.planner.page import render_page
from lsfs.planner.plan import Plan
from lsfs.planner.sheets import add_lists, change_rows
from lsfs.planner.stored import whole_plan
from lsfs.plots.style import save_figure
from lsfs.problem.instance import job_rows

_PER_CHOICE = ("timetable-{}.csv", "gantt-{}.png", "gantt-{}.svg")


def write_folder(plan: Plan, folder: Path) -> list[str]:
    """Write the plan, and give the notes for the user. An earlier one goes once this is ready."""
    with TemporaryDirectory(dir=folder, prefix=".draft-") as draft:
        _write_files(plan, Path(draft))
        names = move_in(Path(draft), folder)
    notes = [
        f"Kept {folder / wanted}, which is not on record as ours, or has changed since. "
        f"The new one is {taken}."
        for wanted, taken in names.items()
        if taken != wanted
    ]
    return [
        *notes,
        f"The lists in {folder / names['schedules.xlsx']} are for {plan.chosen.title!r}. "
        f"For another: {shlex.join(['lsfs', 'choose', str(folder)])} NAME",
        f"Wrote the timetables and charts. Open {folder / names['index.html']}.",
    ]


def _write_files(plan: Plan, folder: Path) -> None:
    result, instance = plan.result, plan.result.instance
    front: list[list[Cell]] = [["solution", *result.objectives, "sequence"]]
    for number, solution in enumerate(result.solutions, start=1):
        values = [solution[name] for name in result.objectives]
        front.append([number, *values, sequence_text(solution["sequence"])])
    sheets: dict[str, Rows] = {"Front": Printed(front, "The front")}
    for key, heading, solution in plan.short_list:
        rows = job_rows(instance.job_names, solution["sequence"])
        table, *charts = (folder / name.format(key) for name in _PER_CHOICE)
        write_text(table, csv_text(timetable_rows(instance, rows)))
        sheets[free_title(heading, sheets)] = Printed(timetable_rows(instance, rows), heading)
        save_figure(plot_gantt(instance, solution["sequence"], title=heading), *charts)
    if plan.earlier:
        heading = f"Changes from {plan.earlier.title} then to {plan.chosen.title} now"
        sheets[free_title("Changes", sheets)] = Printed(
            change_rows(instance, plan.changes), heading
        )
    rows = job_rows(instance.job_names, plan.chosen.solution["sequence"])
    add_lists(sheets, instance, rows, plan.chosen.title, plan.comparison)
    write_text(folder / WHOLE_PLAN, whole_plan(plan))
    write_text(folder / "front.csv", csv_text(front))
    write_text(folder / "result.json", json.dumps(plan.to_dict()) + "\n")
    write_text(folder / "index.html", render_page(plan))
    write_workbook(folder / "schedules.xlsx", sheets)
