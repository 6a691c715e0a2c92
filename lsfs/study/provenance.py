"""What made a set of results."""

import os
import platform
import re
import subprocess
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lsfs import __version__
from lsfs.digest import PACKAGE
from lsfs.study.model import FORMAT_VERSION

PACKAGES = (
    "numba",
    "numpy",
    "pandas",
    "scipy",
    "moocore",
    "matplotlib",
    "snakemake",
    "jupyter-book",
)


def manifest() -> dict[str, Any]:
    versions = {"Python": platform.python_version(), "lsfs": __version__}
    return {
        "format_version": FORMAT_VERSION,
        "finished": f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        "commit": _commit(),
        "machine": f"{_processor()}, {os.cpu_count()} cores, {platform.system()}",
        "versions": versions | {name: version(name) for name in PACKAGES},
    }


def _commit() -> str:
    if not (PACKAGE.parent / ".git").exists():
        return "unknown: not run from a git checkout"
    describe = ["git", "describe", "--always", "--abbrev=12", "--dirty= with local changes"]
    try:
        return subprocess.check_output(describe, cwd=PACKAGE, text=True).strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown: git could not tell"


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    named = listing.exists() and re.search(r"model name\s*: (.+)", listing.read_text())
    return named[1] if named else platform.processor() or platform.machine()
