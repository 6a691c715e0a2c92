from snakemake.script import Snakemake
from wiring import folder_of, main_folder, script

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
from lsfs.study.plain import from_plain


@script
def main(job: Snakemake) -> None:
    protocol, variants, folder = (
        from_plain(job.params.protocol),
        job.params.variants,
        folder_of(job),
    )
    final: list[Row] = []
    on_the_way: list[Row] = []
    yardsticks = {}
    for instance in job.params.instances:
        fronts = read_fronts({name: folder.front(name, instance) for name in variants}, protocol)
        yardstick = yardsticks[instance] = Yardstick(
            [front for runs in fronts.values() for front in runs]
        )
        final += indicator_rows(instance, fronts, yardstick)
        if folder == main_folder(job):  # a scenario keeps no history
            for variant, path in zip(variants, job.input.history, strict=True):
                on_the_way += progress_rows(instance, variant, path, yardstick)
    write_yardsticks(job.output.yardsticks, yardsticks)
    write_text(job.output.indicators, tidy_csv(final))
    write_text(job.output.progress, tidy_csv(on_the_way, PROGRESS_COLUMNS))
