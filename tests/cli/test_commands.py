import errno
import inspect
import json
import runpy
import shlex
import shutil
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import Mock

import pytest
import yaml

import lsfs
from lsfs.cli.main import main
from lsfs.io.reading.options import OPTIONS
from tests.manual import follow, shell
from tests.oracles import ROOT


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    main(["generate", "--jobs", "10", "--machines", "5", "-o", "shop.csv"])

    def run(line):
        return main(line.split()), *capsys.readouterr()

    return run


def test_solve_passes_on_an_algorithm_s_parameters(command):
    line = "solve shop.csv --algorithm insga2 --evaluations 900 --json"
    flags = " --parameter population=8 --parameter restart=False --parameter start=random"
    found, usual = (json.loads(command(line + more)[1])["solutions"] for more in (flags, ""))
    parameters = {"population": 8, "restart": False, "start": "random"}
    shop = lsfs.read_instance("shop.csv")
    result = lsfs.solve(shop, algorithm="insga2", evaluations=900, parameters=parameters)
    assert found == result.to_dict()["solutions"] != usual


@pytest.mark.parametrize(
    ("flags", "error"),
    [
        ("population", "takes NAME=VALUE"),
        ("population=8 --parameter population=9", "gives population twice"),
        ("populaton=8", "Did you mean 'population'?"),
        ("population=many", "'many'"),
    ],
)
def test_a_slip_in_a_parameter_is_named(command, flags, error):
    status, _, said = command(f"solve shop.csv --algorithm insga2 --parameter {flags}")
    assert status == 2
    assert error in said


def test_a_question_s_command_repeats_each_parameter(command):
    Path("odd.csv").write_text("Job,Saw,Priority\nA,1,2\n")
    flags = "--algorithm nsga2 --parameter population=8 --parameter pc=0.5"
    assert command(f"solve odd.csv {flags}")[2].rstrip().endswith(flags)


def test_generate(command):
    lines = command("generate --jobs 6 --machines 3")[1].splitlines()
    assert lines[:2] == ["job,sublots,due_date,M1,M2,M3", "1,6,131,12,8,9"]
    assert command("generate --taillard ta001")[1].splitlines()[1] == "1,1,54,79,16,66,58"


def test_evaluate_prints_figure_10_and_tells_of_lateness(command):
    status, out, err = command("evaluate shop.csv --sequence 7,8,9,4,3,10,6,1,2,5 --json")
    assert status == 0
    assert json.loads(out) == {
        "makespan": 597,
        "idle_time": 541,
        "flow_time": 3210,
        "earliness": 138,
    }
    assert "Read 10 jobs on 5 machines" in err
    assert "--objectives with tardiness" in err


def test_solve_says_when_the_front_is_exact(command):
    _, out, err = command("solve shop.csv --evaluations 4000000 --json")
    result = json.loads(out)
    assert result["exact"]
    assert len(result["solutions"]) == 59
    assert sorted(result["solutions"][0]["sequence"]) == list(range(1, 11))
    assert "the front is exact" in err


def test_solve_sets_each_choice_against_the_files_order(command):
    _, out, err = command("solve shop.csv --evaluations 4000000 --objectives makespan,earliness")
    rows = [line.split() for line in out.splitlines()]
    assert ["Order", "in", "the", "file", "728", "16"] in rows
    assert ["Best", "makespan", "583", "(-20%)"] in [row[:4] for row in rows]
    assert "--objectives makespan,tardiness" in err


@pytest.mark.parametrize(
    ("kind", "mark"), [("png", b"PNG"), ("pdf", b"PDF"), ("xlsx", b"PK"), ("csv", b"machine")]
)
def test_gantt(command, kind, mark):
    assert command(f"gantt shop.csv --sequence 10,9,8,7,6,5,4,3,2,1 -o out.{kind}")[0] == 0
    assert mark in Path(f"out.{kind}").read_bytes()[:8]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve nowhere.csv", "nowhere.csv: Cannot read the file"),
        ("solve shop.csv --objectives flowtime", "Did you mean 'flow_time'"),
        ("solve shop.csv --seconds -1", "above 0"),
        ("solve shop.csv --seconds soon", "--seconds"),
        ("solve shop.csv -o shop.csv", "Cannot write shop.csv"),
        ("evaluate shop.csv --sequence 1,2,3,4,5,6,7,8,9,9", "repeats job 9 and misses job 10"),
        ("evaluate shop.csv --sequence 0,1", "Unknown job '0'"),
        ("gantt shop.csv -o shop.csv", "would overwrite"),
        ("gantt shop.csv -o chart.jpg", "kind of file"),
        ("generate --jobs 5", "--machines"),
        ("generate --jobs 10000000000 --machines 5", "5,000 jobs"),
        ("reproduce --config quik", "Did you mean 'quick'"),
    ],
)
def test_bad_input_gets_a_sentence_and_status_2(command, line, message):
    status, out, err = command(line)
    assert (status, out) == (2, "")
    assert message in err.splitlines()[-1]


