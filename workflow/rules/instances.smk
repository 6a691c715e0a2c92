# Generated instances and users' files alike become one plain CSV each.


rule instance:
    input:
        lambda w: study_of(w).instances[w.instance].arguments.get("path", []),
    output:
        ANY.instance("{instance}"),
    log:
        ANY.log("instances/{instance}"),
    localrule: True
    conda:
        CONDA
    params:
        source=lambda w: study_of(w).instances[w.instance],
        code=digest_package("problem", "io", "study/sources.py"),
    script:
        "../scripts/instance.py"
