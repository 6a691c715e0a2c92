"""Figures that explain the problem and the algorithm."""

import numpy as np
from matplotlib.figure import Figure

from lsfs.paper.published import EXAMPLES
from lsfs.plots.colours import JOB_COLOURS
from lsfs.plots.diagrams import arrow, box, canvas
from lsfs.plots.gantt import DUE_LANE, draw_gantt, gantt_figure
from lsfs.plots.style import GREY, PALE, SMALL, WIDTH, styled
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import MAKESPAN, score
from lsfs.problem.schedule import job_spans
from lsfs.search.operators.mutation import BACKWARD, FORWARD, SWAP, apply_move


@styled
def splitting_figure() -> Figure:
    """The same jobs moved as whole lots, and in sub-lots."""
    split = Instance(EXAMPLES["figure_1"]["times"], EXAMPLES["figure_1"]["sublots"])
    figure, rows = Figure(figsize=(WIDTH, 3.0)), np.arange(split.jobs)
    whole = Instance(split.times * split.sublots[:, None])
    panels = figure.subplots(2, sharex=True)
    for axes, title, instance in zip(
        panels, ("Whole lots", "Sub-lots"), (whole, split), strict=True
    ):
        draw_gantt(axes, instance, rows, SMALL)
        axes.set_title(f"{title}: makespan {score(instance, rows, [MAKESPAN])[0, 0]}")
    panels[-1].set_xlabel("Time")
    return figure


@styled
def objectives_figure() -> Figure:
    """A Gantt chart with each job's completion marked, since all objectives follow from those."""
    instance = Instance([[2, 4, 3], [1, 5, 2], [5, 1, 3]], sublots=[3, 2, 2], due=[22, 23, 36])
    rows = np.arange(instance.jobs)
    figure = gantt_figure(instance, {"": rows}, WIDTH, SMALL)
    figure.set_figheight(figure.get_figheight() + 0.9)
    axes, ends = figure.axes[0], job_spans(instance, rows)[1][0, :, -1]
    top = instance.machines - 1 + DUE_LANE + 0.9
    for job, end in enumerate(ends.tolist()):
        lane = top + 0.7 * job
        axes.plot([end, end], [instance.machines - 0.6, lane], color=GREY, lw=0.6, ls=":")
        axes.plot([0, end], [lane, lane], color=JOB_COLOURS[job], lw=2.5, solid_capstyle="butt")
        axes.text(0, lane - 0.1, f"job {job + 1} completes at {end}", size=SMALL, va="bottom")
    axes.set_ylim(bottom=top + 0.7 * instance.jobs - 0.3)
    return figure


@styled
def flowchart_figure() -> Figure:
    figure, axes = canvas(5.0, (0, 10), (-0.5, 7.4))
    work, question = JOB_COLOURS[4], JOB_COLOURS[2]
    start = box(
        axes, 4, 0, "3.1  Start: one vNEH sequence per\nobjective, the rest at random", work
    )
    spent = box(axes, 4, 1.1, "Is the budget spent?", question)
    done = box(axes, 0.8, 1.1, "Return the\narchive")
    stale = box(axes, 4, 2.3, "Is a restart due, and\nis diversity below γ?", question)
    restart = box(axes, 7.9, 2.3, "3.4  Restart: 40%\nfrom the archive,\n60% at random", work)
    breed = box(axes, 4, 3.5, "3.2  For each parent, one offspring", work)
    eda = box(axes, 1.8, 4.8, "3.2.1  Sample it from\nthe EDA's model", work)
    mutate = box(axes, 6.2, 4.8, "3.2.2  Mutate the parent\nby one of r1 to r6", work)
    evaluate = box(axes, 4, 6, "Evaluate, and offer to the archive", work)
    select = box(axes, 4, 7, "3.3  Keep the best of parents and offspring", work)
    for source, target in (
        (start, spent), (spent, done), (spent, stale), (stale, restart), (stale, breed),
        (breed, eda), (breed, mutate), (eda, evaluate), (mutate, evaluate), (evaluate, select),
    ):  # fmt: skip
        arrow(axes, source, target)
    again = box(axes, 9.55, 1.1, "Again")
    arrow(axes, select, again, connectionstyle="angle,angleA=0,angleB=90")
    arrow(axes, restart, again)
    arrow(axes, again, spent)
    for x, y, text in (
        (2.1, 0.9, "yes"), (4.35, 1.6, "no"), (6.05, 2.1, "yes"), (4.35, 2.95, "no"),
        (1.7, 4.05, "probability pc"), (6.0, 4.05, "otherwise"),
    ):  # fmt: skip
        axes.text(x, y, text, ha="center", va="center", size=SMALL, color=GREY)
    return figure


@styled
def moves_figure(jobs: int = 6, early: int = 1, late: int = 4) -> Figure:
    figure, axes = canvas(3.0, (-4.2, jobs + 0.2), (-0.5, 8.1))
    moves = {FORWARD: "r1: insert forward", BACKWARD: "r2: insert backward", SWAP: "r3: swap"}
    for move, title in moves.items():
        top, after = 3.1 * move, np.arange(jobs)
        apply_move(after, move, early, late)
        moved = {FORWARD: [early], BACKWARD: [late], SWAP: [early, late]}[move]
        colours = [JOB_COLOURS[1 + (job == late)] if job in moved else PALE for job in range(jobs)]
        upper = [box(axes, job, top, str(job + 1), colours[job]) for job in range(jobs)]
        for place, job in enumerate(after.tolist()):
            lower = box(axes, place, top + 1.4, str(job + 1), colours[job])
            if job in moved:
                arrow(axes, upper[job], lower)
        axes.text(-4, top + 0.7, title, va="center")
    return figure
