"""Boxes and arrows."""

from collections.abc import Iterable, Mapping
from graphlib import TopologicalSorter
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from lsfs.plots.style import GREY, JOB_COLOURS, PALE, WIDTH, styled


def canvas(
    height: float, across: tuple[float, float], down: tuple[float, float]
) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(WIDTH, height))
    axes = figure.subplots()
    axes.set(xlim=across, ylim=down[::-1])
    axes.set_axis_off()
    return figure, axes


def box(axes: Axes, x: float, y: float, text: str, colour: str = PALE) -> Text:
    frame = {"boxstyle": "round,pad=0.5", "facecolor": colour, "edgecolor": GREY, "lw": 0.7}
    return axes.text(x, y, text, ha="center", va="center", bbox=frame, zorder=2)


def arrow(axes: Axes, source: Text, target: Text, **style: Any) -> None:
    ends = {"patchA": source.get_bbox_patch(), "patchB": target.get_bbox_patch()}
    line = {"arrowstyle": "-|>", "color": GREY, "lw": 0.9, **ends, **style}
    # Arrows are drawn after the boxes, whose outlines are only known by then.
    axes.annotate("", target.get_position(), source.get_position(), arrowprops=line, zorder=3)


@styled
def graph_figure(edges: Iterable[tuple[str, str]]) -> Figure:
    """An acyclic graph in layers, without the edges that a longer path implies."""
    parents: dict[str, set[str]] = {}
    for source, target in edges:
        parents.setdefault(source, set())
        parents.setdefault(target, set()).add(source)
    depth: dict[str, int] = {}
    ancestors: dict[str, set[str]] = {}
    for node in TopologicalSorter(parents).static_order():
        depth[node] = max((depth[parent] + 1 for parent in parents[node]), default=0)
        implied = set().union(*(ancestors[parent] for parent in parents[node]))
        ancestors[node], parents[node] = implied | parents[node], parents[node] - implied
    figure, axes = canvas(
        0.62 * (max(depth.values()) + 1), (0, 1), (-0.4, max(depth.values()) + 0.4)
    )
    boxes = {
        node: box(axes, x, depth[node], node, JOB_COLOURS[4]) for node, x in _spread(depth).items()
    }
    for node in sorted(parents):
        for parent in sorted(parents[node]):
            arrow(axes, boxes[parent], boxes[node])
    return figure


def _spread(depth: Mapping[str, int]) -> dict[str, float]:
    layers = [
        sorted(node for node in depth if depth[node] == level) for level in set(depth.values())
    ]
    return {
        node: (place + 1) / (len(layer) + 1) for layer in layers for place, node in enumerate(layer)
    }
