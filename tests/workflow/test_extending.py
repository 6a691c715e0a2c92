"""Each page on extending the pipeline, followed to its report."""

import re

import pandas as pd
import pytest
from scipy.stats import wilcoxon

import lsfs
from examples.steps import energy
from tests.manual import commands, follow, shell
from tests.oracles import ROOT
from tests.studies import study_from
from tests.workflow.checks import check_latex, check_report

SMALL = "runs: 2\nbudget: {amount: 900}\ninstances: {jobs: [12, 16], machines: [3, 4]}"
QUICK = "snakemake --cores 2 --configfile config/quick.yaml "
CHAPTERS = {
    "examples/variant.yaml": ("larger", ["larger", "INSGA-II"]),
    "examples/pymoo.yaml": ("pymoo", ["pymoo's NSGA-II", "INSGA-II"]),
    "examples/ideas.yaml": ("ideas", ["INSGA-II", "climber", "shortest-first", "reversal"]),
    "examples/steps.yaml": ("steps", ["INSGA-II", "head", "swaps", "counting"]),
}
FACTORIAL = "examples/factorial.yaml"
AS_A_RULE = QUICK.strip() + " --config name=larger run=larger 'include=[examples/ablation.smk]'"


def guided(page, project):
    (project / "config/quick.yaml").write_text(SMALL)
    follow(f"docs/{page}.md", project)
    return project / "results"


def has_chapter(results, name, labels):
    assert list(pd.read_csv(results / f"tables/{name}.indicators.csv")["Variant"]) == labels
    chapter = (results / f"report/experiment-{name}.html").read_text()
    for download in (f"tables/{name}.tests.tex", f"figures/{name}.ranks.pdf"):
        assert download in chapter
        assert (results / "report" / download).stat().st_size


def test_the_guides_to_configs_rules_and_python_give_their_chapters(project):
    """Their examples run as one study here, since most of a run is the making of its report."""
    pages = ("extend-config", "extend-rule", "extend-python")
    said = {line.strip() for page in pages for line in commands(f"docs/{page}.md")}
    assert said == {QUICK + example for example in (*CHAPTERS, FACTORIAL)} | {AS_A_RULE}
    for example, (name, _) in CHAPTERS.items():
        alone = study_from((ROOT / example).read_text())
        assert (alone.name, list(alone.experiments)) == (name, [name])
    (project / "config/quick.yaml").write_text(SMALL)
    names = ",".join(name for name, _ in CHAPTERS.values())
    shell(f"{QUICK} {' '.join(CHAPTERS)} --config name=all 'run=[{names}]'", project)
    results = project / "results/all"
    for name, labels in CHAPTERS.values():
        has_chapter(results, name, labels)
    counted = set(pd.read_csv(results / "tables/operators.csv")["operator"])
    assert counted > {"eda", "r4", "examples.steps:keep_head", "order + r1"}
    assert "eda + local search (examples.steps:swap_neighbours)" in counted


@pytest.mark.thorough
def test_the_guide_to_objectives(project):
    results = guided("extend-objective", project)
    has_chapter(results / "energy", "energy", ["IPG", "NSGA-II", "TA"])
    row = pd.read_csv(results / "energy/fronts/ta/power.csv").iloc[0]
    shop = lsfs.read_instance(project / "examples/power.csv")
    sequence = [shop.job_names[int(job) - 1] for job in row["sequence"].split()]
    assert row["energy"] == lsfs.evaluate(shop, sequence, energy)["energy"]


def test_the_guide_to_another_paper(project, browser_page):
    results = guided("extend-paper", project) / "toy"
    toc = (project / "examples/toy_paper/pages/_toc.yml").read_text()
    assert toc in (ROOT / "docs/extend-paper.md").read_text()
    texts = check_report(browser_page, results / "report")
    assert texts.keys() == {"index", "experiment-crossovers", "today", "provenance"}
    runs = pd.read_csv(results / "tables/indicators.csv")
    means = runs.groupby(["instance", "variant"])["hypervolume"].mean().unstack()
    lead = means["two-point"] - means["order"]
    verdict = "reproduced" if lead.median() > 0 else "not reproduced"
    verdict = verdict if wilcoxon(lead).pvalue < 0.05 else "inconclusive"
    assert f"Our verdict: {verdict}." in texts["index"]
    assert f"Two-point\t{means['two-point'].mean():.3f}" in texts["index"]
    assert "INSGA" not in texts["index"] + texts["experiment-crossovers"] + texts["today"]


def test_the_guide_to_sweeps(project, browser_page, tmp_path):
    (project / "config/quick.yaml").write_text(SMALL)
    shell(QUICK + FACTORIAL, project)
    results = project / "results/factorial"
    texts = check_report(browser_page, results / "report")
    assert texts.keys() == {"index", "experiment-design", "today", "provenance"}
    assert texts["index"].startswith("What makes NSGA-II good?")
    assert not re.findall("claim|INSGA|inconclusive", texts["index"] + texts["experiment-design"])
    rows = pd.read_csv(results / "tables/results.csv")
    assert len(rows) == 12 * 4 * 2
    assert {"start", "recombination", "local_search", "jobs", "R", "epsilon"} < set(rows)
    assert "survival" not in rows
    effects = pd.read_csv(results / "tables/effects.csv").query("measure == 'hypervolume'")
    means = rows.groupby("start")["hypervolume"].mean()
    assert effects.iloc[0]["estimate"] == pytest.approx(means["vneh"] - means["random"])
    assert "start:recombination" in set(effects["effect"])
    assert set(pd.read_csv(results / "tables/progress.csv")["run"]) == {1, 2}
    check_latex(sorted(results.glob("tables/*.tex")), tmp_path)


@pytest.mark.thorough
def test_the_guide_to_tuning(project):
    has_chapter(guided("tuning", project) / "tuned", "tuned", ["NSGA-II", "NSGA-II (tuned)"])


OWN = """
name: own
title: "<i>Own</i> & \\"more\\""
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


@pytest.mark.thorough
def test_own_files_with_odd_names_a_flat_objective_and_a_scenario(project, browser_page):
    (project / "my orders").mkdir()
    (project / "my orders/007.csv").write_text(
        "Job;Due;Saw;$m$ (step)\n=1+1;0;1,5;2\nb c;0;3;0,25\nd;0;1;1"
    )
    (project / "my orders/NA.csv").write_text("Job,Due,Saw\nonly,0,4")
    (project / "own.yaml").write_text(OWN)
    shell("snakemake --cores 2 --configfile own.yaml", project)
    results = project / "results/own"
    texts = check_report(browser_page, results / "report")
    assert "<b>x</b> $a_1$ =1+1 *y* | [z](a) `c`" in texts["experiment-algorithms"]
    assert texts["experiment-odd"].startswith("# <i>_Odd_</i> {sub}")
    assert browser_page.text_content(".navbar-brand .title") == '<i>Own</i> & "more"'
    assert "- <script>" in texts["experiment-odd"]
    assert "Published" not in texts["index"]
    assert "published" not in (results / "tables/table5.csv").read_text()
    assert r"\$a\_1\$" in (results / "tables/table5.tex").read_text()
    assert "The verdicts under each scenario" in texts["readings"]
    verdicts = pd.read_csv(results / "tables/sensitivity.csv")
    assert set(verdicts["longer"]) == {"inconclusive"}  # two instances are too few for any other
    assert pd.read_csv(results / "fronts/ta/007.csv")["flow_time"].min() == 12.25
