from snakemake.script import Snakemake
from wiring import fronts_by_instance, script

from lsfs.analysis.scoring import Row, metric_rows, read_fronts, tidy_csv
from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    protocol = job.params.work[0]
    rows: list[Row] = []
    for instance, files in fronts_by_instance(job):
        rows += metric_rows(instance, job.params.experiments, read_fronts(files, protocol))
    write_text(job.output.metrics, tidy_csv(rows))
