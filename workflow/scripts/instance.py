from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text
from lsfs.io.instances import instance_json
from lsfs.study.plain import from_plain
from lsfs.study.sources import make_instance


@script
def main(job: Snakemake) -> None:
    instance = make_instance(from_plain(job.params.source))
    for note in instance.notes:
        print(f"{job.wildcards.instance}: {note}")
    write_text(job.output[0], instance_json(instance))
