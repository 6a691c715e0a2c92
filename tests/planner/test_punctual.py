"""The schedule that is chosen by default, and what the terminal says of it."""

import re
import signal
from datetime import datetime, timedelta
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

import lsfs
from lsfs.search.runner import run_task
from tests.oracles import ROOT

pytestmark = pytest.mark.xdist_group("punctual")
CASES, MONDAY = ROOT / "tests/data/cases/plans", datetime(2027, 3, 8, 6)
START, QUICK = f"--start '{MONDAY}'", "--evaluations 3000"


def ends_of(times):
    """When each job ends, if they run as they are listed."""
    free, ends = [0] * len(times[0]), []
    for row in times:
        for machine, time in enumerate(row):
            free[machine] = max(free[machine], free[machine - 1] if machine else 0) + time
        ends.append(free[-1])
    return np.array(ends)


def write_orders(times, due, *, dated, weights=None):
    lines = ["Order,Saw (min),Mill (min),Paint (min),Weight," + ("Due" if dated else "Due (min)")]
    for job, (row, minutes) in enumerate(zip(times, due.tolist(), strict=True)):
        cell = MONDAY + timedelta(minutes=minutes) if dated else minutes
        lines.append(",".join(map(str, [f"o{job}", *row, weights[job] if weights else 1, cell])))
    Path("orders.csv").write_text("\n".join(lines))
    return f"orders.csv {START if dated else ''} {QUICK}"


def rows_of(result):
    return [int(order["job"][1:]) for order in result["chosen"]["orders"]]


@pytest.mark.parametrize("seed", range(30))
def test_a_file_that_is_on_time_gets_a_plan_that_is(solved, seed):
    rng = np.random.default_rng(seed)
    times = rng.integers(5, 100, (rng.integers(6, 41), 3))
    due = ends_of(times) + rng.integers(0, 40, len(times))
    flags = ["", "--objectives makespan,late_jobs", "--algorithm random-sampling"][seed % 3]
    rows = rows_of(solved(f"{write_orders(times, due, dated=seed % 2)} {flags}"))
    assert (ends_of(times[rows]) <= due[rows]).all()


@pytest.mark.parametrize("seed", range(6))
def test_it_is_the_least_late_of_all_and_among_those_the_most_balanced(solved, seed):
    rng = np.random.default_rng(seed)
    times, due = rng.integers(5, 100, (6, 3)), rng.integers(150, 600, 6)
    weights = rng.integers(1, 5, 6)
    result = solved(write_orders(times, due, dated=True, weights=weights.tolist()))

    def lateness(rows):
        return np.maximum(ends_of(times[rows]) - due[rows], 0) @ weights[rows]

    assert lateness(rows_of(result)) == min(map(lateness, map(list, permutations(range(6)))))
    shop = lsfs.read_instance("orders.csv", start=MONDAY)
    best = lsfs.solve(shop, evaluations=3000).best("weighted_tardiness")
    assert [f"o{row}" for row in rows_of(result)] == best["sequence"]


@pytest.mark.parametrize("flags", ["", "--objectives makespan,tardiness"])
def test_the_case_that_is_on_time(solved, flags):
    orders = solved(f"{CASES}/on_time.csv {START} {flags}")["chosen"]["orders"]
    assert [order["late_by"] for order in orders] == [0] * 6


@pytest.mark.parametrize(
    ("flags", "key"),
    [
        ("--objectives makespan,flow_time", "balanced"),
        ("--objectives makespan,flow_time --choose punctual", "file"),
        ("--choose makespan", "makespan"),
    ],
)
def test_the_user_may_ask_for_something_else(solved, flags, key):
    assert solved(f"{CASES}/on_time.csv {START} {flags}")["chosen"]["key"] == key


def test_the_file_s_order_does_not_overrule_confirmed_orders(solved):
    orders = solved(f"{CASES}/on_time.csv {START} --first Hinge")["chosen"]["orders"]
    assert orders[0]["job"] == "Hinge"
    assert any(order["late_by"] for order in orders)


def test_the_file_s_order_behind_the_confirmed_ones_is_a_candidate(solved, lsfs_here):
    times = np.random.default_rng(3).integers(5, 100, (20, 3))
    rows, due = [7, *range(7), *range(8, 20)], np.zeros(20, int)
    due[rows] = ends_of(times[rows])
    result = solved(f"{write_orders(times, due, dated=False)} --first o7 --algorithm nsga2 -o plan")
    assert (result["chosen"]["key"], rows_of(result)) == ("punctual", rows)
    assert lsfs_here("choose plan balanced")[0] == 0
    assert "Most punctual. It finishes at" in lsfs_here("choose plan punctual")[1]


