rule outside:
    input:
        instance="{results}/instances/{instance}.csv",
        program="outside.py",
    output:
        "{results}/external/{variant,outside}/{instance}.csv",
    params:
        settings=run_settings,
        python=sys.executable,
    shell:
        "{params.python:q} {input.program:q} {input.instance:q} {params.settings:q} > {output:q}"
