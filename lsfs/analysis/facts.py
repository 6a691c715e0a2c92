"""The numbers that a report's sentences need, beside those in its tables."""

from typing import Any

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.examples import diversity_example, eda_example, vneh_example
from lsfs.analysis.measures import INDICATORS, MEASURES
from lsfs.analysis.rules import RULES
from lsfs.analysis.statistics import estimate
from lsfs.analysis.truth import charted_schedules
from lsfs.problem.generators import generate

Facts = dict[str, Any]


def gather_facts(evidence: Evidence) -> Facts:
    study, given = evidence.study, evidence.examples
    runs = evidence.tidy("runs")
    return {
        "rules": RULES,
        "standings": {name: _standings(evidence, name) for name in study.experiments},
        "charted": [
            {"figure": one.figure, "instance": one.instance, "dominators": len(one.dominators)}
            for one in charted_schedules(evidence)
        ],
        "scenarios": {
            name: evidence.tidy("scenario_claims", name).to_dict("records")
            for name in study.scenarios
        },
        "claims": evidence.tidy("claims").astype({"section": str}).to_dict("records"),
        "runs": len(runs),
        "cpu_minutes": float(runs["seconds"].sum() / 60),
        "evaluations": runs.groupby("variant")["evaluations"].median().dropna().to_dict(),
        "vneh": vneh_example(generate(6, 3)),
        "eda": {
            "candidates": given["eda"]["candidates"],
            **eda_example(given["eda"]["candidates"], 2),
        },
        "diversity": [
            {"population": one["population"], "value": diversity_example(one["population"])}
            for one in given["diversity"]
        ],
    }


def _standings(evidence: Evidence, experiment: str) -> Facts:
    """Who leads by each indicator, and how the first variant fares by hypervolume."""
    leaders = []
    for key in INDICATORS:
        ranking = evidence.ranking(experiment, key)
        best, *others = ranking.mean_ranks.sort_values(kind="stable").index
        beaten = [other for other in others if ranking.differ(best, other)]
        level = [other for other in others if other not in beaten]
        leaders.append(
            {"title": MEASURES[key].title, "best": best, "beaten": beaten, "level": level}
        )
    volumes = evidence.by_instance(experiment, "hypervolume").round(12)
    first, rivals = volumes.iloc[:, 0], volumes.iloc[:, 1:]
    return {
        "leaders": leaders,
        "wins": int((first > rivals.max(axis=1)).sum()),
        "ties": int((first == rivals.max(axis=1)).sum()),
        "means": volumes.mean().to_dict(),
        "gaps": {name: estimate(first - rivals[name]).text("+.3f") for name in rivals},
    }
