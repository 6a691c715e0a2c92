"""Each page on extending the pipeline, followed to its report."""

import pandas as pd
import pytest

from tests.manual import follow, shell
from tests.workflow.checks import check_report


@pytest.mark.parametrize(
    ("page", "name", "labels"),
    [
        ("extend-config", "larger", ["larger", "INSGA-II"]),
        ("extend-rule", "pymoo", ["pymoo's NSGA-II", "INSGA-II"]),
        ("extend-python", "ideas", ["INSGA-II", "climber", "shortest-first", "reversal"]),
    ],
)
def test_an_extension_gets_its_tables_figures_and_chapter(project, page, name, labels):
    small = "name: quick\nruns: 2\nbudget: {amount: 400}\ninstances: {jobs: [12], machines: [3]}"
    (project / "config/quick.yaml").write_text(small)
    follow(f"docs/{page}.md", project)
    results = project / "results" / name
    assert list(pd.read_csv(results / f"tables/{name}.indicators.csv")["Variant"]) == labels
    chapter = (results / f"report/experiment-{name}.html").read_text()
    for download in (f"tables/{name}.tests.tex", f"figures/{name}.ranks.pdf"):
        assert download in chapter
        assert (results / "report" / download).stat().st_size


OWN = """
name: own
run: [algorithms, odd]
runs: 2
budget: {amount: 300}
objectives: [flow_time, tardiness, earliness]
instances: {jobs: [], files: ["my orders/*.csv"]}
variants:
  ta: {label: "<b>x</b> $a_1$ =1+1 *y* | [z](a) `c`"}
experiments:
  odd: {title: "# <i>_Odd_</i> {sub}", description: "- <script>", base: ta, sweep: {moves: [5, 9]}}
scenarios:
  longer: {budget: {amount: 600}}
"""


def test_own_files_with_odd_names_a_flat_objective_and_a_scenario(project, browser_page):
    (project / "my orders").mkdir()
    (project / "my orders/007.csv").write_text(
        "Job;Due;Saw;$m$\n=1+1;0;1,5;2\nb c;0;3;0,25\nd;0;1;1"
    )
    (project / "my orders/NA.csv").write_text("Job,Due,Saw\nonly,0,4")
    (project / "own.yaml").write_text(OWN)
    shell("snakemake --cores 2 --configfile own.yaml", project)
    results = project / "results/own"
    texts = check_report(browser_page, results / "report")
    assert "<b>x</b> $a_1$ =1+1 *y* | [z](a) `c`" in texts["experiment-algorithms"]
    assert texts["experiment-odd"].startswith("# <i>_Odd_</i> {sub}")
    assert "- <script>" in texts["experiment-odd"]
    assert "Published" not in texts["index"]
    assert "published" not in (results / "tables/table5.csv").read_text()
    assert r"\$a\_1\$" in (results / "tables/table5.tex").read_text()
    assert "No verdict changes" in texts["sensitivity"]
    assert pd.read_csv(results / "fronts/ta/007.csv")["flow_time"].min() == 12.25
