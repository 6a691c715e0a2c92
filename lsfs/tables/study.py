"""Tables about a study as a whole."""

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MORE
from lsfs.paper.charted import charted_schedules, share_found
from lsfs.paper.rules import INCONCLUSIVE
from lsfs.problem.objectives import DEFAULT_OBJECTIVES, spoken
from lsfs.tables.table import Column, Table

RECONSTRUCTED = "Rests on reconstructed baselines."


def verdicts(evidence: Evidence) -> Table:
    claims = evidence.tidy("claims").astype({"section": str})
    remarks = [
        f"§{c.section}. {RECONSTRUCTED * c.reconstructed}".strip() for c in claims.itertuples()
    ]
    links = [f"experiments.html#claim-{key}" for key in claims["claim"]]
    excuses = [
        claim.reason
        if claim.verdict == INCONCLUSIVE and claim.reason.startswith("This run")
        else ""
        for claim in claims.itertuples()
    ]
    columns = [
        Column("Claim", list(claims["statement"]), remarks=remarks, links=links),
        *[Column("Published", list(claims["published"]), lists=True)] * evidence.study.comparable,
        Column("Ours, with 95% interval", list(claims["ours"]), lists=True),
        Column(
            "Verdict", list(claims["verdict"]), remarks=[text.partition(":")[0] for text in excuses]
        ),
    ]
    return Table("Each claim of Section 5. Beside its subject stands the strongest rival.", columns)


def sensitivity(evidence: Evidence) -> Table:
    study, claims = evidence.study, evidence.tidy("claims")
    columns = [
        Column("Claim", list(claims["statement"])),
        Column(study.label, list(claims["verdict"])),
    ]
    for name in study.scenarios:
        own = evidence.tidy("scenario_claims", name)
        changed = list(own["verdict"] != claims["verdict"])
        columns.append(Column(study.scenarios[name].label, list(own["verdict"]), marked=changed))
    return Table("The verdicts under each scenario, in bold where they change.", columns)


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
        title = f"{name} ({len(evidence.tidy('true_front', name))} points)"
        shares = [share_found(evidence, variant, name) for variant in study.variants]
        columns.append(Column(title, shares, ".1%", better=MORE))
    most = study.protocol.max_solutions
    return Table(
        f"The share of the true front that a run finds. A run returns at most {most} points.",
        columns,
    )


def dominators(evidence: Evidence) -> Table:
    rows = []
    for charted in charted_schedules(evidence):
        sequence = " ".join(map(str, charted.sequence))
        title = f"Figure {charted.figure} ({charted.instance})"
        rows.append({"title": title, "sequence": sequence, **charted.point})
        rows += [{"title": "dominated by", **row} for row in charted.dominators.to_dict("records")]
    papers = [row["title"] != "dominated by" for row in rows]
    columns = [
        Column("Schedule", [row["title"] for row in rows], marked=papers),
        Column("Sequence", [row["sequence"] for row in rows]),
        *(
            Column(spoken(o).capitalize(), [row[o] for row in rows], ",")
            for o in DEFAULT_OBJECTIVES
        ),
    ]
    return Table("The paper's charted schedules, and the true front's that dominate them.", columns)
