"""The instances that a config names."""

import glob
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from lsfs.digest import digest_text
from lsfs.errors import InputError, at
from lsfs.io.instances import instance_json, lacking_in_csv
from lsfs.io.reading import read_instance
from lsfs.io.reading.build import read_shop
from lsfs.io.reading.options import DECLINED, FILES
from lsfs.io.reading.reader import Reader
from lsfs.problem.choosing import check_data
from lsfs.problem.generators import generate
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import Objective
from lsfs.problem.setups import check_setups_size
from lsfs.problem.taillard import taillard
from lsfs.study.folder import check_distinct
from lsfs.study.limits import MAX_INSTANCES, check_count
from lsfs.study.model import Source, SourceKind

Entry = str | Mapping[str, Any]  # of `instances.files`
_PLAIN_SHOP = {"setups": False, "flow": "free", "counts": [1, 1]}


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
    files = [(entry, _matching(entry)) for entry in config["files"]]
    count = len(config["seeds"]) * len(config["jobs"]) * len(config["machines"])
    count += len(config["taillard"]) + sum(len(paths) for _, paths in files)
    with at("instances"):
        check_count(count, MAX_INSTANCES, "instances")
    sources: dict[str, Source] = {}
    for source in (*_generated(config), *_given(config["taillard"], files, objectives)):
        if source.name in sources:
            raise InputError(
                f"instances: Two are called {source.name!r}. Give a file its own name."
            )
        sources[source.name] = source
    with at("instances"):
        check_distinct(sources)
    if not sources:
        raise InputError("instances: There are none. List jobs and machines, taillard or files.")
    return sources


def _features(config: Mapping[str, Any]) -> dict[str, Any]:
    """What the generated instances have that the paper's do not."""
    return {
        key: config[key] for key, usual in _PLAIN_SHOP.items() if config.get(key, usual) != usual
    }


def check_features_apply(config: Mapping[str, Any], given: Mapping[str, Any]) -> None:
    """Refuse a feature among the `given` keys of `instances`, if none is generated to have it."""
    features = list(_features(given))
    if features and not (config["seeds"] and config["jobs"] and config["machines"]):
        raise InputError(
            f"instances.{features[0]}: This is for generated instances, and there are none. "
            "Only an entry of `files` can have it otherwise, beside its `path`."
        )


def _generated(config: Mapping[str, Any]) -> Iterator[Source]:
    shop = _features(config)
    for seed, jobs, machines in product(config["seeds"], config["jobs"], config["machines"]):
        name = f"{jobs}x{machines}" + ("" if seed == 1 else f"-s{seed}")
        arguments = {"jobs": jobs, "machines": machines, "seed": seed, **shop}
        if shop.get("setups"):
            with at("instances.setups"):
                check_setups_size(jobs, jobs, machines)
        fits_csv = not shop
        if "counts" in shop:  # made now, so that a shop past the limits stops all before a run
            with at("instances.counts"):
                fits_csv = not lacking_in_csv(generate(**arguments))
        yield Source(name, "generate", arguments, jobs, machines, fits_csv)


def _given(
    benchmarks: Sequence[str],
    files: Sequence[tuple[Entry, list[str]]],
    objectives: Sequence[Objective],
) -> Iterator[Source]:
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
        fits_csv = not lacking_in_csv(instance)
        digest = digest_text(instance_json(instance))
        return Source(name, kind, arguments, instance.jobs, instance.machines, fits_csv, digest)

    with at("instances.taillard"):
        yield from [measured(name, "taillard", {"name": name}) for name in benchmarks]
    for entry, paths in files:
        options = {} if isinstance(entry, str) else dict(entry)
        options.pop("path", None)
        name = options.pop("name", None)
        with at("instances.files"):
            names = [name or _name_of(path, options) for path in paths]
            for own, path in zip(names, paths, strict=True):
                yield measured(own, "read_instance", {"path": path, **options})


def _read_with_all_files(arguments: Mapping[str, Any]) -> tuple[Instance, Mapping[str, Any]]:
    """The instance, and its arguments with the files that only its settings name."""
    given = {name: value for name, value in arguments.items() if name != "path"}
    instance, options, _ = read_shop(Reader(arguments["path"], given))
    files = {name: getattr(options, name) for name in FILES}
    return instance, {**{name: path for name, path in files.items() if path}, **arguments}


def _matching(entry: Entry) -> list[str]:
    pattern = entry if isinstance(entry, str) else entry["path"]
    if Path(pattern).is_file():
        return [pattern]
    if paths := sorted(glob.glob(pattern, recursive=True)):  # noqa: PTH207 (it may be absolute)
        return paths
    raise InputError(f"instances.files: No file matches {pattern}.")


def _name_of(path: str, options: Mapping[str, Any]) -> str:
    parts = [
        Path(path).stem,
        *(str(options[key]) for key in ("sheet", "instance") if key in options),
    ]
    return re.sub(r"[^\w.-]+", "_", "-".join(parts)).lstrip(".-") or "instance"
