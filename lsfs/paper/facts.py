"""What the paper's pages say beside their tables."""

from collections import Counter

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.facts import Facts
from lsfs.paper.charted import charted_schedules
from lsfs.paper.contents import comparable
from lsfs.paper.rules import INCONCLUSIVE, NOT_REPRODUCED, REPRODUCED, RULES


def _claims(evidence: Evidence) -> list[Facts]:
    return evidence.tidy("claims").astype({"section": str}).to_dict("records")


def gather_facts(evidence: Evidence) -> Facts:
    claims = _claims(evidence)
    tally = Counter(claim["verdict"] for claim in claims)
    return {
        "outcome": (
            f"Of the paper's {len(claims)} claims, {tally[REPRODUCED]} reproduced, "
            f"{tally[NOT_REPRODUCED]} did not, and {tally[INCONCLUSIVE]} came out inconclusive."
        ),
        "title": evidence.study.title or "Does INSGA-II hold?",
        "comparable": comparable(evidence.study),
        "rules": RULES,
        "claims": claims,
        "scenarios": {name: _claims(own) for name, own in evidence.scenarios.items()},
        "charted": [
            {"figure": one.figure, "instance": one.instance, "dominators": len(one.dominators)}
            for one in charted_schedules(evidence)
        ],
    }
