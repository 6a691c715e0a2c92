import json

from snakemake.script import Snakemake
from wiring import folder_of, make, script, study_of

from lsfs.analysis.designs import effects_table, results_table
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.facts import gather_facts
from lsfs.analysis.scoring import tidy_csv
from lsfs.io.files import write_text
from lsfs.study.exhibits import contents_of, paper_module, papers_contents
from lsfs.tables.catalogue import TABLES
from lsfs.tables.latex import to_latex
from lsfs.tables.writers import to_csv, to_html


@script
def main(job: Snakemake) -> None:
    study, folder = study_of(job), folder_of(job)
    evidence, makers, captions = Evidence(study, folder), TABLES, {}
    facts = gather_facts(evidence)
    if papers_contents(study):
        paper = paper_module(study, "catalogue")
        makers, facts = makers | paper.TABLES, facts | paper.gather_facts(evidence)
    for exhibit in contents_of(study).tables:
        table = make(makers, evidence, exhibit)
        captions[exhibit.name] = table.caption
        texts = {"csv": to_csv(table), "tex": to_latex(table, exhibit.name), "html": to_html(table)}
        for kind, text in texts.items():
            write_text(folder.table(exhibit.name, kind), text)
    write_text(folder.table("results"), tidy_csv(results_table(evidence)))
    write_text(folder.table("effects"), tidy_csv(effects_table(evidence)))
    write_text(folder.facts, json.dumps({**facts, "captions": captions}))
