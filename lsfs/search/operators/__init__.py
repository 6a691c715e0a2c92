"""The steps of an evolutionary search, a file for each."""
