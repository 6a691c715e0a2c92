from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsfs import Instance, generate, solve
from lsfs.kernels.lockstep import lay_out, make_lane_sequences, score_lane_moves
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.native.lanes import LANES, store_row
from lsfs.kernels.shop import aligned_zeros, make_shop, make_values
from lsfs.search.algorithms import ipg
from lsfs.search.algorithms.ipg import goal, lockstep
from tests.oracles import FIVE, FOUR, instances, simulate, undominated

ONLY_SEARCH = {"enumeration": False, "frugal_below": 0}


@compiled
def scan(shop, lanes, length, origin, swaps, values):
    for lane in range(LANES):
        lay_out(lanes, lane, 0, shop.jobs)
    score_lane_moves(shop, lanes, length, origin, swaps, length, values)


@given(
    instances(),
    st.lists(st.sampled_from(FIVE), min_size=1, unique=True),
    st.booleans(),
    st.booleans(),
    st.integers(0, 2**32),
)
def test_a_teams_scan_is_the_sublot_simulation(instance, objectives, split, swaps, seed):
    if not split:
        instance = Instance(instance.times, np.ones(instance.jobs, int), instance.due)
    rng, shop = np.random.default_rng(seed), make_shop(instance, tuple(objectives))
    lanes, values = make_lane_sequences(shop), make_values(shop, instance.jobs * LANES)
    lanes.sequences[:] = [rng.permutation(instance.jobs) for _ in range(LANES)]
    for length in {instance.jobs, int(rng.integers(instance.jobs)) + 1}:
        origin = int(rng.integers(length))
        scan(shop, lanes, length, origin, swaps, values)
        for place in range(length):
            lane = int(rng.integers(LANES))
            rows, left_out = lanes.sequences[lane, :length].tolist(), lanes.sequences[lane, length:]
            if swaps:
                rows[origin], rows[place] = rows[place], rows[origin]
            else:
                rows.insert(place, rows.pop(origin))
            expected = dict(zip(objectives, simulate(instance, rows, objectives), strict=True))
            if "idle_time" in expected:
                expected["idle_time"] -= int(shop.work[left_out].sum())
            assert values[:, place * LANES + lane].tolist() == list(expected.values())


def test_each_lane_measures_by_its_own_goal():
    @compiled
    def measure(goals, values, out):
        store_row(out, 0, goal.distances(goals, values, 0, True))
        store_row(out, 1, goal.distances(goals, values, 0, False))

    rng, out = np.random.default_rng(0), aligned_zeros(2, LANES, np.float64)
    goals, values = goal.make_lane_goals(4), make_values(make_shop(generate(5, 2), FOUR), LANES)
    for table in (*goals, values):
        table[:] = rng.integers(100, size=table.shape)
    measure(goals, values, out)
    points = values[:, :LANES]
    weighted = (goals.weights * points).sum(axis=0)
    penalty = (goals.penalty * np.maximum(points - goals.limit, 0)).sum(axis=0)
    assert out.tolist() == [(weighted + penalty).tolist(), weighted.tolist()]


def points(result):
    return set(map(tuple, result.to_frame()[list(result.objectives)].to_numpy().tolist()))


@pytest.fixture
def lockstep_alone(monkeypatch):
    monkeypatch.setattr(ipg, "BEFORE_LOCKSTEP", 0)


@pytest.mark.usefixtures("lockstep_alone")
@pytest.mark.parametrize(
    ("jobs", "objectives", "parameters"),
    [
        (1, FOUR, {}),
        (2, FOUR, {}),
        (6, FIVE, {}),
        (6, ["makespan"], {}),
        (6, ["flow_time", "makespan"], {"destroy": 0}),
        (6, ["earliness", "idle_time"], {"large_archive": False}),
    ],
)
def test_lockstep_finds_the_true_front(jobs, objectives, parameters):
    instance = generate(jobs, 4, seed=11)
    every = [tuple(simulate(instance, rows, objectives)) for rows in permutations(range(jobs))]
    result = solve(
        instance,
        objectives=objectives,
        evaluations=200_000,
        max_solutions=720,
        parameters=ONLY_SEARCH | parameters,
    )
    assert points(result) == undominated(every)


@pytest.mark.parametrize(
    ("jobs", "objectives", "beyond"),
    [(20, FOUR, 50_001), (20, FOUR, 77_777), (50, ["makespan", "flow_time"], 500_001)],
)
def test_lockstep_keeps_to_the_budget_and_repeats(jobs, objectives, beyond, monkeypatch):
    teams, make_work = [], lockstep.make_work
    monkeypatch.setattr(lockstep, "make_work", lambda shop: teams.append(shop) or make_work(shop))
    instance, evaluations = generate(jobs, 5, seed=11), ipg.BEFORE_LOCKSTEP + beyond
    first, second = (
        solve(instance, objectives=objectives, evaluations=evaluations) for _ in range(2)
    )
    assert len(teams) == 2
    assert evaluations <= first.evaluations <= evaluations + 1
    assert first.solutions == second.solutions
    for solution in first.solutions:
        rows = [instance.job_names.index(str(job)) for job in solution["sequence"]]
        assert [solution[name] for name in objectives] == simulate(instance, rows, objectives)
