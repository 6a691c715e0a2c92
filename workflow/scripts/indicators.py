from snakemake.script import Snakemake
from wiring import fronts_by_instance, script

from lsfs.analysis.indicators import Yardstick, write_yardsticks
from lsfs.analysis.scoring import (
    PROGRESS_COLUMNS,
    Row,
    indicator_rows,
    progress_rows,
    read_fronts,
    tidy_csv,
)
from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    protocol, variants, _ = job.params.work
    final: list[Row] = []
    on_the_way: list[Row] = []
    yardsticks = {}
    for instance, files in fronts_by_instance(job):
        fronts = read_fronts(files, protocol)
        yardstick = yardsticks[instance] = Yardstick(
            [front for runs in fronts.values() for front in runs]
        )
        final += indicator_rows(instance, fronts, yardstick)
        if job.input.history:  # which a scenario does not keep
            for variant, path in zip(variants, job.input.history, strict=True):
                on_the_way += progress_rows(instance, variant, path, yardstick)
    write_yardsticks(job.output.yardsticks, yardsticks)
    write_text(job.output.indicators, tidy_csv(final))
    write_text(job.output.progress, tidy_csv(on_the_way, PROGRESS_COLUMNS))
