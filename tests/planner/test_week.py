"""A planner's week: a plan, the next morning's against it, and the lists for the floor."""

import csv
import json
import re
import shutil
from datetime import datetime, timedelta
from itertools import permutations
from operator import le
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import lsfs
from lsfs.cli.main import main
from lsfs.planner.folder import write_folder
from lsfs.planner.plan import make_plan
from lsfs.problem.instance import changed
from lsfs.problem.texts import number_text
from tests.io.sheets import workbook
from tests.planner.test_page import open_page, result_for
from tests.ticking import centres_shop, tick_through

pytestmark = pytest.mark.xdist_group("week")

HEADER = ["Order", "Customer", "Status", "Qty", "Batch size", "Due date"]
HEADER += ["Saw (h/pc)", "CNC (h/pc)", "Saw done", "CNC done"]
MONDAY = [
    ["A", "=North", "open", 2, 1, "2027-03-01 14:00", 1, 3],
    ["B", "South & Co", "open", 4, 2, "2027-03-02 12:00", 1, 3],
    ["C", "East", "open", 3, 3, "2027-03-03 10:00", 2, 2],
    ["D", "West", "open", 2, 1, "2027-03-03 14:00", 2, 4],
    ["E", "West", "open", 1, 1, None, 3, "-"],
]
TUESDAY = [
    ["A", "=North", "done", *MONDAY[0][3:]],
    [*MONDAY[1], 4, 1],
    *MONDAY[2:],
    ["Rush", "North", "open", 2, 2, "2027-03-02 14:00", 1, 2],
]


def write_day(name, day, orders, down=None):
    sheets = {
        "Orders": [HEADER, *orders],
        "Machines": [["Machine", "Count", "Down"], ["CNC", 2], ["CNC 2", None, down]],
        "Settings": [["Start", datetime(2027, 3, day, 6)], ["Hours", "Mon-Fri 06:00-14:00"]],
    }
    sheets["Settings"].append(["Objectives", "makespan, tardiness"])
    Path(name).write_bytes(workbook(**sheets))
    book = openpyxl.load_workbook(name)
    book["Orders"]["B2"].data_type = "s"  # and no formula
    book.save(name)


def on_the_wall(day, hours):
    days, rest = divmod(hours - 1, 8)
    return datetime(2027, 3, day, 7) + timedelta(days, hours=rest)


def simulated(day, orders, sequence, closed=()):
    """Each order's finish and lateness, and the objectives, by the simulation that ticks."""
    orders = [row for row in orders if row[2] == "open"]
    moments = [row[5] and datetime.fromisoformat(row[5]) for row in orders]
    due = [one and 8 * (one.day - day) + one.hour - 6 for one in moments]
    shop = lsfs.Instance(
        [[row[6], 0 if row[7] == "-" else row[7]] for row in orders],
        due=due,
        quantity=[row[3] for row in orders],
        batch_size=[row[4] for row in orders],
        skips=[[False, row[7] == "-"] for row in orders],
        done=[row[8:] or [0, 0] for row in orders],
        counts=[1, 2],
        closed=closed,
    )
    names = [row[0] for row in orders]
    operations, values = tick_through(shop, list(map(names.index, sequence)))
    ends = {job: max(one[-1] for one in operations if one[0] == job) for job in range(len(names))}
    late = {job: due[job] is not None and end > due[job] for job, end in ends.items()}
    finishes = {names[job]: (on_the_wall(day, end), late[job]) for job, end in ends.items()}
    return finishes, (values["makespan"], values["tardiness"])


def result_in(folder):
    return json.loads(Path(folder, "result.json").read_text())


def sequence_in(folder):
    return [one["job"] for one in result_in(folder)["chosen"]["orders"]]


@pytest.fixture(scope="module")
def days(tmp_path_factory):
    folder = tmp_path_factory.mktemp("week")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        write_day("mon.xlsx", 1, MONDAY)
        write_day("tue.xlsx", 2, TUESDAY, down="2027-03-02 08:00 to 2027-03-03 10:00")
        assert main(["solve", "mon.xlsx", "-o", "mon"]) == 0
        assert main(["solve", "tue.xlsx", "-o", "tue", "--against", "mon"]) == 0
    return folder


@pytest.fixture
def command(days, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(days, tmp_path / "week"))
    capsys.readouterr()
    return lambda line: (main(line.split()), *capsys.readouterr())


def as_4314bcb_wrote_it(folder):
    result = result_in(folder)
    del result["chosen"], result["least_change"]
    Path(folder, "result.json").write_text(json.dumps(result))
    Path(folder, ".lsfs-plan.jsonl").unlink()


def test_a_plan_against_itself_has_no_change(command):
    assert "no order has changed" in command("solve mon.xlsx --against mon")[1]
    assert command("choose mon file")[0] == 0
    assert "no order has changed" in command("solve mon.xlsx --against mon -o mon")[1]
    assert (sequence_in("mon"), result_in("mon")["changes"]) == (list("ABCDE"), [])


