# From fronts to tidy tables with a row per run, and from those to verdicts.


rule metrics:
    """The paper's measures of a batch's fronts, within each experiment."""
    input:
        searches=lambda w: searches(w.results, "runs", [w.batch]),
        plan=plan("metrics"),
    output:
        "{results}/scores/metrics-{batch}.csv",
    log:
        "{results}/logs/metrics-{batch}.log",
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        experiments=lambda w: {name: e.variants for name, e in study_of(w).experiments.items()},
        variants=lambda w: list(study_of(w).variants),
        protocol=protocol_of,
        instances=batch_of,
        recipe=recipe("metrics"),
    script:
        "../scripts/metrics.py"


rule indicators:
    """Today's indicators of a batch's fronts, on one scale for each instance."""
    input:
        history=lambda w: searches(w.results, "history", [w.batch]),
        plan=plan("indicators"),
    output:
        indicators="{results}/scores/indicators-{batch}.csv",
        progress="{results}/scores/progress-{batch}.csv",
        yardsticks="{results}/scores/yardsticks-{batch}.npz",
    log:
        "{results}/logs/indicators-{batch}.log",
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        variants=lambda w: list(study_of(w).variants),
        protocol=protocol_of,
        instances=batch_of,
        recipe=recipe("indicators"),
    script:
        "../scripts/indicators.py"


rule tidy_table:
    """Join the batches' rows."""
    input:
        parts=tidy_parts,
        plan=plan("tidy_table"),
    output:
        "{results}/tables/{tidy}.csv",
    log:
        "{results}/logs/tidy-{tidy}.log",
    wildcard_constraints:
        tidy="|".join(TIDY),
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        recipe=recipe("tidy_table"),
    script:
        "../scripts/tidy_table.py"


rule readings:
    """Set each way to read the paper's method against its rivals."""
    input:
        searches=lambda w: searches(f"{MAIN}/readings"),
        yardsticks=lambda w: [f"{MAIN}/scores/yardsticks-{n}.npz" for n in batch_numbers(MAIN)],
        study=ancient(f"{MAIN}/study.json"),
        plan=plan("readings"),
    output:
        summary=f"{MAIN}/tables/readings.csv",
        scores=f"{MAIN}/tables/reading-scores.csv",
    log:
        f"{MAIN}/logs/readings.log",
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        recipe=recipe("readings"),
    script:
        "../scripts/readings.py"


rule claims:
    """Judge each of the paper's claims."""
    input:
        tables=expand("{{results}}/tables/{name}.csv", name=["metrics", "indicators", "runs"]),
        true_fronts=lambda w: true_fronts(w.results),
        trials=lambda w: trials(study_of(w).variants.values()),
        study=ancient(f"{MAIN}/study.json"),
        plan=plan("claims"),
    output:
        "{results}/tables/claims.csv",
    log:
        "{results}/logs/claims.log",
    priority: 3
    conda:
        CONDA
    params:
        recipe=recipe("claims"),
    script:
        "../scripts/claims.py"
