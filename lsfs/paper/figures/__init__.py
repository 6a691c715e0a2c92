"""The paper's figures from our runs, and those about its claims."""