@pytest.mark.parametrize("is_old", [False, True])
def test_the_next_morning_s_changes_are_those_of_a_simulation(command, is_old):
    if is_old:  # that release always chose the balanced schedule
        assert (
            command("choose mon balanced")[0] == command("solve tue.xlsx -o tue --against mon")[0]
        )
    before, _ = simulated(1, MONDAY, sequence_in("mon"))
    now, _ = simulated(2, TUESDAY, sequence_in("tue"), [(1, 1, 2, 12)])
    if is_old:
        as_4314bcb_wrote_it("mon")
    expected = {"A": ("gone", None), "Rush": ("new", None)}
    for job in "BCDE":
        kind = {(False, True): "newly late", (True, False): "on time again"}.get(
            (before[job][1], now[job][1]), "moved"
        )
        expected[job] = kind, (now[job][0] - before[job][0]).total_seconds()
    expected = {job: one for job, one in expected.items() if one != ("moved", 0)}
    assert {"newly late", "moved"} <= {kind for kind, _ in expected.values()}
    changes = json.loads(command("solve tue.xlsx --against mon --json")[1])["changes"]
    assert {one["job"]: (one["change"], one["shift"]) for one in changes} == expected
    lines = command("solve tue.xlsx --against mon")[1].splitlines()
    rows = {row[0]: row for row in openpyxl.load_workbook("tue/schedules.xlsx")["Changes"].values}
    for job, (kind, _) in expected.items():
        (line,) = (one for one in lines if re.match(f"{job} +{kind}", one))
        assert rows[job][1:4] == (kind, before.get(job, [None])[0], now.get(job, [None])[0])
        assert job == "A" or f"{now[job][0]:%a %-d %b %H:%M}" in line


def test_the_least_change_keeps_the_order_and_puts_the_rush_where_nothing_beats_it(command):
    least = result_in("tue")["least_change"]
    kept = ["B", *(job for job in sequence_in("mon") if job not in "AB")]  # B has started
    trials = [[*kept[:place], "Rush", *kept[place:]] for place in range(1, 5)]
    points = [simulated(2, TUESDAY, one, [(1, 1, 2, 12)])[1] for one in trials]
    ours = points[trials.index(least["sequence"])]
    assert ours == (least["makespan"], least["tardiness"])
    assert not any(other != ours and all(map(le, other, ours)) for other in points)


def test_started_orders_keep_their_earlier_order_in_the_least_change():
    done = [[1, 0], [2, 1], [0, 0], [0, 0]]
    shop = lsfs.Instance([[1, 2]] * 4, [2] * 4, done=done, job_names=list("ABCD"))
    result = lsfs.solve(shop, objectives="makespan", start_from=list("DABC"))
    assert (result.first, result.least_change["sequence"]) == (list("AB"), list("ABDC"))
    assert lsfs.solve(shop, objectives="makespan").first == list("BA")
    result = lsfs.solve(shop, objectives="makespan", start_from=list("DABC"), first="C,B")
    assert result.least_change["sequence"] == list("CBDA")


def test_a_rush_order_is_not_made_very_late_to_save_a_little_of_the_rest():
    # Last, it would save 1 of 301 in the makespan, and be 100 late.
    setups = [[[0, 0, 1], [0, 0, 0], [1, 1, 0]]]
    shop = lsfs.Instance([[100]] * 3, due=[999, 999, 200], setups=setups)
    least = lsfs.solve(shop, objectives="makespan,tardiness", start_from=[1, 2]).least_change
    assert least == {"sequence": [3, 1, 2], "makespan": 301, "tardiness": 0}


def test_first_says_which_started_orders_it_frees(command):
    assert "Work on B has started" in command("solve tue.xlsx --first Rush")[2]
    assert "has started" not in command("solve tue.xlsx --first B,Rush")[2]


def test_the_search_starts_from_the_least_change():
    shop = lsfs.generate(40, 5)
    good = lsfs.solve(shop, objectives="flow_time", evaluations=50_000).solutions[0]
    for algorithm in ("ipg", "random-sampling"):
        given = {"algorithm": algorithm, "objectives": "flow_time", "evaluations": 20}
        result = lsfs.solve(shop, **given, start_from=[99, *good["sequence"]])
        assert result.least_change == good
        assert result.solutions[0]["flow_time"] <= good["flow_time"]
        assert result.evaluations == lsfs.solve(shop, **given).evaluations


def test_a_new_job_gets_the_best_of_all_places():
    shop = centres_shop(3, 5, ["counts", "skips", "closed"])
    least = lsfs.solve(
        shop, objectives="makespan", start_from=[4, 1, 5, 2], evaluations=9
    ).least_change
    orders = [
        one for one in permutations(range(1, 6)) if [j for j in one if j != 3] == [4, 1, 5, 2]
    ]
    assert least["makespan"] == min(
        tick_through(shop, [j - 1 for j in one])[1]["makespan"] for one in orders
    )


