module lsfs:
    snakefile:
        "../Snakefile"
    config:
        {
            "name": "m",
            "run": ["restart"],
            "runs": 2,
            "instances": {"jobs": [20], "machines": [5, 10]},
        }


use rule * from lsfs as lsfs_*


rule mine:
    default_target: True
    input:
        table="results/m/tables/results.csv",
        report="results/m/report/index.html",
    output:
        "means.csv",
    run:
        import pandas as pd

        pd.read_csv(input.table).groupby("variant")["hypervolume"].mean().to_csv(output[0])
