# Section 5 of Han et al. (2014), from instances to report. See config/README.md.


configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/rules/python.smk"
include: "workflow/rules/study.smk"
include: "workflow/rules/common.smk"


rule all:
    default_target: True
    input:
        FOLDER.report,
        FOLDER.fronts(STUDY.variants, STUDY.instances),


include: "workflow/rules/instances.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/analysis.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"


for path in config["include"]:

    include: os.path.abspath(path)
