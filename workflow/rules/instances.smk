# Generated instances and users' files alike become one plain CSV each.


rule instance:
    input:
        lambda w: study_of(w).instances[w.instance].arguments.get("path", []),
    output:
        "{results}/instances/{instance}.csv",
    log:
        "{results}/logs/instances/{instance}.log",
    localrule: True
    conda:
        CONDA
    params:
        source=lambda w: watched(study_of(w).instances[w.instance]),
        code=digest_package("problem", "io/instances.py", "io/reading"),
    script:
        "../scripts/instance.py"
