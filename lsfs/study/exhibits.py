"""The tables, figures and pages that a study yields, known before anything is computed."""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from lsfs.digest import Snapshot
from lsfs.search.registry import WITH_SLOTS
from lsfs.study.model import Study

TABLES_OF_ANY = ("summary", "indicators", "tests", "leads", "hypervolume")
FIGURES_OF_ANY = ("intervals", "ranks", "convergence", "pairs", "parallel")
MOST_TOGETHER = 5  # variants whose fronts share a panel


class Exhibit(NamedTuple):
    """A table or figure. Its `kind` names its maker, which gets the experiment if there is one."""

    name: str
    kind: str
    experiment: str = ""


class Contents(NamedTuple):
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


def contents_of(study: Study) -> Contents:
    wanted = {
        "variants": True,
        "restarts": any(variant.algorithm == "insga2" for variant in study.variants.values()),
        "true-share": bool(study.enumerable),
    }
    tables = [Exhibit(name, name) for name, applies in wanted.items() if applies]
    figures: list[Exhibit] = []
    for name, experiment in study.experiments.items():
        counted = any(study.variants[one].algorithm in WITH_SLOTS for one in experiment.variants)
        factorial, plane = experiment.is_factorial, len(study.protocol.objectives) == 2
        kinds = [*TABLES_OF_ANY, *["operators"] * counted, *["effects"] * factorial]
        tables += [Exhibit(f"{name}.{kind}", kind, name) for kind in kinds]
        kinds = [*FIGURES_OF_ANY, *["interactions", "effects"] * factorial]
        kinds += ["attainment", "differences"] * plane
        figures += [Exhibit(f"{name}.{kind}", kind, name) for kind in kinds]
    added = papers_contents(study) or Contents([], [], "study")
    return Contents(tables + added.tables, figures + added.figures, added.pages)
