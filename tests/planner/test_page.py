"""The page computes its own timetables, which must be those of the library."""

import csv
import io
from datetime import datetime

import numpy as np
import openpyxl
import pytest

import lsfs
from lsfs.io.files import csv_text
from lsfs.io.timetables import order_rows, timetable_rows
from lsfs.planner.choices import makespan_verdict
from lsfs.planner.folder import write_folder
from lsfs.planner.page import render_page
from lsfs.problem.instance import changed, job_rows
from lsfs.result import Result
from tests.oracles import FLOWS, real_shop

NAMES = ["=1+1", "<b>x</b>", "'-2", "</script><img src=x>", 'a, "b"', "plain"]
NIGHTS = {
    "start": datetime(2027, 3, 5, 12),
    "time_unit": "hours",
    "hours": "Mon-Fri 22:00-02:00,12:00-13:30",
    "holidays": "2027-03-09",
}


def result_for(shop, **more):
    sequences = [list(shop.job_names[::-1]), list(np.roll(shop.job_names, 2))]
    solutions = [{"sequence": one, **lsfs.evaluate(shop, one, "makespan")} for one in sequences]
    facts = {"algorithm": "", "seed": 1, "evaluations": 2, "seconds": 0.0, "found": 2}
    return Result(
        instance=shop,
        objectives=("makespan",),
        solutions=solutions,
        exact=False,
        interrupted=False,
        **facts,
        **more,
    )


def open_page(page, folder, result):
    (folder / "index.html").write_text(render_page(result, "week"), encoding="utf-8")
    page.goto((folder / "index.html").as_uri())


def test_the_download_is_the_library_s_timetable(browser_page, tmp_path):
    for number, flow in enumerate(FLOWS * 2):
        plain = real_shop(number, 6, flow, setups=["both", "pairs"][number % 2])
        shop = changed(plain, job_names=NAMES, scale=4, **NIGHTS if number < 4 else {})
        result = result_for(shop)
        open_page(browser_page, tmp_path, result)
        browser_page.dispatch_event("circle[data-solution='1']", "click")
        with browser_page.expect_download() as download:
            browser_page.click("#download")
        rows = job_rows(NAMES, result.solutions[1]["sequence"])
        assert download.value.path().read_text() == csv_text(timetable_rows(shop, rows))
    assert browser_page.problems == []


def test_clicking_through_a_week_of_nights(browser_page, tmp_path):
    page, shop = (
        browser_page,
        changed(
            real_shop(5, 6, "blocking"), job_names=NAMES, scale=10, due=[5, 9999] * 3, **NIGHTS
        ),
    )
    shop.warnings = ("Took <i>Pos</i> as a machine.",)
    open_page(page, tmp_path, result_for(shop))
    page.click("tr[data-solution='2']")
    _, *orders = order_rows(shop, range(6))
    late = [row[1] for row in orders if row[-1]]
    assert page.locator("#orders th").all_text_contents() == NAMES
    assert 1 < len(late) < 6
    assert page.inner_text("#lateness").startswith(f"{len(late)} of 6 orders are late")
    assert f"{orders[-1][5]:%a %-d %b %H:%M}" in page.inner_text("#orders tr:last-child")
    page.check("#only-late")
    assert page.locator("#orders th").all_text_contents() == late
    busy = (
        shop.lots.work.sum(axis=0) + shop.ready + shop.changeovers.along(np.arange(6)).sum(axis=0)
    )
    assert page.inner_text(".bottleneck th") == shop.machine_names[busy.argmax()]
    for kind in ("setup", "blocked", "break", "earlier"):
        assert page.locator(f"#gantt .{kind}").first.get_attribute("d")
    assert "Fri 5 Mar" in page.text_content("#gantt")
    width = float(page.get_attribute("#gantt", "width"))
    for button, factor in (("in", 2), ("in", 4), ("out", 2), ("fit", 1)):
        page.click(f"#zoom-{button}")
        assert float(page.get_attribute("#gantt", "width")) == factor * width
    assert page.inner_text(".warning") == "Warning. Took <i>Pos</i> as a machine."
    assert page.problems == []


def test_the_workbook_lists_orders_machines_and_warnings(tmp_path):
    path = tmp_path / "orders.csv"
    path.write_text("Job,Due,Odd,Saw/1,Saw/1 setup,Mill\nA,4,900,1,2,1\nB,999,900,3,0,1\n")
    shop = changed(lsfs.read_instance(path), machine_names=["Front", "Saw/1", "=Mill"])
    write_folder(result_for(shop), tmp_path, "")
    book = openpyxl.load_workbook(tmp_path / "schedules.xlsx")
    assert book.sheetnames == [
        "Front",
        "Best makespan",
        "Orders",
        "Warnings",
        "Front 2",
        "Saw 1",
        "=Mill",
    ]
    assert "Odd as a machine" in book["Warnings"]["A2"].value
    assert list(book["Orders"].values)[1:] == [
        (1, "B", 0, 904, 999, 0),
        (2, "A", 900, 1802, 4, 1798),
    ]
    assert list(book["Saw 1"].values)[1:3] == [
        ("run", "B", 1, 900, 903),
        ("set up", "A", None, 903, 905),
    ]
    rows = list(csv.DictReader(io.StringIO((tmp_path / "timetable-makespan.csv").read_text())))
    assert [row["setup_end"] for row in rows] == ["", "", "", "905", "", ""]


@pytest.mark.parametrize(
    ("bound", "said"),
    [
        (1000, "is optimal."),
        (988, "at most 1.3% above"),
        (999.9, "at most 0.1% above"),
        (None, "is 1,000."),
    ],
)
def test_the_gap_is_rounded_up(bound, said):
    verdict = makespan_verdict(result_for(lsfs.generate(3, 2), lower_bound=bound), 1000, 1200)
    assert said in verdict
    assert verdict.endswith("the same sequence would take 1,200 (+20%).")