@pytest.mark.parametrize("most", [1, 4])
def test_a_front_that_is_cut_keeps_the_schedule_that_is_chosen(most):
    shop = lsfs.Instance(lsfs.generate(7, 4).times, due=[150, 120, *[999] * 5])
    given = {"objectives": "makespan,idle_time,flow_time,weighted_tardiness", "evaluations": 6000}
    whole, cut = (lsfs.solve(shop, max_solutions=count, **given) for count in (1000, most))
    best = whole.best("weighted_tardiness")
    equals = [s for s in whole.solutions if s["weighted_tardiness"] == best["weighted_tardiness"]]
    assert len(equals) > 1
    assert best in cut.solutions


def test_the_default_objectives_go_by_the_calendar_and_the_changeovers():
    def searched(**more):
        return lsfs.solve(lsfs.Instance([[1], [2]], **more), evaluations=2).objectives

    dated = {"due": [5, 5], "start": MONDAY, "time_unit": "hours"}
    planners = ("weighted_tardiness", "makespan", "flow_time")
    assert searched(**dated) == searched(**dated, job_setups=[[1], [1]]) == planners
    assert searched(**dated, setups=[[[0, 1], [2, 0]]]) == (*planners, "setup_time")
    assert searched(due=[5, 5]) == ("makespan", "idle_time", "flow_time", "earliness")
    assert searched(**dated | {"due": None}) == ("makespan", "idle_time", "flow_time")
    assert "earliness" in lsfs.evaluate(lsfs.Instance([[1], [2]], **dated), [1, 2])


@pytest.mark.parametrize("has_folder", [False, True])
def test_the_terminal_gives_the_answer_and_what_needs_attention(lsfs_here, has_folder):
    times = np.random.default_rng(1).integers(5, 100, (40, 3))
    line = write_orders(times, np.r_[1, [9000] * 39], dated=True)
    _, out, err = lsfs_here(f"solve {line} {'-o plan' * has_folder}")
    assert re.match(r"Chosen: Best weighted tardiness\. .* 1 of 40 orders is late\.", out.strip())
    assert re.search(r"(?m)^o0 +Mon 8 Mar \d\d:\d\d +Mon 8 Mar 06:01 +\d h \d+ min$", out)
    assert re.search(r"(?m)^Best makespan( +[\d,]+ min \(\S+\)){3}$", out)
    assert max(len(re.findall(r"\bo\d+", line)) for line in out.splitlines()) == 12
    assert len(set(re.findall(r"\bo\d+", out))) == (12 if has_folder else 40)
    assert "All times" not in err
    assert "All times are in minutes" in lsfs_here(f"check orders.csv {START}")[1]


def tight_shop():
    """Forty orders, of which some order leaves none late."""
    rng = np.random.default_rng(1)
    times, order = rng.integers(5, 100, (40, 3)), rng.permutation(40)
    due = np.zeros(40, int)
    due[order] = ends_of(times[order]) + rng.integers(0, 120, 40)
    return lsfs.Instance(times, due=due, start=MONDAY, time_unit="minutes")


def test_the_front_is_sought_around_the_least_late_schedule(monkeypatch):
    outcomes, shares = [], []

    def recorded(task, **more):
        outcomes.append(run_task(task, **more))
        return outcomes[-1]

    monkeypatch.setattr("lsfs.search.punctual.run_task", recorded)
    result = lsfs.solve(tight_shop(), seconds=0.2, progress=shares.append)
    first, front = outcomes
    assert result.best("weighted_tardiness")["weighted_tardiness"] <= first.points.item()
    assert result.evaluations == round(first.evaluations + front.evaluations)
    assert result.seconds == first.seconds + front.seconds
    assert max(shares) <= 1


def test_ctrl_c_in_that_first_step_keeps_its_schedule(request):
    # Tests that run in the background begin deaf to the signal.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    shop, pressed = tight_shop(), []

    def press_once(_):
        if not pressed:
            pressed.append(signal.raise_signal(signal.SIGINT))

    result = lsfs.solve(shop, seconds=60, progress=press_once)
    (solution,) = result.solutions
    assert result.interrupted
    assert solution.items() > lsfs.evaluate(shop, solution["sequence"], result.objectives).items()
