"""When two scores are equal. Means of the same numbers differ by the order of their sums."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from lsfs.arrays import Array

DIGITS = 15  # that a score is written with
TIE = 1e-10  # as a share of the scores, or of 1 if they are smaller


def tolerance(size: ArrayLike) -> Array:
    """By how much scores of this size may differ through rounding alone."""
    return np.asarray(TIE * np.fmax(1, np.abs(size)))


def merge_ties(scores: ArrayLike) -> Array:
    """The scores, with those in a row that differ only by rounding made exactly equal."""
    values = np.array(scores, float)
    order = np.argsort(values, axis=-1)
    rising = np.take_along_axis(values, order, axis=-1)
    is_tied = np.diff(rising, axis=-1, prepend=np.nan) <= tolerance(rising)
    firsts = np.maximum.accumulate(np.where(is_tied, 0, np.arange(values.shape[-1])), axis=-1)
    np.put_along_axis(values, order, np.take_along_axis(rising, firsts, axis=-1), axis=-1)
    return values


def with_exact_ties(table: pd.DataFrame) -> pd.DataFrame:
    """As `merge_ties`, for a table that keeps its labels."""
    return pd.DataFrame(merge_ties(table), table.index, table.columns)


def difference(first: ArrayLike, second: ArrayLike) -> Array:
    """`first - second`, and exactly 0 where they tie."""
    gaps = np.subtract(np.asarray(first, float), np.asarray(second, float))
    return np.where(np.abs(gaps) <= tolerance(np.asarray(first, float)), 0.0, gaps)
