rule instance:
    """A generated instance or a user's file, as JSON with all there is to know."""
    input:
        files=lambda w: users_files([study_of(w).instances[w.instance]]),
        plan=plan("instance"),
    output:
        "{results}/instances/{instance}.json",
    log:
        "{results}/logs/instances/{instance}.log",
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        source=lambda w: as_plain(replace(study_of(w).instances[w.instance], digest="")),
        recipe=recipe("instance"),
    script:
        "../scripts/instance.py"


rule instance_csv:
    """An instance as a table of orders, where that can hold the whole shop."""
    input:
        instance="{results}/instances/{instance}.json",
        plan=plan("instance_csv"),
    output:
        "{results}/instances/{instance}.csv",
    log:
        "{results}/logs/instances/{instance}.csv.log",
    localrule: True
    conda:
        CONDA
    params:
        recipe=recipe("instance_csv"),
    script:
        "../scripts/instance_csv.py"
