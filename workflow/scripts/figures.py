from collections.abc import Callable
from pathlib import Path

from matplotlib.figure import Figure
from snakemake.script import Snakemake
from wiring import folder_of, make, script, study_of

from lsfs.analysis.evidence import Evidence
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.drawings import Drawing, save_drawing
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import contents_of, paper_code, paper_module
from lsfs.study.folder import FIGURE_KINDS


@script
def main(job: Snakemake) -> None:
    study, folder = study_of(job), folder_of(job)
    evidence, wanted = Evidence(study, folder), set(job.params.figures)
    exhibits = [figure for figure in contents_of(study).figures if figure.name in wanted]
    makers: dict[str, Callable[..., Figure | Drawing]] = {**FIGURES}
    code = ""
    if job.params.of_the_paper:
        makers, code = makers | paper_module(study, "catalogue").FIGURES, paper_code(study).digest
    for exhibit in exhibits:
        paths = [Path(folder.figure(exhibit.name, kind)) for kind in FIGURE_KINDS]
        figure = make(makers, evidence, exhibit)
        if isinstance(figure, Drawing):
            save_drawing(figure, paths, Path(folder.store, "figures", exhibit.name), code)
        else:
            save_figure(figure, *paths)
