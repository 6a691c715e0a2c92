"""The page answers "where is my order?", on a laptop, on a phone and on paper."""

import re
from datetime import datetime, timedelta

import numpy as np
import pytest

import lsfs
from lsfs.io.timetables import timetable_rows
from lsfs.planner.changes import Outcome, change_table
from lsfs.planner.page import render_page
from lsfs.planner.plan import make_plan
from lsfs.problem.instance import changed, machine_labels
from lsfs.problem.sequences import job_rows
from lsfs.problem.timetable import timetable
from tests.planner.test_page import result_for

LAPTOP, PHONE = 1280, 360
LONG_NAME = "Final assembly, inspection and packing for export by sea"
CALENDAR = {"start": datetime(2027, 3, 8, 6), "hours": "Mon-Fri 06:00-14:00,14:30-22:00"}
widths = pytest.mark.parametrize("width", [LAPTOP, PHONE])


def shop_of(jobs, **more):
    rng = np.random.default_rng(jobs)
    given = {
        "job_names": [f"Türe {100 + job}" for job in range(jobs)],
        "machine_names": ["Saw", "Mill", LONG_NAME],
        "counts": [1, 2, 1],
        "time_unit": "minutes",
    }
    times, due = rng.integers(30, 70, (jobs, 3)) * [1, 2, 1], rng.integers(100, 110 * jobs, jobs)
    return lsfs.Instance(times, [2] * jobs, due, **given | CALENDAR | more)


@pytest.fixture
def opened(browser_page, tmp_path):
    def open_plan(plan, width=LAPTOP):
        (tmp_path / "index.html").write_text(render_page(plan), encoding="utf-8")
        browser_page.set_viewport_size({"width": width, "height": 720})
        browser_page.goto((tmp_path / "index.html").as_uri())
        return browser_page

    yield open_plan
    assert browser_page.problems == []


def plan_of(shop, earlier=None):
    return make_plan(result_for(shop), "week", earlier)


def cells(page, rows):
    script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    return page.eval_on_selector_all(rows, script)


def visits_of(plan, job):
    """Its first start and last end on each machine, from the timetable's CSV rows."""
    shop, spans = plan.result.instance, {}
    sequence = job_rows(shop.job_names, plan.chosen.solution["sequence"])
    for stage, name, _, _, _, start, end, unit in timetable_rows(shop, timetable(shop, sequence))[
        1:
    ]:
        if name == job:
            spans.setdefault(f"Mill {unit}" if stage == "Mill" else stage, []).extend([start, end])
    return [
        [machine, *(f"{at:%a %-d %b %H:%M}" for at in (min(both), max(both)))]
        for machine, both in spans.items()
    ]


@widths
@pytest.mark.parametrize("jobs", [8, 40])
def test_a_row_a_bar_or_a_search_marks_the_order(opened, width, jobs):
    plan = plan_of(shop_of(jobs))
    page = opened(plan, width)
    ways = {
        "Türe 103": lambda: page.click("#orders tr:has-text('Türe 103')"),
        "Türe 105": lambda: page.locator("g[data-job='5'] .work").first.click(
            position={"x": 2, "y": 3}
        ),
        "Türe 107": lambda: page.fill("#find", " ture 107"),
    }
    for job, pick in ways.items():
        pick()
        visits = visits_of(plan, job)
        assert cells(page, "#visits tr") == visits
        assert page.locator("#gantt g.marked .work title").all_text_contents() == [
            f"{job} on {machine}: {start} to {end}" for machine, start, end in visits
        ]
        assert page.locator("#marked-times text").count() == len(visits)
        box = page.locator("#gantt g.marked .work").first.bounding_box()
        assert 0 < box["x"] < width and 0 < box["y"] < 720
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.fill("#find", "window")
    assert page.inner_text("#found").startswith("No order")
    assert page.locator(".marked").count() == 0


def test_the_axis_has_hours_with_and_without_the_breaks(opened):
    page = opened(plan_of(shop_of(40)))
    for hidden in (True, False):
        page.set_checked("#hide-breaks", hidden)
        page.click("#zoom-fit")
        for _ in range(3):
            page.click("#zoom-in")
        texts = page.locator("#gantt > text").all_text_contents()
        hours = {text for text in texts if re.fullmatch(r"\d\d:\d\d", text)}
        assert {"08:00", "10:00", "20:00"} <= hours
        assert ("02:00" in hours) != hidden


