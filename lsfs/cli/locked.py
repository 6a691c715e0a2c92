"""Snakemake under a lock that ends exactly when it does. Its own would outlive a kill."""

import logging
import os
import runpy
import sys
from pathlib import Path

from lsfs.cli.main import BAD_INPUT, INTERRUPTED


def _run_snakemake() -> None:
    from filelock import FileLock, Timeout  # here, so that a Ctrl-C while it loads is caught too

    if os.environ.get("LSFS_BRIEF"):
        logging.disable(logging.INFO)
    try:
        Path(".snakemake").mkdir(exist_ok=True)
        lock = FileLock(".snakemake/lsfs.lock", blocking=False).acquire()
    except Timeout:
        print("lsfs: The pipeline is already running in this folder.", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        print(
            f"lsfs: Cannot write {Path('.snakemake').absolute()}: {error.strerror}. "
            "Run the pipeline in a folder that you can write to.",
            file=sys.stderr,
        )
        sys.exit(BAD_INPUT)
    with lock:
        runpy.run_module("snakemake", run_name="__main__")


if __name__ == "__main__":
    try:
        _run_snakemake()
    except KeyboardInterrupt:
        print("lsfs: Interrupted.", file=sys.stderr)
        sys.exit(INTERRUPTED)
