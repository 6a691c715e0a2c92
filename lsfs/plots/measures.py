"""A measure by instance, by variant, or as the search goes on."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator, PercentFormatter

from lsfs.analysis.measures import MEASURES, MORE
from lsfs.analysis.statistics import estimate, mean_over_runs
from lsfs.plots.labels import end_of, label_curves, room_for
from lsfs.plots.looks import Look, lines_in, longest_line, wrapped
from lsfs.plots.panels import ACROSS, MANY, grid_of, heighten, named_ticks, stacked_panels
from lsfs.plots.style import ALERT, GREY, LETTER, LINE, styled
from lsfs.study.model import Protocol

Looks = dict[str, Look]
MOST_CURVES, CURVES_IF_SPLIT = 11, 8  # in one panel
EFFORT = {"evaluations": "Evaluations", "seconds": "Seconds", "ms_per_cell": "Time in n·m ms"}


def axis_title(key: str) -> str:
    return f"{MEASURES[key].title} ({'more' if MEASURES[key].better == MORE else 'less'} is better)"


@styled
def by_instance_figure(table: pd.DataFrame, key: str, looks: Looks) -> Figure:
    labels = [wrapped(look.label, 14) for look in looks.values()]
    figure, (axes,) = grid_of(1, 1, room_for(labels, 2.4) + 0.1)
    places, ends = np.arange(len(table)), []
    for (variant, look), label in zip(looks.items(), labels, strict=True):
        axes.plot(places, table[variant], color=look.colour, marker=look.marker, ms=3.5, lw=0.8)
        ends.append(end_of(label, places, table[variant], look.colour))
    width = ACROSS - 0.1 - LETTER * longest_line(labels)
    heighten(figure, named_ticks(axes, list(table.index), width))
    if (table.fillna(1) > 0).all(axis=None) and table.max(axis=None) > 20 * table.min(axis=None):
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
    axes.set(xlabel="Instance", ylabel=axis_title(key))
    axes.grid(axis="y")
    label_curves(axes, ends)
    return figure


@styled
def sweep_figure(table: pd.DataFrame, key: str, looks: Looks) -> Figure:
    """The mean for each variant in turn. Each instance's own level is taken out of the interval."""
    figure, (axes,) = grid_of(1, 1, 2.2)
    centred = table.sub(table.mean(axis=1), axis=0) + table.mean(axis=None)
    means, lows, highs = np.array([estimate(centred[variant]) for variant in looks]).T
    axes.plot(means, color=ALERT, marker="o")
    axes.vlines(range(len(looks)), lows, highs, color=ALERT)
    labels = [look.label for look in looks.values()]
    parameter = labels[0].partition(" = ")[0]
    if all(label.startswith(f"{parameter} = ") and label.count("=") == 1 for label in labels):
        labels = [label.removeprefix(f"{parameter} = ") for label in labels]
        axes.set_xlabel(parameter)
    heighten(figure, named_ticks(axes, labels, ACROSS))
    axes.set_ylabel(axis_title(key))
    axes.set_ylim(bottom=0)
    axes.grid(axis="y")
    if key == "R":
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return figure


@styled
def intervals_figure(tables: Mapping[str, pd.DataFrame], looks: Looks) -> Figure:
    """A panel for each measure, with each variant's distance from the instance's own mean."""
    labels = [wrapped(look.label, 52 if len(looks) > MANY else 38) for look in looks.values()]
    height = 0.6 + (0.02 + LINE * lines_in(labels)) * len(looks)
    figure, panels = stacked_panels(list(map(axis_title, tables)), [height] * len(tables))
    places, colours = range(len(looks)), [look.colour for look in looks.values()]
    for axes, table in zip(panels, tables.values(), strict=True):
        centred = table.sub(table.mean(axis=1), axis=0)
        means, lows, highs = np.array([estimate(centred[variant]) for variant in looks]).T
        axes.axvline(0, color=GREY, lw=0.6)
        axes.hlines(places, lows, highs, colors=colours)
        for place, look in enumerate(looks.values()):
            axes.plot(means[place], place, color=look.colour, marker=look.marker, ms=5)
        axes.set_yticks(places, labels)
        axes.set_ylim(len(looks) - 0.4, -0.6)
        axes.locator_params(axis="x", nbins=4 if longest_line(labels) < 24 else 3)
        axes.grid(axis="y")
    figure.supxlabel("Difference from the mean of all variants", size=9)
    heighten(figure, 0.25)
    return figure


def _mean_curve(rows: pd.DataFrame) -> tuple[pd.Series, pd.Series, pd.Series]:
    """At each share of the budget: the effort, the hypervolume and its margin."""
    spent = np.exp(np.log(rows["effort"].clip(lower=1e-6)).groupby(rows["share"]).mean())
    return spent, *mean_over_runs(rows, "hypervolume")


@styled
def convergence_figure(rows: pd.DataFrame, protocol: Protocol, looks: Looks) -> Figure:
    """Means over instances and runs at equal shares of the budget, geometric for the effort.

    Many curves are split over several panels, each of which shows the others in grey.
    """
    reported = set(rows["variant"])
    curves = {v: _mean_curve(rows[rows["variant"] == v]) for v in looks if v in reported}
    labels = {variant: wrapped(looks[variant].label, 21) for variant in curves}
    count = 1 if len(curves) <= MOST_CURVES else -(-len(curves) // CURVES_IF_SPLIT)
    groups = [group.tolist() for group in np.array_split(list(curves), count)]
    height = max(room_for([labels[v] for v in own], 2.5 if count == 1 else 2) for own in groups)
    figure, panels = grid_of(count, 1, height + 0.15, shared=True)
    for axes, group in zip(panels, groups, strict=True):
        ends = []
        for variant, (spent, volume, margin) in curves.items():
            if variant not in group:
                axes.plot(spent, volume, color="#CCCCCC", lw=0.6, zorder=0.9)
                continue
            _, colour, marker = looks[variant]
            paleness = min(0.2, 2.5 / len(curves))  # or many bands would hide the lines
            low, high = volume - margin, volume + margin
            axes.fill_between(spent, low, high, color=colour, alpha=paleness, lw=0)
            axes.plot(spent, volume, color=colour, marker=marker, ms=3.5, lw=1.1)
            ends.append(end_of(labels[variant], spent, volume, colour))
        axes.set(xscale="log", ylabel=axis_title("hypervolume"))
        axes.grid()
        label_curves(axes, ends)
    axes.set_xlabel(EFFORT[protocol.unit])
    least, most = axes.get_xlim()
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3) if most < 200 * least else (1,)))
    axes.xaxis.set_major_formatter("{x:,.10g}")
    axes.xaxis.set_minor_locator(NullLocator())
    return figure
