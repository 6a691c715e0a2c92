# Each figure as PNG for the pages, and as PDF to download.

PLOT_CODE = ANALYSIS_CODE + PAPER_CODE + digest_package("plots")

for experiment in dict.fromkeys(figure.experiment for figure in CONTENTS.figures):
    exhibits = [figure for figure in CONTENTS.figures if figure.experiment == experiment]

    rule:
        name:
            f"figures.{experiment}".rstrip(".")
        input:
            evidence_files(STUDY.experiments[experiment].variants) if experiment else [],
        output:
            figure_files(figure.name for figure in exhibits),
        log:
            FOLDER.log(f"figures/{experiment}".rstrip("/")),
        conda:
            CONDA
        params:
            study=STUDY,
            folder=FOLDER,
            exhibits=exhibits,
            code=PLOT_CODE,
        script:
            "../scripts/figures.py"


rule rule_graph:
    input:
        config=FOLDER.config,
        rules=[*map(str, sorted(HOME.glob("workflow/rules/*.smk"))), *config["include"]],
    output:
        figure_files(["rules"]),
    log:
        FOLDER.log("rule_graph"),
    localrule: True
    conda:
        CONDA
    params:
        code=PLOT_CODE,
    script:
        "../scripts/rule_graph.py"
