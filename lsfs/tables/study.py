"""Tables about a study as a whole."""

import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MORE
from lsfs.errors import series
from lsfs.search.registry import ALGORITHMS, WITH_RESTART
from lsfs.tables.table import Column, Table


def variants(evidence: Evidence) -> Table:
    rows = list(evidence.study.variants.values())
    settings = [
        ", ".join(f"{key}={value}" for key, value in row.parameters.items()) for row in rows
    ]
    columns = [
        Column("Variant", [row.name for row in rows]),
        Column("Label", [row.label for row in rows]),
        Column("Algorithm", [row.algorithm for row in rows]),
        Column("Parameters", settings),
    ]
    return Table("Every variant of this run, with all its parameters.", columns)


def restarts(evidence: Evidence) -> Table:
    study, runs = evidence.study, evidence.tidy("runs")
    names = [name for name, variant in study.variants.items() if variant.algorithm in WITH_RESTART]
    algorithms = dict.fromkeys(ALGORITHMS[study.variants[name].algorithm] for name in names)
    runs = runs.assign(jobs=runs["instance"].map(lambda name: study.instances[name].jobs))
    fired = (runs["restarts"] > 0).groupby(runs["variant"]).mean()
    means = runs.groupby(["variant", "jobs"])["restarts"].mean().unstack().loc[names]
    columns = [
        Column("Variant", [study.variants[name].label for name in names]),
        Column("Runs with a restart", list(fired[names]), ".0%"),
        *(Column(f"{n} jobs", list(means[n]), ",.1f", "Restarts in a run") for n in means.columns),
    ]
    return Table(f"How often the restart of {series(algorithms)} fired.", columns)


def true_share(evidence: Evidence, experiment: str = "") -> Table:
    study = evidence.study
    labels = {name: variant.label for name, variant in study.variants.items()}
    labels = dict(study.experiments[experiment].labels) if experiment else labels
    shares = pd.DataFrame(
        {name: {v: evidence.share_found(v, name) for v in labels} for name in study.enumerable}
    )
    shares = shares.loc[shares.mean(axis=1).sort_values(ascending=False, kind="stable").index]
    columns = [Column("Variant", [labels[name] for name in shares.index])]
    for name in study.enumerable:
        title = f"{name} ({len(evidence.true_front(name))} points)"
        columns.append(Column(title, list(shares[name]), ".1%", better=MORE))
    columns.append(Column("Mean", list(shares.mean(axis=1)), ".1%", better=MORE))
    return Table(
        "The share of the true front that a run finds, the best first. A run returns at most "
        f"{study.protocol.max_solutions} points, so it cannot find all of a larger front.",
        columns,
    )
