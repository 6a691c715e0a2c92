"""The folder that `lsfs solve -o` writes."""

import json
import shlex
import shutil
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from lsfs.io.files import Cell, csv_for_excel, write_text
from lsfs.io.sequences import sequence_text
from lsfs.io.timetables import timetable_rows
from lsfs.io.workbooks import Printed, Rows, free_title, over_several_cells, write_workbook
from lsfs.planner.choices import NUMBERED, Choice
from lsfs.planner.ownership import DRAFT, WHOLE_PLAN, move_in
from lsfs.planner.page import render_page
from lsfs.planner.plan import Plan
from lsfs.planner.sheets import change_rows, is_huge, with_floor_lists
from lsfs.planner.stored import whole_plan
from lsfs.problem.instance import Instance
from lsfs.problem.sequences import job_rows
from lsfs.problem.timetable import Timetable, timetable


def write_folder(plan: Plan, folder: Path, reusable: Mapping[str, Path] = {}) -> list[str]:
    """Write the plan, and give the notes for the user. An earlier one goes once this is ready.

    The `reusable` files, by name, were written for this plan when another schedule was chosen.
    """
    with TemporaryDirectory(dir=folder, prefix=DRAFT) as draft:
        _write_files(plan, Path(draft), reusable)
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


def _write_charts(plan: Plan, choice: Choice, folder: Path, reusable: Mapping[str, Path]) -> None:
    paths = [folder / f"gantt-{choice.key}.{kind}" for kind in ("png", "svg")]
    if choice.key != NUMBERED and all(path.name in reusable for path in paths):
        for path in paths:
            shutil.copyfile(reusable[path.name], path)
        return
    # Here, since matplotlib is slow to load.
    from lsfs.api import plot_gantt
    from lsfs.plots.style import save_figure

    figure = plot_gantt(plan.result.instance, choice.solution["sequence"], title=choice.title)
    save_figure(figure, *paths, quickly=True)


def _front(plan: Plan) -> list[list[Cell]]:
    result = plan.result
    rows: list[list[Cell]] = [["solution", *result.objectives, "sequence"]]
    for number, solution in enumerate(result.solutions, start=1):
        values = [solution[name] for name in result.objectives]
        rows.append([number, *values, sequence_text(solution["sequence"])])
    return rows


def _front_sheet(front: list[list[Cell]]) -> Printed:
    header, *rows = ([*row[:-1], *over_several_cells(str(row[-1]))] for row in front)
    header += ["sequence, continued"] * (max(map(len, rows)) - len(header))
    return Printed([header, *rows], "The front")


def _when_needed(instance: Instance, plan: Timetable) -> Rows:
    yield from timetable_rows(instance, plan)


def _write_files(plan: Plan, folder: Path, reusable: Mapping[str, Path]) -> None:
    instance, front = plan.result.instance, _front(plan)
    raw: dict[str, Rows] = {"Front": _front_sheet(front)}
    timetables = {}
    for choice in plan.short_list:
        sequence = job_rows(instance.job_names, choice.solution["sequence"])
        timetables[choice.key] = timetable(instance, sequence)
        rows: Rows = timetable_rows(instance, timetables[choice.key])
        write_text(folder / f"timetable-{choice.key}.csv", csv_for_excel(rows))
        if is_huge(timetables[choice.key]):  # so that only one is in memory at a time
            rows = _when_needed(instance, timetables[choice.key])
        raw[free_title(choice.title, raw)] = Printed(rows, choice.title)
        _write_charts(plan, choice, folder, reusable)
    if plan.earlier:
        heading = f"Changes from {plan.earlier.title} then to {plan.chosen.title} now"
        raw[free_title("Changes", raw)] = Printed(change_rows(instance, plan.changes), heading)
    chosen = timetables[plan.chosen.key]
    sheets = with_floor_lists(raw, instance, chosen, plan.chosen.title, plan.comparison)
    write_text(folder / WHOLE_PLAN, whole_plan(plan))
    write_text(folder / "front.csv", csv_for_excel(front))
    write_text(folder / "result.json", json.dumps(plan.to_dict()) + "\n")
    write_text(folder / "index.html", render_page(plan))
    write_workbook(folder / "schedules.xlsx", sheets, is_huge=is_huge(chosen))
