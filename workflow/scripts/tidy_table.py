from pathlib import Path

from snakemake.script import Snakemake
from wiring import script

from lsfs.io.files import write_text


@script
def main(job: Snakemake) -> None:
    parts = [Path(path).read_text(encoding="utf-8").partition("\n") for path in job.input.parts]
    write_text(job.output[0], "".join([*parts[0][:2], *(body for _, _, body in parts)]))
