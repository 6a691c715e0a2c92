# A job runs one variant on a batch of instances, and skips the runs that are in the store.

OBJECTIVES_CODE = objectives_code(STUDY.protocol.given_objectives)
RUN_CODE = [OBJECTIVES_CODE, package_code("study/runs.py", "study/external.py", "study/history.py")]

for folder, study in STUDIES.items():
    for (title, variants), (number, batch) in product(
        job_groups(study).items(), enumerate(study.batches, start=1)
    ):
        names, external = [one.name for one in variants], variants[0].algorithm == EXTERNAL
        scenario = [] if study is STUDY else [study.name]
        seconds = len(variants) * batch_seconds(study, batch)

        rule:
            name:
                ".".join(["rescore" if external else "search", *scenario, title, f"batch-{number}"])
            input:
                instances=[instance_file(folder, name) for name in batch],
                sequences=[folder.external(title, name) for name in batch if external],
            output:
                fronts=folder.fronts(names, batch),
                records=[folder.records(name, number) for name in names],
                operators=[folder.operators(name, number) for name in names],
                history=[folder.history(name, number) for name in names],
            log:
                folder.log(f"runs/{title}-{number}"),
            conda:
                CONDA
            resources:
                mem_mb=1000,
                runtime=10 + int(seconds / (3 if study.protocol.evaluations else 15)),
            params:
                work=([replace(one, label="") for one in variants], study.protocol, batch),
                seconds=1 + seconds,
                store=FOLDER.store,
                code=[part for one in variants for part in variant_code(one)] + RUN_CODE,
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
        objectives=lambda w: study_of(w).protocol.given_objectives,
        code=[package_code("kernels", "problem", "search", "study/runs.py"), OBJECTIVES_CODE],
    script:
        "../scripts/true_front.py"


rule fronts:
    """Only the searches."""
    input:
        [folder.fronts(study.variants, study.instances) for folder, study in STUDIES.items()],
