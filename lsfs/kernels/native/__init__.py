"""What numba lacks: a safe cache, vector lanes and calls back into Python."""
