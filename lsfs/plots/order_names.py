"""The orders' names below a crowded Gantt chart, each joined to where its order ends."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from lsfs.arrays import Array
from lsfs.errors import shorten
from lsfs.plots.style import ALERT, GREY
from lsfs.problem.instance import Instance, due_or, has_due_date, in_units
from lsfs.problem.texts import length_text

MOST_NAMES, LONGEST_NAME = 150, 28
SIZE = 7  # points
ACROSS, LETTER, LEADER = 0.16, 0.058, 0.45  # inches: between two names, of a letter, of a line
LATE = ": 10 h 10 min late"  # as long as that gets


def width_for_names(instance: Instance) -> float:
    return 1.2 + ACROSS * min(instance.jobs, MOST_NAMES)


def inches_for_names(instance: Instance) -> float:
    letters = len(f"{instance.jobs} ") + min(max(map(len, instance.job_names)), LONGEST_NAME)
    if instance.due is not None:
        letters += len(LATE)
    return LEADER + LETTER * letters


def draw_names(
    axes: Axes,
    instance: Instance,
    sequence: Array,
    *,
    ends: Array,
    places: Array,
    colours: Array,
    lane: float,
) -> None:
    """Write them side by side in the order of their ends, or of very many, every so many.

    By position in the sequence, `ends` are in ticks and `places` on the axis.
    A `lane` is so many inches high.
    """
    late_by = (ends - due_or(instance, 0)[sequence]) * has_due_date(instance)[sequence]
    shown = ends.argsort(kind="stable")[:: -(-len(sequence) // MOST_NAMES)]
    slots = np.linspace(*axes.get_xlim(), len(shown) + 2)[1:-1]
    top = instance.counts.sum() - 0.55
    foot = top + LEADER / lane
    for position, slot in zip(shown.tolist(), slots.tolist(), strict=True):
        text = f"{position + 1} {shorten(instance.job_names[sequence[position]], LONGEST_NAME)}"
        is_late = late_by[position] > 0
        if is_late:
            text += f": {length_text(instance, in_units(instance, late_by[position]))} late"
        colour = ALERT if is_late else "black"
        axes.text(
            slot,
            foot + 0.08 / lane,
            text,
            size=SIZE,
            color=colour,
            rotation=90,
            ha="center",
            va="top",
            in_layout=False,
        )
    lines = [[(places[at], top), (slot, foot)] for at, slot in zip(shown, slots, strict=True)]
    strokes = [ALERT if late > 0 else GREY for late in late_by[shown]]
    axes.add_collection(LineCollection(lines, colors=strokes, linewidths=0.4), autolim=False)
    axes.set_xlim(axes.get_xlim())
    axes.scatter(slots, np.full(len(slots), foot), 30, colours[shown], marker="s", lw=0, zorder=3)
