"""What `solve` returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.errors import InputError, unknown
from lsfs.problem.custom import objective_name
from lsfs.problem.instance import Instance, Job, in_units, unsplit
from lsfs.problem.objectives import MAKESPAN, UsersFunction, score
from lsfs.problem.sequences import job_rows

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 1
Solution = dict[str, Any]  # a list of jobs under "sequence", and a number for each objective


def by_balance(
    front: list[Solution], objectives: Sequence[str], others: Sequence[Solution] = ()
) -> list[Solution]:
    """The solutions, by how near each is to the best of all objectives, scaled by their ranges.

    The `others` are ranked among them, and do not change that scale.
    """
    solutions = [*front, *others]
    points = np.array([[one[name] for name in objectives] for one in solutions], float)
    best, ranges = points[: len(front)].min(axis=0), np.ptp(points[: len(front)], axis=0)
    scaled = np.maximum(points - best, 0) / np.where(ranges > 0, ranges, 1)
    return [solutions[row] for row in np.argsort((scaled**2).sum(axis=1), kind="stable")]


class CustomName(str):
    """The name of a user's objective in `Result.objectives`. The library itself uses records.

    It remembers the function, so that those names can be passed to `solve` or `evaluate` again.
    """

    given: str | UsersFunction

    def __new__(cls, given: str | UsersFunction) -> "CustomName":
        name = super().__new__(cls, objective_name(given))
        name.given = given
        return name

    def __reduce__(self) -> tuple[type, tuple[str | UsersFunction]]:
        return CustomName, (self.given,)

    def __repr__(self) -> str:
        return repr(self.given)


def as_given(objective: str | UsersFunction) -> str | UsersFunction:
    """What a user gave for one of a result's objectives. Anything else stays as it is."""
    return objective.given if isinstance(objective, CustomName) else objective


@dataclass(frozen=True, kw_only=True)
class Result:
    """The schedules that `solve` found, none of which beats another in every objective.

    Attributes:
        instance: The shop that was solved.
        objectives: The names of the objectives that were minimised.
        solutions: For each schedule, a dict of its "sequence" of jobs and of each objective's
            value, in the instance's unit of time.
        algorithm: The algorithm's name.
        seed: The seed that it was given.
        evaluations: How many sequences it scored.
        seconds: How long it searched, without compiling.
        exact: Whether every sequence was tried, so that each solution is on the true front.
        found: The size of the front before it was cut to `max_solutions`.
        interrupted: Whether Ctrl-C ended the search.
        lower_bound: A makespan that no sequence beats, or None if makespan is no objective.
        first: The confirmed jobs. Every sequence begins with them, and the bound assumes so.
        least_change: The sequence `start_from` with the new jobs in it, as a solution that need
            not be on the front. None if `solve` was given none.

    Example:
        >>> import lsfs
        >>> result = lsfs.solve(lsfs.generate(6, 3), objectives=["makespan", "flow_time"])
        >>> result.exact, len(result.solutions)
        (True, 7)
        >>> result.solutions[0]
        {'sequence': [4, 3, 6, 2, 1, 5], 'makespan': 614, 'flow_time': 2468}
    """

    instance: Instance
    objectives: tuple[str, ...]
    solutions: list[Solution] = field(repr=False)
    algorithm: str
    seed: int
    evaluations: int
    seconds: float
    exact: bool
    found: int
    interrupted: bool
    lower_bound: float | None = None
    first: list[Job] = field(default_factory=list)
    least_change: Solution | None = field(default=None, repr=False)

    @property
    def gap(self) -> float | None:
        """How far the best makespan is above the best possible, at most: 0.013 is 1.3%.

        None if there is no bound, or if it is 0 and not reached, since that gives no share.

        Example:
            >>> import lsfs
            >>> lsfs.solve(lsfs.generate(6, 3), objectives="makespan").gap
            0.0
        """
        if self.lower_bound is None:
            return None
        least = min(solution["makespan"] for solution in self.solutions)
        if least == self.lower_bound:
            return 0.0
        return least / self.lower_bound - 1 if self.lower_bound > 0 else None

    def unsplit_makespan(self, solution: Solution) -> float:
        """The makespan of the same sequence if every job moved as one lot.

        Args:
            solution: One of the `solutions`.

        Example:
            >>> import lsfs
            >>> result = lsfs.solve(lsfs.Instance([[2, 3]], sublots=[4]), objectives="makespan")
            >>> solution = result.best("makespan")
            >>> solution["makespan"], result.unsplit_makespan(solution)
            (14, 20)
        """
        rows = job_rows(self.instance.job_names, solution["sequence"])
        return in_units(self.instance, score(unsplit(self.instance), rows, [MAKESPAN]).item())

    def best(self, objective: str) -> Solution:
        """The solution that is best in one objective, and of several such the most balanced.

        Args:
            objective: One of the names in `objectives`.

        Example:
            >>> import lsfs
            >>> result = lsfs.solve(lsfs.generate(6, 3), objectives=["makespan", "flow_time"])
            >>> result.best("flow_time")
            {'sequence': [4, 1, 5, 6, 2, 3], 'makespan': 693, 'flow_time': 2174}
        """
        if objective not in self.objectives:
            raise InputError(unknown("objective", objective, self.objectives))
        return min(self._by_balance(), key=lambda solution: solution[objective])

    def balanced(self) -> Solution:
        """The solution nearest to the best of all objectives, each scaled by its range.

        Example:
            >>> import lsfs
            >>> result = lsfs.solve(lsfs.generate(6, 3), objectives=["makespan", "flow_time"])
            >>> result.balanced()
            {'sequence': [1, 4, 3, 6, 5, 2], 'makespan': 635, 'flow_time': 2245}
        """
        return self._by_balance()[0]

    def _by_balance(self) -> list[Solution]:
        return by_balance(self.solutions, self.objectives)

    def to_frame(self) -> "pd.DataFrame":
        """The solutions as a pandas table, with a row for each.

        Example:
            >>> import lsfs
            >>> result = lsfs.solve(lsfs.generate(6, 3), objectives=["makespan", "flow_time"])
            >>> list(result.to_frame().columns)
            ['sequence', 'makespan', 'flow_time']
        """
        import pandas as pd

        return pd.DataFrame(self.solutions)

    def to_dict(self) -> dict[str, Any]:
        """All but the instance, ready for JSON. `lsfs solve --json` prints it, and its choice.

        Example:
            >>> import json, lsfs
            >>> result = lsfs.solve(lsfs.generate(6, 3), objectives=["makespan", "flow_time"])
            >>> json.loads(json.dumps(result.to_dict()))["objectives"]
            ['makespan', 'flow_time']
        """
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