def test_the_terminal_gives_each_schedule_s_finish_and_late_orders(command):
    finishes, _ = simulated(1, MONDAY, "ABCDE")
    last, late = max(finishes.values())[0], sum(late for _, late in finishes.values())
    lines = [" ".join(line.split()) for line in command("solve mon.xlsx")[1].splitlines()]
    assert f"Order in the file {last:%a %-d %b %H:%M} {late} of 5" in lines


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (4382.133333333, "4,382.1"),
        (12.5, "12.5"),
        (99.999, "100"),
        (0.000123456, "0.000123"),
        (7, "7"),
    ],
)
def test_what_people_read_is_rounded(value, text):
    assert number_text(value) == text


def test_choosing_needs_no_search_and_no_file(command, monkeypatch):
    front = Path("tue/front.csv").read_text()
    Path("tue.xlsx").unlink()
    monkeypatch.setattr("lsfs.search.runner.run_task", None)
    for name, sequence in (
        ("1", result_in("tue")["solutions"][0]["sequence"]),
        ("least-change", result_in("tue")["least_change"]["sequence"]),
    ):
        assert command(f"choose tue {name}")[0] == 0
        orders = list(openpyxl.load_workbook("tue/schedules.xlsx")["Orders"].values)[1:]
        assert [row[1] for row in orders] == sequence_in("tue") == sequence
    assert Path("tue/front.csv").read_text() == front
    assert "Rush" in {one["job"] for one in result_in("tue")["changes"]}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("choose mon tardines", "Did you mean 'tardiness'"),
        ("choose mon 99", "so none is 99"),
        ("choose mon least-change", "only with --against"),
        ("choose nowhere 1", "Cannot read nowhere"),
        ("solve mon.xlsx --choose flow_time", "Unknown schedule"),
        ("solve mon.xlsx --against nowhere", "Cannot read nowhere"),
        ("solve mon.xlsx --against tue", "not as lsfs wrote it"),
    ],
)
def test_a_wrong_name_or_folder_is_refused(command, line, message):
    Path("tue/result.json").write_text('{"format_version": 1}')
    status, out, err = command(line)
    assert (status, out) == (2, "")
    assert message in err.splitlines()[-1]


def test_each_machine_has_its_list_ready_to_print(command):
    book = openpyxl.load_workbook("mon/schedules.xlsx")
    with Path(f"mon/timetable-{result_in('mon')['chosen']['key']}.csv").open() as file:
        timetable = list(csv.DictReader(file))
    customers = {row[0]: row[1] for row in MONDAY}
    for stage, unit, title in (("Saw", 1, "Saw"), ("CNC", 1, "CNC 1"), ("CNC", 2, "CNC 2")):
        sheet = book[title]
        header, *rows = sheet.values
        listed = [dict(zip(header, row, strict=True)) for row in rows]
        own = [row for row in timetable if (row["machine"], int(row["unit"])) == (stage, unit)]
        assert [(one["Order"], one["Pieces"], one["Start"], one["Customer"]) for one in listed] == [
            (
                one["job"],
                int(one["pieces"]),
                datetime.fromisoformat(one["starts_at"]),
                customers[one["job"]],
            )
            for one in own
        ]
        assert (sheet.freeze_panes, sheet.print_title_rows) == ("A2", "$1:$1")
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0
        assert sheet.column_dimensions["E"].width > len("Mon 2027-03-01 06:00")
        assert "f" not in {cell.data_type for row in sheet for cell in row}


@pytest.fixture(scope="module")
def sixty():
    plain = centres_shop(1, 60, ["counts", "closed", "undated"])
    names = [f"Wardrobe {4100 + job}" for job in range(60)]
    calendar = {"start": datetime(2027, 3, 1), "time_unit": "hours", "hours": "Mon-Fri 6-22"}
    return result_for(changed(plain, job_names=names, **calendar))


def test_a_chart_of_sixty_orders_names_each(sixty, tmp_path):
    write_folder(make_plan(sixty, ""), tmp_path)
    texts = " ".join(ElementTree.parse(tmp_path / "gantt-makespan.svg").getroot().itertext())
    assert all(name in texts for name in sixty.instance.job_names)


def test_a_page_of_sixty_orders_on_a_laptop_a_phone_and_paper(sixty, browser_page, tmp_path):
    page = browser_page
    open_page(page, tmp_path, sixty)
    assert page.locator("#gantt .due").count() > 0 == page.locator("#gantt .due:visible").count()
    assert page.locator("#gantt .missed").count() == page.locator("#orders .overdue").count() > 0
    assert page.locator("#stage-loads th").all_text_contents() == list(sixty.instance.machine_names)
    assert not page.get_attribute("#gantt .break", "d")
    page.uncheck("#hide-breaks")
    assert page.get_attribute("#gantt .break", "d")
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 700})
        assert page.eval_on_selector(
            ".list:has(#orders)", "one => one.scrollWidth <= one.clientWidth"
        )
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.emulate_media(media="print")
    assert page.eval_on_selector(
        ".list:has(#orders)", "one => one.scrollHeight <= one.clientHeight"
    )
    assert page.problems == []
