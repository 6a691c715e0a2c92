"""The methods for one objective, against the plain model and enumeration."""

import csv
from itertools import permutations

import numpy as np
import pytest

import lsfs
from lsfs.kernels.heads_and_tails import make_insertions, scan_block
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.native.lanes import LANES
from lsfs.kernels.shop import JOB
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import score
from lsfs.search.algorithms.ipg import beam, ends
from lsfs.search.budget import Budget
from lsfs.search.run import Run
from tests.oracles import FLOWS, ROOT, real_shop, simulate

KINDS = [
    pytest.param(
        (flow, "pieces", "pairs", True), marks=[pytest.mark.thorough] * (flow != "blocking")
    )
    for flow in FLOWS
] + [("free", "equal", "none", False)]
every_kind = pytest.mark.parametrize("kind", KINDS, ids=str)


@compiled
def scan(insertions, sequence, block, first):
    scan_block(insertions, sequence, block, first)


@pytest.mark.parametrize("kind", [*KINDS, ("blocking", "many", "none", False)], ids=str)
def test_heads_and_tails_find_each_job_s_best_other_place(kind):
    for seed in range(4):
        shop, jobs = real_shop(seed, 35, *kind, top=8), np.random.default_rng(seed).permutation(35)
        insertions, sequence = make_insertions(shop), jobs[: 35 - seed].astype(JOB)
        for job in jobs[::-3]:
            block, lane = divmod(int(insertions.lanes.slots[job]), LANES)
            first, others = int(job) % (len(sequence) + 1), sequence[sequence != job]
            scan(insertions, sequence, block, first)
            tries = {
                place: np.insert(others, (sequence[:place] != job).sum(), job)
                for place in np.roll(range(len(sequence) + 1), -first)
            }
            moved = [place for place, rows in tries.items() if not np.array_equal(rows, sequence)]
            makespans = score(
                shop, [tries[place] for place in moved], load_objectives(["makespan"])
            )
            assert insertions.best[:, lane].tolist() == [makespans.min(), moved[makespans.argmin()]]


@every_kind
def test_a_beam_that_holds_every_prefix_finds_the_least_flow_time(kind):
    for seed in range(4):
        shop = real_shop(seed, 6, *kind)
        run = Run(shop, load_objectives(["flow_time"]), Budget(10**9), 1, 1)
        run.meter.begin_phase(1.0)
        found = beam.search_beam(run, beam.beam_tables(shop), 720)
        every = np.sort(
            score(shop, list(permutations(range(6))), load_objectives(["flow_time"])), axis=0
        )
        assert (score(shop, found, load_objectives(["flow_time"])) == every[: len(found)]).all()


@pytest.mark.parametrize("flow", ["free", "no-wait"])
def test_the_least_makespan_is_found(flow):
    for seed in range(4):
        shop = real_shop(seed, 8, flow, "equal", "none", dated=False)
        *_, best = ends.short_makespans(
            Run(shop, load_objectives(["makespan"]), Budget(10**6), 1, 1), 1.0
        )
        every = score(shop, list(permutations(range(8))), load_objectives(["makespan"]))
        assert score(shop, best, load_objectives(["makespan"])) == every.min()


def test_taillard_s_least_flow_time_is_found():
    result = lsfs.solve(lsfs.taillard("ta001"), objectives="flow_time", evaluations=2_000_000)
    assert result.solutions[0]["flow_time"] == 14033


@pytest.mark.parametrize(("objective", "due"), [("makespan", 0), ("tardiness", 10**4)])
def test_a_lone_objective_stops_at_its_bound(objective, due):
    plain = lsfs.generate(30, 2)
    shop = lsfs.Instance(plain.times, plain.sublots, plain.due + due)
    result = lsfs.solve(shop, objectives=objective, evaluations=10**10)
    assert result.evaluations < 10**7
    assert result.solutions[0][objective] == (result.lower_bound or 0)


def test_the_kept_records_hold_in_the_literal_simulation():
    with (ROOT / "benchmarks/records.csv").open() as file:
        records = [row for row in csv.DictReader(file) if row["instance"].startswith("ta")]
    assert records
    for row in records:
        shop, rows = (
            lsfs.taillard(row["instance"]),
            [int(job) - 1 for job in row["sequence"].split()],
        )
        assert sorted(rows) == list(range(shop.jobs))
        assert simulate(shop, rows, [row["objective"]]) == [int(row["value"])]


@pytest.mark.parametrize(
    ("jobs", "budget", "reason"),
    [
        (12, {"evaluations": 10**6}, "16 jobs or fewer"),
        (30, {"evaluations": 5000}, "less than frugal_below"),
        (17, {"seconds": 0.1}, "in lockstep"),
        (70, {"seconds": 0.1, "objectives": "makespan"}, "ended before"),
        (100, {"evaluations": 10**6, "objectives": "tardiness"}, "ran out before its turn"),
    ],
)
def test_annealing_that_has_no_effect_gets_a_warning(jobs, budget, reason):
    with pytest.warns(UserWarning, match=f"anneal had no effect, since .*{reason}") as caught:
        result = lsfs.solve(lsfs.generate(jobs, 5), parameters={"anneal": 0.5}, **budget)
    assert result.solutions
    assert [one.filename for one in caught] == [__file__]


def test_so_do_ends_that_no_objective_has():
    with pytest.warns(UserWarning, match="neh had no effect, since it constructs only"):
        lsfs.solve(
            lsfs.generate(20, 5),
            objectives=["idle_time", "earliness"],
            evaluations=3000,
            parameters={"neh": False},
        )


@pytest.mark.filterwarnings("error")
def test_no_warning_where_annealing_counts_or_nobody_asked_for_it():
    shop = lsfs.generate(30, 5)
    one, other = (
        lsfs.solve(shop, evaluations=10**6, parameters={"anneal": share}) for share in (0, 0.5)
    )
    assert one.solutions != other.solutions
    lsfs.solve(shop, evaluations=5000)
