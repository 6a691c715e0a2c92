"""From the fronts of one instance to rows of the tidy tables."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from lsfs.analysis.indicators import Yardstick
from lsfs.analysis.metrics import set_measures
from lsfs.analysis.ties import DIGITS
from lsfs.arrays import Array
from lsfs.study.history import STAGE, read_history
from lsfs.study.model import Protocol

Fronts = Mapping[str, Sequence[Array]]  # by variant, a front per run
Row = dict[str, str | float]
PROGRESS_COLUMNS = ["instance", "variant", *STAGE, "hypervolume"]
_TEXT = ("operator", "experiment", "instance", "variant", "sequence")


def read_tidy(path: Path | str) -> pd.DataFrame:
    """Read a tidy table. Names stay text, even 007 or NA."""
    return pd.read_csv(
        path,
        dtype=dict.fromkeys(_TEXT, str),
        keep_default_na=False,
        na_values=[""],
    )


def tidy_csv(rows: pd.DataFrame | Sequence[Row], columns: Sequence[str] | None = None) -> str:
    return pd.DataFrame(rows, columns=columns).to_csv(
        index=False, lineterminator="\n", float_format=f"%.{DIGITS}g"
    )


def read_fronts(files: Mapping[str, Path | str], protocol: Protocol) -> Fronts:
    return {name: read_runs(path, protocol) for name, path in files.items()}


def read_runs(path: Path | str, protocol: Protocol) -> list[Array]:
    """A front per run. A missing one is an error, since it must not drop out of a mean."""
    # NumPy reads so small a file in a fifth of the time that pandas takes.
    header, *lines = Path(path).read_text(encoding="utf-8").splitlines()
    columns = list(map(next(csv.reader([header])).index, ["run", *protocol.objectives]))
    values = np.loadtxt(
        lines, delimiter=",", usecols=columns, quotechar='"', comments=None, ndmin=2
    )
    numbers, firsts = np.unique(values[:, 0], return_index=True)
    if numbers.tolist() != list(range(1, protocol.runs + 1)):
        raise ValueError(
            f"{path} does not hold runs 1 to {protocol.runs}. Delete it and run again."
        )
    return np.split(np.ascontiguousarray(values[:, 1:]), firsts[1:])


def metric_rows(
    instance: str, experiments: Mapping[str, Sequence[str]], fronts: Fronts
) -> Iterator[Row]:
    """The set measures of each run, against the same run of its experiment's other variants."""
    for experiment, variants in experiments.items():
        for run, compared in enumerate(zip(*(fronts[name] for name in variants), strict=True), 1):
            for variant, values in zip(variants, set_measures(compared), strict=True):
                keys = {"experiment": experiment, "instance": instance, "variant": variant}
                yield {**keys, "run": run, **values}


def indicator_rows(instance: str, fronts: Fronts, yardstick: Yardstick) -> Iterator[Row]:
    for variant, runs in fronts.items():
        for run, front in enumerate(runs, start=1):
            yield {
                "instance": instance,
                "variant": variant,
                "run": run,
                **yardstick.indicators(front),
            }


def progress_rows(instance: str, variant: str, history: str, yardstick: Yardstick) -> Iterator[Row]:
    for stage, front in read_history(history, instance):
        volume = yardstick.hypervolume(front)
        yield {"instance": instance, "variant": variant, **stage, "hypervolume": volume}
