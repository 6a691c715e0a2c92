"""The fronts themselves, two objectives at a time or all at once."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from lsfs.analysis.metrics import ranges
from lsfs.arrays import Array
from lsfs.plots.looks import Look, add_legend
from lsfs.plots.style import GREY, WIDTH, styled
from lsfs.problem.objectives import spoken

Fronts = Mapping[str, Array]


def _panels(
    count: int, columns: int, height: float, *, sharey: bool = False
) -> tuple[Figure, Array]:
    rows = -(-count // columns)
    figure = Figure(figsize=(WIDTH, 0.4 + height * rows))
    panels = figure.subplots(rows, columns, squeeze=False, sharey=sharey).ravel()
    for spare in panels[count:]:
        spare.remove()
    return figure, panels[:count]


@styled
def pairs_figure(fronts: Fronts, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    pairs = list(combinations(range(len(objectives)), 2)) or [(0, 0)]
    figure, panels = _panels(len(pairs), min(3, len(pairs)), 2.3 if len(pairs) > 1 else 4)
    for axes, (across, up) in zip(panels, pairs, strict=True):
        for variant, look in looks.items():
            x, y = fronts[variant][:, across], fronts[variant][:, up]
            axes.plot(x, y, look.marker, color=look.colour, ms=3.2, mew=0, alpha=0.75)
        axes.set(xlabel=spoken(objectives[across]), ylabel=spoken(objectives[up]))
        axes.locator_params(nbins=4)
        axes.ticklabel_format(style="plain", useOffset=False)
        axes.tick_params(labelsize=7.5)
    add_legend(figure, looks)
    return figure


@styled
def parallel_figure(fronts: Fronts, objectives: Sequence[str], looks: dict[str, Look]) -> Figure:
    """A panel per variant, in which each line is a schedule."""
    everything = np.vstack(list(fronts.values()))
    columns = len(looks) if len(looks) < 4 else 3 if len(looks) in (5, 6, 9) else 4
    figure, panels = _panels(len(looks), columns, 1.9, sharey=True)
    places = np.arange(len(objectives)) if len(objectives) > 1 else np.array([-0.2, 0.2])
    for axes, (variant, look) in zip(panels, looks.items(), strict=True):
        scaled = (fronts[variant] - everything.min(axis=0)) / ranges(everything)
        lines = np.stack(np.broadcast_arrays(places, scaled), axis=-1)
        axes.add_collection(LineCollection(list(lines), colors=look.colour, lw=0.6, alpha=0.45))
        axes.set_xticks(range(len(objectives)), map(spoken, objectives), size=7.5, rotation=25)
        axes.set_yticks([0, 1], ["best", "worst"])
        axes.set(xlim=(-0.25, len(objectives) - 0.75), ylim=(-0.03, 1.03))
        axes.set_title(look.label, size=9)
        axes.grid(axis="x", color=GREY, lw=0.4)
        axes.spines[["left", "bottom"]].set_visible(False)
    return figure
