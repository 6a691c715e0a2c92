"""A sweep of several parameters: how they act together, and how that goes with the jobs."""

from itertools import combinations

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.container import ErrorbarContainer
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from lsfs.analysis.effects import estimators_of
from lsfs.analysis.statistics import estimate
from lsfs.plots.fronts import grid_of, titled_panels
from lsfs.plots.looks import PLAIN_LOOKS, wrapped
from lsfs.plots.style import GREY, styled
from lsfs.study.model import Experiment


def _with_intervals(
    axes: Axes, places: ArrayLike, samples: list[pd.Series], line: int
) -> ErrorbarContainer:
    mean, low, high = np.array([estimate(sample) for sample in samples]).T
    colour, marker = PLAIN_LOOKS[line % len(PLAIN_LOOKS)]
    errors = np.nan_to_num([mean - low, high - mean])
    return axes.errorbar(np.array(places), mean, errors, color=colour, marker=marker, ms=4, lw=1.1)


@styled
def interactions_figure(table: pd.DataFrame, experiment: Experiment, title: str) -> Figure:
    """A panel for each pair of parameters. Each block's own level is taken out of the intervals."""
    factors, cells = experiment.factors, pd.DataFrame(experiment.cells).T
    table = table[cells.index]
    centred = table.sub(table.mean(axis=1), axis=0) + table.mean(axis=None)
    pairs = list(combinations(factors, 2))
    columns = min(3, len(pairs))
    figure, panels = grid_of(len(pairs), columns, 3.2)
    for axes, pair in zip(panels, pairs, strict=True):
        lines, across = sorted(pair, key=lambda name: len(factors[name]))
        places, handles = np.arange(len(factors[across])), []
        for line, level in enumerate(factors[lines]):
            own = cells[cells[lines] == level]
            samples = [centred[own.index[own[across] == x]].mean(axis=1) for x in factors[across]]
            handles.append(_with_intervals(axes, places + 0.04 * line, samples, line))
        room = 100 // columns // len(places)
        axes.set_xticks(places, [wrapped(level, max(room, 6)) for level in factors[across]], size=8)
        axes.set(xlabel=across, xlim=(-0.4, len(places) - 0.5))
        labels = [wrapped(f"{lines} = {level}", 90 // columns) for level in factors[lines]]
        axes.legend(handles, labels, loc="lower left", bbox_to_anchor=(0, 1), fontsize=8)
        axes.grid(axis="y")
    limits = [axes.get_ylim() for axes in panels]
    for axes in panels:
        axes.set_ylim(np.min(limits), np.max(limits))
    figure.supylabel(title, size=9)
    return figure


@styled
def effects_figure(
    table: pd.DataFrame, jobs: pd.Series, experiment: Experiment, title: str
) -> Figure:
    """A panel for each effect, against the number of jobs."""
    effects, sizes = estimators_of(experiment), sorted(set(jobs))
    # A sample may leave most effects open, and an empty panel for each would bury the others.
    settled = {effect: own for effect, own in effects.items() if own.weights is not None}
    effects = settled or effects
    titles = [
        ", with ".join(f"{name}: {of} → {to}" for name, to, of in zip(*effect, strict=True))
        for effect in effects
    ]
    figure, panels = titled_panels(titles, 1.6)
    for axes, (effect, estimator) in zip(panels, effects.items(), strict=True):
        values = estimator.by_block(table)
        axes.axhline(0, color=GREY, lw=0.6)
        _with_intervals(
            axes, sizes, [values[jobs == size] for size in sizes], len(effect.factors) - 1
        )
        if len(sizes) < 8:
            axes.set_xticks(sizes)
        axes.tick_params(labelsize=7.5)
    figure.supxlabel("Jobs", size=9)
    figure.supylabel(f"Change in {title}", size=9)
    return figure
