from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    write_text(job.output.config, job.params.config)
    write_text(job.output.study, job.params.study)
