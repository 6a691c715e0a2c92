"""What every script has in common."""

import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

HOME = Path(__file__).resolve().parents[2]
_PLACES = {
    "instance": "instances/{}.csv",
    "front": "fronts/{}/{}.csv",
    "true_front": "true_fronts/{}.csv",
    "scenario_claims": "scenarios/{}/tables/claims.csv",
}
_GIVEN = {"published": "published_tables.csv", "examples": "worked_examples.json"}


def locate(results: str, kind: str, *names: str) -> Path:
    """Where a file of the evidence lies."""
    if kind in _GIVEN:
        return HOME / "data" / _GIVEN[kind]
    return Path(results, _PLACES.get(kind, f"tables/{kind}.csv").format(*names))


def script(main: Callable[[Any], None]) -> None:
    """Call `main` with Snakemake's job. A failure gets a line on screen, and more in the log."""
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
