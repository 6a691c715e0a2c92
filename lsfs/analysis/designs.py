"""A study as two flat tables, for any statistics package: every run, and every effect."""

import pandas as pd

from lsfs.analysis.effects import COLUMNS
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES
from lsfs.io.files import guard
from lsfs.study.model import Study

_RUN = ["instance", "variant", "run"]


def varying_parameters(study: Study) -> list[str]:
    """The parameters in which two variants of one algorithm differ, or two that are compared."""
    variants = list(study.variants.values())
    varying: dict[str, None] = {}
    for one in variants:
        compared = {v for e in study.experiments.values() if one.name in e.labels for v in e.labels}
        for other in variants:
            akin = other.algorithm == one.algorithm
            for name, value in one.parameters.items():
                shared = other.name in compared and name in other.parameters
                if (akin or shared) and other.parameters.get(name) != value:
                    varying[name] = None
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
