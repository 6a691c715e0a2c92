"""What INSGA-II does against NSGA-II, and against the ladder of rivals."""

from collections.abc import Iterator

from lsfs.analysis.duels import Duel, duel
from lsfs.analysis.evidence import Evidence
from lsfs.errors import series
from lsfs.paper.ladder import BETWEEN, NULL, STRONG, Rung, has_variants, rungs_of
from lsfs.paper.published import has_all_instances, published
from lsfs.paper.story import Headline

DUEL = "head-to-head"
NEAR = 0.05  # in R, for two figures to count as alike
_ANSWERS = {
    1: "INSGA-II improves on NSGA-II.",
    -1: "INSGA-II does not improve on NSGA-II.",
    0: "This run cannot say whether INSGA-II improves on NSGA-II.",
}


def _duels(evidence: Evidence) -> list[Duel]:
    return [duel(evidence, DUEL, key, "insga2", "nsga2") for key in ("D", "hypervolume")]


def _answer(evidence: Evidence) -> int:
    """1 if INSGA-II wins by both the paper's measure and today's, -1 if it loses by both, or 0."""
    distance, volume = _duels(evidence)
    return distance.outcome if distance.outcome == volume.outcome else 0


def duel_headline(evidence: Evidence) -> Iterator[Headline]:
    if has_variants(evidence.study, DUEL, "insga2", "nsga2"):
        answer, distance = _answer(evidence), _duels(evidence)[0]
        who, count = ("plain NSGA-II", distance.losses) if answer < 0 else ("it", distance.wins)
        text = (
            f"With the same budget, {who} comes nearer to the best schedules of the two "
            f"on {count} of {distance.instances} instances."
        )
        yield Headline(_ANSWERS[answer], text, DUEL)


def duel_details(evidence: Evidence) -> Iterator[str]:
    if not has_variants(evidence.study, DUEL, "insga2", "nsga2"):
        return
    volume = _duels(evidence)[1]
    yield (
        f"Its hypervolume is {volume.one:.3f} to NSGA-II's {volume.other:.3f}, and is the larger "
        f"on {volume.wins} of {volume.instances}."
    )
    again = {
        own.study.label: _answer(own)
        for own in evidence.scenarios.values()
        if has_variants(own.study, DUEL, "insga2", "nsga2")
    }
    if same := [f"“{label}”" for label, answer in again.items() if answer == _answer(evidence)]:
        yield f"The answer is the same under {series(same)}."
    for label, answer in again.items():
        if answer != _answer(evidence):
            yield f"Under “{label}” it turns: {_ANSWERS[answer]}"


def _share_unbeaten(evidence: Evidence, rung: Rung, column: int = 0) -> float:
    return float(evidence.by_instance(rung.experiment, "R")[rung.variants[column]].mean())


def _is_best(evidence: Evidence, rung: Rung) -> bool:
    return all(
        duel(evidence, rung.experiment, "D", "insga2", rival).outcome > 0
        for rival in rung.variants[1:]
    )


def ladder_headline(evidence: Evidence) -> Iterator[Headline]:
    study = evidence.study
    if not (rungs := [rung for rung in rungs_of(study) if rung != BETWEEN]):
        return
    won = [rung for rung in rungs if _is_best(evidence, rung)]
    if study.too_small:
        lead = "This run is too small to say who wins the paper's comparison."
    elif len(won) == len(rungs):
        lead = "INSGA-II wins the paper's comparison."
    elif won:
        which = "against some" if STRONG in won else "only against weak"
        lead = f"INSGA-II wins the paper's comparison {which} rivals."
    else:
        lead = "INSGA-II does not win the paper's comparison."
    shares = [f"{_share_unbeaten(evidence, rung):.0%} against {rung.rivals}" for rung in rungs]
    text = f"The share of its schedules that no rival beats is {series(shares)}."
    if has_all_instances(study):
        text += f" The paper prints {published('algorithms', 'R', 'insga2'):.0%}."
    yield Headline(lead, text, "ladder")


def ladder_details(evidence: Evidence) -> Iterator[str]:
    study, rungs = evidence.study, rungs_of(evidence.study)
    counts = []
    for rung in rungs:
        table = evidence.by_instance(rung.experiment, "D")[list(rung.variants)].round(12)
        counts.append(f"{(table['insga2'] <= table.min(axis=1)).sum()} on the {rung.name} rung")
    if counts:
        total = len(study.instances)
        yield f"Of the {total} instances, INSGA-II has the best D on {series(counts)}."
    if NULL in rungs and STRONG in rungs and has_all_instances(study):
        yield from _beside_the_paper(evidence)


def _beside_the_paper(evidence: Evidence) -> Iterator[str]:
    printed, chance = published("algorithms", "R", "ta"), _share_unbeaten(evidence, NULL, -1)
    ours = [_share_unbeaten(evidence, rung, -1) for rung in rungs_of(evidence.study)[1:]]
    yield (
        f"The paper prints an R of {printed:.0%} for its TA. Random sampling gets {chance:.1%} "
        f"here, and the weakest of our TAs {min(ours):.0%}."
    )
    if printed <= chance + NEAR < min(ours):
        yield (
            "That suggests that the authors' TA did little better than chance on these objectives, "
            "and that the published lead says more about the rivals than about INSGA-II."
        )
    else:
        yield "So these runs give no reason to think that the authors' TA was unusually weak."
