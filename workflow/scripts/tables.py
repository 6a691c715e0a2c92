import json
from functools import partial
from pathlib import Path
from typing import Any

from wiring import locate, script

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.facts import gather_facts
from lsfs.io.files import write_text
from lsfs.tables.catalogue import build_tables
from lsfs.tables.writers import to_csv, to_html, to_latex


@script
def main(job: Any) -> None:
    study, results = job.params.study
    evidence, captions = Evidence(study, partial(locate, results)), {}
    for name, table in build_tables(evidence):
        captions[name] = table.caption
        for kind, writer in (("csv", to_csv), ("tex", to_latex), ("html", to_html)):
            write_text(Path(results, "tables", f"{name}.{kind}"), writer(table))
    write_text(job.output.facts, json.dumps({**gather_facts(evidence), "captions": captions}))
