"""A workbook that carries its whole shop: settings, work centres and progress."""

import csv
import random
from datetime import datetime, timedelta

import numpy as np
import pytest

import lsfs
from lsfs.io.instances import instance_from_json, instance_json
from lsfs.problem.instance import moment_of
from lsfs.study.sources import files_of, list_sources
from tests.io.sheets import in_units, label, workbook
from tests.io.test_plain_workbook import assert_reads_back
from tests.oracles import EVERY, ROOT
from tests.ticking import tick_through

WEEK = ROOT / "tests/data/shops/week"
FILES = {
    "Orders": "orders",
    "Changeovers": "changeovers",
    "Machines": "machines",
    "Settings": "settings",
}
APART = {"settings": "settings", "work_centres": "machines", "setups": "changeovers"}
VALUES = {"makespan": 1060, "idle_time": 849, "flow_time": 3049, "earliness": 1190}
VALUES |= {"tardiness": 59, "late_jobs": 1, "setup_time": 105}


def week_sheets():
    texts = {title: (WEEK / f"{name}.csv").read_text() for title, name in FILES.items()}
    return {title: list(csv.reader(text.splitlines())) for title, text in texts.items()}


def week_with(title, row, column, cell):
    """The week's workbook with one cell changed. Rows count from 1 and columns from 0."""
    sheets = week_sheets()
    sheets[title] += [[] for _ in range(row - len(sheets[title]))]
    cells = sheets[title][row - 1]
    cells += [""] * (column + 1 - len(cells))
    cells[column : column + len(cell.split("|"))] = cell.split("|")
    return workbook(**sheets)


def test_the_week_as_files_and_as_a_workbook(read, tmp_path):
    options = {option: WEEK / f"{name}.csv" for option, name in APART.items()}
    shops = [lsfs.read_instance(WEEK / "orders.csv", **options), read(workbook(**week_sheets()))]
    shops.append(assert_reads_back(WEEK / "orders.csv", tmp_path / "a.xlsx", options))
    for shop in (*shops, instance_from_json(instance_json(shops[0]))):
        assert (lsfs.evaluate(shop, shop.job_names, list(VALUES)), shop.warnings) == (VALUES, ())
        assert moment_of(shop, 1060 * shop.scale, ending=True) == datetime(2027, 3, 3, 11, 40)
    result = lsfs.solve(shops[1], objectives="makespan,late_jobs")
    best = result.best("late_jobs")
    assert (best["makespan"], best["late_jobs"], result.first) == (1016, 0, ["Drawers"])


def test_a_mistyped_colour_is_laid_at_its_order(read):
    sheets = week_sheets()
    sheets["Orders"][0][3], sheets["Orders"][4][3] = "Finish colour", "whte"
    with pytest.raises(lsfs.InputError, match=r"order Plinths, column Finish colour: .* 'white'"):
        read(workbook(**sheets))


def test_what_counts_for_nothing_gets_a_warning(read):
    sheets = week_sheets()
    sheets["Machines"][0][3], sheets["Machines"][1][3] = "Set up for", "red"
    sheets["Machines"][2][4] = "2027-02-03 10:00-14:00"
    downtime, setup = read(workbook(**sheets)).warnings
    assert "over long before the start" in downtime and "nothing at CNC" in setup
    assert read(week_with("Machines", 3, 4, "2027-03-01 10:00-14:00")).warnings == ()


def test_all_may_be_dragged_over_a_skip_and_hours_may_be_24_7(read):
    assert read(week_with("Orders", 7, 11, "all|all")).done[-1].tolist() == [6, 0, 0, 0]
    always = read(week_with("Machines", 5, 2, "Mon-Sun 00:00-24:00"))
    assert read(week_with("Machines", 5, 2, "24/7")).closed == always.closed


