"""Sorting, crowding, the archive and the final cut, against pymoo, moocore and brute force."""

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from lsfs import generate
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB, make_shop, make_values
from lsfs.problem.choosing import load_objectives
from lsfs.search.pareto.archive import contents, make_archive, offer_all
from lsfs.search.pareto.crowding import EDGE, make_crowd, measure_crowding
from lsfs.search.pareto.dominance import sort_into_fronts
from lsfs.search.pareto.subset import choose_subset
from tests.oracles import FIVE, undominated

CASES = st.integers(0, 2**32), st.integers(3, 90), st.integers(2, 5)


@compiled
def rank_and_crowd(values, count, rank, masks, crowd):
    sort_into_fronts(values, count, rank, masks)
    measure_crowding(crowd, values, count)


def laid_out(points):
    shop = make_shop(generate(2, 1), load_objectives(FIVE[: points.shape[1]]))
    values = make_values(shop, len(points))
    values[:, : len(points)] = points.T
    return shop, values


def measured(points):
    count, values = len(points), laid_out(points)[1]
    rank, crowd = np.zeros(count, np.int64), make_crowd(values)
    crowd.members[:count] = range(count)
    rank_and_crowd(values, count, rank, np.zeros((count + 2, 4), np.int64), crowd)
    return rank, crowd.distance[:count]


def archived(points, capacity, large=False):
    shop, values = laid_out(points)
    archive = make_archive(shop, capacity, large=large)
    offer_all(archive, np.repeat(np.arange(len(points), dtype=JOB)[:, None], 2, axis=1), values)
    return contents(archive)


def sphere(seed, count, objectives):
    directions = np.abs(np.random.default_rng(seed).normal(size=(count, objectives)))
    return (10**6 * (1 - directions / np.linalg.norm(directions, axis=1)[:, None])).astype(int)


@given(*CASES)
def test_ranks_agree_with_pymoo(seed, count, objectives):
    points = np.random.default_rng(seed).integers(0, 8, (count, objectives))
    theirs = NonDominatedSorting().do(points.astype(float), return_rank=True)[1]
    assert measured(points)[0].tolist() == theirs.tolist()


@given(*CASES)
def test_crowding_agrees_with_pymoo(seed, count, objectives):
    points = sphere(seed, count, objectives) * 100 + np.arange(count)[:, None]  # no ties
    ours = measured(points)[1]
    theirs = calc_crowding_distance(points.astype(float)) * objectives  # pymoo takes the mean
    assert np.where(ours == EDGE, np.inf, ours) == pytest.approx(theirs)


def test_a_flat_objective_adds_nothing_to_crowding():
    distances = measured(np.array([[1, 9, 0], [0, 10, 0], [10, 0, 0], [5, 5, 0]]))[1]
    assert distances.tolist() == pytest.approx([1.0, EDGE, EDGE, 1.8])


@given(*CASES)
def test_a_roomy_archive_keeps_each_undominated_point_once(seed, count, objectives):
    points = np.random.default_rng(seed).integers(0, 8, (count, objectives))
    sequences, kept = archived(points, 100)
    assert sorted(map(tuple, kept.tolist())) == sorted(undominated(points))
    assert (points[sequences[:, 0]] == kept).all()


@given(*CASES)
def test_a_full_archive_keeps_every_best(seed, count, objectives):
    points = sphere(seed, count + 20, objectives)
    kept = archived(points, 6)[1]
    assert len(kept) == 6
    assert (kept.min(axis=0) == points.min(axis=0)).all()


@given(*CASES)
def test_a_large_archive_sheds_a_fifth_and_keeps_every_best(seed, count, objectives):
    points = sphere(seed, count + 200, objectives)
    sequences, kept = archived(points, 100, large=True)
    assert 80 <= len(kept) <= 110 < len(points)
    assert (kept.min(axis=0) == points.min(axis=0)).all()
    assert (points[sequences[:, 0]] == kept).all()


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_the_cut_keeps_every_best_and_more_volume_than_crowding(objectives):
    points = sphere(1, 1500, objectives)
    kept = points[choose_subset(points, 40)]
    ours, crowded = (
        moocore.hypervolume(front, ref=[1.1e6] * objectives)
        for front in (kept, archived(points, 40)[1])
    )
    assert len(np.unique(kept, axis=0)) == 40
    assert (kept.min(axis=0) == points.min(axis=0)).all()
    assert ours > crowded
