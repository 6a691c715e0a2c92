from collections.abc import Sequence
from pathlib import Path

from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import Cell, csv_text, write_text
from lsfs.io.instances import read_instance_json
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import scales_of
from lsfs.study import runs
from lsfs.study.external import read_external
from lsfs.study.fingerprints import objectives_code
from lsfs.study.history import history_of, write_history
from lsfs.study.tuning import with_winner


def _run_batch(job: Snakemake, number: int) -> None:
    """Run the job's variant of this number on each of its instances."""
    variants, protocol, batch = job.params.work
    variant, objectives = variants[number], load_objectives(protocol.given_objectives)
    if variant.is_tuned:
        variant = with_winner(variant, job.input[f"trials_{number}"])
    records: list[Sequence[Cell]] = [runs.RECORD_HEADER]
    operators: list[Sequence[Cell]] = [runs.OPERATOR_HEADER]
    history, searched = {}, {}
    for index, name in enumerate(batch):
        instance = read_instance_json(job.input.instances[index])
        try:
            if job.input.sequences:
                fronts, counts = read_external(Path(job.input.sequences[index]), instance, protocol)
                facts: list[dict[str, float]] = [{"returned": count} for count in counts]
            else:
                outcomes = searched[name] = runs.run_variant(
                    variant, name, instance, protocol, Path(job.params.store)
                )
                fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
                facts = [{**vars(one), "returned": len(one.points)} for one in outcomes]
                if job.output.history:  # which a scenario does not keep
                    history[name] = history_of(outcomes, scales_of(instance, objectives))
                operators += runs.operator_rows(variant.name, name, outcomes)
        except Exception as error:
            error.add_note(f"for the variant {variant.name} on {name}")
            raise
        records += runs.record_rows(variant.name, name, protocol, facts)
        text = runs.front_csv(variant.name, name, instance, objectives, fronts)
        write_text(job.output.fronts[number * len(batch) + index], text)
    for warning in runs.idle_warnings(variant, searched):
        print(warning)
    if job.output.history:
        write_history(job.output.history[number], history)
    write_text(job.output.operators[number], csv_text(operators))
    write_text(job.output.records[number], csv_text(records))


@script
def main(job: Snakemake) -> None:
    variants, protocol, _ = job.params.work
    objectives_code(protocol.given_objectives)  # the snapshot, before anything imports them
    for number in range(len(variants)):
        _run_batch(job, number)
