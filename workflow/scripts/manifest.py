import json

from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text
from lsfs.study.provenance import manifest


@script
def main(job: Snakemake) -> None:
    write_text(job.output[0], json.dumps(manifest(), indent=2) + "\n")
