"""What the paper's pages say beside their tables."""

from itertools import groupby

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.facts import Facts
from lsfs.paper.charted import charted_schedules
from lsfs.paper.contents import comparable
from lsfs.paper.judged_claims import judged_claims
from lsfs.paper.rules import RULES
from lsfs.paper.story import beyond, rivals, why
from lsfs.paper.story.claims import paragraph, tally, tally_headline

_HEADLINES = (rivals.duel_headline, rivals.ladder_headline, why.eda_headline, why.start_headline)
_PARAGRAPHS = {
    "duel": rivals.duel_details,
    "ladder": rivals.ladder_details,
    "eda": why.eda_details,
    "offspring": why.offspring_details,
    "start": why.start_details,
    "restart": why.restart_details,
    "repair": why.repair_details,
    "leaders": beyond.leaders,
    "finders": beyond.finders,
}


def gather_facts(evidence: Evidence) -> Facts:
    claims = judged_claims(evidence)
    headlines = [one for tell in _HEADLINES for one in tell(evidence)] + [tally_headline(claims)]
    return {
        "outcome": tally(claims),
        "title": evidence.study.title or "Does INSGA-II hold?",
        "comparable": comparable(evidence.study),
        "rules": RULES,
        "claims": claims,
        "headlines": {one.page: one._asdict() for one in headlines},
        "said": {name: " ".join(tell(evidence)) for name, tell in _PARAGRAPHS.items()},
        "prose": {
            page: paragraph(list(own)) for page, own in groupby(claims, lambda one: one["page"])
        },
        "charted": [
            {"figure": one.figure, "instance": one.instance, "dominators": len(one.dominators)}
            for one in charted_schedules(evidence)
        ],
    }