@pytest.mark.parametrize(
    ("day", "order"),
    [
        *((day, "") for day in ("02.03.2027", "2027/3/2", "2 Mar 2027", "2-March-2027")),
        ("2/3/2027", "Day first"),
        ("03/02/2027", "month-first"),
    ],
)
def test_days_as_a_planner_types_them(read, day, order):
    sheets = week_sheets()
    sheets["Settings"][0][1] = f"{day} 6:00"
    sheets["Settings"] += [["Holidays", "26 Mar 2027, 2027/3/29"], ["Date order", order]]
    sheets["Machines"][2][4] = f"{day} 10:00 to {day} 14:00"
    shop = read(workbook(**sheets))
    assert lsfs.evaluate(shop, shop.job_names, list(VALUES)) == VALUES
    assert list(map(str, shop.holidays)) == ["2027-03-26", "2027-03-29"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("Settings", 1, 1, "2/3/2027 06:00"), "cell B1: '2/3/2027 06:00' has two meanings"),
        (("Machines", 3, 4, "2/3/2027"), "'2/3/2027' has two meanings.* cell E3"),
        (("Machines", 3, 4, "30.02.2027"), "'30.02.2027' is no date.* cell E3"),
        (("Settings", 2, 0, "Huors"), "'Settings': Row 2 .* cell A2: .* Did you mean 'Hours'"),
        (("Settings", 1, 1, "Monday"), "'Settings': Row 1 .* cell B1: Write a moment like"),
        (("Settings", 2, 1, "Mon-Fry 6-14"), "cell B2: .* 'Fry' is no day"),
        (("Settings", 4, 0, "start|2027-03-03"), "cell B4: Start is given twice"),
        (("Settings", 4, 0, "Objectives|makespn"), "cell B4: .* Did you mean 'makespan'"),
        (("Settings", 4, 0, "Objectives|os:getcwd"), "cell B4: .* with --objectives"),
        (("Settings", 4, 0, "Seconds|-1"), "cell B4: The seconds must be above 0"),
        (("Settings", 4, 0, "First|Drawer"), "cell B4: .* Did you mean 'Drawers'"),
        (("Settings", 4, 0, "due-column|Wanted"), "cell B4: Unknown column 'Wanted'"),
        (("Settings", 4, 0, "Ready|Lathe=5"), "cell B4: Unknown machine 'Lathe'"),
        (("Settings", 4, 0, "Flow|blocking"), "flow"),
        (("Machines", 4, 0, "Lathe"), "'Machines': Row 4, .* Unknown machine 'Lathe'.* cell A4"),
        (
            ("Machines", 3, 0, "CNC 3"),
            "there is no CNC 3, as the Count is 2. See cell A3",
        ),
        (("Machines", 5, 0, "Paint"), "Paint has a row already. See cell A5"),
        (("Machines", 2, 1, "1.5"), "a whole number .* cell B2"),
        (("Machines", 3, 1, "2"), "this holds for a whole stage.* cell B3"),
        (("Machines", 4, 2, "8 till late"), "Working hours.* cell C4"),
        (("Machines", 4, 3, "soon"), "'soon' is no date and no number.* See cell D4"),
        (("Machines", 3, 4, "2027-03-02 14:00-10:00"), "ends before it begins. See cell E3"),
        (("Machines", 3, 4, "2027-03-04 06:00 to 2027-03-02 10:00"), "ends before .* cell E3"),
        (("Orders", 3, 11, "31"), "'Orders': Row 3 .* from 0 to 30, not 31. See cell L3"),
        (("Orders", 3, 11, "12"), "18 done here, but 12 at the stage before.* See cell M3"),
        (("Orders", 7, 11, "6|1"), "it skips this. See cell M7"),
        (("Orders", 3, 12, "1.5"), "whole number .* See cell M3"),
        (("Orders", 5, 3, ""), "order Plinths, column Family: it has no family"),
        (("Orders", 5, 3, "whte"), "order Plinths, column Family: .* Did you mean 'white'"),
        (("Orders", 3, 11, "2027-03-01"), r"Column Saw done \[2027-03-01\]"),
        (("Orders", 1, 11, "Note"), "its column such as 'Saw done'"),
        (("Orders", 5, 8, ""), "(?s)See cell I5.* --skip-blanks"),
    ],
    ids=lambda value: value[3] if isinstance(value, tuple) else "",
)
def test_a_mistake_is_refused_with_its_sheet_and_cell(read, change, message):
    with pytest.raises(lsfs.InputError, match=message):
        read(week_with(*change))


