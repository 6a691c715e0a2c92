import shutil

import pytest

import lsfs
from lsfs.planner.folder import write_folder
from lsfs.planner.plan import make_plan
from lsfs.planner.stored import read_outcome
from tests.oracles import ROOT
from tests.workflow.checks import contents

MINE = {"index.html": b"my page", "timetable-tardiness.csv": b"my table", "result.json": b"{}"}


def solve_into(folder, objective):
    result = lsfs.solve(lsfs.generate(3, 2), objectives=objective, evaluations=6)
    return " ".join(write_folder(make_plan(result, ""), folder))


def test_a_users_files_stay_and_ours_take_other_names(tmp_path):
    for name, data in MINE.items():
        (tmp_path / name).write_bytes(data)
    (tmp_path / "front.csv").mkdir()
    for objective in ("flow_time", "makespan"):
        said = solve_into(tmp_path, objective)
        assert f"Kept {tmp_path}/index.html" in said
        assert said.endswith(f"Open {tmp_path}/index-2.html.")
    assert {name: (tmp_path / name).read_bytes() for name in MINE} == MINE
    assert [path.name for path in tmp_path.glob("*flow_time*")] == []
    assert [path.name for path in tmp_path.glob("*-3*")] == []


def test_a_file_of_ours_that_was_edited_is_the_users(tmp_path):
    solve_into(tmp_path, "flow_time")
    (tmp_path / "timetable-flow_time.csv").write_text("with my remarks")
    solve_into(tmp_path, "makespan")
    assert contents(tmp_path, "*flow_time*") == {"timetable-flow_time.csv": b"with my remarks"}


@pytest.mark.parametrize("first_release", [False, True])
def test_a_plan_without_its_record_is_the_users(tmp_path, first_release):
    folder = tmp_path / "plan"
    if first_release:
        shutil.copytree(ROOT / "tests/released/stored/plan", folder)
    else:
        folder.mkdir()
        solve_into(folder, "makespan")
        (folder / ".lsfs-files.json").unlink()
    before = contents(folder, "*")
    for objective in ("makespan", "flow_time"):
        assert solve_into(folder, objective).endswith("index-2.html.")
        assert contents(folder, "*").items() > before.items()
    assert read_outcome(folder).title == "Best flow time"
