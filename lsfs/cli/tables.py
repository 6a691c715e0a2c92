"""A plan as the terminal shows it."""

from lsfs.io.sequences import sequence_text
from lsfs.planner.changes import GONE, change_table
from lsfs.planner.choices import makespan_verdict, value_text
from lsfs.planner.plan import Plan
from lsfs.problem.instance import has_breaks
from lsfs.problem.lateness import lateness_text
from lsfs.problem.objectives import label_of
from lsfs.problem.texts import change_text, moment_text

MOST_ROWS = 10  # of late orders, and of changes
IN_A_LINE = 12  # orders of a sequence


def aligned(rows: list[list[str]], *, to_the_right: bool = False) -> list[str]:
    """The lines of a table, and an empty one. Its first column is always to the left."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    pad = str.rjust if to_the_right else str.ljust
    lines = ("  ".join([title.ljust(first), *map(pad, cells, widths)]) for title, *cells in rows)
    return [*map(str.rstrip, lines), ""]


def _the_rest(count: int, *, has_folder: bool) -> list[str]:
    where = "The page and the workbook list" if has_folder else "With -o, a page lists"
    return [f"{where} all {count}.", ""] if count > MOST_ROWS else []


def _late_orders(plan: Plan, *, has_folder: bool) -> list[str]:
    instance, finishes = plan.result.instance, plan.finishes[plan.chosen.key]
    late = [job for job, finish in finishes.items() if finish.late_by]
    late.sort(
        key=lambda job: finishes[job].seconds_late or finishes[job].late_by or 0, reverse=True
    )
    rows = [["Late order", "Finish", "Due", "Late by"]]
    for job in late[:MOST_ROWS]:
        finish = finishes[job]
        moments = moment_text(instance, finish.moment), moment_text(instance, finish.due)
        rows.append([job, *moments, lateness_text(instance, finish)])
    return [*aligned(rows), *_the_rest(len(late), has_folder=has_folder)] if late else []


def _sequence(plan: Plan, *, has_folder: bool) -> list[str]:
    """All of the chosen sequence, unless the folder has it."""
    jobs = plan.chosen.solution["sequence"]
    lines = [sequence_text(jobs[at : at + IN_A_LINE]) for at in range(0, len(jobs), IN_A_LINE)]
    if has_folder and len(lines) > 1:
        lines = [f"{lines[0]} and {len(jobs) - IN_A_LINE} more"]
    return aligned([["" if at else "Sequence:", line] for at, line in enumerate(lines)])


def _finishes(plan: Plan) -> list[str]:
    instance = plan.result.instance
    rows = [["", "Finish", "Late orders"]]
    for choice in plan.rows:
        late = f"{plan.late_orders(choice)} of {instance.jobs}"
        rows.append([choice.title, moment_text(instance, plan.finish_of(choice)), late])
    if instance.due is None:
        return aligned([row[:2] for row in rows], to_the_right=True) if instance.calendar else []
    return aligned(rows, to_the_right=True)


def _objectives(plan: Plan) -> list[str]:
    instance, names, before = plan.result.instance, plan.result.objectives, plan.in_the_file
    corner = "In working time" if has_breaks(instance) else ""
    rows = [[corner, *(label_of(name).capitalize() for name in names)]]
    for choice in plan.rows:
        rows.append([choice.title])
        for name in names:
            value = choice.solution[name]
            change = "" if choice is before else f" ({change_text(value, before.solution[name])})"
            rows[-1].append(value_text(instance, name, value) + change)
    return aligned(rows, to_the_right=True)


def _changes(plan: Plan, *, has_folder: bool) -> list[str]:
    lines = [*plan.comparison, ""] if plan.earlier else []
    if plan.changes:
        first = sorted(plan.changes, key=lambda change: change.kind == GONE)[:MOST_ROWS]
        lines += aligned(change_table(plan.result.instance, first))
    return [*lines, *_the_rest(len(plan.changes), has_folder=has_folder)]


def plan_text(plan: Plan, *, has_folder: bool) -> str:
    """The answer and what needs attention, and then the other schedules."""
    result = plan.result
    lines = ["", f"Chosen: {plan.chosen.title}. {plan.answer}", ""]
    for part in (_sequence, _late_orders, _changes):
        lines += part(plan, has_folder=has_folder)
    lines += [*_finishes(plan), *_objectives(plan)]
    if result.lower_bound is not None:
        best = result.best("makespan")
        verdict = makespan_verdict(result, best["makespan"], result.unsplit_makespan(best))
        is_chosen = best["makespan"] == plan.chosen.solution["makespan"]
        lines += [verdict if is_chosen else f"Of 'Best makespan': {verdict}", ""]
    return "\n".join(lines)
