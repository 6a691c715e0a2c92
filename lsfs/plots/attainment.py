"""For two objectives: what all runs of a variant reach, and where one variant reaches more."""

from collections.abc import Mapping, Sequence

import moocore
import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lsfs.analysis.metrics import ranges
from lsfs.arrays import Array
from lsfs.plots.colours import JOB_COLOURS
from lsfs.plots.looks import Look
from lsfs.plots.panels import heighten, plain_ticks, titled_panels
from lsfs.plots.style import GREY, styled
from lsfs.problem.objectives import label_of

Runs = Mapping[str, Array]  # by variant, rows of the two objectives and the run


def _frame(figure: Figure, runs: Runs, objectives: Sequence[str]) -> Array:
    """Set the axes. Returns their upper right corner."""
    points = np.vstack(list(runs.values()))[:, :2]
    margin = 0.06 * ranges(points)
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    for axes in figure.axes:
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        plain_ticks(axes)
    figure.supxlabel(label_of(objectives[0]), size=9)
    figure.supylabel(label_of(objectives[1]), size=9)
    return high


def surface(points: Array, percentile: float, corner: Array) -> Array:
    """The corners of the staircase that this share of the runs reach."""
    steps = moocore.eaf(points[:, :2], points[:, 2].astype(int), percentiles=[percentile])[:, :2]
    steps = steps[np.argsort(steps[:, 0])]
    return np.column_stack(
        [np.r_[steps[:, 0].repeat(2), corner[0]], np.r_[corner[1], steps[:, 1].repeat(2)]]
    )


@styled
def attainment_figure(runs: Runs, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    figure, panels = titled_panels([look.label for look in looks.values()], 1.5)
    corner = _frame(figure, runs, objectives)
    medians = {variant: surface(runs[variant], 50, corner) for variant in looks}
    for axes, variant in zip(panels, looks, strict=True):
        best, worst = (surface(runs[variant], share, corner) for share in (0, 100))
        axes.fill(*np.vstack([best, worst[::-1]]).T, color=JOB_COLOURS[0], alpha=0.5, lw=0)
        for other in medians.values():
            axes.plot(*other.T, color=GREY, lw=0.4, alpha=0.6)
        axes.plot(*medians[variant].T, color="black", lw=1.3)
    return figure


def _corners(points: Array) -> set[tuple[float, ...]]:
    """The corners of all the attainment surfaces, each with its percentile."""
    return set(map(tuple, moocore.eaf(points[:, :2], points[:, 2].astype(int)).tolist()))


def differences(one: Array, other: Array) -> Array:
    """Rectangles, each with the share of one's runs that reach it less that of the other's."""
    count = len(np.unique(one[:, 2]))
    if _corners(one) == _corners(other):  # moocore fails where it has no rectangle to return
        return np.zeros((0, 5))
    rectangles = moocore.eafdiff(one, other, intervals=count, rectangles=True).reshape(-1, 5)
    return rectangles / [1, 1, 1, 1, count]


@styled
def differences_figure(runs: Runs, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    first, *others = looks
    figure, panels = titled_panels([looks[variant].label for variant in others], 1.5)
    corner = _frame(figure, runs, objectives)
    for axes, variant in zip(panels, others, strict=True):
        found = differences(runs[variant], runs[first])
        boxes = np.minimum(found[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2), corner)
        shades = PolyCollection(list(boxes), array=found[:, 4], cmap="RdBu", clim=(-1, 1))
        shades.set(linewidth=0, antialiased=False)
        axes.add_collection(shades, autolim=False)
        if not len(found):
            axes.text(0.5, 0.5, "No difference", ha="center", color=GREY, transform=axes.transAxes)
    figure.colorbar(
        shades, ax=list(panels), location="top", format=PercentFormatter(1), ticks=[-1, 0, 1],
        aspect=35, shrink=0.85, pad=0.1 / figure.get_figheight(),
    )  # fmt: skip
    heighten(figure, 0.45)
    return figure
