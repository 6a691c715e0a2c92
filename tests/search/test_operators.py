"""Each built-in operator against a plain Python version, moocore's volumes or pymoo's niches."""

from collections import Counter
from itertools import pairwise

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymoo.algorithms.moo.nsga3 import associate_to_niches
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting
from pymoo.util.reference_direction import das_dennis
from scipy import stats

import lsfs
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB, make_shop
from lsfs.problem.choosing import load_objectives
from lsfs.search.budget import Budget
from lsfs.search.operators import crossover
from lsfs.search.operators.eda.model import learn, make_model
from lsfs.search.operators.eda.roulette import sample_by_roulette
from lsfs.search.operators.local_search import reinsert_jobs
from lsfs.search.operators.survival import hypervolume, reference_points
from lsfs.search.population import make_population
from lsfs.search.rng import below, make_rng, two_positions
from lsfs.search.run import Run
from tests.oracles import FIVE, simulate

SEEDS = st.integers(0, 2**32)
pytestmark = pytest.mark.filterwarnings("ignore:overflow")  # the generator, run as Python


@compiled
def cross(rng, kind, mother, father, child, spare):
    if kind == 0:
        crossover.order_crossover(rng, mother, father, child, spare)
    elif kind == 1:
        crossover.two_point_crossover(rng, mother, father, child, spare)
    else:
        crossover.similar_block_crossover(rng, mother, father, child, spare)


def kept_by(kind, rng, mother, father):
    places = set(range(len(mother)))
    if kind == 2:
        same = {place for place in places if mother[place] == father[place]}
        blocks = {place for place in same if same & {place - 1, place + 1}}
        return blocks | set(range(1 + below(rng, len(mother) - 1)))
    first, last = two_positions(rng, len(mother))
    return set(range(first, last + 1)) ^ (places if kind else set())


@pytest.mark.parametrize("kind", range(3), ids=["order", "two-point", "similar-block"])
@given(SEEDS, st.integers(2, 40))
def test_crossovers(kind, seed, jobs):
    rng = np.random.default_rng(seed)
    mother = rng.permutation(jobs).astype(JOB)
    father, child, moved = mother.copy(), np.zeros(jobs, JOB), rng.random(jobs) < 0.5
    father[moved] = rng.permutation(father[moved])
    cross(make_rng(seed), kind, mother, father, child, np.ones(jobs + 1, JOB))
    kept = kept_by(kind, make_rng(seed), mother, father)
    rest = iter(job for job in father if job not in mother[list(kept)])
    assert child.tolist() == [mother[at] if at in kept else next(rest) for at in range(jobs)]


@compiled
def spin(rng, model, candidates, parent, children, spare):
    for row in range(len(candidates)):
        learn(model, row, candidates[row])
    for row in range(len(children)):
        sample_by_roulette(rng, model, parent, children[row], spare)


def chances(candidates, parent, begun=()):
    """Of every offspring that begins so."""
    left = [job for job in parent if job not in begun]
    if not left:
        return {begun: 1.0}
    pairs = [pair for row in candidates for pair in pairwise(row)]
    rho = np.array([sum(row[len(begun)] == job for row in candidates) for job in left])
    beta = np.array([pairs.count((*begun[-1:], job)) for job in left])
    scores = rho / max(rho.sum(), 1) + beta / max(beta.sum(), 1)
    scores = scores / scores.sum() if scores.any() else np.eye(len(left))[0]
    return {
        child: score * chance
        for job, score in zip(left, scores, strict=True)
        if score
        for child, chance in chances(candidates, parent, (*begun, job)).items()
    }


def test_roulette_draws_each_offspring_as_often_as_its_scores_say():
    candidates = [[0, 1, 2, 3, 4], [0, 1, 2, 3, 4], [2, 0, 4, 1, 3], [4, 3, 0, 2, 1]]
    parent, children = [3, 1, 4, 0, 2], np.zeros((40_000, 5), JOB)
    rows = (np.array(one, JOB) for one in (candidates, parent))
    spin(make_rng(1), make_model(5, 4), *rows, children, np.zeros(6, JOB))
    seen, expected = Counter(map(tuple, children.tolist())), chances(candidates, parent)
    assert seen.keys() == expected.keys()
    due = [len(children) * chance for chance in expected.values()]
    assert stats.chisquare([seen[child] for child in expected], due).pvalue > 0.001


