"""The verdict of a study on each of the paper's claims."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES
from lsfs.analysis.statistics import p_text
from lsfs.paper import rules
from lsfs.paper.charted import CHARTED, charted_schedules
from lsfs.paper.claims import CLAIMS, NEEDS, PC_VALUES, Claim
from lsfs.paper.contents import INSTANCES, comparable
from lsfs.paper.published import published
from lsfs.paper.rules import INCONCLUSIVE, Finding
from lsfs.study.model import MIN_INSTANCES, MIN_RUNS, Study

_JUDGES: dict[str, Callable[[pd.DataFrame, str, Claim], Finding]] = {
    "beats": lambda table, subject, c: rules.beats(table, subject, c.measure, c.direction),
    "by far": lambda table, subject, c: rules.beats(
        table, subject, c.measure, c.direction, rules.BY_FAR
    ),
    "every instance": lambda table, subject, c: rules.leads(
        table, subject, c.direction, 1, rules.EVERY
    ),
    "almost all": lambda table, subject, c: rules.leads(
        table, subject, c.direction, rules.ALMOST_ALL, rules.ALMOST_ALL
    ),
    "rank sum": lambda table, subject, _: rules.differs_by_rank_sum(table, subject),
}


def judge_claims(evidence: Evidence) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "claim": claim.key,
            "section": claim.section,
            "statement": claim.statement,
            "published": _published(claim, evidence),
            **_judge(claim, evidence)._asdict(),
            "rule": claim.rule,
            "reconstructed": claim.experiment == "algorithms",
        }
        for claim in CLAIMS
    )


def _cast(claim: Claim, study: Study) -> dict[Any, str]:
    """The variant that plays each part in the claim, or nothing if the study lacks one."""
    if claim.experiment not in study.experiments:
        return {}
    present = study.experiments[claim.experiment].variants
    if claim.experiment == "pc":
        by_value = {study.variants[name].parameters.get("pc"): name for name in present}
        return {pc: by_value[pc] for pc in PC_VALUES} if by_value.keys() >= set(PC_VALUES) else {}
    needed = NEEDS[claim.experiment]
    return {name: name for name in needed} if set(needed) <= set(present) else {}


def _arranged(claim: Claim, study: Study, table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The columns that the claim compares, under their labels, and the label of its subject."""
    cast, labels = _cast(claim, study), study.experiments[claim.experiment].labels
    if claim.groups:
        means = {
            name: table[[cast[p] for p in parts]].mean(axis=1)
            for name, parts in claim.groups.items()
        }
        return pd.DataFrame(means), str(claim.subject)
    return table[list(cast.values())].rename(columns=labels), labels[cast[claim.subject]]


def _judge(claim: Claim, evidence: Evidence) -> Finding:
    study = evidence.study
    if claim.rule == "enumeration":
        counts = [len(charted.dominators) for charted in charted_schedules(evidence)]
        return rules.none_dominated(counts, len(CHARTED))
    if not _cast(claim, study):
        return Finding(
            INCONCLUSIVE, rules.NOT_RUN, "This run leaves out all or part of the experiment."
        )
    table = evidence.by_instance(claim.experiment, claim.measure)
    finding = _JUDGES[claim.rule](*_arranged(claim, study, table), claim)
    if study.too_small:
        reason = (
            f"This run is too small: a verdict needs {MIN_INSTANCES} instances and {MIN_RUNS} runs."
        )
        return Finding(INCONCLUSIVE, finding.ours, reason)
    return finding


def _published(claim: Claim, evidence: Evidence) -> str:
    """The paper's figures, picked as ours are."""
    study = evidence.study
    if claim.rule == "enumeration" and comparable(study):
        return f"{len(CHARTED)} of {len(CHARTED)} optimal"
    if not (comparable(study) and (cast := _cast(claim, study))):
        return "–"

    def printed(measure: str, rows: list[str]) -> tuple[pd.DataFrame, str]:
        cells = {
            v: [published(claim.experiment, measure, v, row) for row in rows] for v in cast.values()
        }
        return _arranged(claim, study, pd.DataFrame(cells))

    if claim.rule == "rank sum":
        p_values = printed("p", ["all"])[0].iloc[0].dropna()
        return "; ".join(f"{name}: p = {p_text(p)}" for name, p in p_values.items())
    table, subject = printed(claim.measure, ["mean"])
    means = table.iloc[0]
    if means.isna().any():
        return "a plot only"
    if claim.rule == "every instance":
        table = printed(claim.measure, list(INSTANCES))[0]
        return rules.leads(table, subject, claim.direction, 1, 1).ours.partition(":")[0]
    spec = ".2f" if claim.measure == "D" else MEASURES[claim.measure].format
    shown = (subject, rules.nearest_rival(means, subject, claim.direction))
    return "; ".join(f"{name}: {means[name]:{spec}}" for name in shown)
