rule restarts:
    input:
        "{results}/tables/runs.csv",
    output:
        in_chapter("{results}/mine/restarts.csv", experiment="larger", caption="Restarts in a run"),
    run:
        import pandas as pd

        pd.read_csv(input[0]).groupby("variant")["restarts"].mean().round(2).to_csv(output[0])