@pytest.mark.parametrize(("family", "first"), [("White", [15, 0, 0]), ("grey", [7, 0, 9])])
def test_what_a_stage_is_set_up_for_gives_its_first_set_ups(read, tmp_path, family, first):
    sheets = week_sheets()
    sheets["Machines"][0].append("Set up for")
    sheets["Machines"][3].append(family)
    if family == "grey":
        with pytest.raises(
            lsfs.InputError, match="Row 4, column Set up for: Unknown family 'grey'"
        ):
            read(workbook(**sheets))
        sheets["Changeovers"] += [["Paint", "grey", "red", 7], ["Paint", "grey", "white", 9]]
    assert in_units(read(workbook(**sheets)), "first_setups")[2] == first
    assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", {})


def test_a_flag_wins_and_the_search_takes_the_rest(read):
    sheets = week_sheets()
    sheets["Settings"] = [
        ["Setting", "Value", "Note"],
        *sheets["Settings"],
        ["SECONDS", "1 min", "at 6"],
    ]
    sheets["Settings"] += [["objectives", "Late jobs, set-up time"], ["First", "Doors, Fronts"]]
    shop = read(workbook(**sheets), start="2027-03-02 07:00")
    assert (shop.start.hour, shop.origin.settings["seconds"]) == (7, 60)
    result = lsfs.solve(shop, evaluations=50)
    assert (result.objectives, result.first) == (("late_jobs", "setup_time"), ["Fronts"])
    assert lsfs.solve(shop, objectives="makespan", first=[], evaluations=50).first == []
    assert read(workbook(**sheets), work_centres="none").counts.max() == 1


def test_settings_in_a_file_name_other_files_beside_it(tmp_path):
    (tmp_path / "machines.csv").write_text("Machine;Count;Down\nSaw;2;3-5, 8 to 9\n")
    (tmp_path / "orders.csv").write_text("Job,Saw,Mill\nA,1,\nB,0,2\n")
    (tmp_path / "settings.csv").write_text(
        "Work centres,machines.csv\nSkip blanks,yes\nFirst,B,A\n"
    )
    entry = {"path": str(tmp_path / "orders.csv"), "settings": str(tmp_path / "settings.csv")}
    shop = lsfs.read_instance(**entry)
    assert shop.skips.tolist() == [[False, True], [True, False]]
    assert (shop.closed, shop.origin.settings) == (
        ((0, None, 3, 5), (0, None, 8, 9)),
        {"first": ["B", "A"]},
    )
    config = {"seeds": [], "jobs": [], "machines": [], "taillard": [], "files": [entry]}
    (source,) = list_sources(config, []).values()
    assert str(tmp_path / "machines.csv") in files_of(source)


@pytest.mark.parametrize(
    "sheet",
    [
        {"Settings": [["Company", "Acme"], ["VAT", 20], ["Currency", "EUR"]]},
        {"Machines": [["Machine", "Serial", "Hours"], ["Saw", "X1", 1200], ["Van", "X2", 300]]},
        {"Work centres": [["Code", "Cost"], ["S1", 40], ["S2", 55]]},
    ],
    ids=lambda sheet: next(iter(sheet)),
)
def test_a_sheet_that_only_shares_its_name_is_a_question(asked, sheet):
    question, shop = asked(workbook(Orders=[["Job", "Saw"], ["A", 1], ["B", 2]], **sheet))
    assert f"The sheet {next(iter(sheet))!r} is not laid out" in question
    assert in_units(shop) == [[1], [2]]


