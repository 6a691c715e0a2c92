"""The rules by which a claim is judged. Each takes a table of instances by variants."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from lsfs.analysis.measures import MEASURES
from lsfs.analysis.statistics import (
    ALPHA,
    Contrast,
    Estimate,
    estimate,
    holm,
    p_text,
    rank_sum,
    share_estimate,
    signed_rank,
)
from lsfs.analysis.ties import difference, with_exact_ties
from lsfs.paper.claims import Claim

REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE = "reproduced", "not reproduced", "inconclusive"
NOT_RUN = "not run"
ALMOST_ALL = 0.8  # of the instances
BY_FAR = 1.5

RULES = {
    "beats": (
        "Each instance gives one pair of means over runs. Reproduced if a two-sided signed-rank "
        f"test, with Holm's correction over the rivals, finds the claimed order at {ALPHA:.0%} "
        "against every rival. Not reproduced if it finds the opposite order against any."
    ),
    "by far": f"As “beats”, with each rival's value first multiplied by {BY_FAR}.",
    "every instance": (
        "Reproduced if no rival has a better mean on any instance. One instance on which a rival "
        "has makes it not reproduced."
    ),
    "almost all": (
        f"Reproduced if no rival has a better mean on at least {ALMOST_ALL:.0%} of the instances. "
        "Not reproduced if the exact 95% interval for that share lies wholly below it."
    ),
    "rank sum": (
        "The paper's own unpaired test on the instances' mean D. Reproduced if it favours INSGA-II "
        f"at {ALPHA:.0%} against all three. Not reproduced if it favours any rival at that level."
    ),
    "enumeration": (
        "All 10! sequences are tried. Reproduced if none dominates any of the three schedules. "
        "Not reproduced if one does."
    ),
}
_ORDER = ("It holds against", "The opposite holds against", "No significant difference from")
_MARGIN = tuple(
    f"It is {how} {BY_FAR} times that of"
    for how in ("more than", "less than", "neither clearly more nor less than")
)


class Finding(NamedTuple):
    verdict: str
    ours: str
    reason: str


def _from_contrasts(
    contrasts: Mapping[str, Contrast], wording: Sequence[str] = _ORDER
) -> tuple[str, str]:
    """A verdict and its reason. A positive effect is in the claim's favour."""
    holds, fails, is_open = wording

    def said(chosen: Mapping[str, Contrast]) -> str:
        if len(chosen) > 3:
            p_values = [test.p for test in chosen.values()]
            return (
                f"{', '.join(chosen)} (p from {p_text(min(p_values))} to {p_text(max(p_values))})"
            )
        return ", ".join(f"{name} (p = {p_text(test.p)})" for name, test in chosen.items())

    if against := {name: t for name, t in contrasts.items() if t.p < ALPHA and t.effect < 0}:
        return NOT_REPRODUCED, f"{fails} {said(against)}."
    if unsettled := {name: test for name, test in contrasts.items() if test.p >= ALPHA}:
        return INCONCLUSIVE, f"{is_open} {said(unsettled)}."
    return REPRODUCED, f"{holds} {said(contrasts)}."


def nearest_rival(means: pd.Series, subject: str, direction: int) -> str:
    return str((means.drop(subject) * direction).fillna(-float("inf")).idxmax())


def _against_each(
    table: pd.DataFrame, subject: str, direction: int, factor: float = 1
) -> dict[str, Contrast]:
    rivals = table.columns.drop(subject)
    margins = [difference(table[subject], factor * table[rival]) for rival in rivals]
    tests = holm([signed_rank(direction * margin) for margin in margins])
    return dict(zip(rivals, tests, strict=True))


def _means(table: pd.DataFrame, names: Sequence[str], measure: str) -> str:
    spec = MEASURES[measure].format
    return "; ".join(f"{n}: {Estimate(table[n].mean(), np.nan, np.nan).text(spec)}" for n in names)


