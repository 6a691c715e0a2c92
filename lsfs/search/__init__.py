"""The algorithms, and the evaluator, archive and budget that they share."""
