"""The model of work centres, as plain Python: against given cases and a tick-by-tick simulation."""

import json
import subprocess
import sys
from itertools import permutations

import numpy as np
import pytest

import lsfs
from examples.steps import energy
from lsfs.io.instances import instance_json, read_instance_json
from lsfs.io.timetables import timetable_rows
from lsfs.problem.bounds import MakespanBound
from lsfs.problem.centres import running
from lsfs.problem.confirmed import started_jobs
from lsfs.problem.instance import changed, due_list, unsplit
from lsfs.problem.objectives import MAKESPAN, OBJECTIVES, score
from lsfs.problem.schedule import job_spans
from lsfs.problem.timetable import timetable
from tests.oracles import EVERY, FLOWS, ROOT, real_shop, simulate
from tests.planner.lists import listed_orders
from tests.ticking import FEATURES, centres_shop, tick_through

CASES = json.loads((ROOT / "tests/data/work_centres.json").read_text())
TWO = {"times": [[1, 2], [3, 4]], "sublots": [2, 3], "job_names": "AB"}
TWO["machine_names"] = ["Saw", "Mill"]


@pytest.fixture(autouse=True)
def _as_plain_python(monkeypatch):
    monkeypatch.setattr(running, "_compiled", [])


def operations_in(shop, rows):
    plan = timetable(shop, np.array(rows))
    unit = plan.machine - (shop.counts.cumsum() - shop.counts)[plan.stage]
    return np.c_[plan.job, plan.sublot, plan.stage, unit, plan.setup, plan.start, plan.end]


@pytest.mark.parametrize("case", CASES, ids=lambda case: "+".join(case["shows"]))
def test_the_given_cases(case):
    shop, rows = lsfs.Instance(**case["arguments"]), np.array(case["sequence"]) - 1
    assert lsfs.evaluate(shop, case["sequence"], list(case["objectives"])) == case["objectives"]
    from_one = np.array([1, 1, 1, 1, 0, 0, 0])
    assert (operations_in(shop, rows) + from_one).tolist() == case["operations"]
    assert (tick_through(shop, rows)[0] + from_one).tolist() == case["operations"]


def test_random_mixes_of_the_features():
    for seed in range(400):
        shop = centres_shop(seed, 1 + seed % 7)
        rows = np.random.default_rng(seed).permutation(shop.jobs)
        operations, values = tick_through(shop, rows)
        assert operations_in(shop, rows).tolist() == operations, seed
        assert lsfs.evaluate(shop, rows + 1, EVERY) == values, seed


def test_with_no_feature_the_simulation_is_the_regular_shop():
    for seed in range(60):
        plain = real_shop(seed, 6, setups=["both", "pairs", "none"][seed % 3])
        simulated = changed(plain, closed=[(0, None, 10**6, 10**6 + 1)])  # long after all work
        rows = np.random.default_rng(seed).permutation(6)
        assert plain.centres is None and simulated.centres is not None
        ours, regular = (timetable_rows(shop, timetable(shop, rows)) for shop in (simulated, plain))
        assert ours == regular
        assert list(lsfs.evaluate(simulated, rows + 1, EVERY).values()) == simulate(
            plain, rows, EVERY
        )


def test_arguments_that_change_nothing_keep_the_regular_road():
    zeros = np.zeros((2, 2), int)
    shop = lsfs.Instance(
        **TWO, flow="blocking", counts=[1, 1], skips=zeros, batch_times=zeros, done=zeros, closed=[]
    )
    assert shop.centres is None
    assert instance_json(shop) == instance_json(lsfs.Instance(**TWO, flow="blocking"))


def test_the_bound_is_never_above_the_optimum_and_often_on_it():
    gaps = []
    for seed in range(250):
        shop = centres_shop(seed, 1 + seed % 4)
        best = score(shop, list(permutations(range(shop.jobs))), [MAKESPAN]).min()
        gaps.append((best - MakespanBound(shop).value) / max(best, 1))
    assert min(gaps) == 0
    assert np.median(gaps) < 0.05


