"""The ladder of rivals: four ways to fill the columns of the paper's comparison."""

from typing import NamedTuple

from lsfs.study.model import Study

COLUMNS = ("insga2", "nsga2-keys", "dhs", "ta")


class Rung(NamedTuple):
    name: str
    experiment: str
    variants: tuple[str, ...]  # in the order of COLUMNS
    rivals: str  # in a sentence


NULL, LITERAL, BETWEEN, STRONG = RUNGS = (
    Rung(
        "null",
        "ladder-null",
        (*COLUMNS[:2], "null-vneh", "null-random"),
        "rivals that hardly search",
    ),
    Rung(
        "literal",
        "ladder-literal",
        (*COLUMNS[:2], "literal-dhs", "literal-ta"),
        "rivals that minimise only the makespan",
    ),
    Rung("between", "ladder-between", (*COLUMNS[:3], "between-ta"), "a TA with one trajectory"),
    Rung("strong", "algorithms", COLUMNS, "strong rivals"),
)


def has_variants(study: Study, experiment: str, *variants: str) -> bool:
    """Whether the study has this experiment, with these variants in it."""
    own = study.experiments.get(experiment)
    return own is not None and set(variants) <= set(own.variants)


def rungs_of(study: Study) -> list[Rung]:
    return [rung for rung in RUNGS if has_variants(study, rung.experiment, *rung.variants)]
