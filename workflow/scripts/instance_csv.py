from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text
from lsfs.io.instances import instance_csv, read_instance_json


@script
def main(job: Snakemake) -> None:
    write_text(job.output[0], instance_csv(read_instance_json(job.input[0])))
