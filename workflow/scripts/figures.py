from pathlib import Path

from snakemake.script import Snakemake
from wiring import folder_of, make, script

from lsfs.analysis.evidence import Evidence
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import paper_module
from lsfs.study.folder import FIGURE_KINDS


@script
def main(job: Snakemake) -> None:
    study, folder = job.params.study, folder_of(job)
    evidence, makers = Evidence(study, folder), FIGURES
    if any(exhibit.kind not in makers for exhibit in job.params.exhibits):
        makers = makers | paper_module(study, "catalogue").FIGURES
    for exhibit in job.params.exhibits:
        paths = (Path(folder.figure(exhibit.name, kind)) for kind in FIGURE_KINDS)
        save_figure(make(makers, evidence, exhibit), *paths)
