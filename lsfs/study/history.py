"""The fronts on the way. They are nine times as many as the last ones, so they are not text."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from lsfs.arrays import Array
from lsfs.io.files import replacing

if TYPE_CHECKING:  # scoring jobs read histories, and should not wait for numba
    from lsfs.search.runner import Outcome

CHECKPOINTS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75)  # shares of the budget
STAGE = ("run", "share", "evaluations", "seconds")


def narrowed(points: Array) -> Array:
    """The points in 32 bits if they fit, which halves a file."""
    return points.astype(np.int32) if np.abs(points).max(initial=0) < 2**31 else points


def history_of(outcomes: Sequence["Outcome"], scales: Sequence[int]) -> dict[str, Array]:
    """The stages of one instance's runs, as arrays. A run that ends early keeps its last front."""
    stages, fronts = [], []
    for run, outcome in enumerate(outcomes, start=1):
        final = outcome.evaluations, outcome.seconds, outcome.points
        own = [*outcome.history, *[final] * (len(CHECKPOINTS) + 1 - len(outcome.history))]
        for share, (spent, seconds, points) in zip((*CHECKPOINTS, 1), own, strict=True):
            stages.append([run, share, round(spent), seconds, len(points)])
            fronts.append(points)
    points = narrowed(np.vstack(fronts))
    return {"stages": np.array(stages), "points": points, "scales": np.array(scales)}


def write_history(path: Path | str, by_instance: Mapping[str, Mapping[str, Array]]) -> None:
    arrays: dict[str, Any] = {
        f"{name} {key}": array for name, own in by_instance.items() for key, array in own.items()
    }
    with replacing(path) as draft, draft.open("wb") as file:
        np.savez_compressed(file, **arrays)


def read_history(path: Path | str, instance: str) -> Iterator[tuple[dict[str, float], Array]]:
    """Each stage with its front, in users' units. An external variant has none."""
    with np.load(path) as arrays:
        if f"{instance} stages" not in arrays:
            return
        stages, points, scales = (arrays[f"{instance} {k}"] for k in ("stages", "points", "scales"))
    fronts = np.split(points / scales, stages[:-1, -1].cumsum().astype(int))
    for (run, share, spent, seconds, _), front in zip(stages.tolist(), fronts, strict=True):
        yield dict(zip(STAGE, (int(run), share, int(spent), seconds), strict=True)), front
