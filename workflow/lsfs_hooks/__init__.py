"""What surrounds the rules."""
