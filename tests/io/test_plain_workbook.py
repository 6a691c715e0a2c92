"""`lsfs check -o` writes the shop as it was understood, and that reads back the same."""

import csv
import io
import random

import openpyxl
import pytest

import lsfs
from lsfs.cli.main import main
from lsfs.io.plain_workbook import write_plain_workbook
from lsfs.io.reading import read_and_log
from lsfs.io.reading.decisions import DecisionLog
from tests.io.test_field import ASKED, CASES, FIELD, TRADES, options_of
from tests.oracles import EVERY

KEPT = ("start", "hours", "holidays", "flow")
JOBS = [
    "A",
    "007",
    "=1+1",
    "Total",
    "Setup",
    "min",
    "<b>",
    "Done",
    "1.10",
    "x",
    "Capacity",
    "#3",
    "-",
]
MACHINES = [
    "Saw",
    "CNC 1",
    "CNC 2",
    "Uuni",
    "Weight check",
    "Line",
    "Due oven",
    "Setup bay",
    "M2",
    "名",
]
MACHINES += ["Mill (Haas)", "Saw wait", "Paint (min)", "=A1", "Saw rate"]


def assert_reads_back(source, path, options):
    reading = read_and_log(source, options, DecisionLog())
    write_plain_workbook(reading, path)
    kept = {name: options[name] for name in KEPT if options.get(name)}
    shop, again = reading.instance, lsfs.read_instance(path, **kept)
    assert again.warnings == ()
    for name in ("job_names", "machine_names", "time_unit"):
        assert getattr(again, name) == getattr(shop, name)
    objectives = EVERY if shop.due is not None else ["makespan", "idle_time", "setup_time"]
    for sequence in (shop.job_names, shop.job_names[::-1]):
        assert lsfs.evaluate(again, sequence, objectives) == lsfs.evaluate(
            shop, sequence, objectives
        )
    return again


def test_every_case_that_is_read(read, tmp_path, monkeypatch):
    monkeypatch.chdir(CASES / "field")
    for case in FIELD:
        if case["file"] not in ASKED:
            options = options_of(case["flags"])
            assert_reads_back(case["file"], tmp_path / "a.xlsx", options)
    written = 0
    for case in TRADES:
        try:
            read(case["table"], **case.get("options", {}))
        except lsfs.InputError:
            continue
        assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", case.get("options", {}))
        written += 1
    assert written > 20


def as_csv(rows):
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize("seed", range(60))
def test_a_random_shop_with_awkward_names(read, tmp_path, seed):
    rng = random.Random(seed)
    jobs, machines = rng.sample(JOBS, rng.randint(2, 4)), rng.sample(MACHINES, rng.randint(1, 3))
    unit = rng.choice(["", "", " (pcs/h)", " (min/100)"])
    columns = {
        "Job": jobs,
        "Qty": [rng.randint(1, 30) for _ in jobs],
        "Batch size": [7] * len(jobs),
    }
    for title, cells in (
        ("Due", ["2027-03-02 10:00", "2027-02-26 07:30", "2027-03-06"]),
        ("Release", ["", "2027-03-01 09:20"]),
        ("Weight", [1, 2.5]),
        ("Family", ["red", "Red", "x", "Total"]),
        ("Customer", ["", "=cmd", "done"]),
    ):
        if rng.random() < 0.6:
            columns[title] = [rng.choice(cells) for _ in jobs]
    headers = [name.replace(" (min)", "") + unit if unit else name for name in machines]
    for header in headers:
        columns[header] = [rng.choice([7, 13, 2.5, "-", 3 if unit else 0]) for _ in jobs]
    setups = None
    if rng.random() < 0.6:
        names = (
            sorted({name.casefold() for name in columns["Family"]}) if "Family" in columns else jobs
        )
        pairs = [(one, other) for one in ["", *names] for other in names if one != other]
        setups = as_csv([["from", "to", "time"], *([*pair, rng.randint(0, 9)] for pair in pairs)])
    options = {
        "start": "2027-03-01 06:00",
        "hours": rng.choice([None, "Mon-Fri 22:00-02:00,02:30-06:00"]),
        "holidays": rng.choice([None, "2027-03-01 23:00-23:30"]),
        "flow": rng.choice([None, None, "blocking"]),
        "time_unit": rng.choice(["minutes", "hours"]),
        "times_per": rng.choice(["piece", "sublot"]),
        "machine_columns": headers,
        "keep_rows": list(range(2, 2 + len(jobs))),
        "rows": "jobs",
    }
    if not unit and "Paint (min)" not in headers:
        options["ready"] = {headers[0]: rng.choice([0, 20])}
    shop = read(as_csv([list(columns), *zip(*columns.values(), strict=True)]), setups, **options)
    options["setups"] = setups and tmp_path / "setups.csv"
    again = assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", options)
    assert again.details.get("Customer") == shop.details.get("Customer")


def test_a_hybrid_benchmark_keeps_its_counts(read, tmp_path):
    read("3\n2\n2 1\n4 1\n4 2\n1 3")
    assert assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", {}).counts.tolist() == [
        2,
        1,
    ]


def test_a_planner_mends_it_and_loses_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("Job,Qty,Customer,Saw pcs/h,Mill pcs/h\n=1+1,60,=cmd,30,20\n")
    assert main(["check", "a.csv", "-o", "clean.xlsx"]) == 0
    book = openpyxl.load_workbook("clean.xlsx")
    sheet = book["Orders"]
    assert [cell.value for cell in sheet[1]][3:5] == ["Saw (step 1, h/pc)", "Mill (step 2, h/pc)"]
    assert {cell.data_type for cell in sheet[2]} == {"s", "n"}
    sheet["B2"], sheet["G1"], sheet["G2"] = 120, "Pack (h/pc)", 0.5
    book.save("clean.xlsx")
    assert main(["check", "a.csv", "-o", "clean.xlsx"]) == 0
    assert "clean-2.xlsx" in capsys.readouterr().err
    mended = lsfs.read_instance("clean.xlsx")
    assert ((mended.work / mended.scale).tolist(), mended.warnings) == ([[4, 6, 60]], ())
    assert [main(["check", "clean.xlsx", "-o", name]) for name in ("clean.xlsx", "b.csv")] == [2, 2]
