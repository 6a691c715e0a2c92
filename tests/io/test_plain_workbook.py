"""`lsfs check -o` writes the shop as it was understood, and that reads back the same."""

import csv
import io
import random

import openpyxl
import pytest

import lsfs
from lsfs.cli.main import main
from lsfs.io.plain_workbook import write_plain_workbook
from lsfs.io.reading.build import read_shop
from lsfs.io.reading.reader import Reader
from tests.io.questions import following, options_of, proposed_in
from tests.io.test_cases import CASES, FIELD
from tests.io.test_field import EXPORTS, TRADES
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
    for question in following(source, **options)[1][-1:]:
        options = proposed_in(question)[1]
    reading = read_shop(Reader(str(source), options))
    write_plain_workbook(reading, path)
    kept = {name: options[name] for name in KEPT if options.get(name)}
    shop, again = reading.instance, lsfs.read_instance(path, **kept)
    assert again.warnings == shop.warnings
    for name in ("job_names", "machine_names", "time_unit"):
        assert getattr(again, name) == getattr(shop, name)
    objectives = EVERY if shop.due is not None else ["makespan", "idle_time", "setup_time"]
    for sequence in (shop.job_names, shop.job_names[::-1]):
        assert lsfs.evaluate(again, sequence, objectives) == lsfs.evaluate(
            shop, sequence, objectives
        )
    return again


def test_every_case_that_is_read(tmp_path, monkeypatch):
    monkeypatch.chdir(CASES / "field")
    for case in FIELD:
        if case["file"] != "uncalculated_formulas.xlsx":
            options = options_of(case["flags"])
            assert_reads_back(case["file"], tmp_path / "a.xlsx", options)
    for case in [*TRADES, *EXPORTS]:
        (tmp_path / "orders.csv").write_text(case["table"], encoding="utf-8")
        assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", case.get("options", {}))


def as_csv(rows):
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize("seed", range(60))
def test_a_random_shop_with_awkward_names(follow, tmp_path, seed):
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
    orders = as_csv([list(columns), *zip(*columns.values(), strict=True)])
    shop, _ = follow(orders, setups, **options)
    options["setups"] = setups and tmp_path / "setups.csv"
    again = assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", options)
    assert again.origin.details.get("Customer") == shop.origin.details.get("Customer")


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
