# Generated instances and users' files alike become a JSON with all there is to know, and a plain
# CSV where that can hold the whole shop.

INSTANCE_CODE = [package_code("problem", "io", "study/sources.py")]


rule instance:
    input:
        lambda w: as_inputs(instance_files(w)),
    output:
        ANY.instance("{instance}"),
    log:
        ANY.log("instances/{instance}"),
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        **with_digest(
            source=lambda w: study_of(w).instances[w.instance],
            code=lambda w: INSTANCE_CODE + as_code(instance_files(w)),
        ),
    script:
        "../scripts/instance.py"


rule instance_csv:
    input:
        ANY.instance("{instance}"),
    output:
        ANY.instance("{instance}", "csv"),
    log:
        ANY.log("instances/{instance}.csv"),
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        **with_digest(
            code=[package_code("problem", "io/instances.py", "io/files.py")],
        ),
    script:
        "../scripts/instance_csv.py"
