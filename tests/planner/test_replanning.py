"""The next morning's plan, against the one that the floor has."""

import csv
import json
from datetime import datetime, timedelta
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

import lsfs
from lsfs.io.instances import instance_from_json, instance_json
from lsfs.problem.instance import changed
from lsfs.problem.sequences import job_rows
from lsfs.problem.timetable import timetable
from tests.io.sheets import workbook
from tests.oracles import ROOT
from tests.ticking import centres_shop

pytestmark = pytest.mark.xdist_group("replanning")
CASES, MONDAY = ROOT / "tests/data/cases/plans", datetime(2027, 3, 8, 6)
STAGES, QUICK = ("Saw", "Mill", "Paint"), "--evaluations 3000"
SHIFT = 480  # minutes


def write_day(name, day, orders, counts, done=None):
    """An order is its name, quantity, batch size, due date, three times and a set-up."""
    header = ["Order", "Quantity", "Batch size", "Due", *(f"{stage} (min/pc)" for stage in STAGES)]
    header += ["Mill setup (min)", *(f"{stage} done" for stage in STAGES)]
    rows = [[*order, *(done or {}).get(order[0], [0, 0, 0])] for order in orders]
    settings = [["Start", MONDAY + timedelta(day)], ["Hours", "Mon-Fri 06:00-14:00"]]
    machines = [["Machine", "Count"], *map(list, zip(STAGES, counts, strict=True))]
    Path(name).write_bytes(workbook(Orders=[header, *rows], Machines=machines, Settings=settings))


