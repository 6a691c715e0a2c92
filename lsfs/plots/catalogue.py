"""The maker of each kind of figure, which says what data goes into it."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS
from lsfs.plots.attainment import attainment_figure, differences_figure
from lsfs.plots.drawings import Drawing
from lsfs.plots.effects import effects_figure, interactions_figure
from lsfs.plots.fronts import pairs_figure, parallel_figure
from lsfs.plots.looks import Look, looks_of
from lsfs.plots.measures import axis_title, convergence_figure, intervals_figure
from lsfs.plots.ranks import rank_panels, ranks_figure
from lsfs.plots.trials import trials_figure
from lsfs.study.exhibits import MOST_DRAWN

Looks = dict[str, Look]


def _of_variants(
    gather: Callable[[Evidence, str, Looks], Drawing], evidence: Evidence, experiment: str
) -> Drawing:
    """A figure that names variants. A factorial's go by their levels alone, under a key."""
    own = evidence.study.experiments[experiment]
    looks = looks_of(own)
    for variant, cell in own.cells.items():
        is_users_own = looks[variant].label != ", ".join(map(" = ".join, cell.items()))
        if own.is_factorial and not is_users_own:
            levels = ", ".join(cell[name] for name in own.factors)
            looks[variant] = looks[variant]._replace(label=levels)
    notes = []
    if len(looks) > MOST_DRAWN:
        first = own.variants[0]  # which some figures set the others against
        others = [v for v in evidence.ranking(experiment, "hypervolume").order if v != first]
        best = others[: MOST_DRAWN - 1]
        notes.append(
            f"Of {len(looks):,} variants: the first, and the best {len(best)} by hypervolume"
        )
        looks = {variant: look for variant, look in looks.items() if variant in (first, *best)}
    if own.is_factorial:
        notes.append(f"Variants are named by {', '.join(own.factors)}")
    return gather(evidence, experiment, looks)._replace(notes=notes)


def _intervals(evidence: Evidence, experiment: str, looks: Looks) -> Drawing:
    tables = {key: evidence.by_instance(experiment, key) for key in INDICATORS}
    return Drawing(intervals_figure, (tables, looks))


def _ranks(evidence: Evidence, experiment: str, looks: Looks) -> Drawing:
    rankings = {key: evidence.ranking(experiment, key) for key in INDICATORS}
    return Drawing(ranks_figure, (rank_panels(rankings, list(looks)), looks))


def _convergence(evidence: Evidence, experiment: str, looks: Looks) -> Drawing:
    study, rows = evidence.study, evidence.tidy("progress")
    rows = rows[rows["variant"].isin(looks)].reset_index(drop=True)
    cells = rows["instance"].map({k: one.jobs * one.machines for k, one in study.instances.items()})
    unit = study.protocol.unit
    effort = 1000 * rows["seconds"] / cells if unit == "ms_per_cell" else rows[unit]
    return Drawing(convergence_figure, (rows.assign(effort=effort), study.protocol, looks))


def _interactions(evidence: Evidence, experiment: str) -> Drawing:
    table, _ = evidence.blocks(experiment, "hypervolume")
    own = evidence.study.experiments[experiment]
    return Drawing(interactions_figure, (table, own, axis_title("hypervolume")))


def _effects(evidence: Evidence, experiment: str) -> Drawing:
    own = evidence.study.experiments[experiment]
    return Drawing(
        effects_figure, (*evidence.blocks(experiment, "hypervolume"), own, "hypervolume")
    )


def _trials(evidence: Evidence, experiment: str) -> Drawing:
    return Drawing(trials_figure, (evidence.study.tunings[experiment], evidence.trials(experiment)))


def _all_runs(view: Callable[..., Figure], evidence: Evidence, _: str, looks: Looks) -> Drawing:
    study = evidence.study
    columns = [*study.protocol.objectives, "run"]
    runs = {v: evidence.front(v, study.typical_instance)[columns].to_numpy(float) for v in looks}
    return Drawing(view, (runs, study.protocol.objectives, looks))


def _fronts(view: Callable[..., Figure], evidence: Evidence, _: str, looks: Looks) -> Drawing:
    study = evidence.study
    runs = {name: evidence.front(name, study.typical_instance) for name in looks}
    fronts = {name: evidence.points(rows[rows["run"] == 1]) for name, rows in runs.items()}
    return Drawing(view, (fronts, study.protocol.objectives, looks))


FIGURES: dict[str, Callable[[Evidence, str], Drawing]] = {
    "intervals": partial(_of_variants, _intervals),
    "ranks": partial(_of_variants, _ranks),
    "convergence": partial(_of_variants, _convergence),
    "interactions": _interactions,
    "effects": _effects,
    "trials": _trials,
    "attainment": partial(_of_variants, partial(_all_runs, attainment_figure)),
    "differences": partial(_of_variants, partial(_all_runs, differences_figure)),
    "pairs": partial(_of_variants, partial(_fronts, pairs_figure)),
    "parallel": partial(_of_variants, partial(_fronts, parallel_figure)),
}
