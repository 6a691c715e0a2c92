from typing import Any

from wiring import script

from lsfs.analysis.scoring import metric_rows, read_fronts, tidy_csv
from lsfs.io.files import write_text


@script
def main(job: Any) -> None:
    protocol, variants, batch = job.params.work
    rows: list[dict[str, Any]] = []
    for index, instance in enumerate(batch):
        files = dict(zip(variants, job.input.fronts[index :: len(batch)], strict=True))
        rows += metric_rows(instance, job.params.experiments, read_fronts(files, protocol))
    write_text(job.output.metrics, tidy_csv(rows))
