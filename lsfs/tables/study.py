"""Tables about a study as a whole."""

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MORE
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
    names = [name for name, variant in study.variants.items() if variant.algorithm == "insga2"]
    runs = runs.assign(jobs=runs["instance"].map(lambda name: study.instances[name].jobs))
    fired = (runs["restarts"] > 0).groupby(runs["variant"]).mean()
    means = runs.groupby(["variant", "jobs"])["restarts"].mean().unstack().loc[names]
    columns = [
        Column("Variant", [study.variants[name].label for name in names]),
        Column("Runs with a restart", list(fired[names]), ".0%"),
        *(Column(f"{n} jobs", list(means[n]), ",.1f", "Restarts in a run") for n in means.columns),
    ]
    return Table("How often INSGA-II's restart fired.", columns)


def true_share(evidence: Evidence) -> Table:
    study = evidence.study
    columns = [Column("Variant", [variant.label for variant in study.variants.values()])]
    for name in study.enumerable:
        title = f"{name} ({len(evidence.true_front(name))} points)"
        shares = [evidence.share_found(variant, name) for variant in study.variants]
        columns.append(Column(title, shares, ".1%", better=MORE))
    most = study.protocol.max_solutions
    return Table(
        f"The share of the true front that a run finds. A run returns at most {most} points.",
        columns,
    )
