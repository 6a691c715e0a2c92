import json
from pathlib import Path

from snakemake.script import Snakemake
from wiring import script

from lsfs.analysis.trials import tune
from lsfs.io.files import write_text
from lsfs.study.fingerprints import objectives_code, tuning_code


@script
def main(job: Snakemake) -> None:
    tuning, protocol = job.params.tuning, job.params.protocol
    objectives_code(protocol.given_objectives)  # the snapshots, before anything imports that code
    tuning_code(tuning)
    found = tune(job.wildcards.winner, tuning, protocol, Path(job.params.store))
    write_text(job.output[0], json.dumps(found, indent=1, default=str) + "\n")
