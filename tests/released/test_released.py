"""What was written against a release, or stored by it, still works.

Release a33e061 has its program and files in this folder, and each later one in a subfolder.
"""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from lsfs.io.files import write_text
from tests.manual import shell
from tests.oracles import ROOT
from tests.workflow.checks import contents

HERE = Path(__file__).parent
SECOND, THIRD = HERE / "4314bcb", HERE / "65ccd09"
TIDY = ("runs", "metrics", "indicators", "claims")
MAY_DIFFER = ("seconds", "start_seconds", "statement", "published", "ours", "reason")


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(HERE / "stored", tmp_path / "stored")


def as_far_as(recorded, found):
    """`found` without the keys that later releases have added."""
    if isinstance(recorded, dict) and isinstance(found, dict):
        return {key: as_far_as(own, found.get(key)) for key, own in recorded.items()}
    if isinstance(recorded, list) and isinstance(found, list) and len(recorded) == len(found):
        return list(map(as_far_as, recorded, found))
    return found


def assert_same_results(results, stored, tidy):
    for pattern in ("fronts/*/*", "true_fronts/*"):
        assert contents(results, pattern) == contents(stored, pattern) != {}
    # The upgrade step for convergence.csv.
    before = pd.read_csv(stored / "tables/convergence.csv")
    now = pd.read_csv(results / "tables/progress.csv").query("run == 1").reset_index()
    pd.testing.assert_frame_equal(now[list(before)], before)
    for name in tidy:
        before, now = (pd.read_csv(root / f"tables/{name}.csv") for root in (stored, results))
        assert list(now)[: len(list(before))] == list(before)
        steady = [column for column in before if column not in MAY_DIFFER]
        pd.testing.assert_frame_equal(now[steady], before[steady])


@pytest.mark.parametrize(
    "release",
    [HERE, pytest.param(SECOND, marks=pytest.mark.workflow), THIRD],
    ids=["a33e061", "4314bcb", "65ccd09"],
)
def test_the_program_gives_its_recorded_answers(release, tmp_path):
    folder = shutil.copytree(release / "stored", tmp_path / "stored")
    if release == HERE:  # the upgrade steps for a day's beginning, and for a machine's odd name
        odd = folder / "odd.csv"
        text = odd.read_bytes().replace(b"/2027;", b"/2027 00:00;")
        odd.write_bytes(text.replace(b"ez;", b"ez (step);"))
    shell(f"python '{release}/program.py' > found.json", folder)
    recorded, found = (
        json.loads(path.read_text()) for path in (release / "answers.json", folder / "found.json")
    )
    assert as_far_as(recorded, found) == recorded


@pytest.mark.workflow
def test_the_stored_study_runs_on_and_keeps_its_results(folder):
    results, stored = folder / "results/old", HERE / "stored/results/old"
    (folder / "profile").mkdir()
    (folder / "profile/config.yaml").write_text("printshellcmds: false")
    unknown = {"tables/gone.tests.csv", "figures/figure9.png"}  # that release kept no ledger
    for name in (*unknown, "tables/table3.csv"):
        write_text(results / name, name)
    shell("lsfs reproduce --cores 2 --config study.yaml --profile profile -- --forceall", folder)
    assert {(results / name).read_text() for name in unknown} == unknown
    assert not (results / "outdated").exists()
    assert contents(results, "instances/*.csv") == contents(stored, "instances/*.csv") != {}
    assert_same_results(results, stored, TIDY)
    assert (results / "report/experiment-mine.html").is_file()
    # The merged config that the release saved is the one that its report says to rebuild from.
    saved = f"--configfile '{stored}/config.yaml'"
    shell(f"snakemake fronts --cores 2 --snakefile '{ROOT}/Snakefile' {saved}", folder)
    assert contents(results, "fronts/*/*") == contents(stored, "fronts/*/*")


def test_a_stored_result_has_the_keys_and_values_of_a_new_one(folder):
    recorded = {**json.loads((folder / "plan/result.json").read_text()), "seconds": None}
    shell("lsfs solve turned.csv --rows machines --objectives makespan -o plan", folder)
    found = json.loads((folder / "plan/result-2.json").read_text())
    effort = {"seconds": None, "evaluations": recorded["evaluations"]}
    assert as_far_as(recorded, found | effort) == recorded
    before = contents(HERE / "stored/plan", "*")  # which has no record, and so stays as it is
    assert contents(folder / "plan", "*").items() > before.items()
    assert {
        name.replace("-2.", ".") for name in contents(folder / "plan", "*-2.*")
    } == before.keys()


