from functools import partial
from pathlib import Path
from typing import Any

from wiring import locate, script

from lsfs.analysis.evidence import Evidence
from lsfs.plots.experiment import draw
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import figures_of


@script
def main(job: Any) -> None:
    (study, results), experiment = job.params.study, job.params.experiment
    evidence = Evidence(study, partial(locate, results))
    for name, kind in figures_of(experiment).items():
        paths = (path for path in map(Path, job.output) if path.stem == name)
        save_figure(draw(evidence, experiment, kind), *paths)
