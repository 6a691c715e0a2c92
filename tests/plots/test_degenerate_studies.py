"""Every kind of table and figure, on studies that leave little or nothing to compare."""

import json
import re

import pytest

from lsfs.analysis.designs import effects_table, results_table
from lsfs.analysis.facts import gather_facts
from lsfs.analysis.scoring import tidy_csv
from lsfs.io.files import write_text
from lsfs.paper import catalogue as paper
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.drawings import draw
from lsfs.plots.style import save_figure
from lsfs.study.exhibits import contents_of
from lsfs.tables.catalogue import TABLES
from lsfs.tables.latex import to_latex
from lsfs.tables.writers import to_csv, to_html
from tests.studies import really_run, study_from

TWO = "objectives: [makespan, flow_time]"
# Further levels would add runs, and no kind of table or figure.
FEW = "experiments: {pc: {sweep: {pc: [0, 0.6, 1]}}, why-factorial: {sweep: {restart: [true]}}}"
STUDIES = {
    "identical variants": f"{TWO}, runs: 2, instances: {{jobs: [4], machines: [2, 3]}}",
    "one run on one instance": "runs: 1, instances: {jobs: [12], machines: [3]}",
    "one point": f"{TWO}, runs: 2, max_solutions: 1, instances: {{jobs: [1, 12], machines: [3]}}",
    "a flat objective": "objectives: [setup_time, flow_time], runs: 2, "
    "instances: {jobs: [12], machines: [3]}",
    "nothing but a flat objective": "objectives: [setup_time], runs: 3, "
    "instances: {jobs: [3, 4, 5, 6, 11], machines: [1, 2]}",
}


def made(makers, evidence, exhibits):
    for exhibit in exhibits:
        yield exhibit.name, makers[exhibit.kind](evidence, *filter(None, [exhibit.experiment]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", STUDIES)
def test_every_table_and_figure_is_made(name, tmp_path):
    no_scenarios = dict.fromkeys(study_from().scenarios, "null")
    scenarios = ", ".join(map(": ".join, no_scenarios.items()))
    study = study_from(
        f"{{{STUDIES[name]}, budget: {{amount: 200}}, scenarios: {{{scenarios}}}, {FEW}}}"
    )
    evidence, contents = really_run(study, tmp_path), contents_of(study)
    write_text(evidence.folder.table("claims"), tidy_csv(paper.judge_claims(evidence)))
    facts = gather_facts(evidence) | paper.gather_facts(evidence)
    texts = {"facts": json.dumps(facts, ensure_ascii=False)}
    texts["tidy"] = tidy_csv(results_table(evidence)) + tidy_csv(effects_table(evidence))
    for key, table in made(TABLES | paper.TABLES, evidence, contents.tables):
        texts[key] = to_csv(table) + to_html(table) + to_latex(table, key)
    for key, text in texts.items():
        assert not re.findall(r"(?i).{0,40}\b(?:nan|inf)\b", text), key
        if len(study.instances) == study.protocol.runs == 1:
            assert not re.findall(r"\[[-+\d.]+,\u00a0", text), key
    one_of_each_kind = {one.kind: one for one in contents.figures if one.experiment}.values()
    for _, figure in made(FIGURES | paper.FIGURES, evidence, one_of_each_kind):
        save_figure(draw(figure), tmp_path / "figure.svg")