def test_a_job_that_does_not_come_is_seen_as_it_passes_by():
    shop = lsfs.Instance(
        [[2, 9, 1, 9], [9, 3, 1, 1]],
        sublots=[2, 1],
        release=[0, 4],
        skips=[[0, 1, 0, 1], [0, 0, 0, 0]],
        done=[[0, 0, 0, 0], [1, 0, 0, 0]],
    )
    start, end = job_spans(shop, [0, 1])
    assert start[0].tolist() == [[0, 4, 2, 5], [4, 4, 7, 8]]
    assert end[0].tolist() == [[4, 4, 5, 5], [4, 7, 8, 9]]
    assert shop.work.tolist() == [[4, 0, 2, 0], [0, 3, 1, 1]]
    assert [row[2:] for row in listed_orders(shop)] == [[0, 5], [4, 9]]
    assert lsfs.evaluate(unsplit(shop), [1, 2], "flow_time") == {"flow_time": 6 + 5}


def test_started_jobs_go_by_stage_then_share_then_place():
    done = [[0, 0], [9, 0], [2, 1], [4, 2], [3, 3], [1, 0]]
    shop = lsfs.Instance(np.ones((6, 2)), sublots=[1, 10, 2, 4, 9, 1], done=done)
    assert started_jobs(shop).tolist() == [2, 3, 4, 5, 1]


@pytest.mark.parametrize("flow", FLOWS)
def test_a_job_with_no_due_date_is_neither_early_nor_late(flow):
    shop = lsfs.Instance([[5], [5], [5]], due=[None, 12, 11], flow=flow)
    dated = [name for name, one in OBJECTIVES.items() if one.needs_due_dates]
    assert list(lsfs.evaluate(shop, [1, 2, 3], dated).values()) == [2, 4, 4, 4, 1]
    assert due_list(shop) == due_list(changed(shop, due=[np.nan, 12.0, 11])) == [None, 12, 11]
    assert listed_orders(shop)[0] == [1, "1", 0, 5, None, None, None]


def test_a_user_s_objective_cannot_take_a_missing_due_date_for_a_number():
    def late(instance, start, end):
        return np.where(end[:, :, -1] > instance.due, 1, 0).sum(axis=1)

    def weighted(instance, start, end):
        return np.maximum(end[:, :, -1] - instance.due, 0) @ instance.weights

    shop = lsfs.Instance([[5], [5], [5]], due=[None, 12, 11])
    assert lsfs.evaluate(shop, [1, 2, 3], late) == {"late": 1}
    with pytest.raises(lsfs.InputError, match="missing due date"):
        lsfs.evaluate(shop, [1, 2, 3], weighted)


@pytest.mark.parametrize(
    ("times", "given", "idle"),
    [
        ([[10], [4]], {"counts": [2]}, 6),
        ([[50, 5], [50, 5]], {"skips": [[0, 0], [0, 1]]}, 0),
        ([[50, 5], [50, 5]], {"skips": [[0, 1], [0, 1]]}, 0),
    ],
)
def test_the_documented_objective_holds_for_work_centres(times, given, idle):
    shop = lsfs.Instance(times, columns={"Power": [0, 0]}, **given)
    assert lsfs.evaluate(shop, [1, 2], energy) == {"energy": pytest.approx(0.8 * idle)}


def test_one_lot_takes_a_batch_time_once():
    shop = lsfs.Instance([[1, 0]], quantity=[12], batch_size=[4], batch_times=[[0, 40]])
    assert lsfs.evaluate(unsplit(shop), [1], "makespan") == {"makespan": 12 + 40}


