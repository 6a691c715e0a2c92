"""Odd names, rules that cannot work, and signals at the worst moment."""

import json
import re
import shutil

import pytest

from tests.manual import shell
from tests.workflow.conftest import copy_of_project
from tests.workflow.test_reruns import ORDERS, OURS, PLAIN, Bench, put_older


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_braces_may_stand_in_any_folder_and_file(tmp_path):
    project = copy_of_project(tmp_path / "a {b} }{")
    bench, orders = Bench(project), project / "week {1}/orders {x}.csv"
    orders.parent.mkdir()
    shutil.move(project / "orders.csv", orders)
    bench.config["instances"] = {"jobs": [], "files": ["week {1}/orders {x}.csv"]}
    command = "snakemake {} --cores 2 --configfile t.yaml"
    assert bench.run(command=command) == {"a3": 2, "b3": 2}
    put_older(orders, ORDERS + "w,9,1,1\n")
    assert bench.run(command=command) == {"a4": 2, "b4": 2}


OF_OTHER_DATA = """
rule other:
    input: "data/external/raw.csv"
    output: "data/external/tidy.csv"
    shell: "cp {input} {output}"
"""


@pytest.mark.parametrize("declared", [None, "nsga2"])
def test_a_rule_that_would_never_run_is_refused(bench, declared):
    bench.add_outside()
    bench.config["experiments"]["x"]["variants"] = ["a", "b"]
    del bench.config["variants"]["outside"]
    with (bench.folder / "outside.smk").open("a") as rules:
        rules.write(OF_OTHER_DATA)
    if declared:
        bench.config["variants"]["outside"] = {"algorithm": declared}
    assert not bench.run(check=False)
    assert "The rule outside would never run" in bench.done.stdout


def test_a_rule_gets_no_csv_that_is_less_than_the_shop(bench):
    bench.add_outside()
    bench.run()
    bench.config["instances"]["setups"] = True
    bench.run(check=False)
    assert bench.done.returncode != 0
    assert not (bench.folder / "results/t/instances/6x2.csv").exists()
    assert "6x2 has no CSV, as a table of orders cannot hold its setups" in bench.done.stdout


def test_the_graph_of_rules_is_drawn_without_a_look_at_the_results(bench):
    bench.add_outside()
    # Snakemake cannot tell the date of this, just as of a file that a job is replacing.
    (bench.folder / "results/t/tables").mkdir(parents=True)
    (bench.folder / "results/t/tables/runs.csv").symlink_to("runs.csv")
    (bench.folder / "outside.py").unlink()
    assert not bench.run("results/t/figures/rules.pdf")
    assert len(list(bench.folder.glob(".snakemake/log/*"))) == 1


PRINT_EDGES = """
onstart:
    Path("edges.json").write_text(json.dumps(RECIPES.more["rule_graph"]))
"""


def test_the_graph_of_rules_is_the_one_that_snakemake_reports(bench):
    bench.add_outside()
    with (bench.folder / "outside.smk").open("a") as rules:
        rules.write(OF_OTHER_DATA + PRINT_EDGES)
    bench.config["scenarios"] = {"longer": {"runs": 3}}
    bench.config["experiments"]["t"] = {"trials": 2, "train": {"jobs": [5]}, "tune": {"pc": [0, 1]}}
    bench.config["run"].append("t")
    bench.run("save_config", PLAIN)
    dot = shell(PLAIN.format("--rulegraph"), bench.folder).stdout
    names = dict(re.findall(r'(\d+)\[label = "([^".]+)', dot))
    theirs = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    ours = set(map(tuple, json.loads((bench.folder / "edges.json").read_text())))
    assert ours == theirs > {("instance_csv", "outside"), ("tune", "search")}


# Snakemake writes this line while it holds the scheduler's lock.
TERMINATE = """
import signal
from snakemake.logging import logger

def terminate(record):
    if record.getMessage().startswith("Finished jobid"):
        os.killpg(0, signal.SIGTERM)
    return True

logger.addFilter(terminate)
"""


def test_sigterm_ends_the_workflow_whatever_the_scheduler_is_doing(bench):
    (bench.folder / "terminate.smk").write_text(TERMINATE)
    bench.config["include"] = ["terminate.smk"]
    bench.run(command=f"exec timeout --signal KILL 60 {OURS}", check=False)
    assert "The same command picks up from here." in bench.done.stdout


def test_a_cycle_in_the_config_gives_no_traceback(bench):
    (bench.folder / "t.yaml").write_text("run: &again [*again]")
    said = shell(PLAIN.format(""), bench.folder, check=False).stdout
    assert "This alias stands inside the value that it repeats" in said
    assert "Traceback" not in said


def test_a_plug_in_in_the_working_folder_goes_before_one_in_the_checkout(bench, project):
    (project / "helper.py").write_text("raise ImportError('not this one')")
    command = f"snakemake {{}} --cores 1 --snakefile '{project}/Snakefile' --configfile t.yaml"
    assert bench.run(command=command).total() == 8
