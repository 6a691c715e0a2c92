from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB
from lsfs.problem.instance import MAX_JOBS
from lsfs.search.operators.eda.model import learn, make_model
from lsfs.search.operators.eda.sampling import (
    make_partial_offspring,
    place_first_job,
    place_other_jobs,
)
from lsfs.search.operators.mutation import BACKWARD, FORWARD, SWAP, apply_move
from lsfs.search.rng import make_rng


@compiled
def sample_from(rng, model, partial, candidates, family, rows):
    for row in range(len(candidates)):
        learn(model, row, candidates[row])
    for slot in range(len(rows)):
        partial.parents[slot], partial.rows[slot] = rows[slot], len(family) // 2 + rows[slot]
        place_first_job(rng, model, partial, slot, family)
    place_other_jobs(model, partial, len(rows), family)


def children_of(parents, rows, candidates, partial, seed=1):
    family = np.vstack([parents, np.zeros_like(parents)]).astype(JOB)
    model = make_model(family.shape[1], len(candidates))
    sample_from(make_rng(seed), model, partial, candidates.astype(JOB), family, np.array(rows))
    return family[len(parents) :].tolist()


def as_the_paper_says(candidates, parent, first):
    def shares(counts):
        return {job: Fraction(count, sum(counts.values()) or 1) for job, count in counts.items()}

    child, pairs = [first], [p for row in candidates for p in pairwise(row)]
    for position in range(1, len(parent)):
        left = [job for job in parent if job not in child]
        rho = shares({job: sum(row[position] == job for row in candidates) for job in left})
        beta = shares({job: pairs.count((child[-1], job)) for job in left})
        child.append(max(left, key=lambda job: rho[job] + beta[job]))
    return child


@pytest.mark.parametrize("in_lanes", [True, False])
@given(st.integers(0, 2**32), st.integers(2, 70), st.integers(2, 20))
def test_sampling_follows_the_paper(in_lanes, seed, jobs, count):
    rng = np.random.default_rng(seed)
    parents, kinds = (rng.permuted(np.tile(np.arange(jobs), (n, 1)), axis=1) for n in (3, count))
    candidates = kinds[rng.integers(rng.integers(count) + 1, size=count)]
    partial = make_partial_offspring(jobs, count)._replace(in_lanes=in_lanes)
    children = children_of(parents, [0, 2], candidates, partial, seed)
    assert not any(children[1])
    for parent, child in zip(parents[::2].tolist(), children[::2], strict=True):
        assert child == as_the_paper_says(candidates.tolist(), parent, child[0])
        if jobs <= 5:  # then all jobs are drawn for the first place
            assert child[0] == max(parent, key=candidates[:, 0].tolist().count)


@pytest.mark.parametrize(("jobs", "count"), [(5, 127), (5, 128), (5, 2000), (MAX_JOBS, 2)])
def test_the_largest_scores_and_standings_do_not_overflow(jobs, count):
    candidates, parents = np.tile(np.arange(jobs), (count, 1)), np.arange(jobs)[None, ::-1]
    (child,) = children_of(parents, [0], candidates, make_partial_offspring(jobs, count))
    # From its first job on, position and neighbour tie, and the parent favours the later job.
    ahead = list(range(child[0], jobs))
    assert child[: len(ahead)] == ahead
    assert sorted(child) == list(range(jobs))


def test_the_three_moves():
    moved = {move: np.arange(1, 7) for move in (FORWARD, BACKWARD, SWAP)}
    for move, sequence in moved.items():
        apply_move(sequence, move, 1, 4)
    assert moved[FORWARD].tolist() == [1, 3, 4, 5, 2, 6]
    assert moved[BACKWARD].tolist() == [1, 5, 2, 3, 4, 6]
    assert moved[SWAP].tolist() == [1, 5, 3, 4, 2, 6]
