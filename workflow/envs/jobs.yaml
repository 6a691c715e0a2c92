# For `snakemake --sdm conda`. Snakemake installs from a copy of this file, so the lock file's
# path comes from a variable that rules/python.smk sets.
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement "${LSFS_LOCK_FILE}"
