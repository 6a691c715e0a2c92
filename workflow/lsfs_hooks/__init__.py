"""What surrounds the rules. Only `freshness.py` and `rate_limit.py` reach into Snakemake."""
