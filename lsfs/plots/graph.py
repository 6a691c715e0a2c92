"""An acyclic graph in layers, without needing Graphviz."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from itertools import combinations, product

from matplotlib.figure import Figure

from lsfs.plots.diagrams import arrow, box, canvas
from lsfs.plots.style import JOB_COLOURS, styled

Edge = tuple[str, str]
Places = dict[str, int]
COLUMNS = 7


def _layers(edges: Iterable[Edge]) -> tuple[Places, list[Edge]]:
    """Each node's height above the end, and the edges that no longer path implies."""
    children: dict[str, set[str]] = {}
    for source, target in sorted(edges):
        children.setdefault(target, set())
        children.setdefault(source, set()).add(target)
    height: Places = {}
    reach: dict[str, set[str]] = {}
    needed: list[Edge] = []
    for node in TopologicalSorter(children).static_order():
        height[node] = max((height[child] + 1 for child in children[node]), default=0)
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
    columns = range(max(COLUMNS, *map(len, layers)))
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


@styled
def graph_figure(edges: Iterable[Edge]) -> Figure:
    y, needed = _layers(edges)
    x, top = _columns(y, needed), max(y.values())
    across = min(x.values()) - 0.7, max(x.values()) + 0.7
    figure, axes = canvas(0.62 * (top + 1), across, (-0.4, top + 0.4))
    boxes = {node: box(axes, x[node], top - y[node], node, JOB_COLOURS[4]) for node in y}
    for source, target in needed:
        arrow(axes, boxes[source], boxes[target])
    return figure
