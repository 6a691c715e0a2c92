"""The maker of each kind of figure, which says what data goes into it."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS
from lsfs.plots.attainment import attainment_figure, differences_figure
from lsfs.plots.effects import effects_figure, interactions_figure
from lsfs.plots.fronts import pairs_figure, parallel_figure
from lsfs.plots.looks import Look, looks_of
from lsfs.plots.measures import axis_title, convergence_figure, intervals_figure
from lsfs.plots.ranks import ranks_figure
from lsfs.plots.trials import trials_figure


def _looks(evidence: Evidence, experiment: str) -> dict[str, Look]:
    return looks_of(evidence.study.experiments[experiment])


def _intervals(evidence: Evidence, experiment: str) -> Figure:
    tables = {key: evidence.by_instance(experiment, key) for key in INDICATORS}
    return intervals_figure(tables, _looks(evidence, experiment))


def _ranks(evidence: Evidence, experiment: str) -> Figure:
    rankings = {key: evidence.ranking(experiment, key) for key in INDICATORS}
    return ranks_figure(rankings, _looks(evidence, experiment))


def _convergence(evidence: Evidence, experiment: str) -> Figure:
    study, rows = evidence.study, evidence.tidy("progress")
    cells = rows["instance"].map({k: one.jobs * one.machines for k, one in study.instances.items()})
    unit = study.protocol.unit
    effort = 1000 * rows["seconds"] / cells if unit == "ms_per_cell" else rows[unit]
    return convergence_figure(
        rows.assign(effort=effort), study.protocol, _looks(evidence, experiment)
    )


def _interactions(evidence: Evidence, experiment: str) -> Figure:
    table, _ = evidence.blocks(experiment, "hypervolume")
    own = evidence.study.experiments[experiment]
    return interactions_figure(table, own, axis_title("hypervolume"))


def _effects(evidence: Evidence, experiment: str) -> Figure:
    own = evidence.study.experiments[experiment]
    return effects_figure(*evidence.blocks(experiment, "hypervolume"), own, "hypervolume")


def _trials(evidence: Evidence, experiment: str) -> Figure:
    return trials_figure(evidence.study.tunings[experiment], evidence.trials(experiment))


def _all_runs(view: Callable[..., Figure], evidence: Evidence, experiment: str) -> Figure:
    study, looks = evidence.study, _looks(evidence, experiment)
    columns = [*study.protocol.objectives, "run"]
    runs = {v: evidence.front(v, study.typical_instance)[columns].to_numpy(float) for v in looks}
    return view(runs, study.protocol.objectives, looks)


def _fronts(view: Callable[..., Figure], evidence: Evidence, experiment: str) -> Figure:
    study, looks = evidence.study, _looks(evidence, experiment)
    runs = {name: evidence.front(name, study.typical_instance) for name in looks}
    fronts = {name: evidence.points(rows[rows["run"] == 1]) for name, rows in runs.items()}
    return view(fronts, study.protocol.objectives, looks)


FIGURES: dict[str, Callable[..., Figure]] = {
    "intervals": _intervals,
    "ranks": _ranks,
    "convergence": _convergence,
    "interactions": _interactions,
    "effects": _effects,
    "trials": _trials,
    "attainment": partial(_all_runs, attainment_figure),
    "differences": partial(_all_runs, differences_figure),
    "pairs": partial(_fronts, pairs_figure),
    "parallel": partial(_fronts, parallel_figure),
}
