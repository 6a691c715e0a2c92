"""The workflow as a guest: in another Snakefile, and under Snakemake's own flags."""

import os
import re
import shutil

import pandas as pd
import pytest

from tests.manual import follow, shell
from tests.oracles import ROOT
from tests.workflow.checks import check_report
from tests.workflow.test_reruns import ORDERS, PLAIN, Bench

HOST = """
rule first:
    input:
        "own.txt", "out/results/a/tables/runs.csv", "results/b/tables/runs.csv"

module a:
    snakefile: "{root}/Snakefile"
    config: {config}
    prefix: "out"

module b:
    snakefile: "{root}/Snakefile"
    config: {config} | {{"name": "b"}}

use rule * from a as a_*
use rule * from b as b_*
use rule tidy_table from b as b_tidy_table with:
    priority: 1

rule own:
    input: "source.txt"
    output: "own.txt"
    params: config.get("word", "")
    shell: "echo {{params}} ${{{{PYTHONPATH:-}}}} > {{output}}; test {{params}} != fail"
"""


def planned(done):
    return set(re.findall(r"rule (\S+):", done.stdout))


@pytest.fixture
def host(tmp_path):
    bench = Bench(tmp_path)
    bench.config["name"] = "a"
    (tmp_path / "Snakefile").write_text(HOST.format(root=ROOT, config=bench.config))
    (tmp_path / "source.txt").touch()
    return tmp_path


def test_the_guide(project):
    follow("docs/module.md", project)
    assert list(pd.read_csv(project / "means.csv")["variant"]) == ["insga2", "no-restart"]
    assert (project / "results/m/report/experiment-restart.html").is_file()


def test_two_studies_keep_to_their_folders_and_leave_the_host_s_rules_alone(host, browser_page):
    shell("snakemake first a_all --cores 2 --config word=one", host, PYTHONPATH="")
    assert "experiment-x" in check_report(browser_page, host / "out/results/a/report")
    assert (host / "own.txt").read_text() == "one\n"
    for folder in ("out/results/a", "results/b"):
        assert len(pd.read_csv(host / folder / "tables/runs.csv")) == 8
        assert (host / folder / "receipts/search/a/1.json").is_file()
        assert (host / folder / "store").is_dir()
    assert not (host / "results/a").exists()

    assert planned(shell("snakemake -n --config word=two", host)) == {"own", "first"}
    assert not planned(shell("snakemake -n --config word=two --rerun-triggers mtime", host))
    for name in ("source.txt", "orders.csv"):  # a newer date matters only to the host's rule
        os.utime(host / name, (4e9, 4e9))
    shutil.rmtree(host / ".snakemake")
    assert planned(shell("snakemake -n --config word=one", host)) == {"own", "first"}
    (host / "orders.csv").write_text(ORDERS.replace("3,1", "4,1"))
    assert {"a_instance", "b_instance"} < planned(shell("snakemake -n", host))


def test_a_host_s_failure_stops_the_workflow_as_usual(host):
    done = shell("snakemake --cores 1 --config word=fail --prioritize own.txt", host, check=False)
    assert done.returncode != 0
    assert not (host / "diary").exists()


def test_named_triggers_have_snakemake_s_own_meaning(tmp_path):
    bench = Bench(tmp_path)
    bench.run(command=PLAIN)
    bench.config["budget"]["amount"] = 50
    assert not bench.run("fronts --rerun-triggers mtime", PLAIN)
    assert bench.run("fronts --rerun-triggers params", PLAIN).total() == 8


def test_snakemake_s_flags_do_what_its_manual_says(tmp_path):
    bench, folder = Bench(tmp_path), tmp_path.parent
    elsewhere = f"cd '{folder}' && {PLAIN} --directory '{tmp_path}'"
    elsewhere = elsewhere.replace("t.yaml", f"'{tmp_path}/t.yaml'")
    assert bench.run(command=elsewhere).total() == 8
    assert not (folder / "results").exists()
    timings = pd.read_csv(tmp_path / "results/t/benchmarks/a/batch-1.tsv", sep="\t")
    assert timings["s"].item() > 0

    def said(flags):
        assert not bench.run(f"fronts {flags}", PLAIN)
        return bench.done.stdout

    def plan_of(variant):
        return re.search(f"results/t/runs/{variant}/batch-1.csv\t.*\t(.*)", summary)[1]

    assert planned(shell(PLAIN.format("fronts -n -R search"), tmp_path)) == {"search", "fronts"}
    bench.config["variants"]["b"]["parameters"]["tag"] = "B"
    summary = said("--summary")
    assert (plan_of("a"), plan_of("b")) == ("no update", "update pending")
    changed = re.findall(r"results/t/runs/(\w)", said("--list-changes params"))
    assert changed == ["b"]
    said("--touch")
    assert "All was up to date." in said("")
