"""What `solve` returns."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.errors import InputError, unknown
from lsfs.problem.instance import Instance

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
        return {
            "format_version": FORMAT_VERSION,
            **facts,
            "objectives": list(map(str, self.objectives)),
        }
