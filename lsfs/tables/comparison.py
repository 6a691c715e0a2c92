"""The tables that every experiment gets."""

import numpy as np

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS, LESS, MEASURES, SET_MEASURES, Measure
from lsfs.analysis.statistics import estimate
from lsfs.tables.table import Column, Table, estimate_column

MOST_PAIRS_LISTED = 10_000


def _table_of_means(subject: str, columns: list[Column]) -> Table:
    if any(any(column.remarks) for column in columns):
        return Table(f"{subject} Means over instances, with 95% t intervals.", columns)
    return Table(f"{subject} Means over instances.", columns)


def _variants(evidence: Evidence, experiment: str) -> Column:
    return Column("Variant", list(evidence.study.experiments[experiment].labels.values()))


def _means(evidence: Evidence, experiment: str, key: str) -> Column:
    title, better, spec = MEASURES[key]
    estimates = [estimate(column) for _, column in evidence.by_instance(experiment, key).items()]
    return estimate_column(title, estimates, spec, better=better)


def summary(evidence: Evidence, experiment: str) -> Table:
    columns = [_means(evidence, experiment, key) for key in SET_MEASURES]
    return _table_of_means("Size, N, R, D and SC.", [_variants(evidence, experiment), *columns])


def indicators(evidence: Evidence, experiment: str) -> Table:
    columns = [_variants(evidence, experiment)]
    for key in INDICATORS:
        ranks = list(evidence.ranking(experiment, key).mean_ranks)
        rank = Column(f"{MEASURES[key].title} rank", ranks, ".2f", better=LESS)
        columns += [_means(evidence, experiment, key), rank]
    return _table_of_means("Hypervolume (more is better), IGD+ and epsilon (less is).", columns)


def tests(evidence: Evidence, experiment: str) -> Table:
    labels = evidence.study.experiments[experiment].labels
    caption = (
        "Paired signed-rank tests with Holm's correction, in bold where a pair differs. The effect "
        "is +1 if the first of the pair is better on every instance, and -1 if the second is."
    )
    firsts, seconds = np.triu_indices(len(labels), 1)
    if len(firsts) > MOST_PAIRS_LISTED:
        caption += (
            f" The correction is over all {len(firsts):,} pairs. Listed are those of the variant "
            "that ranks best by hypervolume."
        )
        best = list(labels).index(evidence.ranking(experiment, "hypervolume").order[0])
        seconds = np.delete(np.arange(len(labels)), best)
        firsts = np.full_like(seconds, best)
    titles = list(labels.values())
    pairs = [f"{titles[a]} : {titles[b]}" for a, b in zip(firsts, seconds, strict=True)]
    columns = [Column("Pair", pairs)]
    for key in INDICATORS:
        ranking, group = evidence.ranking(experiment, key), MEASURES[key].title
        effects, p_values, differing = (
            table.to_numpy()[firsts, seconds].tolist()
            for table in (ranking.effect, ranking.p, ranking.differ)
        )
        columns.append(Column("effect", effects, "+.2f", group))
        columns.append(Column("p", p_values, "p", group, marked=differing))
    return Table(caption, columns)


def leads(evidence: Evidence, experiment: str) -> Table:
    volumes, variants = (
        evidence.by_instance(experiment, "hypervolume"),
        _variants(evidence, experiment),
    )
    gaps = [estimate(volumes.iloc[:, 0] - volumes[name]) for name in volumes]
    spent = evidence.by_instance(experiment, "evaluations").median()
    intervals = ["", *(gap.text("+.3f").partition(" ")[2] for gap in gaps[1:])]
    lead = [float("nan"), *(gap.mean for gap in gaps[1:])]
    columns = [
        variants,
        _means(evidence, experiment, "hypervolume"),
        Column(f"Lead of {variants.values[0]}", lead, "+.3f", remarks=intervals),
        Column("Median evaluations", list(spent), ",.0f"),
    ]
    return _table_of_means("Hypervolume, and the lead in it on the same instance.", columns)


def instance_column(evidence: Evidence) -> Column:
    return Column("Instance", [*evidence.study.instances, "Mean"])


def variant_columns(
    evidence: Evidence, experiment: str, key: str, measure: Measure, over_runs: str = "mean"
) -> dict[str, Column]:
    """A group of columns to stand beside `instance_column`."""
    table, (group, better, spec) = evidence.by_instance(experiment, key, over_runs), measure
    return {
        variant: Column(label, [*table[variant], table[variant].mean()], spec, group, better)
        for variant, label in evidence.study.experiments[experiment].labels.items()
    }


def hypervolume(evidence: Evidence, experiment: str) -> Table:
    volumes = variant_columns(evidence, experiment, "hypervolume", MEASURES["hypervolume"])
    columns = [instance_column(evidence), *volumes.values()]
    return Table("Mean hypervolume on each instance.", columns, last_row_sums_up=True)
