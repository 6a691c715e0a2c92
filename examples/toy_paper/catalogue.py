"""The paper's claim, its table, and the facts for its page."""

from collections.abc import Callable
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from examples.toy_paper.contents import EXPERIMENT
from lsfs.analysis.duels import duel
from lsfs.analysis.evidence import Evidence
from lsfs.tables.table import Column, Table

STATEMENT = "Two-point crossover gives NSGA-II a larger hypervolume than order crossover"
VERDICTS = {1: "reproduced", 0: "inconclusive", -1: "not reproduced"}


def judge_claims(evidence: Evidence) -> pd.DataFrame:
    """A row for each claim, which becomes `tables/claims.csv`. Every study is asked for it."""
    verdict = "not run"
    if EXPERIMENT in evidence.study.experiments:
        verdict = VERDICTS[duel(evidence, EXPERIMENT, "hypervolume", "two-point", "order").outcome]
    return pd.DataFrame([{"claim": "two-point", "statement": STATEMENT, "verdict": verdict}])


def gather_facts(evidence: Evidence) -> dict[str, Any]:
    """What the pages get as `facts`. It must fit in JSON."""
    claims = evidence.tidy("claims").to_dict("records")
    return {"claims": claims, "outcome": f"The paper's claim is {claims[0]['verdict']}."}


def means(evidence: Evidence, experiment: str) -> Table:
    """The mean hypervolume of each variant."""
    labels = evidence.study.experiments[experiment].labels
    volumes = evidence.by_instance(experiment, "hypervolume")
    columns = [
        Column("Crossover", list(labels.values())),
        Column("Hypervolume", [volumes[variant].mean() for variant in labels], format=".3f"),
    ]
    return Table("Means over the instances. More is better.", columns)


# The makers, by the `kind` of an exhibit.
TABLES: dict[str, Callable[..., Table]] = {"means": means}
FIGURES: dict[str, Callable[..., Figure]] = {}