@pytest.mark.parametrize(
    ("change", "answer"),
    [
        (("Machines", 1, 4, "Dwon"), "Machines: Dwon=Down"),
        (("Machines", 4, 2, "Mon-Fri 08:00-14:00; Sun 6-2"), "Sun 6:00am-2:00pm"),
    ],
)
def test_the_table_of_machines_is_restated_by_flags(asked, change, answer):
    question, shop = asked(week_with(*change))
    assert answer in question
    assert lsfs.evaluate(shop, shop.job_names, list(VALUES)) == VALUES


@pytest.mark.parametrize(
    ("contents", "options", "work"),
    [
        ("Job,Lots,Saw,Mill,Saw done,Done Mill / A,3,1,2,all,1 / B,1,1,1,x,1", {}, [[0, 4]]),
        ("Job,Qty,Batch size,Mix (min/batch),Mix done / A,25,10,5,10", {}, [[10]]),
        ("Job,Qty,Saw (min),Saw done (pcs) / A,10,30,4", {"times_per": "order"}, [[18]]),
        ("Job,Machine,Qty,Time (min/pc),Qty done / A,Saw,5,1,5 / A,Mill,5,2,3", {}, [[0, 4]]),
        ("Job,Saw,Mill / A,,1 / B,0,0 / C,2,zero", {"skip_blanks": True}, [[0, 1], [2, 0]]),
        (
            "Job,Machine,Time / A,Saw,1 / A,Pack,3 / B,Saw,1 / B,Mill,2 / C,Mill,4 / C,Pack,5",
            {"skip_blanks": True},
            [[1, 0, 3], [1, 2, 0], [0, 4, 5]],
        ),
    ],
    ids=label,
)
def test_ways_to_say_what_is_left(read, contents, options, work):
    shop = read(contents.replace(" / ", "\n"), **options)
    assert (in_units(shop, "work"), shop.warnings) == (work, ())


def test_an_undated_order_is_not_lost_as_a_total(read):
    shop = read("Job,Due,Saw\nA,5,1\nTotal Energies,,4\nB,,2")
    assert np.isnan(shop.due).tolist() == [False, True, True]


START = datetime(2027, 3, 4, 9)  # a Thursday
HOURS = {  # each with the weekdays on which its shifts begin, and their hours from that midnight
    "Mon-Fri 06:00-14:00": (range(5), range(6, 14)),
    "Mon-Sat 08:00-12:00,13:00-18:00": (range(6), [8, 9, 10, 11, 13, 14, 15, 16, 17]),
    "Mon-Thu 22:00-02:00,03:00-07:00": (range(4), [22, 23, 24, 25, 27, 28, 29, 30]),
    "Tue,Sat 10:00-16:00": ([1, 5], range(10, 16)),
}
HOLIDAY, HORIZON = datetime(2027, 3, 9), 24 * 400


def at(hour):
    return START + timedelta(hours=hour)


