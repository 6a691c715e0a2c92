"""The fronts themselves, two objectives at a time or all at once."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from lsfs.analysis.metrics import ranges
from lsfs.arrays import Array
from lsfs.plots.looks import Look, add_legend, wrapped
from lsfs.plots.panels import ACROSS, grid_of, heighten, named_ticks, plain_ticks, titled_panels
from lsfs.plots.style import GREY, styled
from lsfs.problem.objectives import label_of
from lsfs.study.exhibits import MOST_TOGETHER

Fronts = Mapping[str, Array]
SQUARES = 80  # along each side of a panel


def _thinned(points: Array) -> Array:
    """One of the points in each square of a grid that is finer than their dots."""
    squares = ((points - points.min(axis=0)) / ranges(points) * SQUARES).astype(int)
    return points[np.unique(squares, axis=0, return_index=True)[1]]


def _apart_figure(fronts: Fronts, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    """A panel per variant, for the two objectives that conflict most."""
    everything = np.vstack(list(fronts.values()))
    centred = (everything - everything.mean(axis=0)) / np.maximum(everything.std(axis=0), 1e-12)
    pairs = list(combinations(range(len(objectives)), 2)) or [(0, 0)]
    pair = list(min(pairs, key=lambda two: centred[:, two[0]] @ centred[:, two[1]]))
    figure, panels = titled_panels([look.label for look in looks.values()], 1.3)
    background = _thinned(everything[:, pair])
    for axes, variant in zip(panels, looks, strict=True):
        axes.plot(*background.T, ".", color="#CCCCCC", ms=3, mew=0)
        axes.plot(*fronts[variant][:, pair].T, ".", color="black", ms=3.5, mew=0)
        plain_ticks(axes)
    figure.supxlabel(label_of(objectives[pair[0]]), size=9)
    figure.supylabel(label_of(objectives[pair[1]]), size=9)
    return figure


@styled
def pairs_figure(fronts: Fronts, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    if len(looks) > MOST_TOGETHER:
        return _apart_figure(fronts, objectives, looks)
    pairs = list(combinations(range(len(objectives)), 2)) or [(0, 0)]
    figure, panels = grid_of(len(pairs), min(2, len(pairs)), 1.6 if len(pairs) > 1 else 2.8)
    names = [wrapped(label_of(objective), 20) for objective in objectives]
    for axes, (across, up) in zip(panels, pairs, strict=True):
        for variant, look in looks.items():
            x, y = fronts[variant][:, across], fronts[variant][:, up]
            axes.plot(x, y, look.marker, color=look.colour, ms=3.2, mew=0, alpha=0.75)
        axes.set(xlabel=names[across], ylabel=names[up])
        plain_ticks(axes)
    add_legend(figure, looks)
    return figure


@styled
def parallel_figure(fronts: Fronts, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    """A panel per variant, in which each line is a schedule."""
    everything = np.vstack(list(fronts.values()))
    figure, panels = titled_panels([look.label for look in looks.values()], 1.2)
    places = np.arange(len(objectives)) if len(objectives) > 1 else np.array([-0.2, 0.2])
    for axes, (variant, look) in zip(panels, looks.items(), strict=True):
        scaled = (fronts[variant] - everything.min(axis=0)) / ranges(everything)
        lines = np.stack(np.broadcast_arrays(places, scaled), axis=-1)
        axes.add_collection(LineCollection(list(lines), colors=look.colour, lw=0.6, alpha=0.45))
        axes.grid(axis="x", color=GREY, lw=0.4)
        axes.spines[["left", "bottom"]].set_visible(False)
    names, width = list(map(label_of, objectives)), ACROSS / panels[0].get_gridspec().ncols
    heighten(figure, max(named_ticks(axes, names, width) for axes in panels))
    panels[0].set_yticks([0, 1], ["best", "worst"])
    panels[0].set(xlim=(-0.25, len(objectives) - 0.75), ylim=(-0.03, 1.03))
    return figure
