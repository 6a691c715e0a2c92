"""Today's measures of a front, on one scale for all the runs on an instance."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import moocore
import numpy as np

from lsfs.analysis.metrics import pooled_front, ranges
from lsfs.arrays import Array
from lsfs.io.files import replacing

REFERENCE_POINT = 1.1
# IGD+ and epsilon cost a run time in proportion to the reference set, which grows with the runs.
MAX_REFERENCE_POINTS = 3000
DIRECTIONS = 2**14  # in which an approximate hypervolume measures how far a front reaches


def needs_approximation(objectives: int, points: int) -> bool:
    """An exact hypervolume's cost grows more than tenfold with each objective beyond five."""
    return (objectives > 6 and points > 12) or (objectives == 6 and points > 200)


class Yardstick:
    """The pooled front of some runs, which spans the unit cube."""

    def __init__(self, fronts: Sequence[Array], *, spanning_all: bool = False) -> None:
        """With `spanning_all`, the cube holds the dominated points too."""
        pooled, of_all = pooled_front(fronts), ranges(np.vstack(fronts))
        # Where the best points all agree, only the others can give that objective a scale.
        spread = np.where(np.ptp(pooled, axis=0) > 0, ranges(pooled), of_all)
        self._ideal = pooled.min(axis=0)
        self._ranges = of_all if spanning_all else spread
        every_nth = np.arange(0, len(pooled), -(-len(pooled) // MAX_REFERENCE_POINTS))
        self._reference = self._scaled(pooled[np.union1d(every_nth, pooled.argmin(axis=0))])

    def to_rows(self) -> Array:
        """All that it goes by, for a file."""
        return np.vstack([self._ideal, self._ranges, self._reference])

    @classmethod
    def from_rows(cls, rows: Array) -> Self:
        yardstick = cls.__new__(cls)
        yardstick._ideal, yardstick._ranges, yardstick._reference = rows[0], rows[1], rows[2:]
        return yardstick

    def _scaled(self, front: Array) -> Array:
        return (front - self._ideal) / self._ranges

    def hypervolume(self, front: Array) -> float:
        if front.shape[1] == 1 or not len(front):
            return float(REFERENCE_POINT - self._scaled(front).min(initial=REFERENCE_POINT))
        if needs_approximation(front.shape[1], len(front)):
            scaled = self._scaled(front)
            return float(moocore.hv_approx(scaled, ref=REFERENCE_POINT, nsamples=DIRECTIONS))
        return float(moocore.hypervolume(self._scaled(front), ref=REFERENCE_POINT))

    def indicators(self, front: Array) -> dict[str, float]:
        scaled = self._scaled(front)
        if front.shape[1] == 1:  # both are then the gap to the best, and moocore wants two
            igd_plus = epsilon = float(scaled.min())
        else:
            igd_plus = moocore.igd_plus(scaled, ref=self._reference)
            epsilon = moocore.epsilon_additive(scaled, ref=self._reference)
        return {"hypervolume": self.hypervolume(front), "igd_plus": igd_plus, "epsilon": epsilon}


def write_yardsticks(path: Path | str, by_instance: Mapping[str, Yardstick]) -> None:
    """Keep them, so that other fronts can be measured on the study's scale."""
    # With a suffix, since NumPy would take an instance called "file" for its own argument.
    arrays: dict[str, Any] = {f"{name} rows": one.to_rows() for name, one in by_instance.items()}
    with replacing(path) as draft, draft.open("wb") as file:
        np.savez(file, **arrays)


def read_yardstick(path: Path | str, instance: str) -> Yardstick:
    with np.load(path) as arrays:
        return Yardstick.from_rows(arrays[f"{instance} rows"])
