"""The instances that a config names."""

import glob
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from lsfs.errors import InputError, at
from lsfs.io.reading import read_and_log, read_instance
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.options import DECLINED, FILES
from lsfs.problem.choosing import check_data
from lsfs.problem.generators import generate
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import Objective
from lsfs.problem.setups import check_setups_size
from lsfs.problem.taillard import taillard
from lsfs.study.model import Source, SourceKind


def make_instance(source: Source) -> Instance:
    makers: dict[str, Callable[..., Instance]] = {
        "generate": generate,
        "taillard": taillard,
        "read_instance": read_instance,
    }
    return makers[source.kind](**source.arguments)


def files_of(source: Source) -> list[str]:
    """The user's files from which this instance is read."""
    if source.kind != "read_instance":
        return []
    paths = [source.arguments["path"], *map(source.arguments.get, FILES)]
    return [path for path in paths if path not in (None, DECLINED)]


def list_sources(config: Mapping[str, Any], objectives: Sequence[Objective]) -> dict[str, Source]:
    sources: dict[str, Source] = {}
    for source in (*_generated(config), *_given(config, objectives)):
        if source.name.casefold() in map(str.casefold, sources):
            raise InputError(
                f"instances: Two are called {source.name!r}. Give a file its own name."
            )
        sources[source.name] = source
    if not sources:
        raise InputError("instances: There are none. List jobs and machines, taillard or files.")
    return sources


def _generated(config: Mapping[str, Any]) -> Iterator[Source]:
    plain = {"setups": False, "flow": "free", "counts": [1, 1]}
    shop = {key: config[key] for key, usual in plain.items() if config.get(key, usual) != usual}
    for seed, jobs, machines in product(config["seeds"], config["jobs"], config["machines"]):
        name = f"{jobs}x{machines}" + ("" if seed == 1 else f"-s{seed}")
        arguments = {"jobs": jobs, "machines": machines, "seed": seed, **shop}
        if shop.get("setups"):
            with at("instances.setups"):
                check_setups_size(jobs, jobs, machines)
        if "counts" in shop:  # made now, so that a shop past the limits stops all before a run
            with at("instances.counts"):
                generate(**arguments)
        yield Source(name, "generate", arguments, jobs, machines)


def _given(config: Mapping[str, Any], objectives: Sequence[Objective]) -> Iterator[Source]:
    """Taillard's instances and users' files, read now so that a bad one stops all before a run."""
    dated = [objective.name for objective in objectives if objective.needs_due_dates]

    def measured(name: str, kind: SourceKind, arguments: Mapping[str, Any]) -> Source:
        if kind == "read_instance":
            instance, arguments = _read_with_all_files(arguments)
        else:
            instance = make_instance(Source(name, kind, arguments, 0, 0))
        if dated and instance.due is None:
            raise InputError(
                f"{name} has no due dates, which {dated[0]} needs. "
                "Choose others, as in objectives: [makespan, flow_time]."
            )
        check_data(instance, objectives)
        return Source(name, kind, arguments, instance.jobs, instance.machines)

    with at("instances.taillard"):
        yield from [measured(name, "taillard", {"name": name}) for name in config["taillard"]]
    for entry in config["files"]:
        options = {"path": entry} if isinstance(entry, str) else dict(entry)
        pattern, name = options.pop("path"), options.pop("name", None)
        with at("instances.files"):
            paths = _matching(pattern)
            names = [name or _name_of(path, options) for path in paths]
            for own, path in zip(names, paths, strict=True):
                yield measured(own, "read_instance", {"path": path, **options})


def _read_with_all_files(arguments: Mapping[str, Any]) -> tuple[Instance, Mapping[str, Any]]:
    """The instance, and its arguments with the files that only its settings name."""
    given = {name: value for name, value in arguments.items() if name != "path"}
    instance, options, _ = read_and_log(arguments["path"], given, DecisionLog())
    files = {name: getattr(options, name) for name in FILES}
    return instance, {**{name: path for name, path in files.items() if path}, **arguments}


def _matching(pattern: str) -> list[str]:
    if Path(pattern).is_file():
        return [pattern]
    if paths := sorted(glob.glob(pattern, recursive=True)):  # noqa: PTH207 (it may be absolute)
        return paths
    raise InputError(f"No file matches {pattern}.")


def _name_of(path: str, options: Mapping[str, Any]) -> str:
    parts = [
        Path(path).stem,
        *(str(options[key]) for key in ("sheet", "instance") if key in options),
    ]
    return re.sub(r"[^\w.-]+", "_", "-".join(parts)).lstrip(".-") or "instance"
