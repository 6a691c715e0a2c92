"""Experiments: what a config asks for, and running it so that no finished run is lost."""