@pytest.mark.workflow
def test_the_second_release_s_study_runs_on_and_keeps_its_results(tmp_path):
    folder = shutil.copytree(SECOND / "stored", tmp_path / "stored")
    results, stored = folder / "results/old", SECOND / "stored/results/old"
    shell("lsfs reproduce --cores 2 --config study.yaml", folder)
    assert_same_results(results, stored, (*TIDY, "results", "operators", "progress"))
    for pattern in ("instances/*.json", "scenarios/*/fronts/*/*"):
        assert contents(results, pattern) == contents(stored, pattern) != {}
    before, now = (pd.read_csv(root / "tables/effects.csv") for root in (stored, results))
    assert list(now)[: len(list(before))] == list(before)
    pd.testing.assert_frame_equal(now.loc[:, :"estimate"], before.loc[:, :"estimate"])
    assert (results / "report/experiment-design.html").is_file()
    saved = f"--configfile '{stored}/config.yaml'"
    planned = shell(f"snakemake fronts --dry-run --snakefile '{ROOT}/Snakefile' {saved}", folder)
    assert "Nothing to be done" in planned.stdout


def test_the_second_release_s_plan_is_known_by_its_record(tmp_path):
    folder = shutil.copytree(SECOND / "stored", tmp_path / "stored")
    recorded = json.loads((folder / "plan/result.json").read_text())
    line = "lsfs solve doubtful.csv --time-unit minutes --objectives makespan -o plan"
    assert "Kept" not in shell(line, folder).stdout
    found = json.loads((folder / "plan/result.json").read_text())
    effort = {key: recorded[key] for key in ("seconds", "evaluations")}
    assert as_far_as(recorded, found | effort) == recorded
    names = {*contents(SECOND / "stored/plan", "*"), ".lsfs-plan.jsonl", ".lsfs-lock"}
    assert contents(folder / "plan", "*").keys() == names


@pytest.mark.parametrize(
    ("release", "line"),
    [
        (HERE, "turned.csv --rows machines"),
        (SECOND, "doubtful.csv --time-unit minutes"),
        (THIRD, "understood.xlsx"),
    ],
    ids=["a33e061", "4314bcb", "65ccd09"],
)
def test_a_stored_plan_is_its_own_equal(release, line, tmp_path):
    folder = shutil.copytree(release / "stored", tmp_path / "stored")
    said = shell(f"lsfs solve {line} --objectives makespan --against plan", folder).stdout
    assert "no order has changed" in said


@pytest.mark.workflow
def test_the_third_release_s_study_runs_on_and_keeps_its_results(tmp_path):
    folder = shutil.copytree(THIRD / "stored", tmp_path / "stored")
    results, stored = folder / "results/old", THIRD / "stored/results/old"
    shell("lsfs reproduce --cores 2 --config study.yaml", folder)
    assert_same_results(results, stored, (*TIDY, "results", "operators", "progress"))
    for pattern in ("instances/*.json", "tuning/*"):
        assert contents(results, pattern) == contents(stored, pattern) != {}
    assert (results / "report/experiment-tuned.html").is_file()
    assert contents(results, "instances/*.csv").keys() == {"instances/plain.csv"}
    moved = contents(results / "outdated", "*/*")
    assert moved.keys() == {"tables/convergence.csv", "instances/11x2.csv"}
    assert moved.items() < contents(stored, "*/*.csv").items()


def test_the_third_release_s_plan_is_written_again_as_it_was(tmp_path):
    plan = shutil.copytree(THIRD / "stored/plan", tmp_path / "plan")
    assert "Kept" not in shell("lsfs choose plan makespan", tmp_path).stdout
    assert contents(plan, "*.csv") == contents(THIRD / "stored/plan", "*.csv") != {}
    recorded, found = (
        json.loads((root / "result.json").read_text()) for root in (THIRD / "stored/plan", plan)
    )
    assert as_far_as(recorded, found) == recorded


def test_the_third_release_s_plan_can_be_chosen_from(tmp_path):
    folder = shutil.copytree(THIRD / "stored", tmp_path / "stored")
    recorded = json.loads((folder / "plan/result.json").read_text())
    (folder / "plan/.lsfs-files.json").rename(folder / "record")  # so that all is checked
    shell(f"lsfs choose plan {recorded['chosen']['key']}", folder)
    assert as_far_as(recorded, json.loads((folder / "plan/result-2.json").read_text())) == recorded
    for path in (THIRD / "stored/plan").glob("timetable-*.csv"):
        assert (folder / f"plan/{path.stem}-2.csv").read_text() == path.read_text()
