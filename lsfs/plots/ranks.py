"""Critical-difference diagrams (Demšar 2006), with bars from paired tests."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lsfs.analysis.measures import MEASURES
from lsfs.analysis.statistics import Ranking, p_text
from lsfs.plots.looks import Look, lines_in, wrapped
from lsfs.plots.style import GREY, WIDTH, styled

BAR_GAP = 0.45
LABEL_WIDTH = 38


def _height(ranking: Ranking) -> float:
    return 0.9 + BAR_GAP * len(ranking.groups()) + (len(ranking.mean_ranks) + 1) // 2


@styled
def ranks_figure(rankings: Mapping[str, Ranking], looks: dict[str, Look]) -> Figure:
    heights = [_height(ranking) for ranking in rankings.values()]
    lines = lines_in(wrapped(f"{look.label} (10.00)", LABEL_WIDTH) for look in looks.values())
    figure = Figure(figsize=(WIDTH, sum(0.55 + (0.05 + 0.14 * lines) * own for own in heights)))
    panels = figure.subplots(len(rankings), height_ratios=heights)
    for axes, (key, ranking) in zip(panels, rankings.items(), strict=True):
        test = "Friedman" if len(looks) > 2 else "signed-rank"
        axes.set_title(
            f"Mean rank by {MEASURES[key].in_sentence} ({test} p = {p_text(ranking.friedman)})",
            size=9,
        )
        _draw(axes, ranking, looks)
    return figure


def _draw(axes: Axes, ranking: Ranking, looks: dict[str, Look]) -> None:
    ranks, groups = ranking.mean_ranks[ranking.order], ranking.groups()
    count, margin = len(ranks), 0.03 * len(ranks)
    for place, (variant, rank) in enumerate(ranks.items()):
        look, left = looks[variant], place < count / 2
        depth = 1.1 + BAR_GAP * len(groups) + (place if left else count - 1 - place)
        edge = 1 - margin if left else count + margin
        axes.plot([rank, rank, edge], [0, depth, depth], color=look.colour, lw=1, clip_on=False)
        axes.plot(rank, 0, color=look.colour, marker=look.marker, ms=5, clip_on=False, zorder=5)
        text = wrapped(f"{look.label} ({rank:.2f})", LABEL_WIDTH)
        side: dict[str, Any] = {"ha": "right" if left else "left", "xytext": (-3 if left else 3, 0)}
        axes.annotate(
            text,
            (edge, depth),
            textcoords="offset points",
            va="center",
            size=8,
            annotation_clip=False,
            **side,
        )
    for number, group in enumerate(groups):
        depth = 0.6 + BAR_GAP * number
        axes.plot(ranks[[group[0], group[-1]]], [depth] * 2, color=GREY, lw=3, marker="s", ms=2.5)
    axes.set(xlim=(1, count), ylim=(_height(ranking), 0), yticks=[])
    axes.set_xticks(range(1, count + 1, -(-count // 20)))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)
