from typing import Any

from wiring import script

from lsfs.io.files import write_text


@script
def main(job: Any) -> None:
    write_text(job.output[0], job.params.text)
