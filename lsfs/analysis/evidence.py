"""A study's results, in the shapes that claims, tables and figures want."""

import json
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lsfs.analysis.measures import INDICATORS, MEASURES
from lsfs.analysis.scoring import read_tidy
from lsfs.analysis.statistics import Ranking, rank_variants
from lsfs.io.instances import read_own_csv
from lsfs.problem.instance import Instance
from lsfs.study.model import PAPER_JOBS, PAPER_MACHINES, Study

# Where the paper prints each experiment, and under what names.
_PUBLISHED_TABLE = {"initialisation": "2", "mutation": "3", "algorithms": "5"}
_PUBLISHED_NAME = {"insga2": "INSGA-II", "nsga2-keys": "NSGA-II", "dhs": "DHS", "ta": "TA"}
_PUBLISHED_START = {"insga2": "vNEH", "random-start": "Random"}


class Evidence:
    """`locate(kind, *names)` gives the file of a tidy table, an instance or a front."""

    def __init__(self, study: Study, locate: Callable[..., Path]) -> None:
        self.study = study
        self._locate = locate
        self.tidy = cache(self._tidy)
        self.ranking = cache(self._ranking)

    def _tidy(self, kind: str, *names: str) -> pd.DataFrame:
        return read_tidy(self._locate(kind, *names))

    def instance(self, name: str) -> Instance:
        return read_own_csv(self._locate("instance", name))

    @cached_property
    def examples(self) -> dict[str, Any]:
        return json.loads(self._locate("examples").read_text())

    def points(self, front: pd.DataFrame) -> Any:
        return front[list(self.study.protocol.objectives)].to_numpy()

    def by_instance(self, experiment: str, measure: str, over_runs: str = "mean") -> pd.DataFrame:
        """A row per instance and a column per variant."""
        if measure in MEASURES and measure not in INDICATORS:
            rows = self.tidy("metrics")
            rows = rows[rows["experiment"] == experiment]
        else:
            rows = self.tidy("indicators" if measure in INDICATORS else "runs")
        table = rows.groupby(["instance", "variant"])[measure].agg(over_runs).unstack()
        variants = self.study.experiments[experiment].variants
        return table.loc[list(self.study.instances), variants].astype(float)

    def _ranking(self, experiment: str, indicator: str) -> Ranking:
        return rank_variants(self.by_instance(experiment, indicator), MEASURES[indicator].better)

    def published(self, experiment: str, measure: str, variant: str, row: str = "mean") -> float:
        """The paper's figure for an instance or for its row of means, or NaN if there is none."""
        if experiment not in _PUBLISHED_TABLE:
            return np.nan
        table = {"size": "4", "p": "6", "h": "6"}.get(
            measure.split("_")[0], _PUBLISHED_TABLE[experiment]
        )
        names = _PUBLISHED_START if experiment == "initialisation" else _PUBLISHED_NAME
        metric = {"R": "R_percent", "size": "size_avg", "size_mean": "size_avg"}.get(
            measure, measure
        )
        value = self._published.get((table, row, names.get(variant, variant), metric), np.nan)
        return value / 100 if measure == "R" else value

    @cached_property
    def _published(self) -> dict[tuple[str, ...], float]:
        if not self.study.comparable:
            return {}
        rows = self.tidy("published").astype({"table": str})
        return rows.set_index(["table", "instance", "variant", "metric"])["value"].to_dict()

    @property
    def has_all_instances(self) -> bool:
        """Whether our means are over the same instances as the paper's."""
        return self.study.comparable and len(self.study.instances) == len(PAPER_JOBS) * len(
            PAPER_MACHINES
        )
