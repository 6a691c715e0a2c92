"""Snakemake under a lock that ends exactly when it does. Its own would outlive a kill."""

import logging
import os
import runpy
import sys
from pathlib import Path

from filelock import FileLock, Timeout

from lsfs.cli.main import BAD_INPUT


def main() -> None:
    if os.environ.get("LSFS_BRIEF"):
        logging.disable(logging.INFO)
    Path(".snakemake").mkdir(exist_ok=True)
    try:
        lock = FileLock(".snakemake/lsfs.lock", blocking=False).acquire()
    except Timeout:
        print("lsfs: The pipeline is already running in this folder.", file=sys.stderr)
        sys.exit(BAD_INPUT)
    with lock:
        runpy.run_module("snakemake", run_name="__main__")


if __name__ == "__main__":
    main()
