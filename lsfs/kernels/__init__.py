"""Sequences scored fast: one at a time, in batches, all insertions at once, and in lockstep."""
