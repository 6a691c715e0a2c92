"""Tables, figures and instances that the workflow once made, and that this study does not."""

from collections.abc import Callable
from pathlib import Path

from lsfs.io.files import free_path
from lsfs.study.exhibits import contents_of
from lsfs.study.folder import DESIGNS, FIGURE_KINDS, READINGS, TABLE_KINDS, TIDY, ResultsFolder
from lsfs.study.ledger import Ledger
from lsfs.study.model import Study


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


def find_leftovers(
    study: Study, folder: ResultsFolder, ledger: Ledger, has_users_rule: Callable[[str], bool]
) -> list[Path]:
    """The files to move aside, but none that a user made, edited or has a rule for."""
    current = _current(study, folder)
    found = [path for part in ("tables", "figures") for path in Path(folder.root, part).glob("*")]
    found += _tables_of_other_shops(study, folder)
    for name, scenario in study.scenarios.items():
        found += _tables_of_other_shops(scenario, folder.scenario(name))
    names = sorted({path.as_posix() for path in found if path.is_file()} - current)
    return [
        Path(name)
        for name in names
        if name in ledger and ledger.is_as_made(name) and not has_users_rule(name)
    ]


def move_aside(leftovers: list[Path], folder: ResultsFolder) -> Path:
    """Move them into a new subfolder, which is returned."""
    aside = free_path(Path(folder.outdated))
    for path in leftovers:
        target = aside / path.relative_to(folder.root)
        target.parent.mkdir(parents=True, exist_ok=True)
        path.rename(target)
    return aside
