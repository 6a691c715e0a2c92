"""From fronts to numbers, and from numbers to verdicts."""
