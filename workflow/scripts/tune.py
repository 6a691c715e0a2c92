import json
from pathlib import Path

from snakemake.script import Snakemake
from wiring import main_folder, script

from lsfs.analysis.trials import tune
from lsfs.io.files import write_text
from lsfs.study.fingerprints import objectives_code, tuning_code
from lsfs.study.plain import from_plain


@script
def main(job: Snakemake) -> None:
    tuning, protocol = from_plain(job.params.tuning), from_plain(job.params.protocol)
    objectives_code(protocol.given_objectives)  # the snapshots, before anything imports that code
    tuning_code(tuning)
    found = tune(job.wildcards.winner, tuning, protocol, Path(main_folder(job).store))
    write_text(job.output[0], json.dumps(found, indent=1, default=str) + "\n")
