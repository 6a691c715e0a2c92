# From fronts to tidy tables with a row per run, and from those to verdicts and tables to read.


rule metrics:
    input:
        fronts=batch_fronts,
    output:
        metrics=ANY.scores("metrics", "{batch}"),
    log:
        ANY.log("metrics-{batch}"),
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        **with_digest(
            work=batch_work,
            experiments=lambda w: {
                name: own.variants for name, own in study_of(w).experiments.items()
            },
            code=ANALYSIS_CODE,
        ),
    script:
        "../scripts/metrics.py"


rule indicators:
    input:
        fronts=batch_fronts,
        history=lambda w: histories(folder_of(w), study_of(w).variants, w.batch),
    output:
        indicators=ANY.scores("indicators", "{batch}"),
        progress=ANY.scores("progress", "{batch}"),
        yardsticks=ANY.yardsticks("{batch}"),
    log:
        ANY.log("indicators-{batch}"),
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        **with_digest(
            work=batch_work,
            code=ANALYSIS_CODE,
        ),
    script:
        "../scripts/indicators.py"


rule tidy_table:
    input:
        tidy_parts,
    output:
        ANY.table("{tidy}"),
    log:
        ANY.log("tidy-{tidy}"),
    wildcard_constraints:
        tidy="|".join(TIDY),
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    script:
        "../scripts/concatenate.py"


if STUDY.readings:
    READ = STUDY.readings.study

    rule readings:
        input:
            fronts=FOLDER.readings.fronts(READ.variants, READ.instances),
            borrowed=FOLDER.fronts(STUDY.readings.borrowed, READ.instances),
            yardsticks=YARDSTICKS,
        output:
            summary=FOLDER.table("readings"),
            scores=FOLDER.table("reading-scores"),
        log:
            FOLDER.log("readings"),
        priority: UNBLOCKS_OTHERS
        conda:
            CONDA
        resources:
            mem_mb=2000,
            runtime=30,
        params:
            **with_digest(
                readings=STUDY.readings,
                work=(READ.protocol, list(READ.variants), list(READ.instances)),
                protocol=STUDY.protocol,
                batches=STUDY.batches,
                code=ANALYSIS_CODE,
            ),
        script:
            "../scripts/readings.py"


rule claims:
    input:
        lambda w: true_fronts(folder_of(w)),
        lambda w: folder_of(w).fronts(study_of(w).variants, study_of(w).instances),
        lambda w: list(map(FOLDER.trials, study_of(w).tunings)),
        ANY.table("metrics"),
        ANY.table("indicators"),
        ANY.table("runs"),
    output:
        ANY.table("claims"),
    log:
        ANY.log("claims"),
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    params:
        **with_digest(
            study=study_of,
            folder=folder_of,
            code=ANALYSIS_CODE + PAPER_CODE,
        ),
    script:
        "../scripts/claims.py"


rule tables:
    input:
        paper_files(),
        CLAIMS,
        SCENARIO_TABLES,
    output:
        TABLES,
        [FOLDER.table(name) for name in DESIGNS],
        facts=FOLDER.facts,
    log:
        FOLDER.log("tables"),
    priority: UNBLOCKS_OTHERS
    conda:
        CONDA
    params:
        **with_digest(
            study=STUDY,
            folder=FOLDER,
            code=ANALYSIS_CODE + PAPER_CODE + [package_code("tables")],
        ),
    script:
        "../scripts/tables.py"
