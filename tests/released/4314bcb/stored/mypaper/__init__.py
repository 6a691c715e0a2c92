"""Another paper, as release 4314bcb asks it for its contents and claims."""
