import os
import subprocess
import sys

import pytest

import lsfs
from lsfs.io.files import write_text
from lsfs.study.external import read_external
from lsfs.study.runs import idle_warnings, run_variant
from scripts import verify
from tests.oracles import FOUR, ROOT, simulate, undominated
from tests.studies import study_from

SMALL = study_from("{runs: 2, budget: {amount: 500}}")
SHOP = lsfs.generate(8, 3)


def test_a_stored_run_comes_back_whole_and_a_torn_one_is_run_again(tmp_path):
    def run():
        outcome = run_variant(SMALL.variants["ta"], "8x3", SHOP, SMALL.protocol, tmp_path)[0]
        history = [(spent, points.tolist()) for spent, _, points in outcome.history]
        return outcome.sequences.tolist(), outcome.points.tolist(), history, outcome.seconds

    first = run()
    assert run() == first
    for path in tmp_path.rglob("*.npz"):
        path.write_bytes(path.read_bytes()[:100])
    assert run()[:3] == first[:3]


@pytest.mark.parametrize(
    ("header", "row"), [("run,sequence", "{0},{1}"), ("Sequence;Run;", '"{1}"; {0};\n')]
)
def test_external_sequences_are_evaluated_and_filtered_by_us(tmp_path, header, row):
    sequences = ["1 2 3 4 5 6 7 8", "8 7 6 5 4 3 2 1", "2 1 3 4 5 6 7 8", "1 2 3 4 5 6 7 8"]
    rows = [row.format(run, sequence) for run in (1, 2) for sequence in sequences]
    (tmp_path / "x.csv").write_text("\n".join([header, *rows]))
    truth = [simulate(SHOP, [int(job) - 1 for job in one.split()], FOUR) for one in sequences]
    (_, (found, points)), returned = read_external(tmp_path / "x.csv", SHOP, SMALL.protocol)
    assert returned == [3, 3]
    assert list(map(tuple, points.tolist())) == sorted(undominated(truth))
    assert points.tolist() == [simulate(SHOP, rows, FOUR) for rows in found]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("run,sequence\n1,1 2 3 4 5 6 7 7", r"x\.csv, row 2: .* repeats job 7 and misses job 8"),
        ("run,sequence\n1,0 1 2 3 4 5 6 7", "row 2: Jobs count from 1 to 8 here, not from 0"),
        ("run,sequence\n1,1.0 2 3 4 5 6 7 8", "from 1 to 8, between spaces, and not '1.0'"),
        ("run,sequence\n3,1 2 3 4 5 6 7 8", "row 2: The run must be from 1 to 2"),
        ("run,sequence\n1,1 2 3 4 5 6 7 8", "no sequence for run 2"),
        ("", "needs the header"),
        ("run,sequence\n#N/A,1 2 3 4 5 6 7 8", "row 2: The run must be"),
        ("run,sequence,sublots\n1,1 2 3 4 5 6 7 8,2", "row 1: Column 3 holds 'sublots'"),
        ("run,sequence,run\n1,1 2 3 4 5 6 7 8,2", "row 1: Column 3 holds 'run'"),
        ("run,sequence\n1,1 2 3 4 5 6 7 8,99", "row 2: Column 3 holds '99'"),
    ],
)
def test_invalid_external_sequences_are_rejected(tmp_path, text, message):
    (tmp_path / "x.csv").write_text(text)
    with pytest.raises(lsfs.InputError, match=message):
        read_external(tmp_path / "x.csv", SHOP, SMALL.protocol)


RUN_SOME = """
import sys
from pathlib import Path
from lsfs import generate
from lsfs.problem.objectives import DEFAULT_OBJECTIVES
from lsfs.study.runs import front_csv, run_variant
from tests.studies import study_from

study = study_from("experiments: {ipg-parts: {}}")
folder, shop = Path(sys.argv[1]), generate(50, 10)
for name in sys.argv[2:]:
    outcomes = run_variant(study.variants[name], "50x10", shop, study.protocol, folder / "store")
    fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
    (folder / name).write_text(front_csv(name, "50x10", shop, DEFAULT_OBJECTIVES, fronts))
"""


@pytest.mark.parametrize(
    "cpu",
    [{}, pytest.param({"NUMBA_CPU_NAME": "generic"}, marks=pytest.mark.thorough)],
    ids=["this", "generic"],
)
def test_any_cpu_gives_the_recorded_fronts(tmp_path, cpu):
    names = ["insga2", "nsga2", "nsga2-keys", "dhs", "ta", "moead", "ipg", "ipg-never-frugal"]
    command = [sys.executable, "-c", RUN_SOME, tmp_path, *names]
    subprocess.run(command, cwd=ROOT, env={**os.environ, **cpu}, check=True)
    recorded = verify.read_checksums()
    recorded |= verify.read_checksums(ROOT / "tests/data/checksums-ipg-parts.csv")
    assert {name: verify.checksum(tmp_path / name) for name in names} == {
        name: recorded[name, "50x10"] for name in names
    }


def test_verify_says_where_a_run_differs(tmp_path, capsys):
    flags = ["--fronts", str(tmp_path), "--checksums", str(tmp_path / "sums")]
    for name in ("ta/10x5", "ta/30x5", "dhs/10x5"):
        write_text(tmp_path / f"{name}.csv", name)
    assert verify.main([*flags, "--record"]) == 0
    write_text(tmp_path / "ta/30x5.csv", "changed")
    (tmp_path / "dhs/10x5.csv").unlink()
    assert verify.main(flags) == 1
    assert capsys.readouterr().out.splitlines()[1:] == [
        "dhs is missing on 10x5",
        "ta differs on 30x5",
        "1 of 3 front files are the same as the recorded ones.",
    ]


def test_a_variant_whose_change_has_no_effect_is_named(tmp_path):
    mine = "{algorithm: ipg, parameters: {anneal: 0.9, neh: false}}"
    variant = study_from(f"variants: {{mine: {mine}}}").variants["mine"]
    shops = {"small": SHOP, "large": lsfs.generate(20, 3)}
    outcomes = {k: run_variant(variant, k, v, SMALL.protocol, tmp_path) for k, v in shops.items()}
    (warning,) = idle_warnings(variant, outcomes)
    assert "variant mine, the parameter anneal had no effect on small, large, since" in warning
