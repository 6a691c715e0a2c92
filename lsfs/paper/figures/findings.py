"""The figures on the ladder of rivals, and on INSGA-II's own ideas."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lsfs.analysis.evidence import Evidence
from lsfs.paper.ladder import COLUMNS, STRONG, Rung, rungs_of
from lsfs.paper.measurements import measurements_of
from lsfs.paper.published import has_all_instances, published
from lsfs.paper.roles import has_roles
from lsfs.plots.drawings import Drawing
from lsfs.plots.labels import CurveEnd, label_curves
from lsfs.plots.looks import PLAIN_LOOKS, looks_of
from lsfs.plots.style import ALERT, GREY, WIDTH, styled

BLUE = PLAIN_LOOKS[0][0]
_LADDER_TITLES = {
    "R": "R: share unbeaten (more is better)",
    "D": "D: distance from the best (less is better)",
}
_COLUMN_TITLES = ("INSGA-II", "NSGA-II keys", "DHS column", "TA column")


def _draw_rungs(axes: Axes, evidence: Evidence, rungs: Sequence[Rung], key: str) -> list[CurveEnd]:
    """A curve for each column of the paper's comparison, after its published value."""
    looks, ends = looks_of(evidence.study.experiments[STRONG.experiment]), []
    for column, (name, title) in enumerate(zip(COLUMNS, _COLUMN_TITLES, strict=True)):
        _, colour, marker = looks[name]
        means = [evidence.by_instance(r.experiment, key)[r.variants[column]].mean() for r in rungs]
        axes.plot(means, color=colour, marker=marker, ms=4, lw=2 if column == 0 else 0.9)
        ends.append(CurveEnd(title, len(rungs) - 1, means[-1], colour))
        if has_all_instances(evidence.study):
            axes.plot(-1, published("algorithms", key, name), marker, color=colour, mfc="none")
    return ends


@styled
def ladder(evidence: Evidence) -> Figure:
    rungs, printed = rungs_of(evidence.study), has_all_instances(evidence.study)
    figure = Figure(figsize=(WIDTH, 4.4))
    for axes, (key, title) in zip(figure.subplots(2), _LADDER_TITLES.items(), strict=True):
        ends = _draw_rungs(axes, evidence, rungs, key)
        if key == "R":
            alone = [measurements_of(evidence).unbeaten_without_keys(rung) for rung in rungs]
            axes.plot(alone, color=ALERT, marker="o", ms=3, lw=1, ls="--")
            label = "INSGA-II, dashed:\nwithout NSGA-II"
            ends.append(CurveEnd(label, len(rungs) - 1, alone[-1], ALERT))
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        elif printed:
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
        ticks = {place: rung.name for place, rung in enumerate(rungs)}
        if printed:
            axes.axvline(-0.5, color=GREY, lw=0.5)
            ticks[-1] = "paper"
        axes.set_xticks(list(ticks), ticks.values())
        axes.set_title(title)
        axes.grid(axis="y")
        label_curves(axes, ends)
    return figure


def offspring(evidence: Evidence) -> Drawing:
    return Drawing(_offspring_figure, (measurements_of(evidence).offspring(),))


def _offspring_figure(totals: pd.DataFrame) -> Figure:
    shares = totals.div(totals["offspring"], axis=0)
    panels = {
        "Offspring that copy a member or a sibling": [
            ("EDA", "repeats", "EDA", "-"),
            ("EDA", "copies", "EDA, copies of\na member alone", "--"),
            ("Mutation", "repeats", "Mutation", "-"),
        ],
        "Offspring that enter the archive": [
            ("EDA", "archived", "EDA", "-"),
            ("Mutation", "archived", "Mutation", "-"),
        ],
    }
    figure = Figure(figsize=(WIDTH, 3.8))
    for axes, (title, curves) in zip(figure.subplots(2, sharex=True), panels.items(), strict=True):
        ends = []
        for kind, count, label, line in curves:
            if kind in shares.index.unique(0):
                own, colour = shares.loc[kind][count], ALERT if kind == "EDA" else BLUE
                axes.plot(own, color=colour, marker="o", ms=3.5, ls=line)
                axes.set_xticks(own.index)
                ends.append(CurveEnd(label, own.index[-1], own.iloc[-1], colour))
        axes.set(title=title, ylim=(0, None))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.grid(axis="y")
        label_curves(axes, ends)
    axes.set_xlabel("Jobs")
    return figure


@styled
def start(evidence: Evidence) -> Figure:
    study, found = evidence.study, measurements_of(evidence)
    sizes = sorted({source.jobs for source in study.instances.values()})
    curves = [
        ("With the EDA", "insga2", "random-start", ALERT),
        ("With order\ncrossover", "order", "order-random-start", BLUE),
    ]
    figure = Figure(figsize=(WIDTH, 2.6))
    axes, ends = figure.subplots(), []
    axes.axhline(0, color=GREY, lw=0.6)
    for place, (label, one, other, colour) in enumerate(curves):
        if has_roles(study, one, other):
            gains = [found.duel("hypervolume", one, other, jobs=(n,)).difference for n in sizes]
            mean, low, high = np.array(gains).T
            across = np.arange(len(sizes)) + 0.12 * place
            axes.plot(across, mean, color=colour, marker="o", ms=4)
            axes.vlines(across, low, high, color=colour, lw=1)
            ends.append(CurveEnd(label, across[-1], mean[-1], colour))
    axes.set_xticks(range(len(sizes)), map(str, sizes))
    axes.set(xlabel="Jobs", title="Hypervolume that vNEH adds")
    axes.grid(axis="y")
    label_curves(axes, ends)
    return figure
