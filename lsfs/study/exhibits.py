"""The tables, figures and pages that a study yields, known before anything is computed."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from lsfs.digest import PIPELINE, Snapshot
from lsfs.errors import InputError
from lsfs.search.registry import WITH_RESTART, WITH_SLOTS
from lsfs.study.model import Experiment, Study

TABLES_OF_ANY = ("summary", "indicators", "tests", "leads", "hypervolume")
FIGURES_OF_ANY = ("intervals", "ranks", "convergence", "pairs", "parallel")
MOST_TOGETHER = 5  # variants whose fronts share a panel
MOST_DRAWN = 40  # variants or panels in a figure. The tables have them all


class Exhibit(NamedTuple):
    """A table or figure. Its `kind` names its maker, which gets the experiment if there is one."""

    name: str
    kind: str
    experiment: str = ""


class Contents(NamedTuple):
    """What a report holds."""

    tables: list[Exhibit]
    figures: list[Exhibit]
    pages: str  # the folder of its own templates, from report/ or absolute


def paper_module(study: Study, name: str) -> ModuleType:
    return import_module(f"{study.paper}.{name}")


def paper_code(study: Study) -> Snapshot:
    """The paper's package, and the folder of `DATA` that its `contents.py` may name."""
    if not study.paper:
        return Snapshot([])
    contents = paper_module(study, "contents")
    folders = [Path(str(contents.__file__)).parent]
    if hasattr(contents, "DATA"):
        folders.append(Path(contents.DATA))
    return Snapshot(folders)


def papers_contents(study: Study) -> Contents | None:
    """What the paper adds, if the study runs any of its experiments."""
    return paper_module(study, "contents").contents(study) if study.paper else None


def shows_true_fronts(study: Study) -> bool:
    """Whether the report would show them: any general one does, and a paper's if it says so."""
    contents = papers_contents(study)
    return contents is None or any(table.kind == "true-share" for table in contents.tables)


def pages_folder(contents: Contents) -> Path:
    return PIPELINE / "report" / contents.pages


def check_paper(study: Study) -> None:
    """Refuse a paper that lacks a file, which would otherwise show only after all the runs."""
    if study.paper and find_spec(f"{study.paper}.catalogue") is None:
        raise InputError(f"paper: The package {study.paper} has no catalogue.py.")
    contents = papers_contents(study)
    if contents is None:
        return
    pages = pages_folder(contents)
    if not pages.is_dir():
        raise InputError(
            f"paper: {study.paper}.contents names the pages {contents.pages!r}, and there is no "
            f"folder {pages}. Give an absolute path."
        )
    if not (pages / "_toc.yml").is_file():
        raise InputError(f"paper: {pages} has no table of contents, _toc.yml.")


def _of_experiment(study: Study, experiment: Experiment) -> tuple[list[Exhibit], list[Exhibit]]:
    """The tables and the figures of one experiment's chapter."""
    tables, figures = list(TABLES_OF_ANY), list(FIGURES_OF_ANY)
    if any(study.variants[name].algorithm in WITH_SLOTS for name in experiment.variants):
        tables.append("operators")
    if experiment.is_factorial:
        tables.append("effects")
        figures += ["interactions", "effects"]
    if experiment.name in study.tunings:
        tables += ["winner", "trials"]
        figures.append("trials")
    if len(study.protocol.objectives) == 2:
        figures += ["attainment", "differences"]

    def exhibit(kind: str) -> Exhibit:
        return Exhibit(f"{experiment.name}.{kind}", kind, experiment.name)

    return list(map(exhibit, tables)), list(map(exhibit, figures))


def contents_of(study: Study) -> Contents:
    """What any study's report holds, and what its paper adds."""
    tables: list[Exhibit] = [Exhibit("variants", "variants")]
    figures: list[Exhibit] = []
    if any(variant.algorithm in WITH_RESTART for variant in study.variants.values()):
        tables.append(Exhibit("restarts", "restarts"))
    if study.enumerable:
        tables.append(Exhibit("true-share", "true-share"))
    for experiment in study.experiments.values():
        own_tables, own_figures = _of_experiment(study, experiment)
        tables += own_tables
        figures += own_figures
    added = papers_contents(study) or Contents([], [], "study")
    return Contents(tables + added.tables, figures + added.figures, added.pages)
