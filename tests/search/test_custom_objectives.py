from itertools import permutations

import numpy as np
import pytest
from hypothesis import given

import lsfs
from examples.steps import energy
from lsfs.kernels import shop as layout
from lsfs.problem.timetable import timetable
from tests.oracles import by_sublot, instances, simulate, undominated
from tests.search.test_algorithms import every_search

SHOP = lsfs.generate(30, 10)


def squared(instance, start, end):
    return (np.maximum(end[:, :, -1] - instance.due, 0) ** 2).sum(axis=1)


def truly_squared(instance, sequence):
    rows = [job - 1 for job in sequence]
    ends = [simulate(instance, rows[:count], ["makespan"])[0] for count in range(1, len(rows) + 1)]
    return sum(max(0, end - int(instance.due[j])) ** 2 for j, end in zip(rows, ends, strict=True))


@every_search
def test_every_algorithm_searches_by_it(algorithm, parameters):
    settings = {
        "algorithm": algorithm,
        "parameters": parameters,
        "objectives": ["makespan", squared],
    }
    early, late = (lsfs.solve(SHOP, evaluations=count, **settings) for count in (30, 2500))
    assert late.objectives == ("makespan", "squared")
    assert late.best("squared")["squared"] < early.best("squared")["squared"]
    for solution in late.solutions:
        assert solution["squared"] == truly_squared(SHOP, solution["sequence"])


def test_enumeration_gives_its_true_front():
    shop = lsfs.generate(7, 2)
    result = lsfs.solve(shop, objectives=f"makespan,{__name__}:squared", evaluations=5040)
    truth = [
        [*simulate(shop, rows, ["makespan"]), truly_squared(shop, np.add(rows, 1))]
        for rows in permutations(range(7))
    ]
    assert result.exact
    assert {(one["makespan"], one["squared"]) for one in result.solutions} == undominated(truth)


@given(instances())
def test_it_sees_each_jobs_first_start_and_last_end(instance):
    def spy(_, start, end):
        spans.extend([start, end])
        return [0]

    spans, rows = [], np.roll(np.arange(instance.jobs), 1)
    lsfs.evaluate(instance, rows + 1, spy)
    plan = timetable(instance, rows)
    assert [array.dtype for array in spans] == [np.int64] * 2
    for job, own in zip(rows, plan.by_job(), strict=True):
        assert spans[0][0, job].tolist() == by_sublot(own, "start")[0].tolist()
        assert spans[1][0, job].tolist() == by_sublot(own, "end")[-1].tolist()


def test_energy_by_hand(tmp_path):
    (tmp_path / "x.csv").write_text(
        "Job,Power (left out),Note,Saw,Mill\na,2.5,new,1,1.5\nb,4,old,3,1\n"
    )
    shop = lsfs.read_instance(tmp_path / "x.csv")
    assert {name: column.tolist() for name, column in shop.columns.items()} == {"Power": [2.5, 4]}
    # The mill waits from 2.5 to 4.
    assert lsfs.evaluate(shop, "ab", energy) == {"energy": 2.5 * 2.5 + 4 * 4 + 0.8 * 1.5}
    with pytest.raises(lsfs.InputError, match="Unknown column 'Power'"):
        lsfs.evaluate(SHOP, SHOP.job_names, energy)


@pytest.mark.parametrize(
    ("value", "kept"),
    [(1 / 3, 0.333333), (-2.0000006, -2.000001), (4 * 10**12 + 1, 4 * 10**12 + 1)],
)
def test_six_decimals_are_kept(value, kept):
    result = lsfs.solve(SHOP, objectives=lambda _, s, e: [value] * len(s), evaluations=9)
    assert result.solutions[0]["<lambda>"] == kept


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda _, start, end: np.full(len(end), np.nan), "gave NaN"),
        (lambda _, start, end: np.full(len(end), -np.inf), "too large"),
        (lambda _, start, end: [10**30] * len(end), "too large"),
        (lambda _, start, end: end.sum(), r"the shape \(\) for"),
        (lambda _, start, end: end[:, :, -1], "one number for each"),
        (lambda _, start, end: None, "not numbers"),
        (lambda _, start, end: np.arange(len(end))[::-1] - len(end), "two values for one schedule"),
        (lambda start, end: 0, r"must take \(instance, start, end\)"),
    ],
)
def test_a_bad_value_is_an_error(function, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.solve(SHOP, algorithm="nsga2", objectives=["makespan", function], evaluations=200)


def test_two_of_one_name():
    with pytest.raises(lsfs.InputError, match="Two objectives are called <lambda>"):
        lsfs.evaluate(SHOP, SHOP.job_names, [lambda *_: 0, lambda *_: 1])


def test_lanes_that_are_too_narrow_give_no_answer(monkeypatch):
    monkeypatch.setattr(layout, "lane_types", lambda *_: (np.int16, np.int32))
    with pytest.raises(RuntimeError, match="disagree on makespan"):
        lsfs.solve(lsfs.Instance(SHOP.times * 99), algorithm="nsga2", evaluations=99)
