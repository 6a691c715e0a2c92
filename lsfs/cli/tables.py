"""A plan as the terminal shows it."""

from lsfs.io.sequences import sequence_text
from lsfs.planner.changes import change_table
from lsfs.planner.choices import makespan_verdict
from lsfs.planner.plan import Plan
from lsfs.problem.objectives import label_of
from lsfs.problem.texts import change_text, moment_text, number_text

MOST_CHANGES = 100


def aligned(rows: list[list[str]], *, to_the_right: bool = False) -> list[str]:
    """The lines of a table, and an empty one. Its first column is always to the left."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    pad = str.rjust if to_the_right else str.ljust
    lines = ("  ".join([title.ljust(first), *map(pad, cells, widths)]) for title, *cells in rows)
    return [*map(str.rstrip, lines), ""]


def _objectives(plan: Plan) -> list[str]:
    names, before = plan.result.objectives, plan.in_the_file
    rows = [["", *(label_of(name).capitalize() for name in names)]]
    rows.append([before.title, *(number_text(before.solution[name]) for name in names)])
    for _, title, solution in plan.rows[1:]:
        pairs = [(solution[name], before.solution[name]) for name in names]
        cells = (f"{number_text(new)} ({change_text(new, old)})" for new, old in pairs)
        rows.append([title, *cells])
    return aligned(rows, to_the_right=True)


def _finishes(plan: Plan) -> list[str]:
    instance = plan.result.instance
    rows = [["", "Finish", "Late orders"]]
    for one in plan.rows:
        late = f"{plan.late_orders(one)} of {instance.jobs}"
        rows.append([one.title, moment_text(plan.finish_of(one)), late])
    if instance.due is None:
        return aligned([row[:2] for row in rows], to_the_right=True) if instance.calendar else []
    return aligned(rows, to_the_right=True)


def _changes(plan: Plan) -> list[str]:
    lines = [*plan.comparison, ""] if plan.earlier else []
    if plan.changes:
        lines += aligned(change_table(plan.result.instance, plan.changes[:MOST_CHANGES]))
    if len(plan.changes) > MOST_CHANGES:
        lines += [f"With -o, the page and the workbook list all {len(plan.changes)}.", ""]
    return lines


def plan_text(plan: Plan) -> str:
    result = plan.result
    lines = ["", *_objectives(plan), *_finishes(plan)]
    lines += aligned(
        [[one.title, sequence_text(one.solution["sequence"])] for one in plan.rows[1:]]
    )
    if result.lower_bound is not None:
        best = result.best("makespan")
        lines += [makespan_verdict(result, best["makespan"], result.unsplit_makespan(best)), ""]
    return "\n".join([*lines, *_changes(plan)])
