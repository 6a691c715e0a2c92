from typing import Any

import pandas as pd
from wiring import fronts_by_instance, script

from lsfs.analysis.indicators import Yardstick
from lsfs.analysis.scoring import (
    CONVERGENCE_COLUMNS,
    convergence_rows,
    indicator_rows,
    read_fronts,
    read_tidy,
    tidy_csv,
)
from lsfs.io.files import write_text


@script
def main(job: Any) -> None:
    protocol = job.params.work[0]
    history = pd.concat(map(read_tidy, job.input.history))
    final: list[dict[str, Any]] = []
    on_the_way: list[dict[str, Any]] = []
    for instance, files in fronts_by_instance(job):
        fronts = read_fronts(files, protocol)
        yardstick = Yardstick([front for runs in fronts.values() for front in runs])
        final += indicator_rows(instance, fronts, yardstick)
        own = history[history["instance"] == instance]
        on_the_way += convergence_rows(own, protocol.objectives, yardstick)
    write_text(job.output.indicators, tidy_csv(final))
    write_text(job.output.convergence, tidy_csv(on_the_way, CONVERGENCE_COLUMNS))
