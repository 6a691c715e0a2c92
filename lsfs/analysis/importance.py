"""Which parameters of a tuning mattered, by least squares on its trials.

The model has a mean for each choice and a parabola for each range, and no interactions. A
parameter's share is what the fit loses without it. So one that the sampler only happened to move
along with another gets nothing.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from lsfs.analysis.statistics import ALPHA, has_spread
from lsfs.arrays import Array
from lsfs.study.model import Range, Tuning

LEAST_SPARE_TRIALS = 4  # beyond the model's terms


class Importance(NamedTuple):
    share: float  # of the variance of the scores
    is_significant: bool  # by an F test, with Bonferroni's correction over the parameters


class _Fit(NamedTuple):
    unexplained: float
    terms: int


def _terms(allowed: Range | Sequence[Any], values: Sequence[Any]) -> list[Array]:
    if not isinstance(allowed, Range):
        return [np.array([value == choice for value in values], float) for choice in allowed]
    numbers = np.array([allowed.low, allowed.high, *values], float)
    low, high, *places = np.log(numbers) if allowed.log else numbers
    scaled = (np.array(places) - low) / (high - low)
    return [scaled, scaled**2]


def _fit(terms: Sequence[Array], scores: Array) -> _Fit:
    model = np.column_stack([np.ones(len(scores)), *terms])
    weights, _, rank, _ = np.linalg.lstsq(model, scores, rcond=1e-9)
    return _Fit(float(((scores - model @ weights) ** 2).sum()), int(rank))


def importances(tuning: Tuning, trials: Sequence[Mapping[str, Any]]) -> dict[str, Importance]:
    """Each parameter's importance, or none if the trials are too few or too alike."""
    # A setting that came twice has the same runs, and is no more evidence.
    distinct = list({repr(trial["settings"]): trial for trial in trials}.values())
    scores = np.array([trial["score"] for trial in distinct])
    terms = {
        name: _terms(allowed, [trial["settings"][name] for trial in distinct])
        for name, allowed in tuning.space.items()
    }
    whole = _fit([term for own in terms.values() for term in own], scores)
    spare = len(scores) - whole.terms
    if spare < LEAST_SPARE_TRIALS or not has_spread(scores):
        return {}
    total = _fit([], scores).unexplained
    noise = max(whole.unexplained, 1e-9 * total) / spare  # a perfect fit leaves only rounding
    found = {}
    for name in terms:
        without = _fit([term for key, own in terms.items() if key != name for term in own], scores)
        lost, own_terms = (
            max(without.unexplained - whole.unexplained, 0),
            whole.terms - without.terms,
        )
        p = stats.f.sf(lost / own_terms / noise, own_terms, spare) if own_terms else 1.0
        found[name] = Importance(lost / total, is_significant=bool(p * len(terms) < ALPHA))
    return found
