import re
import subprocess
import sys
from pathlib import Path

from snakemake.script import Snakemake
from wiring import HOME, script

from lsfs.plots.graph import graph_figure
from lsfs.plots.style import save_figure


@script
def main(job: Snakemake) -> None:
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(HOME / "Snakefile")]
    command += ["--configfile", job.input.config, "--rulegraph", "--nolock", "--ignore-incomplete"]
    dot = subprocess.check_output(command, text=True, stderr=sys.stderr)
    # Rules that are made in a loop share the part of their name before the first point.
    names = dict(re.findall(r'(\d+)\[label = "([^".]+)', dot))
    edges = [
        (names[source], names[target]) for source, target in re.findall(r"(\d+) -> (\d+)", dot)
    ]
    save_figure(graph_figure(edges), *map(Path, job.output))
