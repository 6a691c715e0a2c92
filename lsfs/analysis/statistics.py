"""Tests and intervals. Samples may be identical, flat or partly missing."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from lsfs.arrays import Array

ALPHA = 0.05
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
    return error * stats.t.ppf(1 - ALPHA / 2, freedom)


def has_spread(sample: Array) -> bool:
    """Whether any two values differ by more than rounding."""
    return len(sample) > 1 and bool(np.ptp(sample) > 1e-11 * max(1, np.abs(sample).max()))


def estimate(values: ArrayLike) -> Estimate:
    """The mean with Student's 95% interval. One value, or equal ones, show no spread to go by."""
    sample = _present(values)
    mean = float(sample.mean()) if len(sample) else np.nan
    if not has_spread(sample):
        return Estimate(mean, np.nan, np.nan)
    half = float(margin(stats.sem(sample), len(sample) - 1))
    return Estimate(mean, mean - half, mean + half)


def t_test(values: ArrayLike) -> float:
    """The p value for a mean of 0, which goes with `estimate`. Equal values get the sign test's."""
    sample = _present(values)
    if len(sample) < 2:
        return np.nan
    if has_spread(sample):
        return float(stats.ttest_1samp(sample, 0).pvalue)
    return 1.0 if abs(sample[0]) < 1e-11 else 2 * 0.5 ** len(sample)


def mean_over_runs(rows: pd.DataFrame, measure: str) -> tuple[pd.Series, pd.Series]:
    """At each share of the budget, the mean on these instances, and its 95% margin over runs.

    Runs spread more on some instances than on others, so the degrees of freedom are Welch's.
    """
    cells = rows.groupby(["share", "instance"])[measure].agg(["mean", "var", "count"])
    variances = cells["var"] / cells["count"]  # of each instance's mean
    total = variances.groupby("share").sum()
    total = total.where(total > 1e-22)
    freedom = total**2 / (variances**2 / (cells["count"] - 1)).groupby("share").sum()
    means = cells["mean"].groupby("share")
    return means.mean(), margin(np.sqrt(total) / means.size(), freedom)


def share_estimate(hits: int, trials: int) -> Estimate:
    """A share with its exact (Clopper-Pearson) 95% interval."""
    return Estimate(hits / trials, *stats.binomtest(hits, trials).proportion_ci(1 - ALPHA))


def rank_sum(one: pd.Series, other: pd.Series) -> Contrast:
    """Wilcoxon's unpaired test: normal approximation, with tie and continuity corrections."""
    if np.ptp(np.r_[one, other]) == 0:
        return Contrast(1.0, 0.0)
    test = stats.mannwhitneyu(one, other, method="asymptotic")
    return Contrast(float(test.pvalue), 2 * float(test.statistic) / (len(one) * len(other)) - 1)


def signed_rank(differences: ArrayLike) -> Contrast:
    """Wilcoxon's two-sided paired test. Pairs that are equal or incomplete are left out."""
    rounded = _present(differences).round(12)
    nonzero = rounded[rounded != 0]
    if not len(nonzero):
        return Contrast(1.0, 0.0)
    ranks = stats.rankdata(np.abs(nonzero))
    effect = (ranks * np.sign(nonzero)).sum() / ranks.sum()
    return Contrast(float(stats.wilcoxon(nonzero).pvalue), float(effect))


def holm(contrasts: Sequence[Contrast]) -> list[Contrast]:
    """The contrasts with Holm's correction of their p values."""
    adjusted, floor = list(contrasts), 0.0
    for done, index in enumerate(np.argsort([one.p for one in contrasts], kind="stable")):
        floor = max(floor, min(1.0, (len(contrasts) - done) * contrasts[index].p))
        adjusted[index] = contrasts[index]._replace(p=floor)
    return adjusted


def friedman(table: pd.DataFrame) -> float:
    """The p value for columns that are variants, on rows that are instances.

    Of two variants there is only one pair to compare, so that pair's test stands in.
    """
    values = table.to_numpy().round(12)
    if values.shape[1] == 2:
        return signed_rank(values[:, 0] - values[:, 1]).p
    if not np.ptp(values, axis=1).any():
        return 1.0
    return float(stats.friedmanchisquare(*values.T).pvalue)


class Ranking(NamedTuple):
    """A comparison of variants over instances. Rank 1 is best, and a positive effect is a win."""

    mean_ranks: pd.Series
    order: list[str]  # by mean rank, and on a tie by mean
    friedman: float
    pairs: dict[tuple[str, str], Contrast]

    def contrast(self, one: str, other: str) -> Contrast:
        if (one, other) in self.pairs:
            return self.pairs[one, other]
        p, effect = self.pairs[other, one]
        return Contrast(p, -effect)

    def differ(self, one: str, other: str) -> bool:
        return self.friedman < ALPHA and self.contrast(one, other).p < ALPHA

    def groups(self) -> list[list[str]]:
        """The longest stretches of the ranking within which no two variants differ."""
        order, groups, reached = self.order, [], 0
        for first in range(len(order)):
            stop = first + 1
            while stop < len(order) and not any(
                self.differ(v, order[stop]) for v in order[first:stop]
            ):
                stop += 1
            if stop > max(reached, first + 1):
                groups.append(order[first:stop])
            reached = max(reached, stop)
        return groups


def rank_variants(table: pd.DataFrame, better: int) -> Ranking:
    gains = (table * better).round(12)
    pairs = list(combinations(table.columns, 2))
    contrasts = holm([signed_rank(gains[one] - gains[other]) for one, other in pairs])
    mean_ranks = gains.rank(axis=1, ascending=False).mean()
    order = sorted(table, key=lambda name: (round(mean_ranks[name], 9), -gains[name].mean()))
    return Ranking(mean_ranks, order, friedman(table), dict(zip(pairs, contrasts, strict=True)))


def p_text(p: float) -> str:
    return f"{p:.1e}" if p < 0.001 else f"{p:.3f}"
