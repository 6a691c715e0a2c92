"""Solving shops with set-ups, releases and every flow, against enumeration."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lsfs
from lsfs.planner.choices import makespan_verdict
from lsfs.problem import bounds
from lsfs.problem.bounds import MakespanBound, tour_distances
from lsfs.problem.choosing import load_objectives
from lsfs.problem.confirmed import shop_after
from lsfs.problem.objectives import score
from tests.oracles import EVERY, FLOWS, SETUPS, real_shop, simulate, undominated

SOME = ("makespan", "flow_time", "weighted_tardiness", "setup_time")
SHOPS = (
    st.integers(0, 2**32),
    st.sampled_from(["none", "equal", "pieces"]),
    st.sampled_from(["none", *SETUPS]),
    st.booleans(),
)


def every_point(shop, objectives, head=()):
    rest = [job for job in range(shop.jobs) if job not in head]
    return score(shop, [[*head, *tail] for tail in permutations(rest)], load_objectives(objectives))


def points_of(result):
    for solution in result.solutions:
        rows = np.array(solution["sequence"]) - 1
        assert [solution[name] for name in SOME] == simulate(result.instance, rows, SOME)
    return {tuple(solution[name] for name in SOME) for solution in result.solutions}


@pytest.mark.parametrize("flow", FLOWS)
def test_solve_returns_the_true_front(flow):
    shop = real_shop(3, 7, flow)
    for head in ([], [4, 1], [6, 5, 4, 3, 2, 1, 0]):
        first = [job + 1 for job in head]
        result = lsfs.solve(shop, objectives=SOME, max_solutions=5000, first=first)
        assert result.exact
        assert points_of(result) == undominated(every_point(shop, SOME, head))
        assert all(one["sequence"][: len(head)] == first for one in result.solutions)
        assert (result.lower_bound, result.gap) == (result.best("makespan")["makespan"], 0)


@pytest.mark.parametrize("flow", FLOWS)
@given(st.integers(1, 6), *SHOPS)
def test_no_sequence_beats_the_bound(flow, jobs, seed, split, setups, dated):
    shop = real_shop(seed, jobs, flow, split, setups, dated)
    least = every_point(shop, ["makespan"]).min()
    assert shop.lots.work.sum(axis=0).max() <= MakespanBound(shop).value <= least
    assert jobs > 1 or MakespanBound(shop).value == least


@given(*SHOPS[:3])
def test_a_no_wait_makespan_is_the_length_of_a_tour(seed, split, setups):
    shop = real_shop(seed, 5, "no-wait", split, setups, dated=False)
    rows = np.random.default_rng(seed).permutation(5)
    length = tour_distances(shop)[[5, *rows], [*rows, 5]].sum()
    assert [length] == simulate(shop, rows, ["makespan"])


@pytest.mark.parametrize("flow", FLOWS)
@given(*SHOPS)
def test_the_shop_after_confirmed_work_ranks_sequences_as_the_whole_does(
    flow, seed, split, setups, dated
):
    shop = real_shop(seed, 6, flow, split, setups, dated)
    after = shop_after(shop, np.array([4, 1]), np.array([0, 2, 3, 5]))
    shifted = [name for name in EVERY if name != "max_tardiness"]  # see test_objectives.py for that
    differences = every_point(shop, shifted, [4, 1]) - every_point(after, shifted)
    assert (differences == differences[0]).all()
    assert differences[0, 0] == 0


def test_a_user_s_objective_sees_the_confirmed_jobs_too():
    def spread(instance, start, end):
        return np.abs(end[:, :, -1] - end[:, [3], -1]) @ instance.sublots

    shop = lsfs.generate(5, 3)
    (best,) = lsfs.solve(shop, objectives=spread, first=[4]).solutions
    values = [
        lsfs.evaluate(shop, [4, *tail], spread)["spread"] for tail in permutations([1, 2, 3, 5])
    ]
    assert (best["sequence"][0], best["spread"]) == (4, min(values))


@pytest.mark.parametrize(
    ("first", "message"), [([9], "--first: Unknown job '9'"), ("1,1", "repeats job 1")]
)
def test_first_must_name_jobs_once(first, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.solve(lsfs.generate(5, 3), first=first)


@pytest.mark.parametrize("algorithm", ["insga2", "ta"])
def test_other_algorithms_take_a_real_shop(algorithm):
    shop = real_shop(3, 35)
    result = lsfs.solve(shop, algorithm=algorithm, objectives=SOME, evaluations=3000, first=[7])
    assert points_of(result)
    assert 0 < result.lower_bound <= result.best("makespan")["makespan"]


@pytest.mark.parametrize("first", [[], [3]])
def test_the_bound_of_an_exact_front_is_the_optimum_also_if_the_cut_drops_it(first):
    shop, wanted = lsfs.generate(7, 4), ["earliness", "flow_time", "makespan"]
    result = lsfs.solve(shop, objectives=wanted, max_solutions=1, first=first)
    least = every_point(shop, ["makespan"], [job - 1 for job in first]).min()
    kept = result.solutions[0]["makespan"]
    assert result.exact
    assert result.lower_bound == least < kept
    assert result.gap == pytest.approx(kept / least - 1)
    assert "optimal" not in makespan_verdict(result, kept, kept)


def test_a_bound_of_zero_gives_no_gap():
    setups = np.ones((1, 6, 6), int)
    setups[0, 0], setups[0, 1, 0] = 0, 0  # each job could follow another for nothing
    shop = lsfs.Instance(np.zeros((6, 1), int), setups=setups)
    result = lsfs.solve(shop, objectives="makespan", algorithm="ta", evaluations=200)
    assert result.lower_bound == 0 < result.solutions[0]["makespan"]
    assert result.gap is result.to_dict()["gap"] is None


def test_the_bound_and_the_distances_are_worked_out_once(monkeypatch):
    calls = []

    def counted(function):
        return lambda shop: calls.append(function.__name__) or function(shop)

    for function in (bounds._by_machines, bounds.tour_distances):
        monkeypatch.setattr(bounds, function.__name__, counted(function))
    shop = lsfs.generate(20, 3, flow="no-wait")
    lsfs.solve(shop, objectives="makespan", evaluations=10**5, parameters={"frugal_below": 0})
    assert sorted(calls) == ["_by_machines", "tour_distances"]


def test_what_splitting_buys():
    result = lsfs.solve(lsfs.Instance([[2, 3]], [4]), objectives="makespan")
    assert (result.solutions[0]["makespan"], result.to_dict()["unsplit_makespan"]) == (14, 20)
