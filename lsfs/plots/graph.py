"""An acyclic graph in layers, without needing Graphviz."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from itertools import combinations, product

import numpy as np
from matplotlib.figure import Figure

from lsfs.plots.colours import JOB_COLOURS
from lsfs.plots.diagrams import arrow, box, canvas
from lsfs.plots.looks import lines_in, longest_line
from lsfs.plots.style import LETTER, LINE, WIDTH, styled

Edge = tuple[str, str]
Places = dict[str, int]
COLUMNS = 5
COLUMN, LAYER = WIDTH / COLUMNS, 0.55  # inches
LONGEST = 11  # letters on a line of a box


def _layers(edges: Iterable[Edge]) -> tuple[Places, list[Edge]]:
    """Each node's height above the end, and the edges that no longer path implies."""
    children: dict[str, set[str]] = {}
    for source, target in sorted(edges):
        children.setdefault(target, set())
        children.setdefault(source, set()).add(target)
    height: Places = {}
    reach: dict[str, set[str]] = {}
    needed: list[Edge] = []
    in_order = {node: sorted(own) for node, own in children.items()}  # a set's order varies
    for node in TopologicalSorter(in_order).static_order():
        level = max((height[child] + 1 for child in children[node]), default=0)
        while list(height.values()).count(level) == COLUMNS:
            level += 1
        height[node] = level
        implied = set().union(*(reach[child] for child in children[node]))
        reach[node] = implied | children[node]
        needed += [(node, child) for child in children[node] - implied]
    return dict(sorted(height.items())), sorted(needed)


def _untidiness(x: Places, y: Places, edges: list[Edge]) -> float:
    def passes(edge: Edge, height: float) -> float:
        top, bottom = edge
        return x[bottom] + (x[top] - x[bottom]) * (height - y[bottom]) / (y[top] - y[bottom])

    hits = sum(
        y[edge[1]] < y[node] < y[edge[0]] and abs(passes(edge, y[node]) - x[node]) < 0.7
        for edge, node in product(edges, x)
    )
    crossings = 0
    for one, other in combinations(edges, 2):
        shared = max(y[one[1]], y[other[1]]), min(y[one[0]], y[other[0]])
        gaps = [passes(one, height) - passes(other, height) for height in shared]
        crossings += shared[0] < shared[1] and gaps[0] * gaps[1] < 0
    return 50 * hits + 10 * crossings + sum((x[top] - x[bottom]) ** 2 for top, bottom in edges) / 4


def _columns(y: Places, edges: list[Edge]) -> Places:
    """Move each node in turn to its tidiest column, until no move helps."""
    layers = [[node for node in y if y[node] == height] for height in set(y.values())]
    columns = range(COLUMNS)
    x = {
        node: place + (len(columns) - len(layer)) // 2
        for layer in layers
        for place, node in enumerate(layer)
    }
    while True:
        before = x
        for node, column in product(y, columns):
            displaced = {other: x[node] for other in x if (x[other], y[other]) == (column, y[node])}
            trial = {**x, **displaced, node: column}
            x = min(x, trial, key=lambda places: _untidiness(places, y, edges))
        if x == before:
            return x


def _broken(name: str) -> str:
    return name if len(name) <= LONGEST else name.replace("_", "_\n")


def _bend(edge: Edge, x: Places, y: Places) -> float:
    """The slightest bend with which an arrow misses the other boxes, as `arc3` counts it."""
    middles = {node: np.array([x[node] * COLUMN, y[node] * LAYER]) for node in x}
    start, end = middles.pop(edge[0]), middles.pop(edge[1])
    sideways, along = (end - start)[::-1] * [1, -1], np.linspace(0, 1, 60)[:, None]

    def hits(bend: float) -> int:
        path = start + along * (end - start) + 2 * along * (1 - along) * bend * sideways
        count = np.sum(abs(path[:, 0] - (COLUMNS - 1) * COLUMN / 2) > WIDTH / 2 - 0.1)
        for node, middle in middles.items():
            text = [_broken(node)]
            reach = np.array([LETTER * longest_line(text), LINE * lines_in(text)]) / 2 + 0.08
            count += (abs(path - middle) < reach).all(axis=1).sum()
        return int(count)

    bends = sorted((step / 40 for step in range(-32, 33)), key=abs)
    return min(bends, key=hits) if hits(0) else 0


@styled
def graph_figure(edges: Iterable[Edge]) -> Figure:
    y, needed = _layers(edges)
    x, top = _columns(y, needed), max(y.values())
    figure, axes = canvas(LAYER * (top + 1), (-0.5, COLUMNS - 0.5), (-0.5, top + 0.5))
    boxes = {node: box(axes, x[node], top - y[node], _broken(node), JOB_COLOURS[4]) for node in y}
    for source, target in needed:
        bend = _bend((source, target), x, y)
        arrow(axes, boxes[source], boxes[target], connectionstyle=f"arc3,rad={bend}")
    return figure
