# A job runs one variant on a batch of instances, and skips the runs that are in the store.

for results, study in STUDIES.items():
    for variant in study.variants.values():
        external = variant.algorithm == EXTERNAL
        for number, batch in enumerate(study.batches, start=1):
            scenario = [] if study is STUDY else [study.name]
            kind = "rescore" if external else "search"

            rule:
                name:
                    ".".join([kind, *scenario, variant.name, f"batch-{number}"])
                input:
                    instances=instance_files(results, batch),
                    sequences=[
                        f"{results}/external/{variant.name}/{instance}.csv"
                        for instance in batch
                        if external
                    ],
                output:
                    fronts=front_files(results, [variant.name], batch),
                    records=f"{results}/runs/{variant.name}/batch-{number}.csv",
                    history=f"{results}/history/{variant.name}/batch-{number}.csv",
                log:
                    f"{results}/logs/runs/{variant.name}-{number}.log",
                conda:
                    CONDA
                resources:
                    mem_mb=1000,
                    runtime=batch_minutes(study, batch),
                params:
                    work=watched(replace(variant, label=""), study.protocol, batch),
                    store=f"{RESULTS}/store",
                    code=variant_code(variant)
                    + digest_package("study/runs.py", "study/external.py"),
                script:
                    "../scripts/run_batch.py"


rule true_front:
    input:
        "{results}/instances/{instance}.csv",
    output:
        "{results}/true_fronts/{instance}.csv",
    log:
        "{results}/logs/true_fronts/{instance}.log",
    conda:
        CONDA
    params:
        objectives=lambda w: study_of(w).protocol.objectives,
        code=digest_package("kernels", "problem", "search", "study/runs.py"),
    script:
        "../scripts/true_front.py"


rule fronts:
    """Only the searches."""
    input:
        [
            front_files(results, study.variants, study.instances)
            for results, study in STUDIES.items()
        ],
