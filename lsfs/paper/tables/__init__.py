"""The paper's tables from our runs, and those about its claims."""
