"""A study as two flat tables, for any statistics package: every run, and every effect."""

from collections.abc import Sequence

import pandas as pd

from lsfs.analysis.effects import COLUMNS
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES
from lsfs.io.files import guard
from lsfs.study.model import Study

_RUN = ["instance", "variant", "run"]


def _differ(values: Sequence[object]) -> bool:
    return any(value != values[0] for value in values)


def varying_parameters(study: Study) -> list[str]:
    """The parameters in which two variants of one algorithm differ, or two that are compared."""
    variants = study.variants.values()
    differing: set[str] = set()
    for algorithm in {variant.algorithm for variant in variants}:
        akin = [variant.parameters for variant in variants if variant.algorithm == algorithm]
        for name in set().union(*akin):
            if _differ([parameters.get(name) for parameters in akin]):
                differing.add(name)
    for experiment in study.experiments.values():
        compared = [study.variants[name].parameters for name in experiment.labels]
        for name in set().union(*compared):
            if _differ([parameters[name] for parameters in compared if name in parameters]):
                differing.add(name)
    names = (name for variant in variants for name in variant.parameters if name in differing)
    varying = dict.fromkeys(names)
    for tuning in study.tunings.values():  # also where the base's own value has won
        varying |= dict.fromkeys(tuning.space)
    return list(varying)


def results_table(evidence: Evidence) -> pd.DataFrame:
    study = evidence.study
    rows = evidence.tidy("metrics").merge(evidence.tidy("indicators"), on=_RUN)
    rows = rows.merge(evidence.tidy("runs").drop(columns="format_version"), on=_RUN)
    variants, sources = rows["variant"].map(study.variants), rows["instance"].map(study.instances)
    design = {
        "jobs": [source.jobs for source in sources],
        "machines": [source.machines for source in sources],
        "algorithm": [variant.algorithm for variant in variants],
    }
    for name in varying_parameters(study):
        column = f"parameter.{name}" if name in rows or name in design else name
        design[column] = [guard(variant.parameters.get(name)) for variant in variants]
    return pd.concat([rows.iloc[:, :4], pd.DataFrame(design), rows.iloc[:, 4:]], axis=1)


def effects_table(evidence: Evidence) -> pd.DataFrame:
    parts = [
        evidence.effects(name, measure).assign(experiment=name, measure=measure)
        for name, experiment in evidence.study.experiments.items()
        if experiment.is_factorial
        for measure in MEASURES
    ]
    columns = ["experiment", "measure", *COLUMNS]
    return pd.concat(parts)[columns] if parts else pd.DataFrame(columns=columns)
