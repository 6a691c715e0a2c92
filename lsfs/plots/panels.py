"""Panels and ticks that fit the width of a figure."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lsfs.arrays import Array
from lsfs.plots.looks import lines_in, longest_line, wrapped
from lsfs.plots.style import GREY, LETTER, LINE, SMALL, WIDTH

ACROSS = WIDTH - 0.7  # the inches that the y axis leaves for a row of panels
MANY = 16  # rows or panels, beyond which a figure saves height where it can


def grid_of(
    count: int, columns: int, height: float, *, shared: bool = False
) -> tuple[Figure, Array]:
    rows = -(-count // columns)
    figure = Figure(figsize=(WIDTH, 0.4 + height * rows))
    panels = figure.subplots(rows, columns, squeeze=False, sharex=shared, sharey=shared).ravel()
    for spare in panels[count:]:
        spare.remove()
    for axes in panels:
        axes.tick_params(labelsize=SMALL)
    for axes in panels[max(0, count - columns) : count]:
        axes.tick_params(labelbottom=True)
    return figure, panels[:count]


def titled_panels(titles: Sequence[str], height: float) -> tuple[Figure, Array]:
    """Panels on the same axes, each this high where there are two to a row."""

    def wrapped_for(columns: int) -> list[str]:
        return [wrapped(title, int(ACROSS / columns / LETTER)) for title in titles]

    columns = min(len(titles), 2)
    if len(titles) > 8 and lines_in(wrapped_for(3)) <= (4 if len(titles) > MANY else 3):
        columns = 3
    lines = wrapped_for(columns)
    height = height * (2 / columns) ** 0.7 + LINE * lines_in(lines)
    figure, panels = grid_of(len(titles), columns, height, shared=True)
    for axes, title in zip(panels, lines, strict=True):
        axes.set_title(title, size=SMALL, y=1, pad=4)
    return figure, panels


def stacked_panels(titles: Sequence[str], heights: Sequence[float]) -> tuple[Figure, list[Axes]]:
    """One panel below another. Titles start at the figure's edge, however long the ticks are."""
    figure, panels = Figure(figsize=(WIDTH, sum(heights))), []
    parts = figure.subfigures(len(titles), squeeze=False, height_ratios=heights)[:, 0]
    for part, title in zip(parts, titles, strict=True):
        part.suptitle(title, x=0.01, ha="left", size=9)
        panels.append(part.subplots())
        panels[-1].tick_params(labelsize=SMALL)
    return figure, panels


def plain_ticks(axes: Axes) -> None:
    """Few ticks, in plain digits. The narrower the panel, the fewer."""
    axes.locator_params(axis="x", nbins=2 if axes.get_position().width < 0.3 else 3)
    axes.locator_params(axis="y", nbins=3)
    axes.ticklabel_format(scilimits=(-4, 7), useOffset=False)


def named_ticks(axes: Axes, names: Sequence[str], width: float) -> float:
    """Name the places 0, 1, ... of an x axis that is about `width` inches long.

    Names that do not fit side by side stand upright, and some are left out if there are too many.
    Returns the inches that they need beyond a single line.
    """
    room = max(1, int(width / len(names) / LETTER) - 1)
    axes.set_xlim(-0.5, len(names) - 0.5)
    if all(len(word) <= room for name in names for word in name.replace("-", "- ").split()):
        labels = [wrapped(name, room) for name in names]
        axes.set_xticks(range(len(names)), labels, size=SMALL)
        return LINE * (lines_in(labels) - 1)
    labels = [wrapped(name, 24) for name in names]
    step = 1 + int(len(names) * lines_in(labels) * SMALL / 72 / width)
    axes.set_xticks(range(0, len(names), step), labels[::step], size=SMALL, rotation=90)
    return LETTER * longest_line(labels) - LINE


def heighten(figure: Figure, inches: float) -> None:
    figure.set_figheight(figure.get_figheight() + inches)


def add_note(figure: Figure, *texts: str) -> None:
    """Write a key or a remark above the figure."""
    lines = "\n".join(wrapped(text, 66) for text in texts)
    figure.suptitle(lines, x=0.01, ha="left", size=SMALL, color=GREY)
    heighten(figure, 0.1 + LINE * lines_in([lines]))
