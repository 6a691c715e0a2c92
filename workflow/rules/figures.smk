# Each figure as PNG for the pages, and as PDF to download.

PLOT_CODE = ANALYSIS_CODE + digest_package("plots")

for experiment in STUDY.experiments:

    rule:
        name:
            f"figures.{experiment}"
        input:
            evidence_files(STUDY.experiments[experiment].variants),
        output:
            figure_files(figures_of(experiment)),
        log:
            f"{RESULTS}/logs/figures/{experiment}.log",
        conda:
            CONDA
        params:
            study=watched(STUDY, RESULTS),
            experiment=experiment,
            code=PLOT_CODE,
        script:
            "../scripts/figures.py"


rule method_figures:
    input:
        examples=str(HOME / "data/worked_examples.json"),
    output:
        figure_files(METHOD_FIGURES),
    log:
        f"{RESULTS}/logs/method_figures.log",
    conda:
        CONDA
    params:
        code=PLOT_CODE,
    script:
        "../scripts/method_figures.py"


rule rule_graph:
    input:
        config=f"{RESULTS}/config.yaml",
        rules=[*map(str, sorted(HOME.glob("workflow/rules/*.smk"))), *config["include"]],
    output:
        figure_files(["rules"]),
    log:
        f"{RESULTS}/logs/rule_graph.log",
    localrule: True
    conda:
        CONDA
    params:
        code=PLOT_CODE,
    script:
        "../scripts/rule_graph.py"
