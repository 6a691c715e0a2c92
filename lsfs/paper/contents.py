"""Which of the paper's tables and figures a study has the data for."""

from lsfs.digest import PIPELINE
from lsfs.paper.ladder import STRONG, has_variants, rungs_of
from lsfs.problem.objectives import DEFAULT_OBJECTIVES, source_of
from lsfs.study.exhibits import Contents, Exhibit
from lsfs.study.model import Source, Study

DATA = PIPELINE / "data"
JOBS, MACHINES = (10, 30, 50, 70, 90, 110), (5, 10, 15, 20)
INSTANCES = tuple(f"{jobs}x{machines}" for jobs in JOBS for machines in MACHINES)
_COMPARISON = ("table4", "table5", "table6")
_TABLES = {
    "initialisation": ("table2",),
    "mutation": ("table3",),
    "algorithms": _COMPARISON,
    "algorithms-nsga2": _COMPARISON,
}
_FIGURES = {
    "algorithms": ("figure9", "figure10", "figure11", "figure12"),
    "algorithms-nsga2": ("figure9",),
    "pc": ("figure13", "figure14"),
}
_ALWAYS_TABLES = ("verdicts", "vneh-steps", "vneh-seeds", "eda-counts", "eda-scores", "diversity")
_ALWAYS_FIGURES = ("figure1", "figure2", "flowchart", "figure7")


def _is_the_papers(source: Source) -> bool:
    listed = source.jobs in JOBS and source.machines in MACHINES
    return listed and source.arguments == {
        "jobs": source.jobs,
        "machines": source.machines,
        "seed": 1,
    }


def comparable(study: Study) -> bool:
    """Whether the published figures are about the same problem as ours."""
    same_objectives = set(map(source_of, study.protocol.objectives)) == set(DEFAULT_OBJECTIVES)
    return same_objectives and all(map(_is_the_papers, study.instances.values()))


def _of_experiments(study: Study, kinds: dict[str, tuple[str, ...]]) -> list[Exhibit]:
    return [
        Exhibit(kind + "-nsga2" * (experiment == "algorithms-nsga2"), kind, experiment)
        for experiment in study.experiments
        for kind in kinds.get(experiment, ())
    ]


def _findings(study: Study) -> tuple[list[Exhibit], list[Exhibit]]:
    """Tables and figures that need certain variants."""
    rungs = rungs_of(study)
    duel = [Exhibit("duel", "duel", "head-to-head")] * has_variants(
        study, "head-to-head", "insga2", "nsga2"
    )
    figures = {
        Exhibit("ladder", "ladder", STRONG.experiment): STRONG in rungs,
        Exhibit("offspring", "offspring", "why-factorial"): has_variants(
            study, "why-factorial", "insga2"
        ),
        Exhibit("start", "start", "initialisation"): has_variants(
            study, "initialisation", "insga2", "random-start"
        ),
    }
    tables = {
        Exhibit("ladder", "ladder"): bool(rungs),
        Exhibit("true-share-beyond", "true-share", "beyond"): has_variants(study, "beyond")
        and bool(study.enumerable),
    }
    return duel + list(filter(tables.get, tables)), duel + list(filter(figures.get, figures))


def contents(study: Study) -> Contents | None:
    if not study.experiments.keys() & {*_TABLES, *_FIGURES}:
        return None
    wanted = {
        **dict.fromkeys(_ALWAYS_TABLES, True),
        "dominators": comparable(study) and bool({"10x5", "10x20"} & set(study.instances)),
        "sensitivity": bool(study.scenarios),
    }
    tables = [Exhibit(name, name) for name, applies in wanted.items() if applies]
    figures = [Exhibit(name, name) for name in _ALWAYS_FIGURES]
    more_tables, more_figures = _findings(study)
    return Contents(
        tables + _of_experiments(study, _TABLES) + more_tables,
        figures + _of_experiments(study, _FIGURES) + more_figures,
        pages="paper",
    )
