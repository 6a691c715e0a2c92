"""Each variant's colour and marker, the same in every figure."""

from itertools import cycle
from typing import Any, NamedTuple

from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lsfs.study.model import Experiment

# Okabe and Ito's colours, and a marker each so that no figure relies on colour alone.
_ALGORITHMS = {
    "insga2": ("#D55E00", "o"),
    "nsga2-keys": ("#56B4E9", "v"),
    "nsga2": ("#0072B2", "^"),
    "dhs": ("#009E73", "s"),
    "ta": ("#E69F00", "D"),
    "moead": ("#CC79A7", "P"),
    "ipg": ("#000000", "X"),
}
# For all other variants: from Paul Tol's "muted" scheme.
_OTHERS = ("#332288", "#44AA99", "#999933", "#AA4499", "#117733", "#882255", "#888888")
_MARKERS = "<>phdH*"


class Look(NamedTuple):
    label: str
    colour: Any
    marker: str


def looks_of(experiment: Experiment) -> dict[str, Look]:
    others, markers, looks = cycle(_OTHERS), cycle(_MARKERS), {}
    many = len(experiment.labels) > len(_OTHERS) + 1
    for place, (variant, label) in enumerate(experiment.labels.items()):
        shade = colormaps["viridis"](0.92 * place / (len(experiment.labels) - 1))
        own = _ALGORITHMS.get(variant) or (
            shade if experiment.swept or many else next(others),
            next(markers),
        )
        looks[variant] = Look(label, *own)
    return looks


def add_legend(figure: Figure, looks: dict[str, Look]) -> None:
    handles = [
        Line2D([], [], color=look.colour, marker=look.marker, ms=5) for look in looks.values()
    ]
    labels = [look.label for look in looks.values()]
    columns = min(len(labels), max(1, 105 // (max(map(len, labels)) + 6)))
    order = [index for column in range(columns) for index in range(column, len(labels), columns)]
    figure.legend(
        [handles[i] for i in order], [labels[i] for i in order],
        loc="outside lower center", ncols=columns, columnspacing=1.2, handlelength=1.6,
    )  # fmt: skip
