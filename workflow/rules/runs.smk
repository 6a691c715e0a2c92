# A job runs one variant on a batch of instances, and skips the runs that are in the store.

OBJECTIVES_CODE = objectives_code(STUDY.protocol.objectives)

for folder, study in STUDIES.items():
    for variant in study.variants.values():
        external = variant.algorithm == EXTERNAL
        for number, batch in enumerate(study.batches, start=1):
            scenario = [] if study is STUDY else [study.name]
            kind = "rescore" if external else "search"

            rule:
                name:
                    ".".join([kind, *scenario, variant.name, f"batch-{number}"])
                input:
                    instances=[folder.instance(name) for name in batch],
                    sequences=[folder.external(variant.name, name) for name in batch if external],
                output:
                    fronts=folder.fronts([variant.name], batch),
                    records=folder.records(variant.name, number),
                    operators=folder.operators(variant.name, number),
                    history=folder.history(variant.name, number),
                log:
                    folder.log(f"runs/{variant.name}-{number}"),
                conda:
                    CONDA
                resources:
                    mem_mb=1000,
                    runtime=10
                    + int(batch_seconds(study, batch) / (3 if study.protocol.evaluations else 15)),
                params:
                    work=(replace(variant, label=""), study.protocol, batch),
                    seconds=1 + batch_seconds(study, batch),
                    store=FOLDER.store,
                    code=variant_code(variant)
                    + OBJECTIVES_CODE
                    + digest_package("study/runs.py", "study/external.py", "study/history.py"),
                script:
                    "../scripts/run_batch.py"


rule true_front:
    input:
        ANY.instance("{instance}"),
    output:
        ANY.true_front("{instance}"),
    log:
        ANY.log("true_fronts/{instance}"),
    conda:
        CONDA
    params:
        objectives=lambda w: study_of(w).protocol.objectives,
        code=digest_package("kernels", "problem", "search", "study/runs.py") + OBJECTIVES_CODE,
    script:
        "../scripts/true_front.py"


rule fronts:
    """Only the searches."""
    input:
        [folder.fronts(study.variants, study.instances) for folder, study in STUDIES.items()],
