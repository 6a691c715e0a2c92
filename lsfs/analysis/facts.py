"""The numbers that a report's sentences need, beside those in its tables."""

from typing import Any

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS, MEASURES

Facts = dict[str, Any]


def gather_facts(evidence: Evidence) -> Facts:
    study = evidence.study
    runs = evidence.tidy("runs")
    return {
        "outcome": f"Compared {len(study.variants)} variants in {len(runs):,} runs.",
        "standings": {name: _standings(evidence, name) for name in study.experiments},
        "runs": len(runs),
        "cpu_minutes": float(runs["seconds"].sum() / 60),
    }


def _standings(evidence: Evidence, experiment: str) -> Facts:
    """Who leads by each indicator, and how the first variant fares by hypervolume."""
    leaders = []
    for key in INDICATORS:
        ranking = evidence.ranking(experiment, key)
        best, *others = ranking.mean_ranks.sort_values(kind="stable").index
        beaten = [
            other
            for other in others
            if ranking.differ(best, other) and ranking.contrast(best, other).effect > 0
        ]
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
    }
