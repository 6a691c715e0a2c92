"""What is searched again, and what survives a kill. A plug-in writes down every run it makes."""

import os
import re
import shutil
from collections import Counter

import pytest
import yaml

import lsfs
from lsfs.io.files import write_text
from tests.manual import shell
from tests.oracles import ROOT
from tests.workflow.checks import contents

PLUGIN = """
import os, pathlib, signal, subprocess
import helper

def search(instance, evaluate, budget, rng, tag, fail=False):
    diary = pathlib.Path("diary")
    with diary.open("a") as file:
        print(f"{tag}{instance.jobs}", file=file)
    if str(len(diary.read_text().split())) == os.environ.get("KILL_AT"):
        os.killpg(0, signal.SIGKILL)
    if os.environ.get("KILL_PARENT"):
        os.kill(int(pathlib.Path("pid").read_text()), signal.SIGKILL)
        second = subprocess.run(["lsfs", "reproduce", "--", "-n"], capture_output=True, text=True)
        pathlib.Path("second").write_text(f"{second.returncode} {second.stderr}")
        os.killpg(0, signal.SIGKILL)
    if fail == "exit":
        raise SystemExit(0)
    if fail:
        raise ZeroDivisionError("a slip")
    while True:
        evaluate(helper.shuffled(rng, instance.jobs))
"""
HELPER = "def shuffled(rng, jobs):\n    return rng.permutation(jobs)\n"
OURS = "python -m lsfs reproduce --verbose --cores 1 --config t.yaml -- {}"
PLAIN = f"snakemake {{}} --cores 1 --snakefile '{ROOT}/Snakefile' --configfile t.yaml"
ORDERS = "Job,Due,A,B\nx,9,1,2\ny,9,3,1\nz,9,2,2\n"


class Bench:
    def __init__(self, folder):
        self.folder = folder
        self.config = {
            "name": "t",
            "run": ["x"],
            "runs": 2,
            "budget": {"amount": 40},
            "instances": {"jobs": [6], "machines": [2], "files": ["orders.csv"]},
            "variants": {},
            "experiments": {"x": {"variants": []}},
        }
        for name in "ab":
            self.add_variant(name)
        for name, text in (("mine.py", PLUGIN), ("helper.py", HELPER), ("orders.csv", ORDERS)):
            (folder / name).write_text(text)

    def add_variant(self, name, **more):
        parameters = {"tag": name, **more}
        self.config["variants"][name] = {"algorithm": "mine:search", "parameters": parameters}
        self.config["experiments"]["x"]["variants"].append(name)

    def add_outside(self):
        """An external variant, in the place of the second."""
        for name in ("outside.py", "outside.smk"):
            shutil.copy(ROOT / "tests/released/stored" / name, self.folder)
        self.config["include"] = ["outside.smk"]
        self.config["variants"]["outside"] = {"algorithm": "external", "parameters": {"steps": [1]}}
        self.config["experiments"]["x"]["variants"] = ["a", "outside"]

    def run(self, target="fronts", command=OURS, **settings):
        """The runs that were made, by variant and number of jobs."""
        (self.folder / "diary").write_text("")
        (self.folder / "t.yaml").write_text(yaml.safe_dump(self.config))
        self.done = shell(command.format(target), self.folder, **settings)
        return Counter((self.folder / "diary").read_text().split())

    def fronts(self):
        return contents(self.folder / "results/t/fronts", "*/*.csv")


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_only_what_changed_is_run(bench):
    assert bench.run() == {"a6": 2, "b6": 2, "a3": 2, "b3": 2}
    before = bench.fronts()

    bench.add_variant("c")
    bench.config["variants"]["a"]["label"] = "Renamed"
    assert bench.run() == {"c6": 2, "c3": 2}
    assert "variant=a," not in bench.done.stdout
    assert "variant=c," in bench.done.stdout

    bench.config["instances"]["jobs"] = [5, 6]
    bench.config["batch_size"] = 4
    assert bench.run() == {"a5": 2, "b5": 2, "c5": 2}
    assert bench.fronts().items() > before.items()

    bench.config |= {"runs": 3, "batch_size": 100, "experiments": {"x": {"variants": ["a", "b"]}}}
    bench.config["instances"]["jobs"] = [6]
    assert bench.run() == {"a6": 1, "b6": 1, "a3": 1, "b3": 1}
    assert all(bench.fronts()[name].startswith(text) for name, text in before.items())

    bench.config["variants"]["b"]["parameters"]["tag"] = "B"
    (bench.folder / "orders.csv").write_text(ORDERS.replace("3,1", "4,1"))
    assert bench.run() == {"a3": 3, "B3": 3, "B6": 3}

    (bench.folder / "helper.py").write_text(HELPER.replace("(jobs)\n", "(jobs)[::-1]\n"))
    assert bench.run() == {"a6": 3, "B6": 3, "a3": 3, "B3": 3}


