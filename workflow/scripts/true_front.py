from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text
from lsfs.io.instances import read_instance_json
from lsfs.problem.choosing import load_objectives
from lsfs.study.runs import front_csv, true_front


@script
def main(job: Snakemake) -> None:
    instance, objectives = (
        read_instance_json(job.input.instance),
        load_objectives(job.params.objectives),
    )
    fronts = [true_front(instance, objectives)]
    write_text(
        job.output[0], front_csv("true", job.wildcards.instance, instance, objectives, fronts)
    )