@pytest.mark.parametrize(
    ("then", "now"),
    [
        ({}, {"start": CALENDAR["start"] + timedelta(seconds=4000), "scale": 7}),
        (
            {"start": None, "hours": None, "time_unit": "hours", "scale": 60},
            {"start": None, "hours": None},
        ),
        ({"start": None, "hours": None}, {}),
    ],
    ids=["calendars", "none", "one"],
)
def test_the_changes_are_those_of_the_schedule_that_is_shown(opened, then, now):
    before = plan_of(
        changed(shop_of(12, **then), job_names=[f"Türe {99 + job}" for job in range(12)])
    )
    earlier = Outcome("Monday", before.result.instance.time_unit, before.finishes["file"])
    plan = plan_of(shop_of(12, **now), earlier)
    page, tables = opened(plan), []
    for index, name in enumerate(("1", "2", "file")):
        page.select_option("#schedule", str(index))
        chosen = plan.with_choice(name)
        tables.append(cells(page, "#changes tr"))
        assert tables[-1] == change_table(plan.result.instance, chosen.changes)
        assert page.inner_text("#comparison") == " ".join(chosen.comparison)
        finishes = {row[1]: row[2] for row in cells(page, "#orders tr")}
        assert all(finishes.get(row[0], "") == row[3] for row in tables[-1][1:])
    assert tables[0] != tables[1] != tables[2]


def test_after_back_the_controls_agree_with_the_picture(opened, tmp_path):
    shop = shop_of(8)
    page = opened(make_plan(lsfs.solve(shop, evaluations=500), "week"))

    def controls_and_picture():
        values = page.eval_on_selector_all(
            "input, select", "all => all.map(c => [c.value, c.checked])"
        )
        return values, page.inner_html("#gantt"), page.inner_html("#front")

    at_first = controls_and_picture()
    page.select_option("#across", "flow time")
    page.select_option("#schedule", "1")
    page.check("#hide-breaks")
    page.fill("#find", "103")
    as_left = controls_and_picture()
    (tmp_path / "other.html").write_text("<p>Elsewhere")
    page.goto((tmp_path / "other.html").as_uri())
    page.go_back()
    page.wait_for_timeout(200)
    assert controls_and_picture() in (at_first, as_left)


@widths
def test_a_printout_has_every_order_and_whole_machine_names(opened, width):
    plan = plan_of(shop_of(40))
    page = opened(plan, width)
    page.check("#only-late")
    page.click("#zoom-in")
    assert 0 < page.locator("#orders tr:visible").count() == plan.late_orders(plan.chosen) < 40
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 720})  # upright paper
    assert page.locator("#orders tr:visible").count() == 40
    assert page.locator("#lanes div").all_inner_texts()[:4] == machine_labels(plan.result.instance)
    is_whole = "n => n.scrollWidth <= n.clientWidth && n.scrollHeight <= n.clientHeight"
    assert all(
        page.eval_on_selector_all("#lanes div, #scroller, .list", f"all => all.map({is_whole})")
    )


def test_every_bar_can_be_told_apart_at_twenty_orders(opened):
    page = opened(plan_of(shop_of(20)))
    fills = page.eval_on_selector_all(
        "#gantt g[data-job]", "all => all.map(g => g.getAttribute('fill'))"
    )
    assert len(set(fills)) == 20
    named = page.eval_on_selector_all("#gantt .name", "all => all.map(text => text.dataset.job)")
    assert len(set(named)) == 20


@widths
def test_points_are_picked_by_finger_and_keyboard_and_say_how_many_are_late(opened, width):
    plan = plan_of(shop_of(12))
    page = opened(plan, width)
    for index, name in enumerate(("1", "2", "file")):
        chosen, point = plan.with_choice(name), page.locator(f"circle[data-solution='{index}']")
        assert f"{chosen.late_orders(chosen.chosen)} orders late" in point.get_attribute(
            "aria-label"
        )
        point.scroll_into_view_if_needed()
        box = point.bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2 + 6, box["y"] + box["height"] / 2 - 9)
        assert page.input_value("#schedule") == str(index)
    page.focus("#up")
    page.keyboard.press("Tab")
    seen = set()
    for key in ("ArrowLeft", "ArrowLeft", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
        seen.add(page.inner_text("#heading"))
    assert len(seen) == 3
