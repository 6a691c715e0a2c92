"""Every rule of the kernels, at every width, against the literal simulation."""

import numpy as np
import pytest

from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB, make_shop, make_values
from lsfs.kernels.vector import Moves, score_insertions, score_rows, score_swaps
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import score
from tests.oracles import EVERY, FIVE, FLOWS, SETUPS, real_shop, simulate

RULES = [("free", "none"), ("free", "equal"), *((flow, "pieces") for flow in FLOWS)]
TOPS = {16: 8, 32: 10**5, 64: 2**33}
# Each case compiles for seconds. The usual run has every rule, width and feature, not every pair.
CASES = [
    pytest.param(*rule, bits, True, True, marks=[pytest.mark.thorough] * (index % 3 != place))
    for index, rule in enumerate(RULES)
    for place, bits in enumerate(TOPS)
]
CASES += [
    pytest.param(
        *rule, 16, index % 3 == 0, index % 3 == 1, marks=[pytest.mark.thorough] * (index > 2)
    )
    for index, rule in enumerate(RULES)
]
CASES += [("blocking", "many", 64, True, True)]


@compiled
def scan_all(shop, rows, origin, first, by_rows, by_insertion, by_swap):
    jobs = shop.jobs
    score_rows(shop, rows, 0, len(rows), by_rows)
    score_insertions(shop, rows[0], Moves(jobs - 1, first, jobs, swaps=False), by_insertion)
    score_swaps(shop, rows[0], Moves(origin, first, jobs, swaps=True), by_swap)


@pytest.mark.parametrize(("flow", "split", "bits", "set_up", "dated"), CASES)
def test_every_lane_keeps_the_rule(flow, split, bits, set_up, dated):
    objectives = EVERY if dated else (*FIVE, "setup_time")
    for seed, jobs in enumerate([2, 3, 7, 31, 32, 33, 34, 40, 65, 66]):
        setups = SETUPS[seed % 4] if set_up else "none"
        instance = real_shop(seed, jobs, flow, split, setups, dated, TOPS[bits])
        shop, rng = make_shop(instance, load_objectives(objectives)), np.random.default_rng(seed)
        assert shop.table.itemsize * 8 == bits
        rows = np.array([rng.permutation(jobs) for _ in range(35)], JOB)
        for origin, first in [(0, 0), (jobs - 1, 0), *rng.integers(jobs, size=(3, 2)).tolist()]:
            rows = np.roll(rows, 1, axis=0)
            found = [make_values(shop, 70) for _ in range(3)]
            scan_all(shop, rows, origin, first, *found)
            inserted = [np.insert(rows[0, :-1], place, rows[0, -1]) for place in range(jobs)]
            swapped = np.tile(rows[0], (jobs, 1))
            swapped[:, origin], swapped[range(jobs), range(jobs)] = rows[0], rows[0, origin]
            for values, sequences in zip(found, (rows, inserted, swapped), strict=True):
                expected = score(instance, sequences, load_objectives(objectives))[first:]
                assert values.T[first : len(sequences)].tolist() == expected.tolist()
        assert found[1][:, jobs - 1].tolist() == simulate(instance, rows[0], objectives)
