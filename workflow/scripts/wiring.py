"""What every script has in common."""

import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any


def script(main: Callable[[Any], None]) -> None:
    """Call `main` with Snakemake's job. A failure gets a line on screen, and the rest in the log."""
    job = main.__globals__["snakemake"]
    with Path(job.log[0]).open("w", encoding="utf-8") as log:
        try:
            with redirect_stderr(log):
                main(job)
        except Exception as error:
            traceback.print_exc(file=log)
            where = "".join(f" {note}" for note in getattr(error, "__notes__", ()))
            sys.exit(
                f"{job.rule} failed{where}: {type(error).__name__}: {error} (see {job.log[0]})"
            )
