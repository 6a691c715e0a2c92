"""What the workflow changes in Snakemake itself. Nothing else relies on its internals."""
