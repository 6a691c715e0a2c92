"""Iterated greedy with a sequence in each lane, against the literal simulation and enumeration."""

from itertools import permutations

import numpy as np
import pytest

from lsfs import generate, solve
from lsfs.kernels.lockstep import lay_out, make_lane_sequences, score_lane_moves
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.native.lanes import LANES, store_row
from lsfs.kernels.shop import aligned_zeros, make_shop, make_values
from lsfs.kernels.vector import Moves
from lsfs.problem.choosing import load_objectives
from lsfs.search.algorithms import ipg
from lsfs.search.algorithms.ipg import goal, lockstep
from tests.oracles import EVERY, FIVE, FLOWS, FOUR, real_shop, simulate, undominated

RULES = [("free", "none"), ("free", "equal"), *((flow, "pieces") for flow in FLOWS)]
# Each case compiles for seconds. The usual run has both paths of the scan, and every width.
USUAL = [
    ("free", "none", 8, True),
    ("free", "equal", 10**5, False),
    ("blocking", "pieces", 2**33, True),
]
CASES = [
    pytest.param(*case, marks=[pytest.mark.thorough] * (case not in USUAL))
    for rule in RULES
    for case in [(*rule, 8, True), (*rule, 10**5, False), (*rule, 2**33, True)]
]


@compiled
def scan(shop, lanes, length, origin, swaps, values):
    for lane in range(LANES):
        lay_out(lanes, lane, 0, shop.jobs)
    score_lane_moves(shop, lanes, length, Moves(origin, 0, length, swaps), values)


def moved(rows, origin, place, swaps):
    rows = rows.tolist()
    if swaps:
        rows[origin], rows[place] = rows[place], rows[origin]
    else:
        rows.insert(place, rows.pop(origin))
    return rows


@pytest.mark.parametrize(("flow", "split", "top", "dated"), CASES)
def test_every_lane_scores_its_own_moves(flow, split, top, dated):
    objectives = EVERY if dated else FIVE
    for seed, jobs in enumerate([2, 3, 4, 5, 8, 11, 18]):
        instance = real_shop(seed, jobs, flow, split, "none", dated, top)
        shop, rng = make_shop(instance, load_objectives(objectives)), np.random.default_rng(seed)
        lanes, values = make_lane_sequences(shop), make_values(shop, jobs * LANES)
        lanes.sequences[:] = [rng.permutation(jobs) for _ in range(LANES)]
        for length, swaps in [(jobs, False), (jobs, True), (int(rng.integers(jobs)) + 1, False)]:
            origin = int(rng.integers(length))
            scan(shop, lanes, length, origin, swaps, values)
            for place, lane in enumerate(rng.integers(LANES, size=length)):
                rows, left_out = np.split(lanes.sequences[lane], [length])
                expected = simulate(instance, moved(rows, origin, place, swaps), objectives)
                expected[objectives.index("idle_time")] -= int(shop.work[left_out].sum())
                assert values[:, place * LANES + lane].tolist() == expected


@pytest.fixture
def lockstep_runs(monkeypatch):
    """Gains an entry for each search that goes into lockstep."""
    made, make_work = [], lockstep.make_work
    monkeypatch.setattr(lockstep, "make_work", lambda *given: made.append(1) or make_work(*given))
    return made


def assert_simulated(instance, solution, objectives):
    rows = [instance.job_names.index(str(job)) for job in solution["sequence"]]
    assert [solution[name] for name in objectives] == simulate(instance, rows, objectives)


def test_each_lane_measures_by_its_own_goal():
    @compiled
    def measure(goals, values, out):
        store_row(out, 0, goal.lane_distances(goals, values, 0, penalised=True))
        store_row(out, 1, goal.lane_distances(goals, values, 0, penalised=False))

    rng, out = np.random.default_rng(0), aligned_zeros(2, LANES, np.float64)
    shop = make_shop(generate(5, 2), load_objectives(FOUR))
    goals, values = goal.make_lane_goals(4), make_values(shop, LANES)
    for table in (*goals, values):
        table[:] = rng.integers(100, size=table.shape)
    measure(goals, values, out)
    points = values[:, :LANES]
    weighted = (goals.weights * points).sum(axis=0)
    penalty = (goals.penalty * np.maximum(points - goals.limit, 0)).sum(axis=0)
    assert out.tolist() == [(weighted + penalty).tolist(), weighted.tolist()]


@pytest.mark.xdist_group("lockstep")
@pytest.mark.parametrize(
    ("jobs", "objectives", "parameters"),
    [
        pytest.param(1, FOUR, {}, marks=pytest.mark.thorough),
        pytest.param(2, FOUR, {}, marks=pytest.mark.thorough),
        (6, FOUR, {}),
        (6, ["flow_time", "makespan"], {"destroy": 0}),
        pytest.param(
            6, ["earliness", "idle_time"], {"large_archive": False}, marks=pytest.mark.thorough
        ),
    ],
)
def test_lockstep_finds_the_true_front(jobs, objectives, parameters, monkeypatch):
    monkeypatch.setattr(ipg, "_suits_lockstep", lambda run: True)
    instance = generate(jobs, 4, seed=11)
    every = [tuple(simulate(instance, rows, objectives)) for rows in permutations(range(jobs))]
    result = solve(
        instance,
        objectives=objectives,
        evaluations=200_000,
        max_solutions=720,
        parameters={"enumeration": False, "frugal_below": 0} | parameters,
    )
    found = {tuple(solution[name] for name in objectives) for solution in result.solutions}
    assert found == undominated(every)


@pytest.mark.xdist_group("lockstep")
@pytest.mark.parametrize(
    ("jobs", "objectives", "evaluations"),
    [(20, FOUR, 3_000_001), (50, ["makespan", "flow_time"], 3_077_777)],
)
def test_lockstep_keeps_to_the_budget_and_repeats(
    jobs, objectives, evaluations, monkeypatch, lockstep_runs
):
    monkeypatch.setattr(ipg, "_suits_lockstep", lambda run: True)
    instance = generate(jobs, 5, seed=11)
    first, second = (solve(instance, objectives=objectives, evaluations=evaluations) for _ in "12")
    assert len(lockstep_runs) == 2
    assert evaluations <= first.evaluations <= evaluations + 1
    assert first.solutions == second.solutions
    for solution in first.solutions:
        assert_simulated(instance, solution, objectives)


@pytest.mark.xdist_group("lockstep")
@pytest.mark.parametrize(
    ("jobs", "budget", "chosen"),
    [
        (20, {"seconds": 0.1}, True),
        (20, {"seconds": 0.02}, False),
        (20, {"evaluations": 2_000_000}, False),
        (16, {"seconds": 0.1}, False),
    ],
)
def test_lockstep_needs_enough_jobs_and_time(jobs, budget, chosen, lockstep_runs):
    instance = generate(jobs, 5, seed=11)
    best = solve(instance, **budget).best("makespan")
    assert bool(lockstep_runs) == chosen
    assert_simulated(instance, best, FOUR)
