# Section 5 of Han et al. (2014), from instances to report. See config/README.md, and
# docs/module.md for using this workflow from your own.

import os
from pathlib import Path

HOME = Path(str(workflow.current_basedir)).absolute()
IMPORTED = Path(workflow.main_snakefile).resolve() != (HOME / "Snakefile").resolve()
EARLIER_RULES = list(workflow.rules)  # those of a workflow that imports us

if not IMPORTED:

    configfile: str(HOME / "config/config.yaml")


include: "workflow/rules/python.smk"
include: "workflow/rules/study.smk"
include: "workflow/rules/common.smk"


rule all:
    input:
        FOLDER.report,
        FOLDER.fronts(STUDY.variants, STUDY.instances),
        INSTANCE_TABLES,


include: "workflow/rules/instances.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/analysis.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"


BEFORE_INCLUDED = set(map(id, workflow.rules))

for path in INCLUDED_FILES:

    include: path


include: "workflow/rules/hooks.smk"