def test_a_kill_loses_no_finished_run_and_changes_no_byte(bench):
    made = bench.run(check=False, KILL_AT="4")
    assert bench.done.returncode != 0
    assert (made.total(), bench.run().total()) == (4, 8 - 3)
    resumed = bench.fronts()
    shutil.rmtree(bench.folder / "results")
    assert bench.run().total() == 8
    assert bench.fronts() == resumed


@pytest.mark.parametrize("command", [OURS.replace("--verbose", ""), PLAIN], ids=["ours", "plain"])
def test_a_failing_variant_is_named_and_no_mean_is_taken_without_it(bench, command):
    bench.add_variant("broken", fail=True if command == PLAIN else "exit")
    first = " --prioritize results/t/runs/broken/batch-1.csv"
    made = bench.run("results/t/tables/metrics.csv" + first, command, check=False)
    assert bench.done.stdout.splitlines()[-1].startswith("Failed: search broken.")
    assert ("Finished jobid" in bench.done.stdout) == (command == PLAIN)
    assert bench.done.returncode != 0
    cause = (
        "ZeroDivisionError: a slip" if command == PLAIN else "InputError: mine:search called sys"
    )
    assert f"for the variant broken on 6x2: {cause}" in bench.done.stdout
    assert "mine.py" in (bench.folder / "results/t/logs/runs/broken-1.log").read_text()
    assert not (bench.folder / "results/t/tables/metrics.csv").exists()
    assert made["a6"] == made["b6"] == 2


def test_results_of_a_later_format_are_left_alone(bench):
    write_text(bench.folder / "results/t/manifest.json", '{"format_version": 2}')
    assert not bench.run(check=False)
    assert "written by a later lsfs" in bench.done.stdout


def test_a_slip_stops_the_workflow_before_any_run(bench):
    bench.add_variant("c", fial=True)
    assert not bench.run(check=False)
    assert "variants.c: Unknown parameter 'fial'. Did you mean 'fail'?" in bench.done.stdout


def test_the_lock_lasts_as_long_as_snakemake(bench):
    bench.run(command=f"echo $$ > pid; exec {OURS}", check=False, KILL_PARENT="yes")
    assert (bench.folder / "second").read_text().startswith("2 lsfs: The pipeline is already")


def put_older(path, text):
    path.write_text(text)
    os.utime(path, (1e9, 1e9))


def test_what_is_up_to_date_follows_from_contents_alone(bench):
    bench.add_outside()
    bench.run()
    before, program = bench.fronts(), bench.folder / "outside.py"

    put_older(bench.folder / "orders.csv", ORDERS.replace("3,1", "4,1"))
    put_older(program, program.read_text().replace("::step", "::-step"))
    put_older(bench.folder / "results/t/fronts/a/6x2.csv", "from another run")
    assert bench.run() == {"a3": 2}
    assert bench.fronts()["a/6x2.csv"] == before["a/6x2.csv"]
    assert b"6 5 4 3 2 1" in bench.fronts()["outside/6x2.csv"]

    shutil.rmtree(bench.folder / ".snakemake")
    for name in ("mine.py", "orders.csv"):
        (bench.folder / name).touch()
    bench.run(command=PLAIN)
    assert "All was up to date." in bench.done.stdout

    before = bench.fronts()
    program.touch()  # a user's rule goes by dates too, as in any workflow
    assert not bench.run(command=PLAIN)
    assert bench.fronts() == before

    shutil.rmtree(bench.folder / ".snakemake")
    bench.config["budget"]["amount"] = 50
    assert bench.run(command=PLAIN) == {"a6": 2, "a3": 2}


