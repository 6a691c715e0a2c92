"""The schedules that the paper charts as optimal, held against the true fronts."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.paper.contents import comparable
from lsfs.paper.published import EXAMPLES
from lsfs.problem.generators import generate
from lsfs.problem.objectives import DEFAULT_NAMES, DEFAULT_OBJECTIVES, score

CHARTED = {10: (10, 5), 11: (10, 5), 12: (10, 20)}  # the paper's figures, and their instances


class Charted(NamedTuple):
    """A schedule that the paper calls optimal."""

    figure: int
    instance: str
    sequence: list[int]
    point: dict[str, int]
    dominators: pd.DataFrame  # rows of the true front, those that gain the most first


def charted_schedules(evidence: Evidence) -> list[Charted]:
    """The charted schedules whose instances this study has, if it has the paper's objectives."""
    study, found = evidence.study, []
    for figure, size in CHARTED.items():
        name = "{}x{}".format(*size)
        if name not in study.enumerable or not comparable(study):
            continue
        sequence = EXAMPLES[f"figure_{figure}"]["sequence"]
        values = score(generate(*size), np.array(sequence) - 1, DEFAULT_OBJECTIVES)[0]
        point = dict(zip(DEFAULT_NAMES, values.tolist(), strict=True))
        front = evidence.true_front(name)
        found.append(Charted(figure, name, sequence, point, dominating(front, point)))
    return found


def dominating(front: pd.DataFrame, point: dict[str, int]) -> pd.DataFrame:
    """The rows of a front that dominate a point, those that gain the most first."""
    gains = pd.Series(point) - front[list(point)]
    better = (gains >= 0).all(axis=1) & (gains > 0).any(axis=1)
    relative = (gains / np.maximum(pd.Series(point), 1)).sum(axis=1)
    return front.loc[relative[better].sort_values(ascending=False, kind="stable").index]
