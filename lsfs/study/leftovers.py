"""Tables, figures and instances that the workflow once made, and that this study does not."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from lsfs.digest import digest_files
from lsfs.io.files import free_path
from lsfs.study.exhibits import contents_of
from lsfs.study.folder import DESIGNS, FIGURE_KINDS, READINGS, TABLE_KINDS, TIDY, ResultsFolder
from lsfs.study.model import Study
from lsfs.study.receipts import read_receipt


def _current(study: Study, folder: ResultsFolder) -> set[str]:
    contents = contents_of(study)
    figures = ["rules", *(figure.name for figure in contents.figures)]
    paths = {folder.facts, *map(folder.table, TIDY + DESIGNS)}
    paths |= {folder.table(table.name, kind) for table in contents.tables for kind in TABLE_KINDS}
    paths |= {folder.figure(name, kind) for name in figures for kind in FIGURE_KINDS}
    if study.paper:
        paths.add(folder.table("claims"))
    if study.readings:
        paths |= set(map(folder.table, READINGS))
    return paths


def _tables_of_other_shops(study: Study, folder: ResultsFolder) -> list[Path]:
    """Where a CSV would pass for an instance that no CSV can hold."""
    names = [name for name, source in study.instances.items() if not source.fits_csv]
    return [Path(folder.instance(name, "csv")) for name in names]


def _ever_made(folder: ResultsFolder) -> set[tuple[str, str]]:
    """Each file that a job made, with the digest that it then had."""
    made = set()
    with suppress(OSError):  # where the last release kept them
        for line in Path(folder.at("ledger.jsonl")).read_bytes().splitlines():
            with suppress(ValueError, TypeError):
                made.add(tuple(json.loads(line)[::2]))
    for receipt in map(read_receipt, Path(folder.receipts).rglob("*.json")):
        files = (*receipt.files.items(), *receipt.earlier.items())
        made.update((folder.at(name), digest) for name, digest in files)
    return made


def find_leftovers(
    study: Study, folder: ResultsFolder, has_users_rule: Callable[[str], bool]
) -> list[Path]:
    """The files to move aside, but none that a user made, edited or has a rule for."""
    current = _current(study, folder)
    found = [path for part in ("tables", "figures") for path in Path(folder.root, part).glob("*")]
    found += _tables_of_other_shops(study, folder)
    for name, scenario in study.scenarios.items():
        found += _tables_of_other_shops(scenario, folder.scenario(name))
    names = sorted({path.as_posix() for path in found if path.is_file()} - current)
    made = _ever_made(folder) if names else set()
    ours = [name for name in names if (name, digest_files([Path(name)])) in made]
    return [Path(name) for name in ours if not has_users_rule(name)]


def move_aside(leftovers: list[Path], folder: ResultsFolder) -> Path:
    """Move them into a new subfolder, which is returned."""
    aside = free_path(Path(folder.outdated))
    for path in leftovers:
        target = aside / path.relative_to(folder.root)
        target.parent.mkdir(parents=True, exist_ok=True)
        path.rename(target)
    return aside
