"""The `lsfs` command."""
