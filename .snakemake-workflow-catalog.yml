# How the Snakemake workflow catalogue presents this workflow.
usage:
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: false # it builds a Jupyter Book, and not Snakemake's own report
