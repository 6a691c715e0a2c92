import itertools

import numpy as np
import pytest

import lsfs
from lsfs.problem.choosing import load_objectives
from lsfs.search.budget import Budget
from lsfs.search.registry import ALGORITHMS
from lsfs.search.runner import Task, run_task
from tests.oracles import FIVE, FOUR, exact_front, simulate, undominated

SHOP = lsfs.generate(30, 10)
GENERATION = 56  # the largest population
WITH_SCANS = {"frugal_below": 0}
EVERY_SEARCH = [(name, {}) for name in ALGORITHMS if name != "vneh"]
EVERY_SEARCH += [("ipg", WITH_SCANS), ("ta", {"one_trajectory": True})]
every_search = pytest.mark.parametrize(("algorithm", "parameters"), EVERY_SEARCH)


def run(algorithm, parameters, *, instance=SHOP, objectives=FOUR, evaluations=6000, seed=1, **more):
    records = load_objectives(objectives)
    task = Task(instance, records, algorithm, Budget(evaluations), seed, parameters, **more)
    return run_task(task)


def assert_true_front(outcome, instance=SHOP, objectives=FOUR):
    assert len(outcome.points) > 0
    for rows, point in zip(outcome.sequences.tolist(), outcome.points.tolist(), strict=True):
        assert sorted(rows) == list(range(instance.jobs))
        assert point == simulate(instance, rows, objectives)
    assert len(undominated(outcome.points)) == len(outcome.points)


@every_search
@pytest.mark.parametrize("objectives", [FOUR, ("tardiness",), ("flow_time", "makespan"), FIVE])
def test_fronts_are_valid(algorithm, parameters, objectives):
    outcome = run(algorithm, parameters, objectives=objectives, max_solutions=30)
    assert_true_front(outcome, objectives=objectives)
    assert len(outcome.points) <= 30


@every_search
@pytest.mark.parametrize("evaluations", [1, 50, 700, 5000, 20_000])
def test_the_budget_holds_even_inside_the_start(algorithm, parameters, evaluations):
    outcome = run(algorithm, parameters, evaluations=evaluations, max_solutions=3)
    assert evaluations <= outcome.evaluations <= evaluations + GENERATION + 1
    assert_true_front(outcome)


@every_search
def test_a_clock_is_obeyed(algorithm, parameters, monkeypatch):
    readings = itertools.count()
    monkeypatch.setattr("time.thread_time", lambda: next(readings) / 100)
    budget = Budget(seconds=50, cpu=True)
    outcome = run_task(Task(SHOP, load_objectives(FOUR), algorithm, budget, 1, parameters))
    assert outcome.seconds == pytest.approx(50, rel=0.01)


@every_search
def test_a_seed_repeats_exactly(algorithm, parameters):
    first, again, other = (run(algorithm, parameters, seed=seed) for seed in (5, 5, 6))
    assert first.sequences.tolist() == again.sequences.tolist() != other.sequences.tolist()


@every_search
def test_watching_a_run_does_not_change_it(algorithm, parameters):
    task = Task(SHOP, load_objectives(FOUR), algorithm, Budget(6000), 1, parameters)
    watched = run_task(task, checkpoints=[0.3, 0.6])
    assert watched.sequences.tolist() == run_task(task).sequences.tolist()
    assert [spent for spent, *_ in watched.history] == pytest.approx([1800, 3600], abs=GENERATION)


@every_search
@pytest.mark.parametrize("size", [(1, 1), (2, 1), (3, 4)])
def test_tiny_instances(algorithm, parameters, size):
    instance = lsfs.generate(*size)
    unenumerated = {**parameters, "enumeration": False} if algorithm == "ipg" else parameters
    outcome = run(algorithm, unenumerated, instance=instance, evaluations=3000)
    truth = [simulate(instance, rows, FOUR) for rows in itertools.permutations(range(size[0]))]
    assert undominated(outcome.points) == undominated(truth)


@pytest.mark.parametrize(
    "change",
    [
        {"start": "random"},
        {"pc": 0.0},
        {"mutation": "r6"},
        {"crowding": False},
        {"archive": False},
        {"restart": False},
        {"gamma": 0.0},
        {"population": 7},
    ],
)
def test_each_part_of_insga2_can_be_switched(change):
    changed, usual = (run("insga2", parameters, evaluations=12_000) for parameters in (change, {}))
    assert_true_front(changed)
    assert changed.sequences.tolist() != usual.sequences.tolist()
    assert usual.restarts > 0
    if change in ({"restart": False}, {"gamma": 0.0}):
        assert changed.restarts == 0


def test_sums_past_32_bits_stay_exact_in_a_search():
    instance = lsfs.Instance(SHOP.times * 10**9, SHOP.sublots, SHOP.due * 10**9)
    assert_true_front(run("ipg", WITH_SCANS, instance=instance), instance)


@pytest.mark.parametrize("machines", [5, 10, 15, 20])
def test_enumeration_gives_the_true_front(machines):
    instance = lsfs.generate(10, machines)
    outcome = run("ipg", {}, instance=instance, evaluations=3_628_800, max_solutions=1000)
    assert outcome.exact
    assert set(map(tuple, outcome.points.tolist())) == exact_front(f"10x{machines}")


@pytest.mark.parametrize("machines", [5, 10, 15, 20])
def test_the_solver_finds_the_true_front_without_enumerating(machines):
    instance, truth = lsfs.generate(10, machines), exact_front(f"10x{machines}")
    searching = {"enumeration": False}
    outcome = run("ipg", searching, instance=instance, evaluations=2 * 10**7, max_solutions=1000)
    assert not outcome.exact
    assert len(undominated(outcome.points) & truth) >= 0.99 * len(truth)


def test_the_solver_reaches_taillards_optimum():
    result = lsfs.solve(lsfs.taillard("ta001"), objectives="makespan", evaluations=2_000_000)
    assert [solution["makespan"] for solution in result.solutions] == [1278]


def test_the_solver_never_does_worse_than_the_given_order():
    good = run("ipg", {}, objectives=("flow_time",), evaluations=100_000)
    rows = good.sequences[0]
    presorted = lsfs.Instance(SHOP.times[rows], SHOP.sublots[rows])
    hasty = run("ipg", {}, instance=presorted, objectives=("flow_time",), evaluations=10)
    assert hasty.points[0] <= good.points[0]


def test_threads_share_the_budget_and_repeat():
    task = Task(SHOP, load_objectives(FOUR), "ipg", Budget(20_000), 1)
    first, again = (run_task(task, threads=3) for _ in range(2))
    assert_true_front(first)
    assert first.evaluations == pytest.approx(20_000, rel=0.01)
    assert first.sequences.tolist() == again.sequences.tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "nsga"}, "Did you mean 'nsga2'"),
        ({"objectives": "makspan"}, "Did you mean 'makespan'"),
        ({"seconds": 1, "evaluations": 1}, "not in both"),
        ({"seconds": np.nan}, "above 0"),
        ({"evaluations": 2.5}, "whole number"),
        ({"max_solutions": 0}, "max_solutions"),
        ({"algorithm": "insga2", "parameters": {"pc": 2}}, "from 0 to 1"),
        ({"algorithm": "insga2", "parameters": {"gama": 0.1}}, "Did you mean 'gamma'"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.solve(SHOP, **arguments)


def test_numbers_may_come_from_numpy_or_as_round_floats():
    result = lsfs.solve(SHOP, evaluations=1e3, max_solutions=np.int64(5), seed=np.int64(2))
    assert result.solutions == lsfs.solve(SHOP, evaluations=1000, max_solutions=5, seed=2).solutions
