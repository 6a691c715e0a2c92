"""The figures that the paper prints."""

import json
from functools import cache
from typing import Any

import numpy as np

from lsfs.analysis.scoring import read_tidy
from lsfs.paper.contents import DATA, INSTANCES, comparable
from lsfs.study.model import Study

EXAMPLES: dict[str, Any] = json.loads((DATA / "worked_examples.json").read_text())
# Where the paper prints each experiment, and under what names.
_TABLE = {"initialisation": "2", "mutation": "3", "algorithms": "5"}
_TABLE_OF_MEASURE = {"size": "4", "p": "6", "h": "6"}
_NAME = {"insga2": "INSGA-II", "nsga2-keys": "NSGA-II", "dhs": "DHS", "ta": "TA"}
_START = {"insga2": "vNEH", "random-start": "Random"}
_METRIC = {"R": "R_percent", "size": "size_avg", "size_mean": "size_avg"}


@cache
def _cells() -> dict[tuple[str, ...], float]:
    rows = read_tidy(DATA / "published_tables.csv").astype({"table": str})
    return rows.set_index(["table", "instance", "variant", "metric"])["value"].to_dict()


def published(experiment: str, measure: str, variant: str, row: str = "mean") -> float:
    """The paper's figure for an instance or for its row of means, or NaN if there is none."""
    if experiment not in _TABLE:
        return np.nan
    table = _TABLE_OF_MEASURE.get(measure.split("_")[0], _TABLE[experiment])
    name = (_START if experiment == "initialisation" else _NAME).get(variant, variant)
    value = _cells().get((table, row, name, _METRIC.get(measure, measure)), np.nan)
    return value / 100 if measure == "R" else value


def has_all_instances(study: Study) -> bool:
    """Whether our means are over the same instances as the paper's."""
    return comparable(study) and len(study.instances) == len(INSTANCES)
