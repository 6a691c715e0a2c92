from pathlib import Path
from typing import Any

from wiring import script

from lsfs.io.files import csv_text, write_text
from lsfs.io.instances import read_instance_json
from lsfs.problem.objectives import scales_of
from lsfs.study import runs
from lsfs.study.external import read_external
from lsfs.study.history import history_of, write_history


def _run_batch(job: Any, number: int) -> None:
    variants, protocol, batch = job.params.work
    variant = variants[number]
    records, operators, history = [runs.RECORD_HEADER], [runs.OPERATOR_HEADER], {}
    for index, name in enumerate(batch):
        instance = read_instance_json(job.input.instances[index])
        try:
            if job.input.sequences:
                fronts, counts = read_external(Path(job.input.sequences[index]), instance, protocol)
                facts: list[dict[str, Any]] = [{"returned": count} for count in counts]
            else:
                outcomes = runs.run_variant(
                    variant, name, instance, protocol, Path(job.params.store)
                )
                fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
                facts = [{**vars(one), "returned": len(one.points)} for one in outcomes]
                history[name] = history_of(outcomes, scales_of(instance, protocol.objectives))
                operators += runs.operator_rows(variant.name, name, outcomes)
        except Exception as error:
            error.add_note(f"for the variant {variant.name} on {name}")
            raise
        records += runs.record_rows(variant.name, name, protocol, facts)
        text = runs.front_csv(variant.name, name, instance, protocol.objectives, fronts)
        write_text(job.output.fronts[number * len(batch) + index], text)
    write_history(job.output.history[number], history)
    write_text(job.output.operators[number], csv_text(operators))
    write_text(job.output.records[number], csv_text(records))


@script
def main(job: Any) -> None:
    for number in range(len(job.params.work[0])):
        _run_batch(job, number)
