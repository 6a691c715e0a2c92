from functools import partial
from typing import Any

from wiring import locate, script

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.scoring import tidy_csv
from lsfs.io.files import write_text
from lsfs.paper.verdicts import judge_claims


@script
def main(job: Any) -> None:
    study, results = job.params.study
    write_text(job.output[0], tidy_csv(judge_claims(Evidence(study, partial(locate, results)))))
