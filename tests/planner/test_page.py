"""The page, whose timetables must be those of the library."""

import csv
import io
from datetime import datetime

import numpy as np
import openpyxl
import pytest

import lsfs
from lsfs.io.files import csv_for_excel
from lsfs.io.timetables import timetable_rows
from lsfs.planner import page as planner_page
from lsfs.planner.choices import makespan_verdict
from lsfs.planner.folder import write_folder
from lsfs.planner.page import render_page
from lsfs.planner.plan import make_plan
from lsfs.problem.instance import changed
from lsfs.problem.sequences import job_rows
from lsfs.problem.timetable import timetable
from lsfs.result import Result
from tests.oracles import FLOWS, real_shop
from tests.planner.lists import listed_orders
from tests.ticking import FEATURES, centres_shop, tick_through

NAMES = ["=1+1", "<b>x</b>", "'-2", "</script><img src=x>", 'a, "b"', "plaïn"]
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
    (folder / "index.html").write_text(render_page(make_plan(result, "week")), encoding="utf-8")
    page.goto((folder / "index.html").as_uri())


def test_the_download_is_the_library_s_timetable(browser_page, tmp_path):
    shops = [
        real_shop(n, 6, flow, setups=["both", "pairs"][n % 2]) for n, flow in enumerate(FLOWS * 2)
    ]
    shops += [centres_shop(seed, 6, [*FEATURES, "undated"]) for seed in range(8)]
    for number, plain in enumerate(shops):
        shop = changed(plain, job_names=NAMES, scale=4, **NIGHTS if number % 8 < 4 else {})
        result = result_for(shop)
        open_page(browser_page, tmp_path, result)
        browser_page.dispatch_event("circle[data-solution='1']", "click")
        with browser_page.expect_download() as download:
            browser_page.click("#download")
        rows = job_rows(NAMES, result.solutions[1]["sequence"])
        expected = csv_for_excel(timetable_rows(shop, timetable(shop, rows)))
        assert download.value.path().read_text(encoding="utf-8") == expected
    assert browser_page.problems == []


def test_clicking_through_a_week_of_nights(browser_page, tmp_path):
    page, shop = (
        browser_page,
        changed(
            real_shop(5, 6, "blocking"), job_names=NAMES, scale=10, due=[5, 9999] * 3, **NIGHTS
        ),
    )
    shop.origin.warnings = ("Took <i>Pos</i> as a machine.",)
    open_page(page, tmp_path, result_for(shop))
    page.click("tr[data-solution='2']")
    orders = listed_orders(shop)
    late = [row[1] for row in orders if row[-1]]
    assert page.locator("#orders th").all_text_contents() == NAMES
    assert 1 < len(late) < 6
    assert page.inner_text("#lateness").startswith(f"{len(late)} of 6 orders are late")
    assert f"{orders[-1][3]:%a %-d %b %H:%M}" in page.inner_text("#orders tr:last-child")
    page.check("#only-late")
    assert page.locator("#orders th:visible").all_text_contents() == late
    assert page.locator("#orders td:last-child").all_text_contents() == [
        row[-1] or "" for row in orders
    ]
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


WORKS = {
    "times": [[2, 6], [1, 9], [4, 1]],
    "sublots": [3, 1, 1],
    "due": [None, 5, 99],
    "machine_names": ["Saw", "<b>CNC"],
    "counts": [1, 2],
    "skips": [[0, 0], [0, 0], [0, 1]],
    "closed": [(1, 1, 0, 6), (0, None, 500, 600)],
}


def test_each_machine_of_a_stage_has_its_row_its_downtime_and_its_load(browser_page, tmp_path):
    page, shop = browser_page, lsfs.Instance(**WORKS)
    assert tick_through(shop, range(3))[1]["makespan"] == 21
    open_page(page, tmp_path, result_for(shop))
    page.click("tr[data-solution='2']")
    assert page.locator("#lanes div").all_text_contents() == ["Saw", "<b>CNC 1", "<b>CNC 2", "Due"]
    assert page.get_attribute("#gantt .closed", "d").count("M") == 1
    loads = page.locator("#loads td:nth-child(3)").all_text_contents()
    assert loads == [f"{share:.0%}" for share in (11 / 21, 12 / 21, 15 / 15)]
    assert page.locator("#orders td:nth-child(4)").all_text_contents() == ["none", "5", "99"]
    assert page.inner_text("#lateness") == "1 of 3 orders is late: 2, by 16."
    assert page.problems == []


def test_the_chart_and_the_workbook_have_each_machine_too(tmp_path):
    shop = lsfs.Instance(**WORKS)
    axes = lsfs.plot_gantt(shop, [1, 2, 3]).axes[0]
    assert [one.get_text() for one in axes.get_yticklabels()] == [
        "Saw",
        "<b>CNC 1",
        "<b>CNC 2",
        "Due",
    ]
    (closed,) = next(one for one in axes.collections if one.get_hatch()).get_paths()
    assert closed.get_extents().get_points().round(2).tolist() == [[0, 1.62], [6, 2.38]]
    write_folder(make_plan(result_for(shop), ""), tmp_path)
    book = openpyxl.load_workbook(tmp_path / "schedules.xlsx")
    header, *rows = book["Best makespan"].values
    assert header == ("machine", "job", "sublot", "start", "end", "unit")
    for unit in (1, 2):
        own = [("run", *row[1:5]) for row in rows if (row[0], row[5]) == ("<b>CNC", unit)]
        assert [row[:5] for row in book[f"<b>CNC {unit}"].values][1:] == own != []


def test_a_very_large_shop_carries_only_the_short_list(browser_page, tmp_path, monkeypatch):
    monkeypatch.setattr(planner_page, "MOST_OPERATIONS", 10)
    page, result = browser_page, result_for(lsfs.Instance(**WORKS, job_names=["a,b", "c", "d"]))
    other = 1 - result.solutions.index(result.best("makespan"))
    open_page(page, tmp_path, result)
    assert page.is_visible("#gantt") and not page.is_visible("#sequence")
    page.dispatch_event(f"circle[data-solution='{other}']", "click")
    page.set_viewport_size({"width": 700, "height": 700})
    assert not page.is_visible("#gantt")
    assert next(csv.reader([page.inner_text("#sequence")])) == result.solutions[other]["sequence"]
    page.click("tr[data-solution='2']")
    assert page.is_visible("#gantt")
    assert page.problems == []


def test_the_workbook_lists_orders_machines_and_warnings(tmp_path):
    path = tmp_path / "orders.csv"
    path.write_text("Job,Due,Odd (step),Saw/1,Saw/1 setup,Mill\nA,4,900,1,2,1\nB,999,900,3,0,1\n")
    shop = changed(lsfs.read_instance(path), machine_names=["Front", "Saw/1", "=Mill"])
    shop.origin.warnings = ("Odd is slow.",)
    write_folder(make_plan(result_for(shop), ""), tmp_path)
    book = openpyxl.load_workbook(tmp_path / "schedules.xlsx")
    assert book.sheetnames == [
        "Orders",
        "Front 2",
        "Saw 1",
        "=Mill",
        "Front",
        "Best makespan",
        "Warnings",
    ]
    assert "Odd is slow" in book["Warnings"]["A2"].value
    assert list(book["Orders"].values)[1:] == [
        (1, "B", 0, 904, 999, None, None),
        (2, "A", 900, 1802, 4, "LATE", "1,798"),
    ]
    assert list(book["Saw 1"].values)[1:3] == [
        ("run", "B", 1, 900, 903, "=Mill", 999, None),
        ("set up", "A", None, 903, 905, "=Mill", 4, "LATE"),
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