SAVING = """
import os, pathlib, runpy

def save():
    if os.path.exists("meanwhile.py"):
        os.rename("meanwhile.py", "done.py")
        runpy.run_path("done.py")

def search(instance, evaluate, budget, rng, tag):
    save()
    evaluate(list(range(instance.jobs))[::+1])

def end(instance, start, end):
    return end[:, 0, -1] * +1
"""
EDIT = """
import os, pathlib
path = pathlib.Path({name!r})
before = path.stat()
path.write_text(path.read_text().replace({old!r}, {new!r}))
if {keep_date}:
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
"""
# The first job to search makes the edit, so a later one reads the new text.
SAVES = {
    "plug-in": ("mine.py", "::+1", "::-1"),
    "objective": ("aims.py", "* +1", "* -1"),
    "instance": ("orders.csv", "3,1", "4,1"),
    "script": ("outside.py", "::step", "::-step"),
    "library": ("lsfs/study/runs.py", "' '.join(jobs)", "'-'.join(jobs)"),
}


def end(instance, start, end):
    return end[:, 0, -1]


@pytest.mark.parametrize(
    ("kind", "undone"),
    [
        ("plug-in", False),
        ("plug-in", True),
        ("objective", False),
        ("instance", True),
        ("script", True),
        pytest.param("library", True, marks=pytest.mark.thorough),
    ],
)
def test_what_is_saved_while_the_workflow_runs_leaves_nothing_stale(project, kind, undone):
    bench, (name, old, new) = Bench(project), SAVES[kind]
    bench.config["objectives"] = ["makespan", "aims:end"]
    bench.config["batch_size"] = 2
    command = OURS
    if kind == "script":
        bench.add_outside()
        rule = project / "outside.smk"
        after_a_search = 'input:\n        "{results}/fronts/a/{instance}.csv",'
        rule.write_text(rule.read_text().replace("input:", after_a_search))
    if kind == "instance":  # a search has to end before that file is read
        command += " --prioritize results/t/fronts/a/6x2.csv"
    if kind != "instance":
        bench.config["instances"]["files"] = []
    for module in ("mine.py", "aims.py"):
        (project / module).write_text(SAVING)
    original = (project / name).read_text()
    edit = EDIT.format(name=name, old=old, new=new, keep_date=not undone)
    (project / "meanwhile.py").write_text(edit)
    bench.run(command=command, PYTHONDONTWRITEBYTECODE="")
    warned = f"Saved while the workflow ran: {name}." in bench.done.stdout
    if undone:
        (project / name).write_text(original)
    bench.run()
    assert (warned, "Saved while" in bench.done.stdout) == (True, False)
    has_changed = not undone
    for name in bench.fronts():
        variant, instance = name.removesuffix(".csv").split("/")
        shop = (
            lsfs.generate(6, 2) if instance == "6x2" else lsfs.read_instance(project / "orders.csv")
        )
        jobs = list(range(1, shop.jobs + 1))[:: -1 if kind == "plug-in" and has_changed else 1]
        sign = -1 if kind == "objective" and has_changed else 1
        values = lsfs.evaluate(shop, [shop.job_names[job - 1] for job in jobs], ["makespan", end])
        row = f"{' '.join(map(str, jobs))},{values['makespan']},{sign * values['end']}"
        expected = [f"{instance},{variant},{run},{row}" for run in (1, 2)]
        assert bench.fronts()[name].decode().splitlines()[1:] == expected
    assert len(bench.fronts()) == (4 if kind == "instance" else 2)


def test_ctrl_c_in_a_search_gives_no_traceback(bench):
    interrupt = "    os.killpg(0, signal.SIGINT)\n    if fail:"
    (bench.folder / "mine.py").write_text(PLUGIN.replace("    if fail:", interrupt))
    # A test that runs in the background would otherwise hand down its deafness to the signal.
    start = "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); "
    start += "os.execvp('python', sys.argv[1:])"
    bench.run(command=f'exec python -c "{start}" {OURS.replace("--verbose", "")}', check=False)
    assert not re.findall("Traceback|CalledProcessError", bench.done.stdout)
    assert bench.done.stdout.splitlines()[-1].endswith("The same command picks up from here.")


@pytest.mark.parametrize("read_only", [".", ".snakemake", "results"])
def test_a_read_only_folder_is_named(bench, read_only):
    (bench.folder / "t.yaml").write_text(yaml.safe_dump(bench.config))
    (bench.folder / read_only).mkdir(exist_ok=True)
    (bench.folder / read_only).chmod(0o555)
    as_any_user = "setpriv --bounding-set -dac_override " if os.geteuid() == 0 else ""
    done = shell(as_any_user + OURS.format("fronts"), bench.folder, check=False)
    (bench.folder / read_only).chmod(0o755)
    assert done.returncode == 2
    assert re.search(f"Cannot write (in )?{re.escape(str(bench.folder))}", done.stdout)
    assert not re.findall('Traceback|File "', done.stdout)
