"""An instance as we write it: a CSV of `job,sublots,due_date` and the machines, or JSON."""

import json
from datetime import date, datetime
from pathlib import Path
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.io.files import Cell, Mark, csv_text
from lsfs.problem.holidays import Holiday, Span
from lsfs.problem.instance import Instance, arguments_of, due_list, has_due_date, in_units

_ALWAYS_WRITTEN = ["times", "sublots", "due", "job_names", "machine_names"]
_ALWAYS_WRITTEN += ["scale", "start", "time_unit"]
_IN_CSV = ("quantity", "batch_size", "weights", "release", "skips", "job_setups")
# These change no start or end, as a shop's times are all in working time.
_BESIDE_THE_SCHEDULE = ("hours", "holidays", "columns")
_NOT_MISSED_IN_CSV = (*_ALWAYS_WRITTEN, *_IN_CSV, *_BESIDE_THE_SCHEDULE)


def instance_csv(instance: Instance) -> str:
    """The instance as a table of orders, which may not hold it all: see `lacking_in_csv`."""
    columns: dict[str, tuple[str, ...] | Array] = {"job": instance.job_names}
    if instance.quantity is None:
        columns["sublots"] = instance.sublots
    else:
        sizes = instance.quantity if instance.batch_size is None else instance.batch_size
        columns |= {"quantity": instance.quantity, "batch_size": sizes}
    if (instance.weights != 1).any():
        columns["weight"] = instance.weights

    def cells_of(ticks: Array, gaps: Array | bool = False, gap: Cell = "") -> list[Cell]:
        pairs = zip(ticks.tolist(), np.broadcast_to(gaps, instance.jobs), strict=True)
        return [gap if is_gap else in_units(instance, one) for one, is_gap in pairs]

    filled = []
    if instance.due is not None:
        filled.append(("due_date", cells_of(instance.due, ~has_due_date(instance))))
    if instance.release.any():
        filled.append(("release", cells_of(instance.release)))
    for stage, name in enumerate(instance.machine_names):
        title = name if instance.quantity is None else f"{name} (per piece)"
        times, skips = instance.times[:, stage], instance.skips[:, stage]
        filled.append((title, cells_of(times, skips, Mark.DASH)))
    if instance.job_setups is not None:
        for stage, name in enumerate(instance.machine_names):
            filled.append((f"{name} setup", cells_of(instance.job_setups[:, stage])))
    header, cells = zip(*columns.items(), *filled, strict=True)
    return csv_text([header, *zip(*cells, strict=True)])


def _arguments_in_use(instance: Instance) -> dict[str, Any]:
    """The arguments of `Instance`, but for the features that the shop does not use."""
    arguments = arguments_of(instance) | {"due": due_list(instance)}
    unused = {"release": 0, "ready": 0, "weights": 1, "flow": "free"}
    unused |= {"counts": 1, "skips": False, "batch_times": 0, "done": 0, "resume": False}
    for name, value in list(arguments.items()):
        empty = value is None or (isinstance(value, dict | tuple) and not value)
        is_unused = empty or (name in unused and np.all(value == unused[name]))
        if is_unused and name not in _ALWAYS_WRITTEN:
            del arguments[name]
    return arguments


def lacking_in_csv(instance: Instance) -> list[str]:
    """The shop's features for want of which `instance_csv` would give other schedules."""
    return [name for name in _arguments_in_use(instance) if name not in _NOT_MISSED_IN_CSV]


def instance_json(instance: Instance) -> str:
    return json.dumps(_arguments_in_use(instance), default=_plain) + "\n"


def _plain(value: Holiday | Array) -> str | list[Any]:
    if isinstance(value, Span):
        return str(value)
    return value.isoformat() if isinstance(value, date) else value.tolist()


def read_instance_json(path: Path | str) -> Instance:
    return instance_from_json(Path(path).read_text(encoding="utf-8"))


def instance_from_json(text: str | bytes) -> Instance:
    arguments = json.loads(text)
    start = arguments.get("start") and datetime.fromisoformat(arguments["start"])
    return Instance(**{**arguments, "start": start})