def as_planned(name, orders, sequence):
    """The whole pieces that are through each stage after one shift, read off the timetable."""
    shop = lsfs.read_instance(name)
    plan = timetable(shop, job_rows(shop.job_names, sequence))
    pieces = np.clip((SHIFT - plan.start) // shop.times[plan.job, plan.stage], 0, plan.pieces)
    done = np.zeros((len(orders), 3), int)
    np.add.at(done, (plan.job, plan.stage), pieces)
    return dict(zip(shop.job_names, done.tolist(), strict=True))


def sequence_of(result):
    return [order["job"] for order in result["chosen"]["orders"]]


def two_days(solved, orders, counts):
    write_day("mon.xlsx", 0, orders, counts)
    monday = solved(f"mon.xlsx {QUICK} -o mon")
    write_day("tue.xlsx", 1, orders, counts, as_planned("mon.xlsx", orders, sequence_of(monday)))
    return monday, solved(f"tue.xlsx {QUICK} --against mon --seed 2")


@pytest.mark.parametrize("seed", range(4))
def test_a_day_that_went_exactly_to_plan_moves_no_order(solved, seed):
    """A piece takes ten minutes everywhere, so that none is half made when the shift ends."""
    rng = np.random.default_rng(seed)
    due = MONDAY + timedelta(30)
    orders = [
        [f"o{job}", *rng.integers([5, 2], [30, 9]).tolist(), due, 10, 10, 10, 0]
        for job in range([8, 14, 25, 40][seed])
    ]
    _, tuesday = two_days(solved, orders, [1, 1 + seed % 2, 1])
    assert len(tuesday["first"]) > 0
    assert {change["change"] for change in tuesday["changes"]} <= {"gone"}


@pytest.mark.parametrize("seed", range(4))
def test_with_pieces_half_made_it_keeps_the_sequence(solved, seed):
    rng = np.random.default_rng(seed)
    orders = [
        [f"o{job}", size, size, MONDAY + timedelta(40), *rng.integers(3, 25, 3).tolist(), 20]
        for job, size in enumerate(rng.integers(5, 30, 20).tolist())
    ]
    monday, tuesday = two_days(solved, orders, [1 + seed % 2, 2, 1])
    kept = sequence_of(tuesday)
    assert tuesday["chosen"]["key"] == "least-change"
    assert kept == [job for job in sequence_of(monday) if job in kept]


def test_an_order_with_nothing_to_report_yet_stays_ahead(solved):
    due = MONDAY + timedelta(30)
    orders = [["slow", 1, 1, due, 600, 10, 10, 0], ["quick", 20, 20, due, 10, 10, 10, 0]]
    write_day("mon.xlsx", 0, orders, [2, 1, 1])
    solved("mon.xlsx --choose file -o mon")
    write_day("tue.xlsx", 1, orders, [2, 1, 1], {"quick": [20, 0, 0]})
    assert sequence_of(solved("tue.xlsx --against mon")) == ["slow", "quick"]
    # With one saw, the floor has left the plan, and the order that has started goes first.
    write_day("mon.xlsx", 0, orders, [1, 1, 1])
    solved("mon.xlsx --choose file -o mon")
    write_day("tue.xlsx", 1, orders, [1, 1, 1], {"quick": [20, 0, 0]})
    assert sequence_of(solved("tue.xlsx --against mon")) == ["quick", "slow"]


def test_started_orders_keep_their_order_in_every_schedule(solved):
    monday = solved(f"{CASES}/monday.xlsx -o mon")
    tuesday = solved(f"{CASES}/tuesday.xlsx --against mon")
    started = [job for job in sequence_of(monday) if job != "Shaft"]
    assert [job for job in sequence_of(tuesday) if job != "Shaft"] == started
    assert all(found["sequence"][:2] == started for found in tuesday["solutions"])
    assert not any(order["late_by"] for order in tuesday["chosen"]["orders"])


@pytest.mark.parametrize(("due", "key"), [(99, "least-change"), (2, "tardiness")])
def test_the_least_change_gives_way_only_to_a_schedule_that_is_less_late(solved, due, key):
    Path("mon.csv").write_text("Order,Due,Saw,Mill\nA,99,9,1\nB,99,1,1\n")
    Path("tue.csv").write_text(f"Order,Due,Saw,Mill\nA,99,9,1\nB,{due},1,1\n")
    solved("mon.csv --choose file -o mon")
    assert solved("tue.csv --against mon --objectives makespan,tardiness")["chosen"]["key"] == key


def test_a_new_order_goes_where_nothing_is_late():
    # In the middle it would be a minute late, and save a third of the flow time.
    shop = lsfs.Instance([[10], [1000], [500]], due=[9000, 9000, 509])
    assert lsfs.solve(shop, start_from=[1, 2]).least_change["sequence"] == [3, 1, 2]


PROGRESS = "Order,Status,Quantity,Saw (h/pc),Mill (h/pc),Saw done\nA,{},4,1,1,{}\nB,open,4,1,1,0\n"


@pytest.mark.parametrize(
    ("status", "done", "start", "is_asked"),
    [
        ("open", 2, "2027-03-08 06:00", True),
        ("done", 1, "2027-03-08 06:00", True),
        ("open", 2, "2027-03-05 06:00", True),
        ("open", 2, "2027-03-08 07:00", False),
        ("open", 1, "2027-03-08 06:00", False),
        ("cancelled", 1, "2027-03-08 06:00", False),
    ],
)
def test_work_done_with_a_start_that_has_not_moved(lsfs_here, status, done, start, is_asked):
    Path("mon.csv").write_text(PROGRESS.format("open", 1))
    Path("tue.csv").write_text(PROGRESS.format(status, done))
    assert lsfs_here(f"solve mon.csv --start '{MONDAY}' -o mon")[0] == 0
    code, _, err = lsfs_here(f"solve tue.csv --start '{start}' --against mon -o tue")
    assert (code, "Work on A has been done since" in err) == (2 * is_asked, is_asked)
    assert Path("tue").exists() != is_asked


def test_an_order_on_the_saw_is_not_set_up_there_again(solved, lsfs_here):
    line = f"{CASES}/half_done.csv --start '{MONDAY}'"
    assert json.loads(lsfs_here(f"evaluate {line} --json")[1])["makespan"] == 630
    solved(f"{line} -o plan")
    with Path("plan/timetable-balanced.csv").open() as file:
        assert not any(row["setup_end"] for row in csv.DictReader(file))


def read(tmp_path, **sheets):
    (tmp_path / "shop.xlsx").write_bytes(workbook(**sheets))
    shop = lsfs.read_instance(tmp_path / "shop.xlsx")
    return instance_from_json(instance_json(shop))  # as a plan stores it


def test_the_machine_is_set_up_for_the_family_that_is_on_it(tmp_path):
    orders = [["Order", "Family", "Quantity", "Paint (min/pc)", "Paint done"]]
    orders += [["A", "red", 10, 1, 4], ["B", "white", 10, 1, 0]]
    pairs = [["Machine", "From", "To", "Time (min)"], ["Paint", "white", "red", 20]]
    pairs.append(["Paint", "red", "white", 60])
    yesterday = [["Machine", "Set up for"], ["Paint", "white"]]
    shop = read(tmp_path, Orders=orders, Changeovers=pairs, Machines=yesterday)
    assert lsfs.evaluate(shop, "AB", "setup_time") == {"setup_time": 60}
    assert lsfs.evaluate(shop, "BA", "setup_time") == {"setup_time": 60 + 20}
    result = lsfs.solve(shop, objectives="makespan")
    assert result.unsplit_makespan(result.solutions[0]) == 6 + 60 + 10


def test_it_does_not_spread_to_a_machine_that_is_not_set_up(tmp_path):
    orders = [["Order", "Quantity", "Batch size", "Mill (min/pc)", "Mill setup (min)", "Mill done"]]
    orders.append(["A", 30, 10, 1, 90, 10])
    shop = read(tmp_path, Orders=orders, Machines=[["Machine", "Count"], ["Mill", 2]])
    assert lsfs.evaluate(shop, "A", "makespan") == {"makespan": 20}


def test_it_is_set_up_again_only_after_an_order_that_has_not_started(tmp_path):
    orders = [["Order", "Quantity", "Saw (min/pc)", "Saw setup (min)", "Saw done"]]
    orders += [["A", 10, 1, 100, 4], ["B", 10, 1, 20, 2], ["R", 10, 1, 3, 0]]
    shop = read(tmp_path, Orders=orders)
    setups = [
        lsfs.evaluate(shop, jobs, "setup_time")["setup_time"] for jobs in ("ABR", "RAB", "ARB")
    ]
    assert setups == [3, 103, 23]
    result = lsfs.solve(shop, objectives="makespan,setup_time", first="A")
    assert result.solutions == [{"sequence": list("ABR"), "makespan": 27, "setup_time": 3}]


@pytest.mark.parametrize("seed", range(25))
def test_resuming_spares_the_first_set_up_and_keeps_the_bound_true(seed):
    plain = centres_shop(seed, 5, ["done"])
    shop = changed(plain, resume=True)
    result = lsfs.solve(
        shop, objectives="makespan", first=[], parameters={"enumeration": False}, evaluations=50
    )
    least = min(
        lsfs.evaluate(shop, jobs, "makespan")["makespan"] for jobs in permutations(range(1, 6))
    )
    assert result.lower_bound <= least
    plan = timetable(
        shop, job_rows(shop.job_names, lsfs.solve(shop, evaluations=9).balanced()["sequence"])
    )
    for stage in np.unique(plan.stage):
        first = plan.rows(plan.stage == stage).rows(0)
        assert not (shop.done[first.job, stage] and first.setup)
