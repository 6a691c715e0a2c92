from pathlib import Path
from typing import Any

from wiring import script

from lsfs.io.files import write_text


@script
def main(job: Any) -> None:
    parts = [Path(path).read_text(encoding="utf-8").partition("\n") for path in job.input]
    write_text(job.output[0], "".join([*parts[0][:2], *(body for _, _, body in parts)]))
