import json
from pathlib import Path
from typing import Any

from wiring import script

from lsfs.plots import method
from lsfs.plots.style import save_figure
from lsfs.problem.instance import Instance


@script
def main(job: Any) -> None:
    example = json.loads(Path(job.input.examples).read_text())["figure_1"]
    figures = {
        "figure1": method.splitting_figure(Instance(example["times"], example["sublots"])),
        "figure2": method.objectives_figure(
            Instance([[2, 4, 3], [1, 5, 2], [5, 1, 3]], sublots=[3, 2, 2], due=[22, 23, 36])
        ),
        "flowchart": method.flowchart_figure(),
        "figure7": method.moves_figure(),
    }
    for name, figure in figures.items():
        save_figure(figure, *(path for path in map(Path, job.output) if path.stem == name))
