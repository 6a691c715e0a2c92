"""All the tables of a study, by name."""

from collections.abc import Iterator

from lsfs.analysis.evidence import Evidence
from lsfs.study.exhibits import EXAMPLE_TABLES, study_tables, tables_of
from lsfs.tables import comparison, examples, paper, study
from lsfs.tables.table import Table


def build_tables(evidence: Evidence) -> Iterator[tuple[str, Table]]:
    for module, names in ((examples, EXAMPLE_TABLES), (study, study_tables(evidence.study))):
        for name in names:
            yield name, getattr(module, name.replace("-", "_"))(evidence)
    for experiment in evidence.study.experiments:
        for name, kind in tables_of(experiment).items():
            module = paper if kind.startswith("table") else comparison
            yield name, getattr(module, kind)(evidence, experiment)
