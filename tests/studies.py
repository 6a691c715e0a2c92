"""Studies for tests, from the configs in the repository."""

import yaml
from snakemake.utils import update_config

from lsfs.study.config import load_study
from tests.oracles import ROOT


def study_from(changes=""):
    """The default config with some YAML merged in, as Snakemake would merge it."""
    config = yaml.safe_load((ROOT / "config/config.yaml").read_text())
    update_config(config, yaml.safe_load(changes) or {})
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())
    return load_study(config, schema)
