"""Whether this program can start another Python."""

import sys
from pathlib import Path


def can_start_python() -> bool:
    """In a frozen program, or one that embeds Python, `sys.executable` is that program again."""
    name = Path(sys.executable or "").name.casefold()
    return not getattr(sys, "frozen", False) and name.startswith("python")
