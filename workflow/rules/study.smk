# The study that the config asks for. Any slip stops the workflow here, before a run.

import json
import re
from dataclasses import replace
from functools import cache
from itertools import product

import yaml
from snakemake.exceptions import WorkflowError

from lsfs.digest import Snapshot, package_code
from lsfs.errors import InputError
from lsfs.study.config import load_study
from lsfs.study.exhibits import check_paper, contents_of, pages_folder, paper_code, papers_contents
from lsfs.study.external import external_settings
from lsfs.study.fingerprints import objectives_code, tuning_code, variant_code
from lsfs.study.folder import DESIGNS, FIGURE_KINDS, READINGS, TABLE_KINDS, TIDY, ResultsFolder
from lsfs.study.layers import checked_config, config_under_defaults
from lsfs.study.model import EXTERNAL, FORMAT_VERSION
from lsfs.study.sources import files_of

try:
    SCHEMA = yaml.safe_load((HOME / "workflow/schemas/config.schema.yaml").read_text())
    DEFAULTS = HOME / "config/config.yaml"
    if IMPORTED:  # the flags and files on the command line are the other workflow's
        config = config_under_defaults(config, DEFAULTS)
    else:
        FILES = [DEFAULTS, *workflow.config_settings.configfiles]
        config.update(checked_config(config, FILES, workflow.config_settings.config))
    STUDY = load_study(config, SCHEMA)
    check_paper(STUDY)
except InputError as error:
    raise WorkflowError(f"The config cannot be used. {error}") from None

CONTENTS = contents_of(STUDY)
FOLDER = ResultsFolder(f"results/{STUDY.name}")
ANY = ResultsFolder("{results}")
# Each scenario is a study of its own, in a folder of its own.
SCENARIOS = {FOLDER.scenario(name): own for name, own in STUDY.scenarios.items()}
STUDIES = {FOLDER: STUDY, **SCENARIOS}
if STUDY.readings:
    STUDIES[FOLDER.readings] = STUDY.readings.study
INCLUDED_FILES = list(map(os.path.abspath, config["include"]))
for path in config["include"]:
    if not Path(path).is_file():
        raise WorkflowError(f"The config cannot be used. include: There is no file {path}.")


wildcard_constraints:
    results="|".join(re.escape(folder.root) for folder in STUDIES),
    instance="[^/]+",
    variant="[^/]+",
    batch=r"\d+",
