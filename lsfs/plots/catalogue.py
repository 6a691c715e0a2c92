"""The maker of each kind of figure, which says what data goes into it."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS
from lsfs.plots.fronts import pairs_figure, parallel_figure
from lsfs.plots.looks import Look, looks_of
from lsfs.plots.measures import convergence_figure, intervals_figure
from lsfs.plots.ranks import ranks_figure


def _looks(evidence: Evidence, experiment: str) -> dict[str, Look]:
    return looks_of(evidence.study.experiments[experiment])


def _intervals(evidence: Evidence, experiment: str) -> Figure:
    tables = {key: evidence.by_instance(experiment, key) for key in INDICATORS}
    return intervals_figure(tables, _looks(evidence, experiment))


def _ranks(evidence: Evidence, experiment: str) -> Figure:
    rankings = {key: evidence.ranking(experiment, key) for key in INDICATORS}
    return ranks_figure(rankings, _looks(evidence, experiment))


def _convergence(evidence: Evidence, experiment: str) -> Figure:
    return convergence_figure(evidence.tidy("convergence"), _looks(evidence, experiment))


def _fronts(view: Callable[..., Figure], evidence: Evidence, experiment: str) -> Figure:
    study, looks = evidence.study, _looks(evidence, experiment)
    runs = {name: evidence.front(name, study.typical_instance) for name in looks}
    fronts = {name: evidence.points(rows[rows["run"] == 1]) for name, rows in runs.items()}
    return view(fronts, study.protocol.objectives, looks)


FIGURES: dict[str, Callable[..., Figure]] = {
    "intervals": _intervals,
    "ranks": _ranks,
    "convergence": _convergence,
    "pairs": partial(_fronts, pairs_figure),
    "parallel": partial(_fronts, parallel_figure),
}
