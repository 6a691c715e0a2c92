import json
from typing import Any

from wiring import script

from lsfs.io.files import write_text
from lsfs.study.provenance import manifest


@script
def main(job: Any) -> None:
    write_text(job.output[0], json.dumps(manifest(), indent=2) + "\n")
