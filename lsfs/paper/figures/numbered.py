"""Figures 9 to 14 of the paper, from our runs."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lsfs.analysis.evidence import Evidence
from lsfs.arrays import Array
from lsfs.paper.charted import charted_schedules, dominating
from lsfs.plots.drawings import Drawing
from lsfs.plots.gantt import gantt_figure
from lsfs.plots.looks import lines_in, looks_of, wrapped
from lsfs.plots.measures import by_instance_figure, sweep_figure
from lsfs.plots.panels import heighten
from lsfs.plots.style import LINE, SMALL, WIDTH
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import label_of


def spacing(evidence: Evidence, experiment: str) -> Drawing:
    looks = looks_of(evidence.study.experiments[experiment])
    return Drawing(by_instance_figure, (evidence.by_instance(experiment, "SC"), "SC", looks))


def sweep(evidence: Evidence, experiment: str, key: str) -> Drawing:
    looks = looks_of(evidence.study.experiments[experiment])
    return Drawing(sweep_figure, (evidence.by_instance(experiment, key), key, looks))


def schedules(evidence: Evidence, experiment: str, figure: int) -> Drawing:
    """The paper's schedule, where there is one, above one that the first variant found."""
    study = evidence.study
    variant, label = next(iter(study.experiments[experiment].labels.items()))
    objectives = list(study.protocol.objectives)
    charts = {}
    if charted := next((one for one in charted_schedules(evidence) if one.figure == figure), None):
        name = charted.instance
        found = evidence.front(variant, name)
        theirs = pd.Series({**charted.point, "sequence": " ".join(map(str, charted.sequence))})
        charts.update(_titled("The paper", theirs, objectives))
        better = dominating(found, charted.point)
        gaps = (found[objectives] - [charted.point[key] for key in objectives]).abs().sum(axis=1)
        row = better.iloc[0] if len(better) else found.loc[gaps.idxmin()]
    else:
        name = study.smallest_instance
        found = evidence.front(variant, name)
        row = found.loc[found[objectives[(figure - 10) % len(objectives)]].idxmin()]
    charts.update(_titled(f"Our {label} on {name}", row, objectives))
    return Drawing(_gantt_charts, (evidence.instance(name), charts))


def _gantt_charts(instance: Instance, charts: dict[str, Array]) -> Figure:
    drawn = gantt_figure(instance, charts, WIDTH, SMALL)
    for axes, title in zip(drawn.axes, charts, strict=True):
        axes.set_title(title, size=SMALL)
        axes.tick_params(labelsize=SMALL)
    heighten(drawn, LINE * (lines_in(charts) - 2) * len(charts))
    return drawn


def _titled(who: str, row: pd.Series, objectives: list[str]) -> dict[str, Array]:
    values = ", ".join(f"{label_of(name)} {row[name]:,.10g}" for name in objectives)
    title = f"{wrapped(who, 62)}\n{wrapped(values, 62)}"
    return {title: np.array(row["sequence"].split(), int) - 1}
