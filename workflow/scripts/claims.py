from pathlib import Path

from snakemake.script import Snakemake
from wiring import folder_of, script, study_of

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.scoring import tidy_csv
from lsfs.io.files import write_text
from lsfs.study.exhibits import paper_module


@script
def main(job: Snakemake) -> None:
    evidence = Evidence(study_of(job), folder_of(job))
    claims = paper_module(evidence.study, "catalogue").judge_claims(evidence)
    write_text(Path(job.output[0]), tidy_csv(claims))
