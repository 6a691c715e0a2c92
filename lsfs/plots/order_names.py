"""The orders' names below a crowded Gantt chart, each joined to where its order ends."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from lsfs.arrays import Array
from lsfs.errors import shorten
from lsfs.plots.style import ALERT, GREY
from lsfs.problem.instance import Instance
from lsfs.problem.lateness import finishes_of, lateness_text

MOST_NAMES, LONGEST_NAME = 150, 28
AMONG_MORE, WIDE = 20, 12.0  # with more orders than that: how many are named, and the inches
SIZE = 7  # points
ACROSS, LETTER, LEADER = 0.16, 0.058, 0.45  # inches: between two names, of a letter, of a line
LATE = ": 10 d 10 h 10 min late"  # as long as that gets


def width_for_names(instance: Instance) -> float:
    return 1.2 + ACROSS * instance.jobs if instance.jobs <= MOST_NAMES else WIDE


def inches_for_names(instance: Instance) -> float:
    letters = len(f"{instance.jobs} ") + min(max(map(len, instance.job_names)), LONGEST_NAME)
    if instance.due is not None:
        letters += len(LATE)
    return LEADER + LETTER * letters


def _named(ends: Array, late_by: Array) -> Array:
    """The positions to name, by their ends. Of very many, the latest orders and some between."""
    by_end = ends.argsort(kind="stable")
    if len(ends) <= MOST_NAMES:
        return by_end
    latest = np.argsort(-late_by, kind="stable")[: min(np.count_nonzero(late_by), AMONG_MORE)]
    spread = by_end[np.linspace(0, len(ends) - 1, AMONG_MORE - len(latest)).astype(int)]
    return by_end[np.isin(by_end, [*latest, *spread])]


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
    """Write them side by side in the order of their ends, or of very many, a few.

    By position in the sequence, `ends` are in ticks and `places` on the axis.
    A `lane` is so many inches high.
    """
    finishes = list(finishes_of(instance, sequence, ends).values())
    late_by = [lateness_text(instance, finish) for finish in finishes]
    shown = _named(ends, np.array([finish.late_by for finish in finishes]))
    slots = np.linspace(*axes.get_xlim(), len(shown) + 2)[1:-1]
    top = instance.counts.sum() - 0.55
    foot = top + LEADER / lane
    for position, slot in zip(shown.tolist(), slots.tolist(), strict=True):
        text = f"{position + 1} {shorten(instance.job_names[sequence[position]], LONGEST_NAME)}"
        if late_by[position]:
            text += f": {late_by[position]} late"
        colour = ALERT if late_by[position] else "black"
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
    strokes = [ALERT if late_by[position] else GREY for position in shown]
    axes.add_collection(LineCollection(lines, colors=strokes, linewidths=0.4), autolim=False)
    axes.set_xlim(axes.get_xlim())
    axes.scatter(slots, np.full(len(slots), foot), 30, colours[shown], marker="s", lw=0, zorder=3)
