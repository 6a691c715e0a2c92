from pathlib import Path

from snakemake.script import Snakemake
from wiring import folder_of, make, script, study_of

from lsfs.analysis.evidence import Evidence
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import contents_of, paper_module
from lsfs.study.folder import FIGURE_KINDS


@script
def main(job: Snakemake) -> None:
    study, folder = study_of(job), folder_of(job)
    evidence, makers = Evidence(study, folder), FIGURES
    exhibits = [figure for figure in contents_of(study).figures if figure.name in job.params.figures]
    if any(exhibit.kind not in makers for exhibit in exhibits):
        makers = makers | paper_module(study, "catalogue").FIGURES
    for exhibit in exhibits:
        paths = (Path(folder.figure(exhibit.name, kind)) for kind in FIGURE_KINDS)
        save_figure(make(makers, evidence, exhibit), *paths)
