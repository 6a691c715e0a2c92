"""Tables about the paper's claims."""

from lsfs.analysis.evidence import Evidence
from lsfs.paper.charted import charted_schedules
from lsfs.paper.contents import comparable
from lsfs.paper.judged_claims import SIDES, Judged, judged_claims, read_claims, was_judged
from lsfs.problem.objectives import DEFAULT_NAMES, label_of
from lsfs.tables.table import MISSING, Column, Table


def _verdict(claim: Judged, side: str = "") -> str:
    return str(claim[f"verdict{side}"]) if was_judged(claim, side) else MISSING


def verdicts(evidence: Evidence) -> Table:
    claims = judged_claims(evidence)

    def column(title: str, key: str) -> Column:
        return Column(title, [claim[key] or MISSING for claim in claims], lists=True)

    columns = [column("Claim", "statement")]
    if comparable(evidence.study):
        columns.append(column("Published", "published"))
        columns.append(column("By its own tables", "verdict_published"))
    columns += [
        column("Ours, with 95% interval", "ours"),
        column("Verdict", "verdict"),
        column("Against literal rivals", "verdict_literal"),
    ]
    return Table("Each claim of Section 5. Beside its subject stands the strongest rival.", columns)


def sensitivity(evidence: Evidence) -> Table:
    claims = read_claims(evidence)
    scenarios = {own.study.label: read_claims(own) for own in evidence.scenarios.values()}
    rows = [
        (number, side)
        for side in SIDES
        for number in range(len(claims))
        if any(was_judged(again[number], side) for again in scenarios.values())
    ]
    first = [_verdict(claims[number], side) for number, side in rows]
    columns = [
        Column(
            "Claim",
            [claims[number]["statement"] for number, _ in rows],
            remarks=["against literal rivals" if side else "" for _, side in rows],
        ),
        Column(evidence.study.label, first),
    ]
    for label, again in scenarios.items():
        now = [_verdict(again[number], side) for number, side in rows]
        changed = [
            MISSING not in pair and len(set(pair)) > 1 for pair in zip(first, now, strict=True)
        ]
        columns.append(Column(label, now, marked=changed))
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
        *(Column(label_of(o).capitalize(), [row[o] for row in rows], ",") for o in DEFAULT_NAMES),
    ]
    return Table("The paper's charted schedules, and the true front's that dominate them.", columns)
