from snakemake.script import Snakemake
from wiring import folder_of, script

from lsfs.analysis.scoring import Row, metric_rows, read_fronts, tidy_csv
from lsfs.io.files import write_text
from lsfs.study.plain import from_plain


@script
def main(job: Snakemake) -> None:
    protocol, folder = from_plain(job.params.protocol), folder_of(job)
    rows: list[Row] = []
    for instance in job.params.instances:
        files = {name: folder.front(name, instance) for name in job.params.variants}
        rows += metric_rows(instance, job.params.experiments, read_fronts(files, protocol))
    write_text(job.output[0], tidy_csv(rows))
