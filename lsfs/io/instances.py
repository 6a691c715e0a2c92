"""An instance as we write it: a CSV of `job,sublots,due_date` and the machines, or JSON."""

import json
from datetime import datetime
from inspect import signature
from pathlib import Path
from typing import Any

from lsfs.io.files import csv_text
from lsfs.problem.instance import Instance, in_units


def instance_csv(instance: Instance) -> str:
    dated = instance.due is not None
    rows: list[list[Any]] = [["job", "sublots", *["due_date"] * dated, *instance.machine_names]]
    for job, name in enumerate(instance.job_names):
        due = [] if instance.due is None else [instance.due[job]]
        times = [in_units(instance, ticks) for ticks in (*due, *instance.times[job])]
        rows.append([name, instance.sublots[job], *times])
    return csv_text(rows)


def instance_json(instance: Instance) -> str:
    """The arguments of `Instance`, exactly."""
    arguments = {name: getattr(instance, name) for name in signature(Instance).parameters}
    arguments["columns"] = dict(instance.columns)
    return json.dumps(arguments, default=_plain) + "\n"


def _plain(value: Any) -> Any:
    return value.isoformat() if isinstance(value, datetime) else value.tolist()


def read_instance_json(path: Path | str) -> Instance:
    arguments = json.loads(Path(path).read_bytes())
    start = arguments["start"] and datetime.fromisoformat(arguments["start"])
    return Instance(**{**arguments, "start": start})
