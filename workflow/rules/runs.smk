rule search:
    """Run a variant on a batch of instances, but for the runs that are in the store.

    It also writes fronts/{variant}/{instance}.csv, which no rule can list for a batch.
    """
    input:
        instances=batch_instances,
        trials=lambda w: trials(variants_of(w)),
        sequences=outside_sequences,
        plan=plan("search"),
    output:
        records="{results}/runs/{variant}/batch-{batch}.csv",
        operators="{results}/operators/{variant}/batch-{batch}.csv",
        history="{results}/history/{variant}/batch-{batch}.npz",
    log:
        "{results}/logs/runs/{variant}-{batch}.log",
    benchmark:
        "{results}/benchmarks/{variant}/batch-{batch}.tsv"
    priority: lambda wildcards: PRIORITIES[wildcards.results, wildcards.variant] if wildcards.batch == "1" else 0
    conda:
        CONDA
    resources:
        mem_mb=1000,
        runtime=lambda w: minutes_to_ask_for(study_of(w).protocol, search_seconds(**w)),
    params:
        variant=variant_settings,
        protocol=protocol_of,
        instances=batch_of,
        recipe=recipe("search"),
    script:
        f"{WORKFLOW}/scripts/search.py"


rule front:
    """One front of a search, so that it can be a target or a rule's input."""
    input:
        search_behind,
    output:
        update("{results}/fronts/{variant}/{instance}.csv"),
    log:
        "{results}/logs/fronts/{variant}/{instance}.log",
    localrule: True
    conda:
        CONDA
    shell:
        "test -s {output:q}"


rule fronts:
    """Only the searches."""
    input:
        lambda w: [path for results in STUDIES for path in searches(results)],


rule tune:
    """Search for a variant's best parameters, on instances of its own."""
    input:
        files=lambda w: users_files(STUDY.tunings[w.winner].instances.values()),
        plan=plan("tune"),
    output:
        f"{MAIN}/tuning/{{winner}}.json",
    log:
        f"{MAIN}/logs/tuning/{{winner}}.log",
    benchmark:
        f"{MAIN}/benchmarks/{{winner}}/tuning.tsv"
    conda:
        CONDA
    resources:
        mem_mb=1000,
        runtime=lambda w: minutes_to_ask_for(STUDY.protocol, tuning_seconds(w.winner)),
    params:
        tuning=lambda w: as_plain(STUDY.tunings[w.winner]),
        protocol=lambda w: as_plain(STUDY.protocol),
        recipe=recipe("tune"),
    script:
        "../scripts/tune.py"


rule true_front:
    """Try every sequence of a small instance."""
    input:
        instance="{results}/instances/{instance}.json",
        plan=plan("true_front"),
    output:
        "{results}/true_fronts/{instance}.csv",
    log:
        "{results}/logs/true_fronts/{instance}.log",
    priority: 1  # the claims wait for it, but two that start first would wait for one compiler
    conda:
        CONDA
    params:
        objectives=lambda w: list(study_of(w).protocol.given_objectives),
        recipe=recipe("true_front"),
    script:
        "../scripts/true_front.py"
