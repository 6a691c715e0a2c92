"""All that knows Han, Gong, Sun and Pan (2014): its claims, figures, examples and tables.

A config names such a package as its `paper`. The workflow asks `contents` what the report holds,
and `catalogue` to make it.
"""
