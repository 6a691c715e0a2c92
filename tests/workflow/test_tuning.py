"""Tuning a made-up algorithm whose best setting is known, through the whole workflow."""

import hashlib
import shutil

import pandas as pd
import pytest

from lsfs.io.instances import read_instance_json
from tests.manual import shell
from tests.workflow.checks import check_latex, check_report, contents

PLUGIN = """
import hashlib, os, pathlib, signal
import numpy as np

def search(instance, evaluate, budget, rng, knob=0.1, style="plain", rounds=3):
    '''Best with knob 0.7 and style bold: it then sorts all the jobs by their work.'''
    diary = pathlib.Path("diary")
    with diary.open("a") as file:
        print(hashlib.sha256(instance.times.tobytes()).hexdigest(), knob, style, rounds, file=file)
    if str(len(diary.read_text().splitlines())) == os.environ.get("KILL_AT"):
        os.killpg(0, signal.SIGKILL)
    skill = (1 - abs(knob - 0.7)) * (1 if style == "bold" else 0.6)
    work = instance.work.sum(axis=1)
    evaluate(np.argsort(skill * work - (1 - skill) * 4 * work[::-1], kind="stable"))
"""
CONFIG = """
name: t
run: [tuned, field]
runs: 1
objectives: [flow_time]
budget: {amount: 50}
instances: {jobs: [60, 80], machines: [1]}
variants:
  mine: {algorithm: "mine:search"}
experiments:
  field: {variants: [tuned, null-random]}
  tuned:
    base: mine
    trials: 40
    tune:
      knob: {from: 0.0, to: 1.0}
      style: [plain, bold, shy]
      rounds: {from: 1, to: 100, log: true}
"""


def test_the_known_best_is_found_without_a_look_at_the_test_instances(tmp_path, browser_page):
    (tmp_path / "mine.py").write_text(PLUGIN)
    (tmp_path / "t.yaml").write_text(CONFIG)
    results, diary = tmp_path / "results/t", tmp_path / "diary"
    tune = "lsfs reproduce --config t.yaml --cores {} -- results/t/tuning/tuned.json"
    shell(tune.format(1), tmp_path)
    in_one_go, trial_runs = contents(results, "tuning/*"), diary.read_text().splitlines()

    shutil.rmtree(results)
    diary.unlink()
    assert shell(tune.format(2), tmp_path, check=False, KILL_AT="50").returncode != 0
    shell("lsfs reproduce --config t.yaml --cores 2", tmp_path)
    assert contents(results, "tuning/*") == in_one_go
    runs = diary.read_text().splitlines()
    assert len(runs) == len(trial_runs) + 1 + 4  # the one that was killed, and the comparison

    own = map(read_instance_json, results.glob("instances/*.json"))
    tested = {hashlib.sha256(instance.times.tobytes()).hexdigest() for instance in own}
    trained = {line.split()[0] for line in trial_runs}
    assert len(tested) == len(trained) == 2
    assert tested == {line.split()[0] for line in runs} - trained

    rows = pd.read_csv(results / "tables/results.csv").query("variant == 'tuned'")
    assert set(rows["experiment"]) == {"tuned", "field"}
    assert set(rows["style"]) == {"bold"}
    assert rows["knob"].iloc[0] == pytest.approx(0.7, abs=0.05)
    chapter = check_report(browser_page, results / "report")["experiment-tuned"]
    assert f"won, with knob = {rows['knob'].iloc[0]}, style = bold" in chapter
    assert "mattered most" in chapter
    assert "No effect of rounds on the score is significant." in chapter
    check_latex(sorted(results.glob("tables/tuned.*.tex")), tmp_path)
