from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    write_text(job.output[0], job.params.text)