@given(SEEDS)
def test_insertion_puts_each_job_where_it_costs_least(seed):
    shop, wanted = lsfs.generate(9, 3), ["flow_time"]
    run = Run(shop, load_objectives(wanted), Budget(1000), seed, 10)
    sequence = np.arange(9, dtype=JOB)
    run.launch(reinsert_jobs, sequence, np.zeros(1), 3)
    rng, plain = make_rng(seed), list(range(9))
    for _ in range(3):
        job = plain.pop(below(rng, 9))
        trials = [[*plain[:place], job, *plain[place:]] for place in range(9)]
        plain = min(trials, key=lambda rows: simulate(shop, rows, wanted))
    assert (sequence.tolist(), run.meter.evaluations) == (plain, 27)


def survivors(module, points, setting):
    shop = make_shop(lsfs.generate(3, 2), load_objectives(FIVE[: points.shape[1]]))
    population = make_population(shop, len(points) // 2)
    population.values[:, : len(points)] = points.T
    work = module.make_work(population, setting)
    module.mark_losers(make_rng(1), population, work)
    return np.flatnonzero(population.rank >= 0).tolist(), work


def cloud(seed, objectives, size):
    """Points near a plane, with the fronts that survive whole and the one that is split."""
    rng = np.random.default_rng(seed)
    points = rng.dirichlet(np.ones(objectives), 2 * size) + rng.random((2 * size, 1)) / 8
    points = (points * 10**6 * rng.integers(1, 9, objectives)).astype(int)
    *whole, last = NonDominatedSorting().do(points, n_stop_if_ranked=size)
    return points, [int(row) for front in whole for row in front], sorted(last.tolist())


@given(SEEDS, st.integers(2, 5), st.integers(2, 20))
def test_hypervolume_drops_the_least_contributor_again_and_again(seed, objectives, size):
    points, whole, last = cloud(seed, objectives, size)
    scaled = (points - points[last].min(axis=0)) / np.maximum(np.ptp(points[last], axis=0), 1)
    while len(whole + last) > size:
        without = [
            moocore.hypervolume(np.delete(scaled[last], i, 0), ref=1.2) for i in range(len(last))
        ]
        last.pop(np.argmax(np.round(without, 13)))
    assert survivors(hypervolume, points, 1.2)[0] == sorted(whole + last)


@given(SEEDS, st.integers(2, 5), st.integers(5, 20))
def test_reference_points_fill_the_emptiest_niches(seed, objectives, size):
    points, whole, last = cloud(seed, objectives, size)
    kept, work = survivors(reference_points, points, 0)
    pool, zero = points[whole + last], np.zeros(objectives)
    scaled = (points - pool.min(axis=0)) / np.maximum(np.ptp(pool, axis=0), 1)
    extremes = extreme_points(scaled[sorted(whole + last)])
    plane = np.linalg.solve(extremes, zero + 1) if abs(np.linalg.det(extremes)) > 1e-9 else zero
    lattices = [das_dennis(steps, objectives) for steps in range(1, size if objectives < 3 else 6)]
    directions = [lattice for lattice in lattices if len(lattice) <= size][-1]
    assert len(directions) == len(work.directions)
    nadir = 1 / plane if (plane > 1e-9).all() else zero + 1
    niche, distance, _ = associate_to_niches(scaled, directions, zero, nadir)
    crowd, waiting = Counter(niche[whole]), Counter(niche[last])
    for _ in range(size - len(whole)):
        emptiest = min(+waiting, key=crowd.__getitem__)
        crowd[emptiest], waiting[emptiest] = crowd[emptiest] + 1, waiting[emptiest] - 1
    assert set(whole) <= set(kept) <= set(whole + last)
    assert sorted(Counter(niche[kept]).values()) == sorted(crowd.values())
    for opened in set(niche[kept]) - set(niche[whole]):
        rivals = [row for row in last if niche[row] == opened]
        assert min(rivals, key=distance.__getitem__) in kept


def extreme_points(points):
    weights = np.where(np.eye(points.shape[1]), 1, 1e6)
    return points[(points * weights[:, None]).max(axis=2).argmin(axis=1)]
