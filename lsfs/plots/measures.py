"""A measure by instance, by variant, or as the search goes on."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, PercentFormatter

from lsfs.analysis.measures import MEASURES, MORE
from lsfs.analysis.statistics import estimate, mean_over_runs
from lsfs.plots.looks import Look, add_legend, lines_in, wrapped
from lsfs.plots.style import ALERT, GREY, WIDTH, styled
from lsfs.study.model import Protocol

Looks = dict[str, Look]
MOST_LABELS = 40
EFFORT = {"evaluations": "Evaluations", "seconds": "Seconds", "ms_per_cell": "Time in n·m ms"}


def axis_title(key: str) -> str:
    return f"{MEASURES[key].title} ({'more' if MEASURES[key].better == MORE else 'less'} is better)"


@styled
def by_instance_figure(table: pd.DataFrame, key: str, looks: Looks) -> Figure:
    figure = Figure(figsize=(WIDTH, 3.8))
    axes, places = figure.subplots(), np.arange(len(table))
    for variant, look in looks.items():
        axes.plot(places, table[variant], color=look.colour, marker=look.marker, ms=4.5, lw=0.8)
    step = -(-len(table) // MOST_LABELS)
    axes.set_xticks(
        places[::step], table.index[::step], rotation=60, ha="right", rotation_mode="anchor"
    )
    if (table.fillna(1) > 0).all(axis=None) and table.max(axis=None) > 20 * table.min(axis=None):
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
    axes.set(xlabel="Instance", ylabel=axis_title(key))
    axes.grid(axis="y")
    add_legend(figure, looks)
    return figure


@styled
def sweep_figure(table: pd.DataFrame, key: str, looks: Looks) -> Figure:
    """The mean for each variant in turn. Each instance's own level is taken out of the interval."""
    figure = Figure(figsize=(WIDTH, 3.0))
    axes = figure.subplots()
    centred = table.sub(table.mean(axis=1), axis=0) + table.mean(axis=None)
    means, lows, highs = np.array([estimate(centred[variant]) for variant in looks]).T
    axes.plot(means, color=ALERT, marker="o")
    axes.vlines(range(len(looks)), lows, highs, color=ALERT)
    axes.set_xticks(range(len(looks)), [look.label for look in looks.values()])
    axes.set_ylabel(axis_title(key))
    axes.set_ylim(bottom=0)
    axes.grid(axis="y")
    if key == "R":
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return figure


@styled
def intervals_figure(tables: Mapping[str, pd.DataFrame], looks: Looks) -> Figure:
    """A panel for each measure, with each variant's distance from the instance's own mean."""
    labels = [wrapped(look.label, 34) for look in looks.values()]
    figure = Figure(figsize=(WIDTH, 1.1 + (0.12 + 0.14 * lines_in(labels)) * len(looks)))
    panels = figure.subplots(1, len(tables), sharey=True)
    for axes, (key, table) in zip(panels, tables.items(), strict=True):
        centred = table.sub(table.mean(axis=1), axis=0)
        axes.axvline(0, color=GREY, lw=0.6)
        for place, (variant, look) in enumerate(looks.items()):
            mean, low, high = estimate(centred[variant])
            axes.plot([low, high], [place, place], color=look.colour)
            axes.plot(mean, place, color=look.colour, marker=look.marker, ms=5)
        axes.set_title(axis_title(key).replace(" (", "\n("), size=9)
        axes.locator_params(axis="x", nbins=4)
        axes.grid(axis="y")
    panels[0].set_yticks(range(len(looks)), labels)
    panels[0].set_ylim(len(looks) - 0.5, -0.5)
    figure.supxlabel("Difference from the mean of these variants", size=9)
    return figure


@styled
def convergence_figure(rows: pd.DataFrame, protocol: Protocol, looks: Looks) -> Figure:
    """Means over instances and runs at equal shares of the budget, geometric for the effort."""
    figure = Figure(figsize=(WIDTH, 3.8))
    axes = figure.subplots()
    drawn = {variant: look for variant, look in looks.items() if variant in set(rows["variant"])}
    for variant, look in drawn.items():
        own = rows[rows["variant"] == variant]
        spent = np.exp(np.log(own["effort"].clip(lower=1e-6)).groupby(own["share"]).mean())
        volume, margin = mean_over_runs(own, "hypervolume")
        paleness = min(0.2, 2.5 / len(drawn))  # or many bands would hide the lines
        axes.fill_between(
            spent, volume - margin, volume + margin, color=look.colour, alpha=paleness, lw=0
        )
        axes.plot(spent, volume, color=look.colour, marker=look.marker, ms=4, lw=1.1)
    axes.set(xscale="log", xlabel=EFFORT[protocol.unit], ylabel=axis_title("hypervolume"))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    axes.xaxis.set_major_formatter("{x:,.10g}")
    axes.xaxis.set_minor_formatter("")
    axes.grid()
    add_legend(figure, drawn or looks)
    return figure
