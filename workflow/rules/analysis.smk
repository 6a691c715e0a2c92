# From fronts to tidy tables with a row per run, and from those to verdicts and tables to read.


rule metrics:
    input:
        fronts=batch_fronts,
    output:
        metrics="{results}/scores/metrics-{batch}.csv",
    log:
        "{results}/logs/metrics-{batch}.log",
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        work=batch_work,
        experiments=lambda w: {name: own.variants for name, own in study_of(w).experiments.items()},
        code=ANALYSIS_CODE,
    script:
        "../scripts/metrics.py"


rule indicators:
    input:
        fronts=batch_fronts,
        history=lambda w: [
            f"{w.results}/history/{variant}/batch-{w.batch}.csv"
            for variant in study_of(w).variants
        ],
    output:
        indicators="{results}/scores/indicators-{batch}.csv",
        convergence="{results}/scores/convergence-{batch}.csv",
    log:
        "{results}/logs/indicators-{batch}.log",
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        work=batch_work,
        code=ANALYSIS_CODE,
    script:
        "../scripts/indicators.py"


rule tidy_table:
    input:
        tidy_parts,
    output:
        "{results}/tables/{tidy}.csv",
    log:
        "{results}/logs/tidy-{tidy}.log",
    wildcard_constraints:
        tidy="|".join(TIDY),
    localrule: True
    conda:
        CONDA
    script:
        "../scripts/concatenate.py"


rule claims:
    input:
        PUBLISHED,
        lambda w: true_fronts(w.results),
        "{results}/tables/metrics.csv",
    output:
        "{results}/tables/claims.csv",
    log:
        "{results}/logs/claims.log",
    conda:
        CONDA
    params:
        study=lambda w: watched(study_of(w), w.results),
        code=ANALYSIS_CODE,
    script:
        "../scripts/claims.py"


rule tables:
    input:
        evidence_files(STUDY.variants),
        [f"{results}/tables/claims.csv" for results in STUDIES],
    output:
        TABLES,
        facts=f"{RESULTS}/tables/facts.json",
    log:
        f"{RESULTS}/logs/tables.log",
    conda:
        CONDA
    params:
        study=watched(STUDY, RESULTS),
        code=ANALYSIS_CODE + digest_package("tables"),
    script:
        "../scripts/tables.py"
