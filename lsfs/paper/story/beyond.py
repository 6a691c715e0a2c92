"""Who leads as the budget is spent, and who finds the true front."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from lsfs.analysis.evidence import Evidence
from lsfs.errors import series
from lsfs.paper.ladder import has_variants


def leaders(evidence: Evidence) -> Iterator[str]:
    if not (experiment := evidence.study.experiments.get("beyond")):
        return
    rows = evidence.tidy("progress")
    rows = rows[rows["variant"].isin(experiment.variants)]
    if rows.empty:
        return
    first = rows.groupby(["share", "variant"])["hypervolume"].mean().unstack().idxmax(axis=1)
    spells = []
    for variant, own in groupby(first.items(), lambda pair: pair[1]):
        shares = [f"{100 * share:.3g}%" for share, _ in own]
        when = f"from {shares[0]} to {shares[-1]}" if shares[1:] else f"at {shares[0]}"
        spells.append(f"{experiment.labels[variant]} {when}")
    yield f"As the budget is spent, the best mean hypervolume belongs to {series(spells)}."


def finders(evidence: Evidence) -> Iterator[str]:
    study = evidence.study
    if not (study.enumerable and has_variants(study, "beyond", "ipg", "insga2")):
        return
    labels = study.experiments["beyond"].labels
    found = {v: np.mean([evidence.share_found(v, one) for one in study.enumerable]) for v in labels}
    best = max(found, key=found.__getitem__)
    yield f"{labels[best]} finds the most of it: {found[best]:.0%} in a run."
    ours, theirs = (round(100 * found[name]) for name in ("ipg", "insga2"))
    how = "less than" if ours < theirs else "more than" if ours > theirs else "as much as"
    yield f"At this budget our own solver finds {how} INSGA-II: {ours}% to {theirs}%."
