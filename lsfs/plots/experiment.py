"""Which data goes into each figure of an experiment."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS
from lsfs.arrays import Array
from lsfs.paper.charted import charted_schedules, dominating
from lsfs.plots.fronts import pairs_figure, parallel_figure
from lsfs.plots.gantt import gantt_figure
from lsfs.plots.looks import looks_of
from lsfs.plots.measures import (
    by_instance_figure,
    convergence_figure,
    intervals_figure,
    sweep_figure,
)
from lsfs.plots.ranks import ranks_figure
from lsfs.plots.style import WIDTH
from lsfs.problem.objectives import spoken


def draw(evidence: Evidence, experiment: str, kind: str) -> Figure:
    study = evidence.study
    looks = looks_of(study.experiments[experiment])
    match kind:
        case "intervals":
            return intervals_figure(
                {k: evidence.by_instance(experiment, k) for k in INDICATORS}, looks
            )
        case "ranks":
            return ranks_figure(
                {key: evidence.ranking(experiment, key) for key in INDICATORS}, looks
            )
        case "convergence":
            return convergence_figure(evidence.tidy("convergence"), looks)
        case "pairs" | "parallel":
            runs = {name: evidence.tidy("front", name, study.typical_instance) for name in looks}
            fronts = {name: evidence.points(rows[rows["run"] == 1]) for name, rows in runs.items()}
            view = pairs_figure if kind == "pairs" else parallel_figure
            return view(fronts, study.protocol.objectives, looks)
        case "figure9":
            return by_instance_figure(evidence.by_instance(experiment, "SC"), "SC", looks)
        case "figure13" | "figure14":
            key = "R" if kind == "figure13" else "SC"
            return sweep_figure(evidence.by_instance(experiment, key), key, looks)
    return _schedules(evidence, experiment, int(kind.removeprefix("figure")))


def _schedules(evidence: Evidence, experiment: str, figure: int) -> Figure:
    """The paper's schedule, where there is one, above one that the first variant found."""
    study = evidence.study
    variant, label = next(iter(study.experiments[experiment].labels.items()))
    objectives = list(study.protocol.objectives)
    charts = {}
    if charted := next((one for one in charted_schedules(evidence) if one.figure == figure), None):
        name = charted.instance
        found = evidence.tidy("front", variant, name)
        theirs = {**charted.point, "sequence": " ".join(map(str, charted.sequence))}
        charts.update(_titled("The paper", theirs, objectives))
        better = dominating(found, charted.point)
        gaps = (found[objectives] - [charted.point[key] for key in objectives]).abs().sum(axis=1)
        row = better.iloc[0] if len(better) else found.loc[gaps.idxmin()]
    else:
        name = study.smallest_instance
        found = evidence.tidy("front", variant, name)
        row = found.loc[found[objectives[(figure - 10) % len(objectives)]].idxmin()]
    charts.update(_titled(f"Our {label} on {name}", row, objectives))
    return gantt_figure(evidence.instance(name), charts, WIDTH + 1)


def _titled(who: str, row: Any, objectives: list[str]) -> dict[str, Array]:
    values = ", ".join(f"{spoken(name)} {row[name]:,.10g}" for name in objectives)
    return {f"{who}: {values}": np.array(row["sequence"].split(), int) - 1}
