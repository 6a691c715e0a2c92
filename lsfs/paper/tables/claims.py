"""Tables about the paper's claims."""

from lsfs.analysis.evidence import Evidence
from lsfs.paper.charted import charted_schedules
from lsfs.paper.contents import comparable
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
        *[Column("Published", list(claims["published"]), lists=True)] * comparable(evidence.study),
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
        own = evidence.scenarios[name].tidy("claims")
        changed = list(own["verdict"] != claims["verdict"])
        columns.append(Column(study.scenarios[name].label, list(own["verdict"]), marked=changed))
    return Table("The verdicts under each scenario, in bold where they change.", columns)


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
