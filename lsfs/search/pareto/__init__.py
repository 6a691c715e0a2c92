"""Comparing points: dominance, the archive, crowding, subsets and weighted sums."""
