"""Every built-in objective, alone and after confirmed work, against the literal simulation."""

import json
import pickle
import shutil
from itertools import permutations

import numpy as np
import pytest

import lsfs
from lsfs import api
from lsfs.kernels.shop import JOB, make_shop, make_values
from lsfs.kernels.vector import score_each
from lsfs.planner.choices import lateness_note
from lsfs.problem.confirmed import objective_after, shop_after
from lsfs.problem.instance import changed
from lsfs.problem.objectives import OBJECTIVES, score
from tests.manual import shell
from tests.oracles import FLOWS, ROOT, real_shop, simulate, undominated
from tests.search.test_algorithms import every_search

WANTED = ("max_tardiness", "flow_time", "weighted_tardiness")


def true_front(shop, objectives, head):
    rest = [job for job in range(shop.jobs) if job not in head]
    return undominated([simulate(shop, [*head, *tail], objectives) for tail in permutations(rest)])


def points_of(result):
    return [tuple(one[name] for name in result.objectives) for one in result.solutions]


every_objective = pytest.mark.parametrize("objective", OBJECTIVES.values(), ids=OBJECTIVES)


@every_objective
def test_the_definition_is_the_simulation_s_in_any_unit(objective):
    for seed in range(20):
        shop, rows = real_shop(seed, 6, setups="jobs"), np.arange(6)
        value = lsfs.evaluate(shop, rows + 1, objective.name)[objective.name]
        assert [value] == simulate(shop, rows, [objective.name])
        timed = ("times", "due", "release", "ready", "job_setups")
        in_tenths = changed(shop, scale=10, **{name: 10 * getattr(shop, name) for name in timed})
        assert lsfs.evaluate(in_tenths, rows + 1, objective.name) == {objective.name: value}


@every_objective
def test_the_kernels_give_the_definition_and_rank_alike_after_confirmed_work(objective):
    head, rest = np.array([4, 1]), np.array([0, 2, 3, 5])
    tails = np.array(list(permutations(range(4))), JOB)
    wholes = np.hstack([np.tile(head, (len(tails), 1)), rest[tails]])
    for seed in range(30):
        # Times that fill 16 bits, so that a term beyond `largest_term` would overflow.
        whole = real_shop(seed, 6, top=300)
        whole = changed(whole, weights=30 * whole.weights)
        after, aim = shop_after(whole, head, rest), objective_after(objective, whole, head, rest)
        shop = make_shop(after, [aim])
        values = make_values(shop, len(tails))
        score_each(shop, tails, values)
        found = values[0, : len(tails)]
        assert found.tolist() == score(after, tails, [aim])[:, 0].tolist()
        assert np.ptp(score(whole, wholes, [objective])[:, 0] - found) == 0


