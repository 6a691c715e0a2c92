"""What `solve` returns."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.errors import InputError, unknown
from lsfs.problem.instance import Instance, Job, in_units, job_rows, unsplit
from lsfs.problem.schedule import score

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Result:
    """A front. Each solution is a dict of its `sequence` and its objectives."""

    instance: Instance
    objectives: tuple[str, ...]
    solutions: list[dict[str, Any]] = field(repr=False)
    algorithm: str
    seed: int
    evaluations: int
    seconds: float
    exact: bool  # every sequence was tried, so each solution is on the true front
    found: int  # the size of the front before it was cut to `max_solutions`
    interrupted: bool
    lower_bound: float | None = None  # no makespan is less; None if makespan is no objective
    first: list[Job] = field(default_factory=list)  # the confirmed jobs, which the bound assumes

    @property
    def gap(self) -> float | None:
        """How far the best makespan is above the best possible, at most: 0.013 is 1.3%.

        None if there is no bound, or if it is 0 and not reached, since that gives no share.
        """
        if self.lower_bound is None:
            return None
        least = min(solution["makespan"] for solution in self.solutions)
        if least == self.lower_bound:
            return 0.0
        return least / self.lower_bound - 1 if self.lower_bound > 0 else None

    def unsplit_makespan(self, solution: dict[str, Any]) -> float:
        """The makespan of the same sequence if every job moved as one lot."""
        rows = job_rows(self.instance.job_names, solution["sequence"])
        return in_units(self.instance, score(unsplit(self.instance), rows, ["makespan"]).item())

    def best(self, objective: str) -> dict[str, Any]:
        """The solution that is best in this objective, and of several the most balanced."""
        if objective not in self.objectives:
            raise InputError(unknown("objective", objective, self.objectives))
        return min(self._by_balance(), key=lambda solution: solution[objective])

    def balanced(self) -> dict[str, Any]:
        """The solution nearest to the best of all objectives, each scaled by its range."""
        return self._by_balance()[0]

    def _by_balance(self) -> list[dict[str, Any]]:
        points = np.array(
            [[one[name] for name in self.objectives] for one in self.solutions], float
        )
        ranges = np.ptp(points, axis=0)
        scaled = (points - points.min(axis=0)) / np.where(ranges > 0, ranges, 1)
        return [self.solutions[row] for row in np.argsort((scaled**2).sum(axis=1), kind="stable")]

    def to_frame(self) -> "pd.DataFrame":
        """A row per solution."""
        import pandas as pd

        return pd.DataFrame(self.solutions)

    def to_dict(self) -> dict[str, Any]:
        """All but the instance, ready for JSON."""
        facts = {name: value for name, value in vars(self).items() if name != "instance"}
        shortest = None if self.lower_bound is None else self.best("makespan")
        return {
            "format_version": FORMAT_VERSION,
            **facts,
            "objectives": list(map(str, self.objectives)),
            "gap": self.gap,
            "unsplit_makespan": shortest and self.unsplit_makespan(shortest),
            "warnings": list(self.instance.warnings),
        }
