"""Main effects and two-way interactions of a sweep, with instances as blocks.

Each effect is a contrast of the sweep's cells, taken on every instance. Testing those values
is the repeated-measures analysis, with an error term of its own for each effect: one pooled
error would flatter an effect that varies much from instance to instance.

In a sample of the cells, the contrast is that of least squares, in a model of all main effects and
two-way interactions. If the sample is too small for that, a main effect is taken as if no
interaction existed, and is *mixed* with them. What neither model settles cannot be estimated.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from lsfs.analysis.statistics import estimate, has_spread, holm_p_values, margin, t_test
from lsfs.analysis.ties import tolerance
from lsfs.arrays import Array
from lsfs.study.model import Experiment

COLUMNS = ["effect", "level", "against", "estimate", "low", "high", "p"]
COLUMNS += ["per_100_jobs", "per_100_jobs_low", "per_100_jobs_high", "per_100_jobs_p"]


class Effect(NamedTuple):
    """What going from each factor's first level to `levels` does, over all other factors."""

    factors: tuple[str, ...]
    levels: tuple[str, ...]
    against: tuple[str, ...]


class Estimator(NamedTuple):
    """An effect as a weighted sum of cells."""

    weights: pd.Series | None  # by variant, or None if the cells that were run cannot settle it
    is_mixed: bool = False

    def by_block(self, table: pd.DataFrame) -> pd.Series:
        if self.weights is None:
            return pd.Series(np.nan, table.index)
        cells = table.to_numpy()[:, table.columns.get_indexer(self.weights.index)]
        sums = cells @ self.weights.to_numpy()
        is_rounding = np.abs(sums) <= tolerance(np.abs(cells).max(axis=1))
        return pd.Series(np.where(is_rounding, 0.0, sums), table.index)


def _over_all_cells(effect: Effect, cells: Mapping[str, Array], variants: pd.Index) -> Estimator:
    """The mean of the cells that have the effect's levels, less that of their opposites."""
    signs = np.ones(len(variants))
    for factor, level, against in zip(*effect, strict=True):
        signs *= 1.0 * (cells[factor] == level) - (cells[factor] == against)
    used = np.flatnonzero(signs)
    return Estimator(pd.Series(signs[used] * 2 ** len(effect.factors) / len(used), variants[used]))


def _least_squares(effects: list[Effect], experiment: Experiment) -> dict[Effect, pd.Series]:
    """The weights for those effects that a model of all of them settles."""
    cells, factors = pd.DataFrame(experiment.cells).T, experiment.factors
    columns = [np.ones(len(cells))]
    for effect in effects:
        # Centred, so that each coefficient is an effect as a mean over all levels of the others.
        parts = zip(effect.factors, effect.levels, strict=True)
        centred = [(cells[name] == level) - 1 / len(factors[name]) for name, level in parts]
        columns.append(np.prod(centred, axis=0))
    model = np.column_stack(columns)
    inverse = np.linalg.pinv(model, rcond=1e-9)
    is_settled = np.isclose((inverse * model.T).sum(axis=1), 1, rtol=0, atol=1e-8)
    return {
        effect: pd.Series(inverse[place], cells.index)
        for place, effect in enumerate(effects, start=1)
        if is_settled[place]
    }


def estimators_of(experiment: Experiment) -> dict[Effect, Estimator]:
    effects = list(effects_of(experiment))
    if not experiment.is_fraction:
        table = pd.DataFrame(experiment.cells).T
        cells = {name: table[name].to_numpy(str) for name in experiment.factors}
        return {effect: _over_all_cells(effect, cells, table.index) for effect in effects}
    clear = _least_squares(effects, experiment)
    mixed = _least_squares([effect for effect in effects if len(effect.factors) == 1], experiment)
    return {
        effect: Estimator(clear[effect])
        if effect in clear
        else Estimator(mixed.get(effect), is_mixed=effect in mixed)
        for effect in effects
    }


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
    for effect, estimator in estimators_of(experiment).items():
        values = estimator.by_block(table)
        names = [":".join(effect.factors), ":".join(effect.levels), ":".join(effect.against)]
        rows.append([*names, *estimate(values), t_test(values), *_trend(values, jobs)])
    found = pd.DataFrame(rows, columns=COLUMNS)
    for column in ("p", "per_100_jobs_p"):
        tested = found[column].dropna()
        found.loc[tested.index, column] = holm_p_values(tested)
    return found
