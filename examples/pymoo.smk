rule pymoo:
    input:
        instance="{results}/instances/{instance}.json",
        program="examples/pymoo_nsga2.py",
    output:
        "{results}/external/{variant,pymoo}/{instance}.csv",
    log:
        "{results}/logs/{variant,pymoo}/{instance}.log",
    params:
        settings=run_settings,
        python=sys.executable,
    shell:
        "{params.python:q} {input.program:q} {input.instance:q} {params.settings:q} {output:q} 2> {log:q}"
