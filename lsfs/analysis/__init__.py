"""Measures, statistics and effects, for any study."""
