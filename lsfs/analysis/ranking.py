"""Variants ranked over instances, with a test of each pair."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from lsfs.analysis.statistics import ALPHA, friedman, holm_p_values, signed_ranks
from lsfs.analysis.ties import merge_ties
from lsfs.arrays import Array


class Ranking(NamedTuple):
    """A comparison of variants. Its two tables have a row and a column for each."""

    mean_ranks: pd.Series  # 1 is best
    order: list[str]  # by mean rank, and on a tie by mean
    best: list[str]  # the first, and any that equal it in both
    friedman: float
    p: pd.DataFrame  # with Holm's correction over all pairs
    effect: pd.DataFrame  # positive where the row's variant is the better

    @property
    def differ(self) -> pd.DataFrame:
        return self.p < ALPHA

    def groups(self, variants: Sequence[str]) -> list[list[str]]:
        """Groups within which no two differ. Any two of these variants that do not, share one.

        Most are stretches of the ranking. But each test is of one pair alone, so a variant can
        differ from one of two others that rank on either side of it and do not differ.
        """
        order = [name for name in self.order if name in variants]
        alike = ~self.differ.loc[order, order].to_numpy()
        unjoined, groups = np.triu(alike, 1), []
        for first, second in sorted(np.argwhere(unjoined).tolist(), key=_neighbours_first):
            if unjoined[first, second]:
                members = _grown([first, second], alike)
                unjoined[np.ix_(members, members)] = False
                groups.append(members)
        return [[order[place] for place in members] for members in sorted(groups)]


def _neighbours_first(pair: Sequence[int]) -> tuple[int, int]:
    return pair[1] - pair[0], pair[0]


def _grown(members: list[int], alike: Array) -> list[int]:
    """The group with every further variant that is like all in it, the nearest in rank first."""
    for place in sorted(range(len(alike)), key=lambda place: abs(place - members[0])):
        if place not in members and alike[place, members].all():
            members.append(place)
    return sorted(members)


def rank_variants(table: pd.DataFrame, better: int) -> Ranking:
    """Rank the columns over the rows. `better` is 1 if more is better, and else -1."""
    names, gains = table.columns, merge_ties(table * better)
    p, effect = np.ones((len(names), len(names))), np.zeros((len(names), len(names)))
    for first in range(len(names) - 1):
        later = slice(first + 1, None)
        p[first, later], effect[first, later] = signed_ranks(gains[:, first] - gains[:, later].T)
    pairs = np.triu_indices(len(names), 1)
    p[pairs] = p.T[pairs] = holm_p_values(p[pairs])
    mean_ranks = pd.DataFrame(gains, columns=names).rank(axis=1, ascending=False).mean()
    standings = dict(
        zip(names, zip(mean_ranks, merge_ties(-gains.mean(axis=0)), strict=True), strict=True)
    )
    order = sorted(names, key=standings.__getitem__)
    return Ranking(
        mean_ranks,
        order,
        best=[name for name in order if standings[name] == standings[order[0]]],
        friedman=friedman(table),
        p=pd.DataFrame(p, names, names),
        effect=pd.DataFrame(effect - effect.T, names, names),
    )
