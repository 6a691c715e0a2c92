"""Critical-difference diagrams (Demšar 2006), with bars from paired tests."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from lsfs.analysis.measures import MEASURES
from lsfs.analysis.ranking import Ranking
from lsfs.analysis.statistics import p_text
from lsfs.plots.looks import Look, lines_in, wrapped
from lsfs.plots.panels import MANY, stacked_panels
from lsfs.plots.style import GREY, LINE, styled

BAR_GAP = 0.07  # inches, like all depths here


class RankPanel(NamedTuple):
    title: str
    ranks: pd.Series  # the mean ones, from the best down
    groups: list[list[str]]


def rank_panels(rankings: Mapping[str, Ranking], variants: list[str]) -> list[RankPanel]:
    test, panels = "Friedman" if len(variants) > 2 else "signed-rank", []
    for key, ranking in rankings.items():
        title = f"Mean rank by {MEASURES[key].in_sentence} ({test} p = {p_text(ranking.friedman)})"
        order = [variant for variant in ranking.order if variant in variants]
        panels.append(RankPanel(title, ranking.mean_ranks[order], ranking.groups(order)))
    return panels


@styled
def ranks_figure(panels: list[RankPanel], looks: dict[str, Look]) -> Figure:
    count = len(looks)
    row = 0.01 + LINE * lines_in(_label(look, count, count) for look in looks.values())
    depths = [BAR_GAP * (1 + len(panel.groups)) + row * count for panel in panels]
    figure, all_axes = stacked_panels([panel.title for panel in panels], [0.6 + d for d in depths])
    for axes, panel, depth in zip(all_axes, panels, depths, strict=True):
        _draw(axes, panel, looks, depth, row)
    return figure


def _label(look: Look, rank: float, count: int) -> str:
    if count > MANY:  # a second line for each would double a figure that is tall already
        return wrapped(look.label, 52)
    return wrapped(f"{look.label} ({rank:.2f})", 42)


def _draw(axes: Axes, panel: RankPanel, looks: dict[str, Look], depth: float, row: float) -> None:
    """The scale on top, then the bars, and then a row for each variant from the best down."""
    order = list(panel.ranks.index)
    ranks, ranked = panel.ranks, [looks[variant] for variant in order]
    count, last = len(order), max(len(order), math.ceil(ranks.max()))
    left, rows = 1 - 0.03 * last, [depth - row * (count - 0.5 - place) for place in range(count)]
    elbows = [[(rank, 0), (rank, y), (left, y)] for rank, y in zip(ranks, rows, strict=True)]
    axes.add_collection(LineCollection(elbows, colors=[look.colour for look in ranked], lw=1))
    for look, rank in zip(ranked, ranks, strict=True):
        axes.plot(rank, 0, color=look.colour, marker=look.marker, ms=5, clip_on=False, zorder=5)
    for number, group in enumerate(panel.groups):
        _draw_bar(axes, ranks, group, BAR_GAP * (1.3 + number))
    axes.set(xlim=(left, 1.03 * last), ylim=(depth, 0))
    axes.set_yticks(rows, [_label(looks[variant], ranks[variant], count) for variant in order])
    axes.tick_params(axis="y", length=0)
    axes.set_xticks(range(1, last + 1, -(-last // (5 if count > MANY else 8))))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)


def _draw_bar(axes: Axes, ranks: pd.Series, group: list[str], y: float) -> None:
    """Join a group. Where other variants rank between, the line is thin and marks its members."""
    if len(ranks.loc[group[0] : group[-1]]) == len(group):
        axes.plot(ranks[[group[0], group[-1]]], [y, y], color=GREY, lw=3, marker="s", ms=2.5)
    else:
        axes.plot(ranks[group], [y] * len(group), color=GREY, lw=0.8, marker="s", ms=3.5)
