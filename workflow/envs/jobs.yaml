# For `snakemake --sdm conda` in a checkout. Snakemake installs from a copy in
# .snakemake/conda/, whence the lock file is two folders up, as it is from here.
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement ../../requirements.lock