def with_a_late_first_job(shop):
    """Job 0, if it comes first, is later than the others are in half of their sequences."""
    tails = permutations(range(1, shop.jobs))
    others = sorted(simulate(shop, [0, *tail], ["max_tardiness"])[0] for tail in tails)
    due = simulate(shop, [0], ["makespan"])[0] - others[len(others) // 2]
    return changed(shop, due=[due, *shop.due[1:]])


@pytest.mark.parametrize("flow", FLOWS)
def test_max_tardiness_gives_the_true_front(flow, monkeypatch):
    def found(shop, head):
        result = lsfs.solve(shop, objectives=WANTED, first=np.add(head, 1), evaluations=120)
        assert result.exact
        return points_of(result)

    shops = [with_a_late_first_job(real_shop(seed, 5, flow)) for seed in range(12)]
    for shop in shops:
        for head in (np.zeros(0, int), [0], [0, 3], [3, 0]):
            assert found(shop, head) == sorted(true_front(shop, WANTED, head))
    # These shops do tell: to search the other jobs as if the first were on time goes wrong.
    monkeypatch.setattr(api, "objective_after", lambda objective, *_: objective)
    assert any(found(shop, [0]) != sorted(true_front(shop, WANTED, [0])) for shop in shops)


@every_search
def test_no_algorithm_returns_a_point_that_confirmed_work_leaves_dominated(algorithm, parameters):
    plain = lsfs.generate(8, 3)
    shop = lsfs.Instance(plain.times, plain.sublots, due=[-200, *plain.due[1:]])
    wanted = ("max_tardiness", "flow_time")
    result = lsfs.solve(
        shop,
        algorithm=algorithm,
        parameters=parameters,
        objectives=wanted,
        first=[1],
        evaluations=900,
    )
    points = points_of(result)
    assert points == sorted(undominated(points))
    for solution, point in zip(result.solutions, points, strict=True):
        assert list(point) == simulate(shop, np.array(solution["sequence"]) - 1, wanted)


def test_a_floor_may_be_wider_than_the_shop_after_it():
    shop = lsfs.Instance([[1], [3], [2]], due=[-(2**40), 0, 0])
    result = lsfs.solve(shop, objectives="max_tardiness,flow_time", first=[1])
    assert result.solutions == [
        {"sequence": [1, 3, 2], "max_tardiness": 2**40 + 1, "flow_time": 10}
    ]


def test_a_search_ends_once_it_is_down_to_the_floor():
    plain = lsfs.generate(30, 3)
    shop = lsfs.Instance(plain.times, plain.sublots, due=[-10_000, *plain.due[1:]])
    result = lsfs.solve(shop, objectives="max_tardiness", first=[1], evaluations=10**6)
    assert result.evaluations < 100


def max_tardiness(instance, start, end):
    return -end[:, 0, -1]


@pytest.mark.parametrize("given", [max_tardiness, f"{__name__}:max_tardiness"])
def test_a_user_s_function_keeps_its_meaning_under_a_name_of_ours(given):
    shop = lsfs.generate(4, 2)
    result = pickle.loads(pickle.dumps(lsfs.solve(shop, objectives=["makespan", given], first=[2])))
    assert result.objectives == ("makespan", "max_tardiness")
    best = result.best(result.objectives[1])
    assert (best["sequence"][-1], best["max_tardiness"]) == (1, -best["makespan"])
    late = lsfs.Instance(shop.times, due=[0] * 4)
    assert "misses due dates" in lateness_note(late, best["sequence"], [given])
    assert lateness_note(late, best["sequence"], ["max_tardiness"]) is None
    for names in (result.objectives, result.objectives[1]):  # they may be passed in again
        assert lsfs.evaluate(shop, best["sequence"], names)["max_tardiness"] == -best["makespan"]


NEW_RECORD = """_BUILT_IN = (
    Objective(
        name="max_earliness",
        label="max earliness",
        kind="maximum",
        definition=lambda schedules: np.maximum(-schedules.lateness, 0).max(axis=1),
        needs_due_dates=True,
    ),"""
NEW_ROW = 'MAX_EARLINESS = row_of("max_earliness")\nLATE_JOBS = '
NEW_TERM = """early_before = read(source, shop.machines + EARLY_BEFORE)
    _enter(shop, MAX_EARLINESS, max(end, early_before) - end)
    _enter(shop, LATE_JOBS"""
NEW_CHECK = """
import itertools, sys, lsfs
plain = lsfs.generate(6, 3)
due, counts = [None, *plain.due[1:] * 4], [1, int(sys.argv[1]), 1]
shop = lsfs.Instance(plain.times, plain.sublots, due, counts=counts)
wanted = "max_earliness,idle_time,flow_time,setup_time"
result = lsfs.solve(shop, objectives=wanted, first=[3])
print([[one[name] for name in result.objectives] for one in result.solutions])
tails = itertools.permutations([1, 2, 4, 5, 6])
print([list(lsfs.evaluate(shop, [3, *tail], wanted).values()) for tail in tails])
"""


@pytest.mark.thorough
def test_a_new_objective_takes_one_record_and_one_term(tmp_path):
    package = shutil.copytree(ROOT / "lsfs", tmp_path / "lsfs")
    for name, old, new in (
        ("problem/objectives.py", "_BUILT_IN = (", NEW_RECORD),  # first, which moves all others
        ("kernels/terms.py", "LATE_JOBS = ", NEW_ROW),
        ("kernels/terms.py", "_enter(shop, LATE_JOBS", NEW_TERM),
    ):
        (package / name).write_text((package / name).read_text().replace(old, new))
    (tmp_path / "check.py").write_text(NEW_CHECK)
    for count in (1, 2):  # on the vector kernels, and on the simulation
        run = shell(f"python check.py {count}", tmp_path, LSFS_CACHE=str(tmp_path / "cache"))
        found, every = map(json.loads, run.stdout.splitlines())
        assert sorted(map(tuple, found)) == sorted(undominated(every))
    assert "max_earliness" in shell("python -m lsfs solve --help", tmp_path).stdout
