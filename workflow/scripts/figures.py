from pathlib import Path

from snakemake.script import Snakemake
from wiring import folder_of, make, script, study_of

from lsfs.analysis.evidence import Evidence
from lsfs.plots.catalogue import DRAWINGS, FIGURES
from lsfs.plots.drawings import save_drawing
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import contents_of, paper_module
from lsfs.study.folder import FIGURE_KINDS


@script
def main(job: Snakemake) -> None:
    study, folder = study_of(job), folder_of(job)
    evidence, wanted = Evidence(study, folder), set(job.params.figures)
    exhibits = [figure for figure in contents_of(study).figures if figure.name in wanted]
    papers = paper_module(study, "catalogue").FIGURES if job.params.of_the_paper else {}
    for exhibit in exhibits:
        paths = [Path(folder.figure(exhibit.name, kind)) for kind in FIGURE_KINDS]
        if job.params.of_the_paper:
            save_figure(make(FIGURES | papers, evidence, exhibit), *paths)
        else:
            kept = Path(folder.store, "figures", exhibit.name)
            save_drawing(make(DRAWINGS, evidence, exhibit), paths, kept)
