"""What goes to the floor: the workbook's lists, and files that Excel opens."""

import csv
import json
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import lsfs
from lsfs.io.sequences import parse_sequence
from lsfs.io.workbooks import LONGEST_TEXT, write_workbook
from lsfs.planner.folder import write_folder
from lsfs.planner.plan import make_plan
from tests.planner.test_page import result_for

ORDERS = """Order,Customer,Due date,Säge (min),Weld (min),Paint (min)
Müller,Nord,2027-03-08,300,-,60
Späť,Süd,2027-03-09 17:00,490,120,60
"""
SHOP = "orders.csv --start '2027-03-08 06:00' --hours 'Mon-Fri 06:00-14:00'"


def at(day, hour=0, minute=0):
    return datetime(2027, 3, day, hour, minute)


@pytest.fixture
def printed(lsfs_here):
    Path("orders.csv").write_text(ORDERS, encoding="utf-8")
    return lsfs_here(f"solve {SHOP} --objectives makespan,tardiness --choose file -o plan")[1]


def test_the_workbook_opens_on_the_lists_and_the_raw_sheets_follow(printed):
    book = openpyxl.load_workbook("plan/schedules.xlsx")
    assert book.active.title == "Orders"
    assert book.sheetnames[:5] == ["Orders", "Säge", "Weld", "Paint", "Front"]
    assert list(book["Orders"].values) == [
        ("Position", "Order", "Start", "Finish", "Due", "Late", "Late by", "Customer"),
        (1, "Müller", at(8, 6), at(8, 12), at(8), None, None, "Nord"),
        (2, "Späť", at(8, 11), at(10, 6, 10), at(9, 17), "LATE", "13 h 10 min", "Süd"),
    ]
    assert ["h" in book["Orders"][cell].number_format for cell in ("E2", "E3")] == [False, True]
    assert list(book["Säge"].values) == [
        ("Task", "Order", "Sub-lot", "Start", "End", "Next stage", "Due", "Late", "Customer"),
        ("run", "Müller", 1, at(8, 6), at(8, 11), "Paint", at(8), None, "Nord"),
        ("run", "Späť", 1, at(8, 11), at(9, 11, 10), "Weld", at(9, 17), "LATE", "Süd"),
    ]
    assert book["Paint"]["F2"].value == "(finished)"
    breaks = [[page.id for page in sheet.row_breaks.brk] for sheet in book.worksheets[1:4]]
    assert breaks == [[], [], [2]]


def test_lateness_is_on_the_calendar_everywhere(printed, lsfs_here):
    assert "Wed 10 Mar 06:10  Tue 9 Mar 17:00  13 h 10 min" in printed
    assert "Tue 9 Mar 17:00  13 h 10 min" in lsfs_here("choose plan file")[1]
    orders = json.loads(Path("plan/result.json").read_text())["chosen"]["orders"]
    assert [(order["due"], order["late_by"], order["seconds_late"]) for order in orders] == [
        ("2027-03-08", 0, 0),
        ("2027-03-09 17:00:00", 10, 790 * 60),
    ]


def test_a_csv_file_with_accents_tells_excel_its_encoding(printed, lsfs_here):
    assert lsfs_here(f"gantt {SHOP} -o mine.csv")[0] == 0
    for name in ("plan/front.csv", "plan/timetable-file.csv", "mine.csv"):
        assert Path(name).read_bytes().startswith(b"\xef\xbb\xbf")
        assert "Müller" in Path(name).read_text(encoding="utf-8-sig")


def test_a_long_sequence_goes_on_in_the_next_cells(tmp_path):
    names = [f"{'🔩x' * 400}{job}" for job in range(30)]
    write_folder(make_plan(result_for(lsfs.Instance([[1]] * 30, job_names=names)), ""), tmp_path)
    header, row, _ = openpyxl.load_workbook(tmp_path / "schedules.xlsx")["Front"].values
    assert header[2:] == ("sequence", "sequence, continued")
    assert max(len(cell.encode("utf-16-le")) // 2 for cell in row[2:]) <= LONGEST_TEXT
    assert parse_sequence("".join(row[2:]), names) == names[::-1]
    with (tmp_path / "front.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["sequence"] == "".join(row[2:])


def test_any_text_stays_text_or_says_that_it_was_cut(tmp_path):
    texts = [
        "=1+1",
        "{=A1}",
        "<r><t>x</t></r>",
        "<r>&</r>",
        "_x000D_",
        "https://a.invalid",
        " 007 ",
    ]
    write_workbook(tmp_path / "a.xlsx", {"A": [texts, texts, ["x" * 40_000]]})
    header, row, (long, *_) = openpyxl.load_workbook(tmp_path / "a.xlsx")["A"].values
    assert list(header) == list(row) == texts
    assert len(long) == LONGEST_TEXT
    assert long.endswith("[cut here, since a cell holds no more]")


def test_a_huge_workbook_has_the_same_cells(printed, lsfs_here, monkeypatch):
    def cells():
        book = openpyxl.load_workbook("plan/schedules.xlsx")
        return {sheet.title: list(sheet.values) for sheet in book}

    usual = cells()
    monkeypatch.setattr("lsfs.planner.sheets.HUGE", 0)
    assert lsfs_here("choose plan file")[0] == 0
    assert cells() == usual
