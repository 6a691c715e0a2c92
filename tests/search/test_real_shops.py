"""Solving shops with set-ups, releases and every flow, against enumeration."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lsfs
from lsfs.problem.bounds import makespan_bound, tour_distances
from lsfs.problem.confirmed import shop_after
from lsfs.problem.schedule import score
from tests.oracles import EIGHT, FLOWS, SETUPS, real_shop, simulate, undominated

SOME = ("makespan", "flow_time", "weighted_tardiness", "setup_time")
SHOPS = (
    st.integers(0, 2**32),
    st.sampled_from(["none", "equal", "pieces"]),
    st.sampled_from(["none", *SETUPS]),
    st.booleans(),
)


def every_point(shop, objectives, head=()):
    rest = [job for job in range(shop.jobs) if job not in head]
    return score(shop, [[*head, *tail] for tail in permutations(rest)], objectives)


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
    assert shop.lots.work.sum(axis=0).max() <= makespan_bound(shop) <= least
    assert jobs > 1 or makespan_bound(shop) == least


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
    differences = every_point(shop, EIGHT, [4, 1]) - every_point(after, EIGHT)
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


def test_what_splitting_buys():
    result = lsfs.solve(lsfs.Instance([[2, 3]], [4]), objectives="makespan")
    assert (result.solutions[0]["makespan"], result.to_dict()["unsplit_makespan"]) == (14, 20)
