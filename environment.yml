# conda env create -f environment.yml, from this folder. The dependencies are pyproject.toml's.
name: lsfs
channels: [conda-forge]
dependencies:
  - python=3.11
  - conda>=24.7.1 # for snakemake --sdm conda
  - pip
  - pip:
      - --constraint requirements.lock
      - --editable .[workflow]
