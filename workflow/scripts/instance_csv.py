from snakemake.script import Snakemake
from wiring import script

from lsfs.errors import InputError, series
from lsfs.io.files import write_text
from lsfs.io.instances import instance_csv, lacking_in_csv, read_instance_json


@script
def main(job: Snakemake) -> None:
    instance = read_instance_json(job.input.instance)
    # Here and not in the rule, since Snakemake passes over a rule's error if its output exists.
    if lacking := lacking_in_csv(instance):
        raise InputError(
            f"{job.wildcards.instance} has no CSV, as a table of orders cannot hold its "
            f"{series(lacking)}. Take {job.input.instance}, which has the whole shop."
        )
    write_text(job.output[0], instance_csv(instance))