def test_the_files_are_written_where_nobody_reads_the_output(command, tmp_path):
    shell(
        "lsfs solve shop.csv --evaluations 50 --objectives makespan -o plan 2>&1 | true", tmp_path
    )
    assert (tmp_path / "plan/index.html").is_file()


@pytest.mark.parametrize(
    "error", [MemoryError(), OSError(errno.ENOMEM, ""), ImportError("failed to map segment from")]
)
def test_running_out_of_memory_gets_a_sentence(command, monkeypatch, error):
    monkeypatch.setattr("lsfs.cli.solve.solve", Mock(side_effect=error))
    status, _, err = command("solve shop.csv")
    assert (status, err.splitlines()[-1][:20]) == (1, "lsfs: Out of memory.")


def test_broken_yaml_is_named_with_its_line(command):
    Path("mine.yaml").write_text("runs: 2\n seed: 3")
    assert "mine.yaml, line 2: This is not YAML" in command("reproduce --config mine.yaml")[2]


@pytest.mark.parametrize(("minor", "served"), [(10, False), (11, True), (14, True), (15, False)])
def test_installing_stops_on_a_python_that_the_lock_cannot_serve(monkeypatch, minor, served):
    monkeypatch.setattr("sys.version_info", (3, minor, 0))
    with nullcontext() if served else pytest.raises(SystemExit, match=f"this is 3.{minor}"):
        runpy.run_path(ROOT / "scripts/check_python.py")


def test_conda_gets_a_python_that_the_lock_can_serve():
    for name in ("environment.yml", "workflow/envs/jobs.yaml"):
        assert "python=3.11" in yaml.safe_load((ROOT / name).read_text())["dependencies"]


def test_the_tutorial(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    follow("docs/tutorial.md", tmp_path)
    assert (tmp_path / "monday/gantt-balanced.png").stat().st_size > 10_000
    assert (tmp_path / "mine.pdf").read_bytes().startswith(b"%PDF")


def test_the_reference_names_the_whole_public_surface(capsys):
    reference = (ROOT / "docs/reference.md").read_text()
    for name in ("solve", "choose", "check", "evaluate", "gantt", "generate", "reproduce"):
        with pytest.raises(SystemExit):
            main([name, "--help"])
    flags = {word.strip("[],|") for word in capsys.readouterr().out.split()}
    public = {flag for flag in flags if flag.startswith("--") and flag != "--help"} | {
        *lsfs.__all__
    }
    assert {name for name in public if name not in reference} == set()
    assert list(inspect.signature(lsfs.read_instance).parameters)[1:] == list(OPTIONS)


def test_the_example_comes_with_its_command_and_overwrites_nothing(command):
    _, line, _ = command("generate --example -o week.xlsx")
    assert line == "lsfs solve week.xlsx -o plan\n"
    assert lsfs.read_instance("week.xlsx").warnings == ()
    # The flags that release 4314bcb printed for its example still suit this one.
    flags = (
        '--times-per piece --start "2027-03-01 06:00" --hours "Mon-Fri 06:00-14:00" --ready Mill=90'
    )
    assert main(["evaluate", "week.xlsx", *shlex.split(flags)]) == 0
    assert "exists already" in command("generate --example -o week.xlsx")[2]


def test_check_explains_a_file_without_the_compiler(tmp_path):
    (tmp_path / "a.csv").write_text(
        "# week 9\nJob,Plant (left out),Saw (min),Oven (h)\nA,1000,30,2\nTotal,,30,2\n"
    )
    out = shell("python -X importtime -m lsfs check a.csv", tmp_path).stdout
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert "Plant (left out) left out its header says so" in lines
    assert {
        "Left out the text in row 1.",
        "4 left out it is a total",
        "A 1 30 120",
    } <= set(lines)
    for line in ("evaluate a.csv", "gantt a.csv -o a.svg"):
        out += shell(f"python -X importtime -m lsfs {line}", tmp_path).stdout
    assert "numpy" in out
    assert "numba" not in out


def test_check_shows_its_decisions_before_a_refusal(command):
    Path("a.csv").write_text("Job,Saw,Mill\nA,1,\nB,1,2\n")
    status, out, err = command("check a.csv")
    assert (status, "Mill" in out, "the time is missing" in err) == (2, True, True)
