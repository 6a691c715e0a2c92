"""Sequences scored fast, 32 at a time: in batches, and all moves of a job at once."""
