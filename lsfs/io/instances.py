"""The CSV in which we write an instance: `job,sublots,due_date`, then a column per machine."""

import csv
from pathlib import Path
from typing import Any

from lsfs.io.files import csv_text
from lsfs.io.reading import read_instance
from lsfs.problem.instance import Instance, in_units


def instance_csv(instance: Instance) -> str:
    dated = instance.due is not None
    rows: list[list[Any]] = [["job", "sublots", *["due_date"] * dated, *instance.machine_names]]
    for job, name in enumerate(instance.job_names):
        due = [] if instance.due is None else [instance.due[job]]
        times = [in_units(instance, ticks) for ticks in (*due, *instance.times[job])]
        rows.append([name, instance.sublots[job], *times])
    return csv_text(rows)


def read_own_csv(path: Path) -> Instance:
    """Read what `instance_csv` wrote, leaving nothing to guess."""
    with Path(path).open(encoding="utf-8", newline="") as file:
        header = next(csv.reader(file))
    dated = header[2] == "due_date"
    return read_instance(
        path,
        job_column=1,
        sublots_column=2,
        due_column=3 if dated else None,
        machine_columns=range(3 + dated, len(header) + 1),
        rows="jobs",
        decimal="point",
    )
