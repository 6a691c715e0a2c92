"""A plan's folder is one whole plan, whatever happens to it."""

import json
import os
import shutil
from pathlib import Path

import openpyxl
import pytest

import lsfs
from lsfs.cli.main import main
from tests.manual import shell
from tests.oracles import ROOT
from tests.workflow.checks import contents

pytestmark = pytest.mark.xdist_group("stored")
CASES = ROOT / "tests/data/cases/plans"
ODD = [None, "x", -1, 1e400, [], {}, [["x"]], "2027-03-08 06:00+01:00"]


@pytest.fixture(scope="module")
def plans(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plans")
    assert main(["solve", f"{CASES}/monday.xlsx", "-o", f"{folder}/mon"]) == 0
    against = ["--against", f"{folder}/mon", "-o", f"{folder}/plan"]
    assert main(["solve", f"{CASES}/tuesday.xlsx", *against]) == 0
    return folder


@pytest.fixture
def plan(plans, lsfs_here):
    return Path(shutil.copytree(plans / "plan", "plan"))


@pytest.mark.parametrize("held", ["schedules.xlsx", "front.csv", ".lsfs-files.json"])
def test_if_one_file_is_held_the_folder_stays_as_it_was(plan, lsfs_here, monkeypatch, held):
    before, replace = contents(plan, "*"), os.replace

    def unless_held(source, target):
        if Path(target).resolve() == (plan / held).resolve():
            raise PermissionError(13, "Permission denied", source, None, target)
        replace(source, target)

    monkeypatch.setattr(os, "replace", unless_held)
    status, _, err = lsfs_here("choose plan file")
    assert (status, contents(plan, "*")) == (2, before)
    assert f"Cannot replace {plan / held}" in err


def test_a_file_that_cannot_go_stops_it_too(plan, lsfs_here, monkeypatch):
    assert lsfs_here("choose plan file")[0] == 0
    before, unlink = contents(plan, "*"), os.unlink

    def unless_held(path, **more):
        if Path(path) == plan / "timetable-file.csv":
            raise PermissionError(13, "Permission denied", path)
        unlink(path, **more)

    monkeypatch.setattr(os, "unlink", unless_held)
    assert (lsfs_here("choose plan 1")[0], contents(plan, "*")) == (2, before)


def test_calls_at_once_leave_one_whole_plan(plan):
    (plan / ".lsfs-draft-of-a-killed-call").mkdir()
    calls = [f"lsfs choose plan {name} & waiting+=($!)" for name in ("file", "1", "makespan")]
    said = shell("; ".join([*calls, 'for id in "${waiting[@]}"; do wait $id; done']), ".").stdout
    chosen = json.loads((plan / "result.json").read_text())["chosen"]
    book = openpyxl.load_workbook(plan / "schedules.xlsx")
    assert chosen["title"] in book["Orders"].oddHeader.left.text
    assert f"floor: {chosen['title']}." in (plan / "index.html").read_text()
    recorded = {name for name, _ in json.loads((plan / ".lsfs-files.json").read_text())}
    assert {path.name for path in plan.iterdir()} - recorded == {".lsfs-files.json", ".lsfs-lock"}
    assert "Kept" not in said


def test_choosing_draws_only_the_charts_that_are_new_or_gone(plan, lsfs_here, monkeypatch):
    drawn, plot = [], lsfs.plot_gantt

    def recorded(*arguments, title):
        drawn.append(title)
        return plot(*arguments, title=title)

    monkeypatch.setattr("lsfs.api.plot_gantt", recorded)
    charts = contents(plan, "gantt-*")
    assert lsfs_here("choose plan 1")[0] == 0
    (plan / "gantt-makespan.png").unlink()
    assert lsfs_here("choose plan 1")[0] == 0
    assert drawn == ["Solution 1", "Best makespan", "Solution 1"]
    assert contents(plan, "gantt-*").items() >= charts.items()


def edits(value):
    """The same with each part in turn taken out, or replaced by something odd."""
    yield from ODD
    if isinstance(value, dict):
        for key in value:
            yield {name: part for name, part in value.items() if name != key}
            yield from (value | {key: edited} for edited in edits(value[key]))
    elif isinstance(value, list) and value:
        yield value[1:]
        yield from ([edited, *value[1:]] for edited in edits(value[0]))


def test_any_edit_of_the_stored_plan_gives_a_plan_or_a_message(plan, lsfs_here, monkeypatch):
    # The slow writers see only the shop and whole sequences, which the page needs too.
    monkeypatch.setattr("lsfs.planner.folder._write_charts", lambda *_: None)
    monkeypatch.setattr("lsfs.planner.folder.write_workbook", lambda *_, **__: None)
    monkeypatch.setattr(
        "lsfs.planner.folder.move_in", lambda *_: {"schedules.xlsx": "", "index.html": ""}
    )
    path = plan / ".lsfs-plan.jsonl"
    facts, shop = map(json.loads, path.read_text().splitlines())
    statuses = []
    for lines in (*((edited, shop) for edited in edits(facts)), *((facts, e) for e in edits(shop))):
        path.write_text("\n".join(map(json.dumps, lines)))
        statuses.append(lsfs_here("choose plan punctual")[0])
    assert set(statuses) == {0, 2}


def test_a_sequence_that_no_longer_has_its_values_is_refused(plan, lsfs_here):
    path = plan / ".lsfs-plan.jsonl"
    facts, shop = path.read_text().splitlines()
    edited = json.loads(facts)
    edited["solutions"][0]["sequence"].reverse()
    path.write_text(f"{json.dumps(edited)}\n{shop}")
    status, _, err = lsfs_here("choose plan 1")
    assert (status, "is not as lsfs wrote it" in err) == (2, True)


def test_any_edit_of_the_chosen_schedule_gives_a_comparison_or_a_message(plan, lsfs_here):
    path = plan / "result.json"
    result, statuses = json.loads(path.read_text()), []
    for edited in edits(result["chosen"]):
        path.write_text(json.dumps(result | {"chosen": edited}))
        statuses.append(lsfs_here(f"solve {CASES}/tuesday.xlsx --against plan")[0])
    assert set(statuses) == {0, 2}