def open_hours(text):
    """The hours after the start in which a machine with these hours is open."""
    weekdays, hours = HOURS[text]
    days = [START.replace(hour=0) + timedelta(day) for day in range(-1, HORIZON // 24)]
    begun = [day for day in days if day.weekday() in weekdays and day != HOLIDAY]
    found = {int((day - START) / timedelta(hours=1)) + hour for day in begun for hour in hours}
    return {hour for hour in found if hour >= 0}


def random_workbook(rng):
    """Its sheets, the arguments of the same shop worked out hour by hour, and its clock."""
    names, jobs, shop_hours = (
        ["Saw", "CNC", "Paint"],
        range(rng.randint(2, 5)),
        rng.choice(list(HOURS)),
    )
    counts, machines, opens, downs = [rng.randint(1, 3) for _ in names], [], {}, []
    ready = [rng.choice([0, 0, 5, 30]) for _ in names]
    for stage, name in enumerate(names):
        of_stage = rng.choice([None, *HOURS])
        machines.append(
            [name, counts[stage], of_stage, at(ready[stage]), None, "grey" if stage == 2 else None]
        )
        for unit in range(counts[stage]):
            own, begins = rng.choice([None, None, *HOURS]), rng.randint(-5, 60)
            ends = begins + rng.choice([0, 3, 50])
            opens[stage, unit] = open_hours(own or of_stage or shop_hours)
            down = (
                f"{at(begins):%Y-%m-%d %H:%M} to {at(ends):%Y-%m-%d %H:%M}"
                if ends > begins
                else None
            )
            machines.append([f"{name} {unit + 1}", None, own, None, down])
            downs.append((stage, unit, range(begins, ends)))
    clock = sorted(set().union(*opens.values()))

    def ticks(hour):
        return int(np.searchsorted(clock, hour))

    for stage, unit, hours in downs:
        opens[stage, unit] -= set(hours)
    closed = [
        (*one, tick, tick + 1)
        for one, own in opens.items()
        for tick, hour in enumerate(clock[:900])
        if hour not in own
    ]
    quantity, families = [rng.randint(1, 5) for _ in jobs], [rng.randrange(2) for _ in jobs]
    times = [[rng.randint(1, 3) for _ in names] for _ in jobs]
    skips = [[False, rng.random() < 0.3, False] for _ in jobs]
    done = [[rng.choice([0, rng.randint(0, quantity[job])]), 0, 0] for job in jobs]
    due = [rng.choice([None, rng.randint(0, 200)]) if job else 24 for job in jobs]
    orders = [["Order", "Family", "Quantity", "Batch size", "Due date"]]
    orders[0] += ["Saw (h/pc)", "CNC (h/pc)", "Paint (h/batch)", "Saw done"]
    for job in jobs:
        cells = ["-" if skip else time for time, skip in zip(times[job], skips[job], strict=True)]
        wanted = None if due[job] is None else at(due[job])
        orders.append(
            [
                f"J{job}",
                ["red", "blue"][families[job]],
                quantity[job],
                2,
                wanted,
                *cells,
                done[job][0],
            ]
        )
    square = [["Paint (h)", "red", "blue"], ["red", 0, 1], ["blue", 2, 0], ["grey", 3, 4]]
    sheets = {
        "Orders": orders,
        "Changeovers": square,
        "Machines": [["Machine", "Count", "Hours", "Ready", "Down", "Set up for"], *machines],
        "Settings": [["Start", START], ["Hours", shop_hours], ["Holidays", HOLIDAY]],
    }
    same = lsfs.Instance(
        [[*own[:2], 0] for own in times],
        due=[None if hour is None else ticks(hour) for hour in due],
        batch_times=[[0, 0, own[2]] for own in times],
        quantity=quantity,
        batch_size=[2] * len(jobs),
        families=families,
        setups=[[[0, 0]] * 2, [[0, 0]] * 2, [[0, 1], [2, 0]]],
        first_setups=[[0, 0], [0, 0], [3, 4]],
        ready=list(map(ticks, ready)),
        counts=counts,
        skips=skips,
        done=done,
        closed=closed,
    )
    return sheets, same, clock


@pytest.mark.parametrize("seed", range(30))
def test_a_random_workbook_agrees_with_a_simulation_hour_by_hour(read, tmp_path, seed):
    rng = random.Random(seed)
    sheets, same, clock = random_workbook(rng)
    shop = read(workbook(**sheets))
    assert shop.warnings == ()
    for _ in range(3):
        rows = rng.sample(range(same.jobs), same.jobs)
        expected = tick_through(same, rows)[1]
        assert expected["makespan"] < 900
        found = lsfs.evaluate(shop, [f"J{row}" for row in rows], EVERY)
        assert found == {name: expected[name] for name in EVERY}
        end = moment_of(shop, found["makespan"] * shop.scale, ending=True)
        assert end == at(clock[expected["makespan"] - 1] + 1)
    if seed < 10:
        assert_reads_back(tmp_path / "orders.csv", tmp_path / "a.xlsx", {})
