from pathlib import Path

from snakemake.script import Snakemake
from wiring import script

from lsfs.plots.graph import graph_figure
from lsfs.plots.style import save_figure


@script
def main(job: Snakemake) -> None:
    save_figure(graph_figure(job.params.edges), *map(Path, job.output))
