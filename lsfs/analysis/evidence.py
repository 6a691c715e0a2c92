"""A study's results, in the shapes that claims, tables and figures want."""

from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from lsfs.analysis.measures import INDICATORS, MEASURES
from lsfs.analysis.scoring import read_tidy
from lsfs.analysis.statistics import Ranking, rank_variants
from lsfs.io.instances import read_own_csv
from lsfs.problem.instance import Instance
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import Study


class Evidence:
    def __init__(self, study: Study, folder: ResultsFolder) -> None:
        self.study = study
        self.folder = folder
        self._read = cache(read_tidy)
        self.ranking = cache(self._ranking)

    def tidy(self, name: str) -> pd.DataFrame:
        return self._read(self.folder.table(name))

    def front(self, variant: str, instance: str) -> pd.DataFrame:
        return self._read(self.folder.front(variant, instance))

    def true_front(self, instance: str) -> pd.DataFrame:
        return self._read(self.folder.true_front(instance))

    def instance(self, name: str) -> Instance:
        return read_own_csv(Path(self.folder.instance(name)))

    @cached_property
    def scenarios(self) -> dict[str, "Evidence"]:
        studies = self.study.scenarios.items()
        return {name: Evidence(own, self.folder.scenario(name)) for name, own in studies}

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

    def share_found(self, variant: str, instance: str) -> float:
        """The share of the true front's points that a run returns, as a mean over runs."""
        truth = set(map(tuple, self.points(self.true_front(instance)).tolist()))
        found = self.points(self.front(variant, instance)).tolist()
        hits = sum(tuple(point) in truth for point in found)
        return hits / (len(truth) * self.study.protocol.runs)
