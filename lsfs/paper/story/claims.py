"""The verdicts in prose, a paragraph to a topic."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lsfs.errors import series
from lsfs.paper.judged_claims import Judged, was_judged
from lsfs.paper.rules import INCONCLUSIVE, NOT_REPRODUCED, REPRODUCED
from lsfs.paper.story import Headline

IN_WORDS = {
    "vneh-r": "vNEH leaves more of a run's schedules unbeaten",
    "vneh-d": "vNEH brings a run nearer to the best schedules",
    "r4-best-d": "r4 comes nearest to the best schedules",
    "r6-worst-d": "r6 stays furthest from the best schedules",
    "r6-best-r": "r6 has the largest share unbeaten",
    "inserts": "inserts converge better than swaps",
    "swaps": "swaps leave more unbeaten than inserts",
    "most-points": "INSGA-II returns the most schedules",
    "best-n": "INSGA-II has the most that go unbeaten",
    "best-r": "INSGA-II has the largest share unbeaten",
    "best-d": "INSGA-II is nearest to the best on every instance",
    "most-even": "INSGA-II is the most evenly spread",
    "least-even": "NSGA-II on keys is by far the least evenly spread",
    "optimal": "the charted schedules are optimal",
    "significant": "INSGA-II leads all three significantly",
    "pc-r": "a share of 0.6 leaves the most unbeaten",
    "pc-sc": "a share of 0.6 spreads schedules most evenly",
    "pc-1": "the EDA alone does poorly",
}
_OPENINGS = {
    REPRODUCED: ("We confirm", "that", "and"),
    NOT_REPRODUCED: ("Our runs do not bear out", "that", "or"),
    INCONCLUSIVE: ("It stays open", "whether", "and"),
}


def _sentences(claims: Sequence[Judged], side: str = "") -> Iterator[str]:
    for verdict, (opening, link, word) in _OPENINGS.items():
        own = [f"{link} {IN_WORDS[c['claim']]}" for c in claims if c[f"verdict{side}"] == verdict]
        if own:
            yield f"{opening} {series(own, word)}."


def paragraph(claims: Sequence[Judged]) -> str:
    if not (judged := list(filter(was_judged, claims))):
        return "This run leaves these claims untested."
    said = list(_sentences(judged))
    if twice := [claim for claim in judged if was_judged(claim, "_literal")]:
        if changed := [claim for claim in twice if claim["verdict_literal"] != claim["verdict"]]:
            said.append("Against the literal rivals, some of that changes.")
            said += _sentences(changed, "_literal")
        else:
            said.append("The literal rivals change none of that.")
    for claim in (one for one in judged if one["verdict"] == REPRODUCED and one["control"]):
        said.append(f"A control bears on whether {IN_WORDS[claim['claim']]}. {claim['control']}")
    return " ".join(said)


def tally(claims: Sequence[Judged]) -> str:
    count = Counter(claim["verdict"] for claim in claims)
    return (
        f"Of the paper's {len(claims)} claims, {count[REPRODUCED]} reproduced, "
        f"{count[NOT_REPRODUCED]} did not, and {count[INCONCLUSIVE]} came out inconclusive."
    )


def tally_headline(claims: Sequence[Judged]) -> Headline:
    said = []
    if twice := [claim for claim in claims if was_judged(claim, "_literal")]:
        strong, literal = (
            sum(claim[key] == REPRODUCED for claim in twice)
            for key in ("verdict", "verdict_literal")
        )
        said.append(
            f"Of the {len(twice)} that rest on rivals, {strong} reproduced against strong ones "
            f"and {literal} against single-objective ones."
        )
    if printed := [claim["verdict_published"] for claim in claims if claim["verdict_published"]]:
        said.append(
            f"By the same rules, the paper's own tables bear out {printed.count(REPRODUCED)} "
            f"of the {len(printed)} that they can test."
        )
    return Headline(tally(claims), " ".join(said), "conclusions")
