# A job runs one variant on a batch of instances, and skips the runs that are in the store.

OBJECTIVES_CODE = objectives_code(STUDY.protocol.given_objectives)
RUN_CODE = [OBJECTIVES_CODE, package_code("study/runs.py", "study/external.py", "study/history.py")]
TUNE_CODE = [package_code("analysis/trials.py", "analysis/indicators.py", "study/tuning.py", "io")]
PRIORITIES = search_priorities()

for folder, study in STUDIES.items():
    for (title, variants), (number, batch) in product(
        job_groups(study).items(), enumerate(study.batches, start=1)
    ):
        names, external = [one.name for one in variants], variants[0].algorithm == EXTERNAL
        scenario = [] if study is STUDY else [study.name]
        seconds = len(variants) * run_seconds(
            study.protocol, [study.instances[name] for name in batch]
        )

        rule:
            name:
                ".".join(["rescore" if external else "search", *scenario, title, f"batch-{number}"])
            input:
                **{
                    f"trials_{place}": FOLDER.trials(one.name)
                    for place, one in enumerate(variants)
                    if one.is_tuned
                },
                instances=[instance_file(folder, name) for name in batch],
                sequences=[folder.external(title, name) for name in batch if external],
            output:
                fronts=folder.fronts(names, batch),
                records=[folder.records(name, number) for name in names],
                operators=[folder.operators(name, number) for name in names],
                history=histories(folder, names, number),
            log:
                folder.log(f"runs/{title}-{number}"),
            priority: PRIORITIES[folder, title] if number == 1 else 0
            conda:
                CONDA
            resources:
                mem_mb=1000,
                runtime=minutes_to_ask_for(study.protocol, seconds),
            params:
                **with_digest(
                    work=([replace(one, label="") for one in variants], study.protocol, batch),
                    code=[part for one in variants for part in variant_code(one)] + RUN_CODE,
                ),
                seconds=1 + seconds,
                store=store_beside,
            script:
                "../scripts/run_batch.py"


rule tune:
    input:
        lambda w: as_inputs(training_files(w)),
    output:
        FOLDER.trials("{winner}"),
    log:
        FOLDER.log("tuning/{winner}"),
    wildcard_constraints:
        winner="[^/]+",
    conda:
        CONDA
    resources:
        mem_mb=1000,
        runtime=lambda w: minutes_to_ask_for(STUDY.protocol, tuning_seconds(w)),
    params:
        **with_digest(
            tuning=lambda w: STUDY.tunings[w.winner],
            protocol=STUDY.protocol,
            code=lambda w: [
                *tuning_code(STUDY.tunings[w.winner]),
                *RUN_CODE,
                *TUNE_CODE,
                *as_code(training_files(w)),
            ],
        ),
        seconds=tuning_seconds,
        store=store_beside,
    script:
        "../scripts/tune.py"


rule true_front:
    input:
        ANY.instance("{instance}"),
    output:
        ANY.true_front("{instance}"),
    log:
        ANY.log("true_fronts/{instance}"),
    priority: 1  # the claims wait for it, but two that start first would wait for one compiler
    conda:
        CONDA
    params:
        **with_digest(
            objectives=lambda w: study_of(w).protocol.given_objectives,
            code=[package_code("kernels", "problem", "search", "study/runs.py"), OBJECTIVES_CODE],
        ),
    script:
        "../scripts/true_front.py"


rule fronts:
    """Only the searches."""
    input:
        [folder.fronts(study.variants, study.instances) for folder, study in STUDIES.items()],
