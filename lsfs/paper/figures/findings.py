"""The figures behind the report's main findings."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.statistics import estimate
from lsfs.paper.ladder import COLUMNS, STRONG, rungs_of
from lsfs.paper.published import has_all_instances, published
from lsfs.paper.story.why import offspring_shares, start_gains
from lsfs.plots.looks import PLAIN_LOOKS, add_legend, looks_of
from lsfs.plots.measures import by_instance_figure
from lsfs.plots.style import ALERT, GREY, WIDTH, styled

_LADDER_TITLES = {
    "R": "R: share of schedules unbeaten (more is better)",
    "D": "D: distance from the best (less is better)",
}


@styled
def ladder(evidence: Evidence, _: str) -> Figure:
    study, rungs = evidence.study, rungs_of(evidence.study)
    every = looks_of(study.experiments[STRONG.experiment])
    looks = {name: every[name] for name in COLUMNS}
    for name in COLUMNS[2:]:
        looks[name] = looks[name]._replace(label=f"{looks[name].label} or its stand-in")
    figure = Figure(figsize=(WIDTH, 2.7))
    printed = has_all_instances(study)
    for axes, (key, title) in zip(figure.subplots(1, 2), _LADDER_TITLES.items(), strict=True):
        for column, (name, look) in enumerate(looks.items()):
            tables = [evidence.by_instance(r.experiment, key)[r.variants[column]] for r in rungs]
            mean, low, high = np.array([estimate(table) for table in tables]).T
            ours = {"lw": 2, "ms": 6, "zorder": 3} if column == 0 else {"lw": 0.8, "ms": 4}
            axes.plot(mean, color=look.colour, marker=look.marker, **ours)
            if column == 0:
                axes.vlines(range(len(rungs)), low, high, color=look.colour)
            if printed:
                value = published("algorithms", key, name)
                axes.plot(-1, value, look.marker, color=look.colour, mfc="none", ms=ours["ms"] + 1)
        if printed:
            axes.axhline(published("algorithms", key, "insga2"), color=ALERT, lw=0.7, ls=":")
            axes.axvline(-0.5, color=GREY, lw=0.5)
        ticks = {-1: "as\npublished"} if printed else {}
        ticks |= {place: f"{rung.name}\nrivals" for place, rung in enumerate(rungs)}
        axes.set_xticks(list(ticks), ticks.values())
        axes.set_title(title, size=9)
        axes.grid(axis="y")
        if key == "R":
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        elif printed:
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
    add_legend(figure, looks)
    return figure


def head_to_head(evidence: Evidence, experiment: str) -> Figure:
    looks = looks_of(evidence.study.experiments[experiment])
    return by_instance_figure(evidence.by_instance(experiment, "D"), "D", looks)


@styled
def offspring(evidence: Evidence, _: str) -> Figure:
    figure = Figure(figsize=(WIDTH, 2.7))
    titles = {"copies": "Copies of a member", "archived": "Enter the archive"}
    for axes, (key, title) in zip(figure.subplots(1, 2), titles.items(), strict=True):
        kinds = zip(offspring_shares(evidence).items(), PLAIN_LOOKS[1::-1], strict=False)
        for (kind, shares), (colour, marker) in kinds:
            axes.plot(shares[key], color=colour, marker=marker, label=kind)
            axes.set_xticks(shares.index)
            axes.legend()
        axes.set(title=title, xlabel="Jobs", ylim=(0, None))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.grid(axis="y")
    return figure


@styled
def start(evidence: Evidence, _: str) -> Figure:
    gains = start_gains(evidence)
    figure = Figure(figsize=(WIDTH, 2.6))
    axes = figure.subplots()
    mean, low, high = np.array(list(gains.values())).T
    axes.axhline(0, color=GREY, lw=0.6)
    axes.plot(list(gains), mean, color=ALERT, marker="o")
    axes.vlines(list(gains), low, high, color=ALERT)
    axes.set(xticks=list(gains), xlabel="Jobs", ylabel="Hypervolume that vNEH adds")
    axes.grid(axis="y")
    return figure
