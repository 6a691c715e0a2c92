# Copy this folder to add your cluster's slurm_account and slurm_partition below.
executor: slurm
jobs: 100
latency-wait: 60
keep-going: true
rerun-incomplete: true

# Megabytes and minutes. Searches and scoring work out their own, in workflow/rules/.
default-resources:
  mem_mb: 1500
  runtime: 15
set-resources:
  tables: {mem_mb: 2000, runtime: 30}
  report: {mem_mb: 2000, runtime: 30}
