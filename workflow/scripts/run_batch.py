from pathlib import Path
from typing import Any

from wiring import script

from lsfs.io.files import csv_text, write_text
from lsfs.io.instances import read_own_csv
from lsfs.study import runs
from lsfs.study.external import read_external


@script
def main(job: Any) -> None:
    variant, protocol, batch = job.params.work
    records, history = [runs.RECORD_HEADER], [runs.history_header(protocol)]
    for index, name in enumerate(batch):
        instance = read_own_csv(job.input.instances[index])
        try:
            if job.input.sequences:
                fronts = read_external(Path(job.input.sequences[index]), instance, protocol)
                facts: list[dict[str, Any]] = [{}] * protocol.runs
            else:
                outcomes = runs.run_variant(
                    variant, name, instance, protocol, Path(job.params.store)
                )
                fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
                facts = [vars(outcome) for outcome in outcomes]
                history += runs.history_rows(variant.name, name, instance, outcomes[0])
        except Exception as error:
            error.add_note(f"for the variant {variant.name} on {name}")
            raise
        records += runs.record_rows(variant.name, name, protocol, facts)
        text = runs.front_csv(variant.name, name, instance, protocol.objectives, fronts)
        write_text(job.output.fronts[index], text)
    write_text(job.output.history, csv_text(history))
    write_text(job.output.records, csv_text(records))
