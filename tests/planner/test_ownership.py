import shutil

import pytest

import lsfs
from lsfs.planner.folder import write_folder
from lsfs.planner.plan import make_plan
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


@pytest.mark.parametrize("users", [[], ["index.html", "schedules.xlsx", "timetable-tardiness.csv"]])
def test_a_folder_from_before_the_record_is_known_by_its_contents(tmp_path, users):
    folder = shutil.copytree(ROOT / "tests/released/stored/plan", tmp_path / "plan")
    for name in users:
        (folder / name).write_text("mine")
    assert solve_into(folder, "flow_time").count("The new one is") == len(users[:2])
    assert [(folder / name).read_text() for name in users] == ["mine"] * len(users)
    assert contents(folder, "*makespan*") == {}


@pytest.mark.parametrize("first_release", [False, True])
def test_an_edited_plan_without_its_record_is_kept_in_a_subfolder(tmp_path, first_release):
    folder = tmp_path / "plan"
    if first_release:
        shutil.copytree(ROOT / "tests/released/stored/plan", folder)
    else:
        folder.mkdir()
        solve_into(folder, "makespan")
    for kept_in, objective in (("earlier", "makespan"), ("earlier-2", "flow_time")):
        (folder / ".lsfs-files.json").unlink(missing_ok=True)
        with (folder / "timetable-makespan.csv").open("a") as timetable:
            timetable.write(f"my remark for {kept_in}\n")
        before = contents(folder, "*.*")
        said = solve_into(folder, objective)
        assert contents(folder / kept_in, "*") == before
        assert f"Kept a copy of it in {folder / kept_in}." in said
        assert "my remark" not in (folder / f"timetable-{objective}.csv").read_text()
    assert "Kept" not in solve_into(folder, "flow_time")
    assert [path.name for path in folder.glob("*-[23]*")] == ["earlier-2"]
