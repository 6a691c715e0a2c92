"""Main effects and two-way interactions of a sweep, with instances as blocks.

Each effect is a contrast of the sweep's cells, taken on every instance. Testing those values
is the repeated-measures analysis, with an error term of its own for each effect: one pooled
error would flatter an effect that varies much from instance to instance.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from lsfs.analysis.statistics import Contrast, estimate, has_spread, holm, margin, t_test
from lsfs.study.model import Experiment

COLUMNS = ["effect", "level", "against", "estimate", "low", "high", "p"]
COLUMNS += ["per_100_jobs", "per_100_jobs_low", "per_100_jobs_high", "per_100_jobs_p"]


class Effect(NamedTuple):
    """What going from each factor's first level to `levels` does, over all other factors."""

    factors: tuple[str, ...]
    levels: tuple[str, ...]
    against: tuple[str, ...]

    def by_block(self, table: pd.DataFrame, experiment: Experiment) -> pd.Series:
        weights = pd.Series({name: self._sign(cell) for name, cell in experiment.cells.items()})
        weights = weights[weights != 0]
        total = table[weights.index].mul(weights).sum(axis=1, skipna=False)
        return (total * 2 ** len(self.factors) / len(weights)).round(12)

    def _sign(self, cell: Mapping[str, str]) -> int:
        """A cell's part in the contrast: 1 or -1, or 0 if it has some other level."""
        sign = 1
        for factor, level, against in zip(self.factors, self.levels, self.against, strict=True):
            if cell[factor] == against:
                sign = -sign
            elif cell[factor] != level:
                return 0
        return sign


def effects_of(experiment: Experiment) -> Iterator[Effect]:
    factors = experiment.factors
    for names in (*combinations(factors, 1), *combinations(factors, 2)):
        for levels in product(*(factors[name][1:] for name in names)):
            yield Effect(names, levels, tuple(factors[name][0] for name in names))


def _trend(values: pd.Series, jobs: pd.Series) -> tuple[float, float, float, float]:
    values = values.dropna()
    hundreds = jobs[values.index] / 100
    if hundreds.nunique() < 2 or len(values) < 3:
        return np.nan, np.nan, np.nan, np.nan
    if not has_spread(values.to_numpy()):
        return 0.0, np.nan, np.nan, 1.0
    line = stats.linregress(hundreds, values)
    if not has_spread((values - line.slope * hundreds).to_numpy()):  # all lie on the line
        return line.slope, np.nan, np.nan, np.nan
    half = margin(line.stderr, len(values) - 2)
    return line.slope, line.slope - half, line.slope + half, line.pvalue


def estimate_effects(table: pd.DataFrame, experiment: Experiment, jobs: pd.Series) -> pd.DataFrame:
    """Each effect with its interval and test, and its trend with the jobs.

    `table` has a row per block and a column per variant. P values have Holm's correction.
    """
    rows = []
    for effect in effects_of(experiment):
        values = effect.by_block(table, experiment)
        names = [":".join(effect.factors), ":".join(effect.levels), ":".join(effect.against)]
        rows.append([*names, *estimate(values), t_test(values), *_trend(values, jobs)])
    found = pd.DataFrame(rows, columns=COLUMNS)
    for column in ("p", "per_100_jobs_p"):
        tested = found[column].dropna()
        found.loc[tested.index, column] = [one.p for one in holm([Contrast(p, 0) for p in tested])]
    return found
