"""Figures, one kind to a file. Each function returns a matplotlib `Figure`."""
