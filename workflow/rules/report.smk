# The record of this run, and the Jupyter Book.


rule save_config:
    output:
        f"{RESULTS}/config.yaml",
    log:
        f"{RESULTS}/logs/save_config.log",
    localrule: True
    conda:
        CONDA
    params:
        text=lambda _: yaml.safe_dump(
            config, sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
    script:
        "../scripts/save_config.py"


rule manifest:
    input:
        f"{RESULTS}/tables/runs.csv",
    output:
        f"{RESULTS}/manifest.json",
    log:
        f"{RESULTS}/logs/manifest.log",
    localrule: True
    conda:
        CONDA
    script:
        "../scripts/manifest.py"


rule report:
    input:
        TABLES,
        figure_files([*all_figures(STUDY), "rules"]),
        f"{RESULTS}/tables/facts.json",
        [f"{RESULTS}/{name}" for name in ("config.yaml", "manifest.json")],
    output:
        f"{RESULTS}/report/index.html",
    log:
        f"{RESULTS}/logs/report.log",
    conda:
        CONDA
    params:
        study=watched(STUDY, RESULTS),
        pages=digest_files([HOME / "report", HOME / "workflow/scripts/pages.py"]),
    script:
        "../scripts/report.py"
