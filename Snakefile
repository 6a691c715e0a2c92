# Section 5 of Han et al. (2014), from instances to report. See config/README.md, and
# docs/module.md for using this workflow from your own.

import os
from pathlib import Path

HOME = Path(str(workflow.current_basedir)).absolute()
IMPORTED = Path(workflow.main_snakefile).resolve() != (HOME / "Snakefile").resolve()

if not IMPORTED:

    configfile: str(HOME / "config/config.yaml")


include: "workflow/rules/python.smk"
include: "workflow/rules/config.smk"
include: "workflow/rules/common.smk"


rule all:
    """The report, and each instance as a table of orders."""
    input:
        f"{MAIN}/report/index.html",
        instance_tables,


include: "workflow/rules/instances.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/scores.smk"


# Users' rules may declare variants, so the study is known only after them.
OUR_RULES = set(map(id, workflow.rules))

for path in USERS_FILES:

    include: path


USERS_RULES = [included for included in workflow.rules if id(included) not in OUR_RULES]


include: "workflow/rules/study.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/hooks.smk"
