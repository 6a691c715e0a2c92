# The config as it was given. A mistake in it stops the workflow here, before any run.

import json
import re

import yaml
from snakemake.exceptions import WorkflowError

from lsfs.errors import InputError
from lsfs.study.layers import checked_config, config_under_defaults
from lsfs.study.schema import check_schema

try:
    SCHEMA = yaml.safe_load((HOME / "workflow/schemas/config.schema.yaml").read_text())
    DEFAULTS = HOME / "config/config.yaml"
    if IMPORTED:  # the flags and files on the command line are the other workflow's
        config = config_under_defaults(config, DEFAULTS)
    else:
        FILES = [DEFAULTS, *workflow.config_settings.configfiles]
        config.update(checked_config(config, FILES, workflow.config_settings.config))
    check_schema(config, SCHEMA)
    for path in config["include"]:
        if not Path(path).is_file():
            raise InputError(f"include: There is no file {path}.")
except InputError as error:
    raise WorkflowError(f"The config cannot be used. {error}") from None

USERS_FILES = [*sorted(HOME.glob("workflow/rules/ablations/*.smk")), *config["include"]]
USERS_FILES = list(dict.fromkeys(map(os.path.abspath, USERS_FILES)))
MAIN = f"results/{config['name']}"


# {results} is the study's folder, or that of one of its scenarios or of its readings.
wildcard_constraints:
    results=re.escape(MAIN) + "(?:/scenarios/[^/]+|/readings)?",
    instance="[^/]+",
    variant="[^/]+",
    winner="[^/]+",
    batch=r"\d+",
