# Snakemake reads this when it runs our Snakefile, unless you give `--workflow-profile none`.
keep-going: true # a variant that fails does not stop the others
rerun-incomplete: true # after a kill, the same command picks up from there
max-checksum-file-size: 0 # the receipts have the checksums already
scheduler: greedy # the other one starts a solver each time that a job ends
# The usual rate, over a longer span. Each finished job wakes the scheduler once in every span for as
# long as others wait.
max-jobs-per-timespan: 200/2s