def beats(table: pd.DataFrame, subject: str, measure: str, direction: int) -> Finding:
    """Whether `subject` is larger (direction 1) or smaller (-1) than every other column."""
    verdict, reason = _from_contrasts(_against_each(table, subject, direction))
    rival = nearest_rival(table.mean(), subject, direction)
    gap = estimate(table[subject] - table[rival]).text(f"+{MEASURES[measure].format}")
    return Finding(verdict, f"{_means(table, (subject, rival), measure)}; difference {gap}", reason)


def exceeds_by_far(table: pd.DataFrame, subject: str, measure: str) -> Finding:
    verdict, reason = _from_contrasts(_against_each(table, subject, 1, BY_FAR), _MARGIN)
    rival = nearest_rival(table.mean(), subject, 1)
    logs = np.log(table.where(table > 0))
    ratio = Estimate(*np.exp(estimate(logs[subject] - logs[rival]))).text(".2f")
    ours = f"{_means(table, (subject, rival), measure)}; geometric mean of their ratios {ratio}"
    return Finding(verdict, ours, reason)


def leads(table: pd.DataFrame, subject: str, direction: int, enough: float) -> Finding:
    """Whether `subject` is best on the share `enough` of the instances."""
    gains = with_exact_ties(table * direction)
    best = gains[subject] >= gains.max(axis=1)
    share = share_estimate(int(best.sum()), len(best))
    if share.mean >= enough:
        verdict = REPRODUCED
    elif share.high < enough:
        verdict = NOT_REPRODUCED
    else:
        verdict = INCONCLUSIVE
    ours = f"best on {best.sum()} of {len(best)}"
    if enough < 1:
        ours += f": {share.text('.0%')}"
    winners = gains[~best].dropna(how="all").idxmax(axis=1).value_counts()
    others = ", ".join(f"{name} {count}" for name, count in winners.items())
    return Finding(
        verdict,
        ours,
        f"Instances on which a rival is best: {others}." if others else "No rival is ever better.",
    )


def differs_by_rank_sum(table: pd.DataFrame, subject: str) -> Finding:
    """Whether `subject` is smaller than every other column, by the paper's test."""
    tests = {name: rank_sum(table[name], table[subject]) for name in table.columns.drop(subject)}
    verdict, reason = _from_contrasts(tests)

    def side(test: Contrast) -> str:
        return "" if test.p >= ALPHA else " is ahead" if test.effect < 0 else " is behind"

    ours = [f"{name}{side(test)}: p = {p_text(test.p)}" for name, test in tests.items()]
    return Finding(verdict, "; ".join(ours), reason)


def apply_rule(claim: Claim, table: pd.DataFrame, subject: str) -> Finding:
    if claim.rule == "beats":
        return beats(table, subject, claim.measure, claim.direction)
    if claim.rule == "by far":
        return exceeds_by_far(table, subject, claim.measure)
    if claim.rule == "rank sum":
        return differs_by_rank_sum(table, subject)
    return leads(table, subject, claim.direction, ALMOST_ALL if claim.rule == "almost all" else 1)


def none_dominated(dominators: Sequence[int], expected: int) -> Finding:
    """Whether all `expected` schedules are optimal.

    `dominators` counts, for each that could be checked, the points that beat it.
    """
    beaten = sum(map(bool, dominators))
    ours = (
        f"{len(dominators) - beaten} of {len(dominators)} optimal (exact)"
        if dominators
        else NOT_RUN
    )
    if beaten:
        counts = ", ".join(map(str, dominators))
        return Finding(
            NOT_REPRODUCED, ours, f"Points of the true front that dominate each: {counts}."
        )
    if len(dominators) < expected:
        return Finding(INCONCLUSIVE, ours, "This run lacks the paper's 10x5 and 10x20 instances.")
    return Finding(REPRODUCED, ours, "No sequence dominates any of them.")
