"""Sequences scored fast, 32 at a time. docs/kernels.md explains the words that are used here."""
