"""Studies for tests, from the configs in the repository."""

from itertools import product

import pandas as pd
import yaml
from snakemake.utils import update_config

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES
from lsfs.io.files import write_text
from lsfs.study.config import load_study
from lsfs.study.folder import ResultsFolder
from tests.oracles import ROOT


def study_from(changes=""):
    """The default config with some YAML merged in, as Snakemake would merge it."""
    config = yaml.safe_load((ROOT / "config/config.yaml").read_text())
    update_config(config, yaml.safe_load(changes) or {})
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())
    return load_study(config, schema)


def made_up(study, folder, value, **fixed):
    """Evidence in which each measure is `value(variant, instance, run)`, unless it is `fixed`."""
    folder = ResultsFolder(str(folder))
    keys = product(study.variants, study.instances, range(1, study.protocol.runs + 1))
    rows = pd.DataFrame(keys, columns=["variant", "instance", "run"])
    values = [value(*key) for key in rows.itertuples(index=False)]
    rows = rows.assign(**dict.fromkeys(MEASURES, values), evaluations=100, returned=9)
    rows[["igd_plus", "epsilon", "D", "SC"]] = 2 - rows[["igd_plus", "epsilon", "D", "SC"]]
    for column, by_variant in fixed.items():
        rows[column] = rows["variant"].map(by_variant).fillna(rows.get(column, 0))
    metrics = pd.concat(rows.assign(experiment=name) for name in study.experiments)
    for name, table in (("indicators", rows), ("runs", rows), ("metrics", metrics)):
        write_text(folder.table(name), table.to_csv(index=False))
    return Evidence(study, folder)
