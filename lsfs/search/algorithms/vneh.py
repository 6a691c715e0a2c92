"""A control: vNEH's sequences, and no search."""

from lsfs.search.operators.start import start_by_vneh
from lsfs.search.parameters import Parameters
from lsfs.search.population import make_population
from lsfs.search.run import Run

PARAMETERS: Parameters = {}


def search(run: Run) -> None:
    start_by_vneh(run, make_population(run.shop, len(run.objectives)))
