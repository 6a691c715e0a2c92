"""One variant against another, instance by instance."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES
from lsfs.analysis.statistics import ALPHA, Estimate, estimate, signed_rank
from lsfs.analysis.ties import difference


class Duel(NamedTuple):
    one: float  # the means
    other: float
    difference: Estimate
    wins: int
    losses: int
    instances: int
    p: float
    outcome: int  # 1 if the first is significantly better, -1 if the second is, else 0


def compare(one: pd.Series, other: pd.Series, measure: str) -> Duel:
    """Two variants' values of a measure, with a row per instance."""
    leads = difference(one, other)
    gains = leads * MEASURES[measure].better
    p, effect = signed_rank(gains)
    return Duel(
        one.mean(),
        other.mean(),
        estimate(leads),
        int((gains > 0).sum()),
        int((gains < 0).sum()),
        len(gains),
        p,
        int(np.sign(effect)) if p < ALPHA else 0,
    )


def duel(evidence: Evidence, experiment: str, measure: str, one: str, other: str) -> Duel:
    table = evidence.by_instance(experiment, measure)
    found = compare(table[one], table[other], measure)
    return found._replace(outcome=0) if evidence.study.too_small else found
