# Generated instances and users' files alike become a plain CSV each, and a JSON with all there is to know.


rule instance:
    input:
        lambda w: files_of(study_of(w).instances[w.instance]),
    output:
        json=ANY.instance("{instance}"),
        csv=ANY.instance("{instance}", "csv"),
    log:
        ANY.log("instances/{instance}"),
    localrule: True
    conda:
        CONDA
    params:
        source=lambda w: study_of(w).instances[w.instance],
        code=[package_code("problem", "io", "study/sources.py")],
    script:
        "../scripts/instance.py"
