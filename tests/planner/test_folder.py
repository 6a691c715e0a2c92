import csv
from collections import defaultdict
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import openpyxl
import pytest

import lsfs
from lsfs.io.files import unguard
from lsfs.io.sequences import parse_sequence
from lsfs.planner.folder import write_folder
from lsfs.planner.plan import make_plan
from tests.oracles import FIVE

NAMES = ["=1+1", "<b>x</b>", "$a_1$", "</script><img src=x>", 'a, "b"', "_plain"]
SHOP = lsfs.generate(6, 3)
ORDERS = lsfs.Instance(
    SHOP.times,
    SHOP.sublots,
    SHOP.due * 3,
    job_names=NAMES,
    machine_names=["@saw", "$m_2$", "Paint"],
    scale=10,
    start=datetime(2027, 3, 1),
    time_unit="hours",
)


@pytest.fixture(scope="module")
def result():
    return lsfs.solve(ORDERS, objectives=FIVE, evaluations=720)


@pytest.fixture(scope="module")
def folder(result, tmp_path_factory):
    path = tmp_path_factory.mktemp("plan")
    write_folder(make_plan(result, "<i>orders</i>.csv"), path)
    return path


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


pytestmark = pytest.mark.xdist_group("planner")


@pytest.mark.parametrize("choice", [*FIVE, "balanced"])
def test_the_timetable_holds_on_its_own_terms(result, folder, choice):
    by_machine, by_sublot, ends = defaultdict(list), defaultdict(list), {}
    for row in rows_of(folder / f"timetable-{choice}.csv"):
        job, span = NAMES.index(unguard(row["job"])), (Fraction(row["start"]), Fraction(row["end"]))
        machine = ORDERS.machine_names.index(unguard(row["machine"]))
        assert span[1] - span[0] == Fraction(int(ORDERS.times[job, machine]), 10)
        assert row["ends_at"] == str(ORDERS.start + timedelta(minutes=int(span[1] * 60)))
        by_machine[machine].append(span)
        by_sublot[job, row["sublot"]].append(span)
        ends[job] = max(ends.get(job, 0), span[1])
    assert len(by_sublot) == ORDERS.sublots.sum()
    for spans in (*map(sorted, by_machine.values()), *by_sublot.values()):
        assert all(before[1] <= after[0] for before, after in pairwise(spans))
    late = [end - Fraction(int(ORDERS.due[job]), 10) for job, end in ends.items()]
    idle = sum(max(spans)[1] - sum(b - a for a, b in spans) for spans in by_machine.values())
    follows = [max(ends.values()), idle, sum(ends.values())]
    follows += [sum(max(0, -gap) for gap in late), sum(max(0, gap) for gap in late)]
    solution = result.balanced() if choice == "balanced" else result.best(choice)
    assert list(map(float, follows)) == [solution[name] for name in FIVE]


def test_the_front_can_be_read_back(result, folder):
    sequences = [parse_sequence(row["sequence"], NAMES) for row in rows_of(folder / "front.csv")]
    assert sequences == [solution["sequence"] for solution in result.solutions]


def test_names_stay_text(folder):
    cells = [row[1] for row in openpyxl.load_workbook(folder / "schedules.xlsx")["Balanced"]][1:]
    assert {(cell.value, cell.data_type) for cell in cells} == {(name, "s") for name in NAMES}
    chart = set(ElementTree.parse(folder / "gantt-balanced.svg").getroot().itertext())
    assert chart >= {*NAMES, *ORDERS.machine_names}
    assert "'=1+1" in {row["job"] for row in rows_of(folder / "timetable-balanced.csv")}


def test_clicking_a_point_shows_its_chart(result, folder, browser_page):
    page = browser_page
    page.goto((folder / "index.html").as_uri())
    before = page.inner_html("#gantt")
    page.select_option("#up", "earliness")
    page.locator("circle:not(.before, .chosen)").last.click(force=True)
    solution = result.solutions[int(page.get_attribute("circle.chosen", "data-solution"))]
    assert page.inner_html("#gantt") != before
    names = page.locator("#orders th").all_text_contents()
    assert names == solution["sequence"]
    last = page.locator("#gantt .work title").last.text_content()
    end = ORDERS.start + timedelta(hours=solution["makespan"])
    assert last.startswith(f"{names[-1]} on Paint: ")
    assert last.endswith(f" to {end:%a %-d %b %H:%M}")
    assert page.inner_text("h1") == "Schedules for <i>orders</i>.csv"
    assert page.problems == []


def test_a_failure_leaves_the_earlier_results_whole(result, folder, monkeypatch):
    def full_disk(*_, **__):
        raise OSError("No space left on device")

    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    monkeypatch.setattr("lsfs.planner.folder.write_workbook", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_folder(
            make_plan(lsfs.solve(ORDERS, objectives="makespan", evaluations=9), ""), folder
        )
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == before
