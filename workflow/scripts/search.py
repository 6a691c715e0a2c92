from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from snakemake.script import Snakemake
from wiring import folder_of, main_folder, script

from lsfs.arrays import Array
from lsfs.io.files import Cell, csv_text, write_text
from lsfs.io.instances import read_instance_json
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import scales_of
from lsfs.study import runs
from lsfs.study.external import read_external
from lsfs.study.fingerprints import objectives_code
from lsfs.study.history import history_of, write_history
from lsfs.study.model import Protocol, Variant
from lsfs.study.plain import from_plain
from lsfs.study.tuning import with_winner


@dataclass
class Gathered:
    records: list[Sequence[Cell]] = field(default_factory=list)
    operators: list[Sequence[Cell]] = field(default_factory=list)
    history: dict[str, dict[str, Array]] = field(default_factory=dict)  # by instance


def _run(job: Snakemake, variant: Variant, protocol: Protocol, gathered: Gathered) -> None:
    """Run the variant on each of the job's instances, and write its fronts."""
    objectives, searched = load_objectives(protocol.given_objectives), {}
    folder, store = folder_of(job), Path(main_folder(job).store)
    for index, name in enumerate(job.params.instances):
        instance = read_instance_json(job.input.instances[index])
        try:
            if job.input.sequences:
                fronts, counts = read_external(Path(job.input.sequences[index]), instance, protocol)
                facts: list[dict[str, float]] = [{"returned": count} for count in counts]
            else:
                outcomes = searched[name] = runs.run_variant(
                    variant, name, instance, protocol, store
                )
                fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
                facts = [{**vars(o), "returned": len(o.points)} for o in outcomes]
                gathered.operators += runs.operator_rows(variant.name, name, outcomes)
                if folder == main_folder(job):  # no page draws a scenario's
                    gathered.history[name] = history_of(outcomes, scales_of(instance, objectives))
        except Exception as error:
            error.add_note(f"for the variant {variant.name} on {name}")
            raise
        gathered.records += runs.record_rows(variant.name, name, protocol, facts)
        text = runs.front_csv(variant.name, name, instance, objectives, fronts)
        write_text(folder.front(variant.name, name), text)
    for warning in runs.idle_warnings(variant, searched):
        print(warning)


@script
def main(job: Snakemake) -> list[str]:
    variants, protocol = from_plain(job.params.variant), from_plain(job.params.protocol)
    objectives_code(protocol.given_objectives)  # the snapshot, before anything imports them
    gathered = Gathered()
    for variant in variants:
        trials = main_folder(job).trials(variant.name)
        _run(job, with_winner(variant, trials) if variant.is_tuned else variant, protocol, gathered)
    write_history(job.output.history, gathered.history)
    write_text(job.output.operators, csv_text([runs.OPERATOR_HEADER, *gathered.operators]))
    write_text(job.output.records, csv_text([runs.RECORD_HEADER, *gathered.records]))
    return folder_of(job).fronts((variant.name for variant in variants), job.params.instances)
