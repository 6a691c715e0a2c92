import pandas as pd
from snakemake.script import Snakemake
from wiring import folder_of, script, study_of

from lsfs.analysis.indicators import read_yardstick
from lsfs.analysis.readings import score_rows, summary_rows
from lsfs.analysis.scoring import Row, read_fronts, tidy_csv
from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    study, folder = study_of(job), folder_of(job)
    assert study.readings
    readings, batches = study.readings, zip(study.batches, job.input.yardsticks, strict=True)
    yardsticks = {instance: path for batch, path in batches for instance in batch}
    rows: list[Row] = []
    for instance in readings.study.instances:
        files = {name: folder.readings.front(name, instance) for name in readings.study.variants}
        borrowed = {name: folder.front(name, instance) for name in readings.borrowed}
        fronts = {
            **read_fronts(files, readings.study.protocol),
            **read_fronts(borrowed, study.protocol),
        }
        yardstick = read_yardstick(yardsticks[instance], instance)
        rows += score_rows(readings, instance, fronts, yardstick)
    write_text(job.output.scores, tidy_csv(rows))
    write_text(job.output.summary, tidy_csv(list(summary_rows(readings, pd.DataFrame(rows)))))