def test_the_whole_shop_goes_through_json(tmp_path):
    shop = centres_shop(3, 6, [*FEATURES, "undated"])
    (tmp_path / "shop.json").write_text(instance_json(shop))
    given = json.loads(instance_json(shop))
    assert given.keys() >= {*FEATURES} and None in given["due"]
    again = read_instance_json(tmp_path / "shop.json")
    assert lsfs.evaluate(again, range(1, 7), EVERY) == tick_through(shop, range(6))[1]


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"counts": [1, 0]}, "Stage Mill: counts has 0"),
        ({"counts": [1.5, 1]}, "Stage Saw: counts has 1.5"),
        ({"counts": [1]}, "each of 2 stages"),
        ({"counts": [1, 10**30]}, "Stage Mill"),
        ({"counts": [1, 1000]}, "at most 1,000 machines.*Mill"),
        ({"skips": [[0, 0], [2, 0]]}, "Job B at stage Saw: skips has 2"),
        ({"skips": [[0, "x"], [0, 0]]}, "Job A at stage Mill: skips has 'x'"),
        ({"skips": [[0], [0, 0]]}, "skips must have a row for each of 2 jobs"),
        ({"skips": [[0, 0], [1, 1]]}, "Job B has no work left"),
        ({"batch_times": [[0, -1], [0, 0]]}, "Job A at stage Mill: batch_times has -1"),
        ({"batch_times": [[0, 0], [0, None]]}, "Job B at stage Mill: batch_times has None"),
        ({"batch_times": [[0, 0], [np.nan, 0]]}, "Job B at stage Saw: batch_times has nan"),
        ({"batch_times": [[0, 0], [2**61, 0]]}, "too large"),
        ({"done": [[0, 0], [4, 0]]}, "Job B at stage Saw: done has 4, and the job has only 3"),
        (
            {"done": [[0, 0], [1, 2]]},
            "Job B at stage Mill: done has 2, and an earlier stage only 1",
        ),
        ({"done": [[1, 0], [0, 0]], "skips": np.eye(2)}, "Job A at stage Saw: .* skips"),
        ({"done": [[2, 2], [0, 0]]}, "Job A has no work left"),
        ({"closed": [(2, None, 0, 1)]}, r"closed\[0\]: The stages count from 0 to 1"),
        ({"closed": [(0, 0, 0, 1), (1, 1, 0, 1)]}, r"closed\[1\]: The machines of stage Mill"),
        ({"closed": [(1, None, 5, 4)]}, "Stage Mill cannot be closed from 5 to 4"),
        ({"closed": [(1, None, 0, np.inf)]}, "Stage Mill cannot be closed"),
        ({"closed": [(1, None, 0, 2**61)]}, "too large"),
        ({"closed": (0, None, 0, 1)}, r"Give \(stage, machine, from, to\)"),
        ({"closed": [(0, None, 0, 1)] * 300, "counts": [900, 1]}, "at most 200,000 spans"),
        ({"counts": [2, 1], "sublots": [10**6, 1]}, "counts holds at most 1,000,000 operations"),
        ({"counts": [99, 1], "sublots": [10**5, 1]}, "may come to 10,000,000"),
        ({"counts": [2, 1], "done": [[1, 0], [0, 0]], "flow": "no-wait"}, "counts and done needs"),
        ({"due": [None, 1.5]}, "due dates must be"),
        ({"due": [None]}, "2 jobs but 1 due dates"),
        ({"due": [None, 2**53 + 1]}, "too large"),
        ({"times": [[1, 2], [None, 4]]}, r"at \[1, 0\] is missing"),
        ({"times": [[1, np.nan], [3, 4]]}, r"at \[0, 1\] is missing"),
        ({"counts": [2, 1], "ready": [0, 0, 0]}, "for 2 stages"),
    ],
)
def test_a_slip_is_refused_with_its_place(given, said):
    with pytest.raises(lsfs.InputError, match=said):
        lsfs.Instance(**TWO | given)


def test_drawing_the_counts_leaves_the_other_draws():
    plain, hybrid = (lsfs.generate(5, 40, setups=True, counts=own) for own in ((1, 1), (2, 4)))
    assert instance_json(changed(hybrid, counts=None)) == instance_json(plain)
    assert set(hybrid.counts) == {2, 3, 4}
    with pytest.raises(lsfs.InputError, match="least and the most"):
        lsfs.generate(5, 4, counts=[3, 1])


def test_evaluating_and_drawing_compile_nothing():
    program = (
        "import lsfs, sys; shop = lsfs.generate(4, 3, counts=(2, 3)); order = [1, 2, 3, 4];"
        "lsfs.evaluate(shop, order); lsfs.plot_gantt(shop, order); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
