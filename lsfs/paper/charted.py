"""What enumerating the small instances shows."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.problem.generators import generate
from lsfs.problem.objectives import DEFAULT_OBJECTIVES
from lsfs.problem.schedule import score

CHARTED = {10: (10, 5), 11: (10, 5), 12: (10, 20)}  # the paper's figures, and their instances


class Charted(NamedTuple):
    """A schedule that the paper calls optimal."""

    figure: int
    instance: str
    sequence: list[int]
    point: dict[str, Any]
    dominators: pd.DataFrame  # rows of the true front, those that gain the most first


def charted_schedules(evidence: Evidence) -> list[Charted]:
    """Those whose instances this study has, with the paper's objectives."""
    study, found = evidence.study, []
    for figure, size in CHARTED.items():
        name = "{}x{}".format(*size)
        if name not in study.instances or not study.comparable:
            continue
        sequence = evidence.examples[f"figure_{figure}"]["sequence"]
        values = score(generate(*size), np.array(sequence) - 1, DEFAULT_OBJECTIVES)[0]
        point = dict(zip(DEFAULT_OBJECTIVES, values.tolist(), strict=True))
        front = evidence.tidy("true_front", name)
        found.append(Charted(figure, name, sequence, point, dominating(front, point)))
    return found


def dominating(front: pd.DataFrame, point: dict[str, Any]) -> pd.DataFrame:
    gains = pd.Series(point) - front[list(point)]
    better = (gains >= 0).all(axis=1) & (gains > 0).any(axis=1)
    relative = (gains / np.maximum(pd.Series(point), 1)).sum(axis=1)
    return front.loc[relative[better].sort_values(ascending=False, kind="stable").index]


def share_found(evidence: Evidence, variant: str, instance: str) -> float:
    """The share of the true front's points that a run returns, as a mean over runs."""
    truth = set(map(tuple, evidence.points(evidence.tidy("true_front", instance)).tolist()))
    found = evidence.points(evidence.tidy("front", variant, instance)).tolist()
    return sum(tuple(point) in truth for point in found) / (
        len(truth) * evidence.study.protocol.runs
    )
