"""A variant, its rivals and a chapter's additions, each declared by a rule alone."""

import re
import shutil

import pandas as pd
import pytest

from tests.manual import shell
from tests.oracles import ROOT
from tests.workflow.checks import check_report, contents
from tests.workflow.test_extending import AS_A_RULE, QUICK, SMALL
from tests.workflow.test_reruns import Bench

ABLATION = (ROOT / "examples/ablation.smk").read_text()
HALF_RENAMED = ABLATION.replace("as larger", "as other").replace('("larger', '("other')


def test_a_rule_gets_what_a_variant_in_the_config_gets(project):
    (project / "config/quick.yaml").write_text(SMALL)
    shell(AS_A_RULE, project)
    shell(f"{QUICK} examples/variant.yaml --config name=by-config", project)
    by_rule, by_config = project / "results/larger", project / "results/by-config"
    for pattern in ("fronts/*/*", "tables/larger.[imto]*.csv", "tables/operators.csv"):
        assert contents(by_rule, pattern) == contents(by_config, pattern) != {}
    for pattern in ("tables/*", "figures/*", "report/*.html"):
        assert contents(by_rule, pattern).keys() == contents(by_config, pattern).keys()
    shell(AS_A_RULE.replace(".smk", ".smk,examples/chapter.smk"), project)
    assert "Restarts in a run" in (by_rule / "report/experiment-larger.html").read_text()
    assert len(ABLATION.splitlines()) <= 8
    assert ABLATION in (ROOT / "docs/extend-rule.md").read_text().partition("\n## ")[0]


RULES = """
use rule search as small with:
    wildcard_constraints:
        variant="small",
    params:
        variant=ablation("small", algorithm="nsga2", rivals=["a", "outside"], population=SIZE),

rule outside:
    input:
        instance="{results}/instances/{instance}.csv",
        program="outside.py",
    output:
        "{results}/external/{variant,outside}/{instance}.csv",
    params:
        settings=ablation("outside", algorithm="external", steps=[1]),
    shell:
        "python {input.program} {input.instance} {params.settings:q} > {output}"

rule counts:
    input:
        "{results}/tables/runs.csv",
    output:
        in_chapter("{results}/mine/counts.csv", experiment="small", caption="Runs <b>each</b>"),
    run:
        import pandas as pd

        pd.read_csv(input[0]).groupby("variant").size().rename("*runs*").to_csv(output[0])

rule picture:
    output:
        in_chapter("{results}/mine/dot.svg", experiment="small", caption="A dot"),
    run:
        Path(output[0]).write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>')
"""


def test_a_file_in_the_folder_of_ablations_is_enough(project, browser_page):
    bench, rules = Bench(project), project / "workflow/rules/ablations/mine.smk"
    shutil.copy(ROOT / "tests/released/stored/outside.py", project)
    rules.write_text(RULES.replace("SIZE", "4"))
    bench.run("")
    results = project / "results/t"
    compared = pd.read_csv(results / "tables/small.indicators.csv")["Variant"]
    assert list(compared) == ["small", "a", "outside"]
    chapter = check_report(browser_page, results / "report")["experiment-small"]
    for text in ("Runs <b>each</b>", "*runs*", "outside\t4", "A dot"):
        assert text in chapter

    before = bench.fronts()
    rules.write_text(RULES.replace("SIZE", "30"))
    assert not bench.run()
    changed = {name for name, text in bench.fronts().items() if text != before[name]}
    assert "small/6x2.csv" in changed
    assert {name.split("/")[0] for name in changed} == {"small"}


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ('variant="larger"', 'variant="lager"', "among its wildcard_constraints"),
        ('variant="larger"', 'variant=".+"', "among its wildcard_constraints"),
        ("population", "populaton", "Did you mean 'population'?"),
        ("population=50", 'rivals=["nsga"]', "Did you mean 'nsga2'?"),
        ('"larger"', '"insga2"', "that name is taken"),
        ('"larger"', '"pc"', "that name is taken"),
        ("use rule", HALF_RENAMED + "use rule", "among its wildcard_constraints"),
    ],
)
def test_a_slip_in_a_rule_stops_the_workflow_before_any_run(tmp_path, old, new, error):
    bench = Bench(tmp_path)
    bench.config["include"] = ["mine.smk"]
    (tmp_path / "mine.smk").write_text(ABLATION.replace(old, new))
    assert not bench.run(check=False)
    assert error in bench.done.stdout
    assert "Traceback" not in bench.done.stdout


def test_ablations_are_rivals_of_each_other_and_run_picks_among_them(tmp_path):
    bench = Bench(tmp_path)
    bench.config["include"] = ["mine.smk"]
    second = ABLATION.replace("larger", "second").replace("population=50", 'rivals=["larger"]')
    (tmp_path / "mine.smk").write_text(ABLATION + second)
    for run, chapters in (("x", {"x", "larger", "second"}), ("second", {"second"})):
        bench.config["run"] = [run]
        bench.run("--dry-run")
        assert set(re.findall(r"figures/(\w+).ranks.png", bench.done.stdout)) == chapters


def test_a_module_has_its_ablations_under_any_name(tmp_path):
    config = Bench(tmp_path).config | {"run": "larger", "include": ["mine.smk"]}
    (tmp_path / "mine.smk").write_text(ABLATION)
    host = f'module m:\n    snakefile: "{ROOT}/Snakefile"\n    config: {config}\n'
    (tmp_path / "Snakefile").write_text(f"{host}use rule * from m as m_*")
    assert "rule m_larger:" in shell("snakemake m_fronts --cores 2", tmp_path).stdout
    assert (tmp_path / "results/t/fronts/larger/6x2.csv").is_file()
