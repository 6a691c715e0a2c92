"""What the paper adds to a report. It is asked before anything runs, so it sees no results."""

from pathlib import Path

from lsfs.study.exhibits import Contents, Exhibit
from lsfs.study.model import Study

EXPERIMENT = "crossovers"


def contents(study: Study) -> Contents | None:
    """The tables, the figures and the folder of pages, or None for a report without them."""
    if EXPERIMENT not in study.experiments:
        return None
    return Contents(
        tables=[Exhibit(name="table1", kind="means", experiment=EXPERIMENT)],
        figures=[],
        pages=str(Path(__file__).with_name("pages")),
    )
