"""The built-in algorithms. Each module has `PARAMETERS` and `search(run, **parameters)`.

They import nothing from one another, so that a change to one reruns only that one.
"""
