"""A tuning's scores: trial by trial, and against each parameter."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from lsfs.plots.fronts import grid_of
from lsfs.plots.looks import wrapped
from lsfs.plots.style import ALERT, GREY, styled
from lsfs.study.model import Range, Tuning


@styled
def trials_figure(tuning: Tuning, found: Mapping[str, Any]) -> Figure:
    """`found` is what `tune` gave."""
    scores, winner = [trial["score"] for trial in found["trials"]], found["winner"] - 1
    count = 1 + len(tuning.space)
    columns = 2 if count in (2, 4) else 3
    figure, panels = grid_of(count, columns, 2.3)
    panels[0].set_xlabel("Trial")
    panels[0].xaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    places = [list(range(1, len(scores) + 1))]
    panels[0].step(places[0], np.maximum.accumulate(scores), where="post", color=ALERT, lw=0.8)
    for axes, (name, allowed) in zip(panels[1:], tuning.space.items(), strict=True):
        values = [trial["settings"][name] for trial in found["trials"]]
        if not isinstance(allowed, Range):
            labels = list(map(str, allowed))
            values = [labels.index(str(value)) for value in values]
            room = max(100 // columns // len(labels), 6)
            axes.set_xticks(range(len(labels)), [wrapped(label, room) for label in labels], size=8)
            axes.set_xlim(-0.5, len(labels) - 0.5)
        elif allowed.log:
            axes.set_xscale("log")
            if allowed.high <= 100 * allowed.low:
                axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axes.xaxis.set_major_formatter("{x:g}")
            axes.xaxis.set_minor_formatter("")
        axes.set_xlabel(name)
        places.append(values)
    for axes, across in zip(panels, places, strict=True):
        axes.axhline(found["base"]["score"], color=GREY, lw=0.7, ls="--")
        axes.plot(across, scores, "o", color=GREY, ms=3, mew=0, alpha=0.7)
        axes.plot(across[winner], scores[winner], "D", color=ALERT, ms=5)
        axes.grid(axis="y")
    figure.supylabel("Score (more is better)", size=9)
    return figure
