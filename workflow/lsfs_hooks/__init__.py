"""What surrounds the rules. Only `freshness.py` changes anything within Snakemake."""
