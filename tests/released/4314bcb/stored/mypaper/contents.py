def contents(study):
    return None
