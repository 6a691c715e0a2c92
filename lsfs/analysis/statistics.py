"""Tests and intervals. Samples may be identical, flat or partly missing."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special, stats

from lsfs.analysis.ties import TIE, merge_ties, tolerance
from lsfs.arrays import Array

ALPHA = 0.05
# Up to how many pairs the signed-rank test is exact, as in scipy. Beyond, it is taken as normal.
EXACT_UP_TO, EXACT_WITH_TIES_UP_TO = 50, 13
Numbers = TypeVar("Numbers", float, pd.Series)


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float

    def text(self, spec: str) -> str:
        if np.isnan(self.mean):
            return "–"
        if np.isnan(self.low):
            return f"{self.mean:{spec}}"
        return f"{self.mean:{spec}} [{self.low:{spec}},\u00a0{self.high:{spec}}]"


class Contrast(NamedTuple):
    p: float
    effect: float  # matched-pairs rank-biserial correlation: 1 if always larger, -1 if never


def _present(values: ArrayLike) -> Array:
    array = np.asarray(values, float)
    return array[~np.isnan(array)]


def margin(error: Numbers, freedom: Numbers) -> Numbers:
    """Half the width of Student's 95% interval, for a standard error and its degrees of freedom."""
    return error * special.stdtrit(freedom, 1 - ALPHA / 2)


def has_spread(sample: Array) -> bool:
    """Whether any two values differ by more than rounding."""
    return len(sample) > 1 and bool(np.ptp(sample) > tolerance(np.abs(sample).max()))


def estimate(values: ArrayLike) -> Estimate:
    """The mean with Student's 95% interval. One value, or equal ones, show no spread to go by."""
    sample = _present(values)
    mean = float(sample.mean()) if len(sample) else np.nan
    if not has_spread(sample):
        return Estimate(mean, np.nan, np.nan)
    half = float(margin(sample.std(ddof=1) / np.sqrt(len(sample)), len(sample) - 1))
    return Estimate(mean, mean - half, mean + half)


def t_test(values: ArrayLike) -> float:
    """The p value for a mean of 0, which goes with `estimate`. Equal values get the sign test's."""
    sample = _present(values)
    if len(sample) < 2:
        return np.nan
    if has_spread(sample):
        return float(stats.ttest_1samp(sample, 0).pvalue)
    return 1.0 if abs(sample[0]) <= TIE else 2 * 0.5 ** len(sample)


def mean_over_runs(rows: pd.DataFrame, measure: str) -> tuple[pd.Series, pd.Series]:
    """At each share of the budget, the mean on these instances, and its 95% margin over runs.

    Runs spread more on some instances than on others, so the degrees of freedom are Welch's.
    """
    cells = rows.groupby(["share", "instance"])[measure].agg(["mean", "var", "count"])
    variances = cells["var"] / cells["count"]  # of each instance's mean
    total = variances.groupby("share").sum()
    total = total.where(total > TIE**2)
    freedom = total**2 / (variances**2 / (cells["count"] - 1)).groupby("share").sum()
    means = cells["mean"].groupby("share")
    return means.mean(), margin(np.sqrt(total) / means.size(), freedom)


def share_estimate(hits: int, trials: int) -> Estimate:
    """A share with its exact (Clopper-Pearson) 95% interval."""
    return Estimate(hits / trials, *stats.binomtest(hits, trials).proportion_ci(1 - ALPHA))


def rank_sum(one: pd.Series, other: pd.Series) -> Contrast:
    """Wilcoxon's unpaired test: normal approximation, with tie and continuity corrections."""
    scores = merge_ties(np.r_[one, other])
    if np.ptp(scores) == 0:
        return Contrast(1.0, 0.0)
    test = stats.mannwhitneyu(*np.split(scores, [len(one)]), method="asymptotic")
    return Contrast(float(test.pvalue), 2 * float(test.statistic) / (len(one) * len(other)) - 1)


@lru_cache(maxsize=4096)
def _exact_p_values(doubled_ranks: tuple[int, ...]) -> Array:
    """By twice the sum of the positive ranks, its two-sided p value over all patterns of signs."""
    ways = np.zeros(sum(doubled_ranks) + 1)
    ways[0] = 1
    for rank in doubled_ranks:
        ways[rank:] += ways[:-rank].copy()
    at_most = ways.cumsum() / ways.sum()
    return np.asarray(np.minimum(1, 2 * np.minimum(at_most, at_most[::-1])))


def signed_ranks(differences: Array) -> tuple[Array, Array]:
    """The p value and the effect of `signed_rank` for each row.

    These are scipy's values. It takes up to a second for one row, and a sweep has many thousands.
    """
    counts = np.abs(differences) > TIE  # false for NaN too
    sizes = merge_ties(np.where(counts, np.abs(differences), 0))
    pairs = counts.sum(axis=1)
    left_out = counts.shape[1] - pairs
    ranks = np.where(counts, stats.rankdata(sizes, axis=1) - left_out[:, None], 0)
    total, squares = ranks.sum(axis=1), (ranks**2).sum(axis=1)
    positive = np.where(differences > 0, ranks, 0).sum(axis=1)
    lead = 2 * positive - total
    p = 2 * special.ndtr(-np.abs(lead) / np.sqrt(np.maximum(squares, 1)))
    has_ties = squares != pairs * (pairs + 1) * (2 * pairs + 1) / 6
    doubled = np.sort(2 * ranks, axis=1).astype(int)
    for row in np.flatnonzero(pairs <= np.where(has_ties, EXACT_WITH_TIES_UP_TO, EXACT_UP_TO)):
        by_sum = _exact_p_values(tuple(doubled[row, left_out[row] :].tolist()))
        p[row] = by_sum[int(2 * positive[row])]
    return p, lead / np.maximum(total, 1)


def signed_rank(differences: ArrayLike) -> Contrast:
    """Wilcoxon's two-sided paired test. Pairs that are equal or incomplete are left out."""
    (p,), (effect,) = signed_ranks(np.array(differences, float, ndmin=2))
    return Contrast(float(p), float(effect))


def holm_p_values(p_values: ArrayLike) -> Array:
    """P values with Holm's correction."""
    adjusted = np.array(p_values, float)
    order = np.argsort(adjusted, kind="stable")
    raised = adjusted[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(1, np.maximum.accumulate(raised))
    return adjusted


def holm(contrasts: Sequence[Contrast]) -> list[Contrast]:
    """The contrasts with Holm's correction of their p values."""
    adjusted = holm_p_values([contrast.p for contrast in contrasts]).tolist()
    return [contrast._replace(p=p) for contrast, p in zip(contrasts, adjusted, strict=True)]


def friedman(table: pd.DataFrame) -> float:
    """The p value for columns that are variants, on rows that are instances.

    Of two variants there is only one pair to compare, so that pair's test stands in.
    """
    values = merge_ties(table)
    if values.shape[1] == 2:
        return signed_rank(values[:, 0] - values[:, 1]).p
    if not np.ptp(values, axis=1).any():
        return 1.0
    return float(stats.friedmanchisquare(*values.T).pvalue)


def p_text(p: float) -> str:
    return f"{p:.1e}" if p < 0.001 else f"{p:.3f}"
