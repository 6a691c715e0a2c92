# Each figure as PNG for the pages, and as PDF to download.

PLOT_CODE = ANALYSIS_CODE + PAPER_CODE + [package_code("plots")]

EXPERIMENTS_A_JOB = 4  # since starting a job takes as long as drawing one experiment
DRAWN = list(STUDY.experiments)

for own in [
    [""],
    *(
        DRAWN[first : first + EXPERIMENTS_A_JOB]
        for first in range(0, len(DRAWN), EXPERIMENTS_A_JOB)
    ),
]:
    exhibits = [figure for figure in CONTENTS.figures if figure.experiment in own]
    variants = [name for one in own if one for name in STUDY.experiments[one].variants]
    if not exhibits:
        continue

    rule:
        name:
            f"figures.{own[0]}".rstrip(".")
        input:
            evidence_files(dict.fromkeys(variants)) if variants else [],
        output:
            figure_files(figure.name for figure in exhibits),
        log:
            FOLDER.log(f"figures/{own[0]}".rstrip("/")),
        conda:
            CONDA
        params:
            **with_digest(
                study=STUDY,
                folder=FOLDER,
                exhibits=exhibits,
                code=PLOT_CODE,
            ),
        script:
            "../scripts/figures.py"


rule rule_graph:
    input:
        config=FOLDER.config,
        rules=[*map(str, sorted(HOME.glob("workflow/rules/*.smk"))), *INCLUDED_FILES],
    output:
        figure_files(["rules"]),
    log:
        FOLDER.log("rule_graph"),
    localrule: True
    conda:
        CONDA
    params:
        **with_digest(
            code=PLOT_CODE,
        ),
    script:
        "../scripts/rule_graph.py"
