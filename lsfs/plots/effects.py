"""A sweep of several parameters: how they act together, and how that goes with the jobs."""

from itertools import combinations

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lsfs.analysis.effects import estimators_of
from lsfs.analysis.statistics import estimate
from lsfs.arrays import Array
from lsfs.plots.labels import CurveEnd, end_of, label_curves, room_for
from lsfs.plots.looks import PLAIN_LOOKS, longest_line, wrapped
from lsfs.plots.panels import ACROSS, add_note, grid_of, heighten, named_ticks, titled_panels
from lsfs.plots.style import GREY, LETTER, SMALL, styled
from lsfs.study.exhibits import MOST_DRAWN
from lsfs.study.model import Experiment


def _with_intervals(
    axes: Axes, places: Array, samples: list[pd.Series], line: int, label: str = ""
) -> CurveEnd:
    mean, low, high = np.array([estimate(sample) for sample in samples]).T
    colour, marker = PLAIN_LOOKS[line % len(PLAIN_LOOKS)]
    axes.vlines(places, low, high, color=colour, lw=1.1)
    axes.plot(places, mean, color=colour, marker=marker, ms=4, lw=1.1)
    return end_of(label, places, mean, colour)


@styled
def interactions_figure(table: pd.DataFrame, experiment: Experiment, title: str) -> Figure:
    """A panel for each pair of parameters. Each block's own level is taken out of the intervals."""
    factors, cells = experiment.factors, pd.DataFrame(experiment.cells).T
    table = table[cells.index]
    centred = table.sub(table.mean(axis=1), axis=0) + table.mean(axis=None)
    all_pairs = list(combinations(factors, 2))
    pairs = all_pairs[:MOST_DRAWN]
    columns = 1 if len(pairs) <= 3 else 2
    figure, panels = grid_of(len(pairs), columns, 0)
    heights = []
    for axes, pair in zip(panels, pairs, strict=True):
        lines, across = sorted(pair, key=lambda name: len(factors[name]))
        if columns == 1:
            labels = [wrapped(f"{lines} = {level}", 20) for level in factors[lines]]
        else:
            labels = [wrapped(level, 9) for level in factors[lines]]
            axes.set_title(wrapped(f"Lines: {lines}", 26), size=SMALL, y=1, pad=4)
        places, ends = np.arange(len(factors[across])), []
        for line, (level, label) in enumerate(zip(factors[lines], labels, strict=True)):
            own = cells[cells[lines] == level]
            samples = [centred[own.index[own[across] == x]].mean(axis=1) for x in factors[across]]
            ends.append(_with_intervals(axes, places + 0.04 * line, samples, line, label))
        width = ACROSS / columns - 0.15 - LETTER * longest_line(labels)
        heights.append(named_ticks(axes, factors[across], width) + room_for(labels, 1.1 / columns))
        axes.set_xlabel(wrapped(across, 40 // columns), size=SMALL, labelpad=2)
        axes.tick_params(labelleft=axes.get_subplotspec().is_first_col())
        axes.grid(axis="y")
        label_curves(axes, ends)
    heighten(figure, (max(heights) + 0.25 + 0.25 * columns) * -(-len(pairs) // columns))
    limits = [axes.get_ylim() for axes in panels]
    for axes in panels:
        axes.set_ylim(np.min(limits), np.max(limits))
    figure.supylabel(title, size=9)
    if len(all_pairs) > MOST_DRAWN:
        add_note(figure, f"The first {MOST_DRAWN} of {len(all_pairs):,} pairs of parameters")
    return figure


@styled
def effects_figure(
    table: pd.DataFrame, jobs: pd.Series, experiment: Experiment, title: str
) -> Figure:
    """A panel for each effect, against the number of jobs."""
    effects, sizes = estimators_of(experiment), np.unique(jobs)
    # A sample may leave most effects open, and an empty panel for each would bury the others.
    settled = {effect: own for effect, own in effects.items() if own.weights is not None}
    by_effect = {effect: own.by_block(table) for effect, own in (settled or effects).items()}
    largest = sorted(by_effect, key=lambda effect: -abs(by_effect[effect].mean()))[:MOST_DRAWN]
    drawn = [effect for effect in by_effect if effect in largest]
    titles = [
        ", with ".join(f"{name}: {of} → {to}" for name, to, of in zip(*effect, strict=True))
        for effect in drawn
    ]
    figure, panels = titled_panels(titles, 0.95)
    for axes, effect in zip(panels, drawn, strict=True):
        values = by_effect[effect]
        axes.axhline(0, color=GREY, lw=0.6)
        _with_intervals(
            axes, sizes, [values[jobs == size] for size in sizes], len(effect.factors) - 1
        )
        if len(sizes) * axes.get_gridspec().ncols <= 12:
            axes.set_xticks(sizes)
    figure.supxlabel("Jobs", size=9)
    figure.supylabel(f"Change in {title}", size=9)
    if len(by_effect) > MOST_DRAWN:
        add_note(figure, f"The {MOST_DRAWN} largest of {len(by_effect):,} effects")
    return figure
