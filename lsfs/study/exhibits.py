"""The names of the tables and figures that a study yields, known before anything is computed."""

from lsfs.study.model import Study

TABLES_OF_ANY = ("summary", "indicators", "tests", "leads", "hypervolume")
FIGURES_OF_ANY = ("intervals", "ranks", "convergence", "pairs", "parallel")
METHOD_FIGURES = ("figure1", "figure2", "flowchart", "figure7")
EXAMPLE_TABLES = ("vneh-steps", "vneh-seeds", "eda-counts", "eda-scores", "diversity")
_COMPARISON = ("table4", "table5", "table6")
_PAPER_TABLES = {
    "initialisation": ("table2",),
    "mutation": ("table3",),
    "algorithms": _COMPARISON,
    "algorithms-nsga2": _COMPARISON,
}
_PAPER_FIGURES = {
    "algorithms": ("figure9", "figure10", "figure11", "figure12"),
    "algorithms-nsga2": ("figure9",),
    "pc": ("figure13", "figure14"),
}


def _named(experiment: str, of_any: tuple[str, ...], of_paper: tuple[str, ...]) -> dict[str, str]:
    suffix = "-nsga2" if experiment == "algorithms-nsga2" else ""
    return {f"{kind}{suffix}": kind for kind in of_paper} | {f"{experiment}.{k}": k for k in of_any}


def tables_of(experiment: str) -> dict[str, str]:
    """The kind of each table, by its name."""
    return _named(experiment, TABLES_OF_ANY, _PAPER_TABLES.get(experiment, ()))


def figures_of(experiment: str) -> dict[str, str]:
    return _named(experiment, FIGURES_OF_ANY, _PAPER_FIGURES.get(experiment, ()))


def study_tables(study: Study) -> list[str]:
    wanted = {
        "verdicts": True,
        "variants": True,
        "restarts": any(variant.algorithm == "insga2" for variant in study.variants.values()),
        "true-share": bool(study.enumerable),
        "dominators": study.comparable and bool({"10x5", "10x20"} & set(study.instances)),
        "sensitivity": bool(study.scenarios),
    }
    return [name for name, applies in wanted.items() if applies]


def all_tables(study: Study) -> list[str]:
    return [
        *EXAMPLE_TABLES,
        *study_tables(study),
        *(name for own in study.experiments for name in tables_of(own)),
    ]


def all_figures(study: Study) -> list[str]:
    return [*METHOD_FIGURES, *(name for own in study.experiments for name in figures_of(own))]
