"""A study's results, in the shapes that tables, figures and sentences want."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

import pandas as pd

from lsfs.analysis.effects import estimate_effects
from lsfs.analysis.indicators import Yardstick, read_yardstick
from lsfs.analysis.measures import INDICATORS, MEASURES, SET_MEASURES
from lsfs.analysis.ranking import Ranking, rank_variants
from lsfs.analysis.scoring import read_runs, read_tidy
from lsfs.analysis.ties import with_exact_ties
from lsfs.arrays import Array
from lsfs.io.instances import read_instance_json
from lsfs.problem.instance import Instance
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import Study
from lsfs.study.tuning import read_trials, with_winners


class Evidence:
    """The results of a study, read from its folder when they are first asked for."""

    def __init__(self, study: Study, folder: ResultsFolder) -> None:
        self.study = with_winners(study, folder)
        self.folder = folder
        self._read = cache(read_tidy)
        self._runs = cache(read_runs)
        self.by_instance = cache(self._by_instance)
        self.by_run = cache(self._by_run)
        self.effects = cache(self._effects)
        self.ranking = cache(self._ranking)

    def tidy(self, name: str) -> pd.DataFrame:
        """One of the tables with a row per run, such as "indicators", "metrics" or "runs"."""
        return self._read(self.folder.table(name))

    def front(self, variant: str, instance: str) -> pd.DataFrame:
        return self._read(self.folder.front(variant, instance))

    def runs(self, variant: str, instance: str) -> Sequence[Array]:
        """The points of each run."""
        return self._runs(self.folder.front(variant, instance), self.study.protocol)

    def yardstick(self, instance: str) -> Yardstick:
        """The scale of the study's indicators on this instance."""
        batches = enumerate(self.study.batches, start=1)
        number = next(number for number, batch in batches if instance in batch)
        return read_yardstick(self.folder.yardsticks(number), instance)

    def true_front(self, instance: str) -> pd.DataFrame:
        return self._read(self.folder.true_front(instance))

    def trials(self, winner: str) -> dict[str, Any]:
        return read_trials(self.folder.trials(winner))

    def instance(self, name: str) -> Instance:
        return read_instance_json(self.folder.instance(name))

    @cached_property
    def scenarios(self) -> dict[str, "Evidence"]:
        studies = self.study.scenarios.items()
        return {name: Evidence(own, self.folder.scenario(name)) for name, own in studies}

    def points(self, front: pd.DataFrame) -> Array:
        return front[list(self.study.protocol.objectives)].to_numpy()

    def _runs_of(self, experiment: str, measure: str) -> pd.DataFrame:
        if measure in SET_MEASURES:
            rows = self.tidy("metrics")
            return rows[rows["experiment"] == experiment]
        return self.tidy("indicators" if measure in INDICATORS else "runs")

    def _by_instance(self, experiment: str, measure: str, over_runs: str = "mean") -> pd.DataFrame:
        """A measure over the runs, with a row per instance and a column per variant."""
        rows = self._runs_of(experiment, measure)
        table = rows.groupby(["instance", "variant"])[measure].agg(over_runs).unstack()
        variants = self.study.experiments[experiment].variants
        return with_exact_ties(table.loc[list(self.study.instances), variants])

    def _by_run(self, experiment: str, measure: str) -> pd.DataFrame:
        rows = self._runs_of(experiment, measure)
        table = rows.set_index(["instance", "run", "variant"])[measure].unstack()
        return with_exact_ties(table[self.study.experiments[experiment].variants])

    def blocks(self, experiment: str, measure: str) -> tuple[pd.DataFrame, pd.Series]:
        """A row per instance, or per run if there is only one. And each row's number of jobs."""
        several = len(self.study.instances) > 1
        table = (self.by_instance if several else self.by_run)(experiment, measure)
        names = table.index.get_level_values(0)
        return table, pd.Series([self.study.instances[name].jobs for name in names], table.index)

    def _effects(self, experiment: str, measure: str) -> pd.DataFrame:
        table, jobs = self.blocks(experiment, measure)
        return estimate_effects(table, self.study.experiments[experiment], jobs)

    def operator_totals(self, variants: Sequence[str], *by: str) -> pd.DataFrame:
        rows = self.tidy("operators")
        rows = rows[rows["variant"].isin(variants)]
        jobs = {name: source.jobs for name, source in self.study.instances.items()}
        rows = rows.assign(jobs=rows["instance"].map(jobs))
        counts = ["offspring", "copies", "survivors", "archived", "repeats"]
        return rows.groupby(list(by))[counts].sum()

    def _ranking(self, experiment: str, indicator: str) -> Ranking:
        return rank_variants(self.by_instance(experiment, indicator), MEASURES[indicator].better)

    def share_found(self, variant: str, instance: str) -> float:
        """The share of the true front's points that a run returns, as a mean over runs."""
        truth = set(map(tuple, self.points(self.true_front(instance)).tolist()))
        found = self.points(self.front(variant, instance)).tolist()
        hits = sum(tuple(point) in truth for point in found)
        return hits / (len(truth) * self.study.protocol.runs)
