from fractions import Fraction
from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lsfs.native.jit import compiled
from lsfs.problem.shop import JOB
from lsfs.search.algorithms.insga2.eda import learn, make_model, sample
from lsfs.search.moves import BACKWARD, FORWARD, SWAP, apply_move
from lsfs.search.rng import make_rng


@compiled
def sample_from(rng, model, candidates, parent, child):
    for row in range(len(candidates)):
        learn(model, candidates[row])
    sample(rng, model, parent, child)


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


@given(st.integers(0, 2**32), st.integers(2, 25), st.integers(1, 20))
def test_sampling_follows_the_paper(seed, jobs, count):
    rng = np.random.default_rng(seed)
    parent, *rows = (rng.permutation(jobs).astype(JOB) for _ in range(count + 1))
    candidates, child = np.array(rows), np.zeros(jobs, JOB)
    sample_from(make_rng(seed), make_model(jobs, count), candidates, parent, child)
    assert child.tolist() == as_the_paper_says(candidates.tolist(), parent.tolist(), child[0])
    if jobs <= 5:  # then all jobs are drawn for the first place
        assert child[0] == max(parent, key=candidates[:, 0].tolist().count)


def test_the_three_moves():
    moved = {move: np.arange(1, 7) for move in (FORWARD, BACKWARD, SWAP)}
    for move, sequence in moved.items():
        apply_move(sequence, move, 1, 4)
    assert moved[FORWARD].tolist() == [1, 3, 4, 5, 2, 6]
    assert moved[BACKWARD].tolist() == [1, 5, 2, 3, 4, 6]
    assert moved[SWAP].tolist() == [1, 5, 3, 4, 2, 6]
