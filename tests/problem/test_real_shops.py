import json
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsfs import InputError, Instance, evaluate
from lsfs.problem.calendar import Calendar
from lsfs.problem.choosing import load_objectives
from lsfs.problem.holidays import read_holidays
from lsfs.problem.horizon import longest_makespan
from lsfs.problem.objectives import score
from lsfs.problem.schedule import job_spans
from lsfs.problem.timetable import timetable
from tests.oracles import EVERY, FLOWS, ROOT, SETUPS, by_sublot, play, real_shop, setups_between

CASES = json.loads((ROOT / "tests/data/shops/examples.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_the_model_s_examples(case):
    shop, rows = Instance(**case["instance"]), np.array(case["sequence"]) - 1
    assert evaluate(shop, case["sequence"], list(case["objectives"])) == case["objectives"]
    starts = [sublot for job in case["starts"] for sublot in job]
    assert by_sublot(timetable(shop, rows), "start").tolist() == starts
    played, values = play(shop, rows)
    assert (played, {name: values[name] for name in case["objectives"]}) == (
        starts,
        case["objectives"],
    )


@pytest.mark.parametrize("flow", FLOWS)
@given(
    st.integers(0, 2**32),
    st.integers(1, 7),
    st.sampled_from(["none", "equal", "pieces"]),
    st.sampled_from(["none", *SETUPS]),
    st.booleans(),
)
def test_timetables_are_the_least_that_keep_the_rules(flow, seed, jobs, split, setups, dated):
    shop = real_shop(seed, jobs, flow, split, setups, dated)
    sequences = np.random.default_rng(seed).permuted(np.tile(range(jobs), (3, 1)), axis=1)
    for rows, point in zip(sequences, score(shop, sequences, load_objectives(EVERY)), strict=True):
        (starts, values), plan = play(shop, rows), timetable(shop, rows)
        assert by_sublot(plan, "start").tolist() == starts
        assert point.tolist() == list(values.values())
        assert values["makespan"] <= longest_makespan(shop)
        needed = [setups_between(shop, a, b) for a, b in zip([None, *rows], rows, strict=False)]
        assert (plan.setup_end - plan.setup_start)[plan.sublot == 0].tolist() == np.ravel(
            needed
        ).tolist()
        assert (by_sublot(plan, "setup_start")[1:] == by_sublot(plan, "leaves")[:-1]).all()
        assert (plan.setup_end <= plan.start).all()


def test_weights_may_have_decimals_and_late_jobs_have_no_unit():
    shop = Instance([[15], [10]], due=[10, 10], weights=[0.5, 2.25], scale=10)
    values = evaluate(shop, [1, 2], ["weighted_tardiness", "late_jobs"])
    assert values == {"weighted_tardiness": 0.5 * 0.5 + 2.25 * 1.5, "late_jobs": 2}


MONDAY = {"start": datetime(2027, 3, 1), "time_unit": "hours"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"flow": "blockng"}, "Did you mean 'blocking'"),
        ({"setups": [[[0]]]}, "1 machines × 2 previous jobs × 2 next jobs"),
        ({"setups": [[[0, -1], [0, 0]]]}, r"negative, as the one at \[0, 0, 1\]"),
        ({"setups": [[[0]]], "families": [0, 1]}, "2 previous families"),
        ({"families": [0, 1]}, "need setups"),
        ({"release": [0, -1]}, "Job 2 has a negative release"),
        ({"ready": [1, 2]}, "1 machines"),
        ({"quantity": [1, 1], "sublots": [1, 1]}, "not both"),
        ({"quantity": [1, 1], "batch_size": [1, 0]}, "Job 2 needs"),
        ({"batch_size": [1, 1]}, "needs a quantity"),
        ({"weights": [1, 1 / 3]}, "6 decimals"),
        ({"weights": [1, float("nan")]}, "weights"),
        ({"flow": "blocking", "sublots": [10**6, 1]}, "at most 1,000,000 operations"),
        ({"hours": "Mon 6-14"}, "need a start"),
        ({**MONDAY, "hours": "Mon 06:00-14:00,13:00-15:00"}, "Mon 06:00-14:00 and Mon 13:00"),
        ({**MONDAY, "hours": "Sun 22:00-06:00; Mon 05:00-09:00"}, "overlap"),
        ({**MONDAY, "hours": " "}, "the week has no hours"),
        ({**MONDAY, "hours": "Mon-Fri"}, "needs days and then hours"),
        ({**MONDAY, "hours": "Mon-Fry 6-14"}, "'Fry' is no day"),
        ({**MONDAY, "hours": "Mon 06:00-25:00"}, "no shift"),
        ({**MONDAY, "holidays": "2027-02-30"}, "'2027-02-30' is no date"),
    ],
)
def test_a_bad_shop_is_refused_with_its_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        Instance([[1], [2]], **arguments)


@given(st.integers(0, 24 * 7), st.integers(-200, 400))
def test_the_calendar_counts_the_hours_that_are_worked(offset, later):
    def works(moment):
        shift_day = (moment - timedelta(hours=6)).date()
        usual = shift_day.weekday() < 5 and moment.hour in (22, 23, 0, 1, 3, 4, 5)
        saturday = shift_day.weekday() == 5 and 8 <= moment.hour < 12
        tuesday = moment.date().isoformat() == "2027-03-09" and moment.hour in (3, 4, 5)
        holiday = shift_day.isoformat() == "2027-03-09" and moment.hour not in (3, 4, 5)
        return (usual or saturday) and not holiday and not tuesday

    start, hour = datetime(2027, 3, 1) + timedelta(hours=offset), timedelta(hours=1)
    hours = "Mon-Fri 22:00-02:00; Tue-Sat 03:00-06:00; Sat 08:00-12:00"
    calendar = Calendar(start, hours, read_holidays("2027-03-09"))
    passed = range(min(later, 0), max(later, 0))
    worked = sum(works(start + step * hour) for step in passed) * (1 if later > 0 else -1)
    assert calendar.worked(start + later * hour) == worked * hour
    assert calendar.worked(calendar.moment(worked * 3600)) == worked * hour
    if worked > 0:
        assert works(calendar.moment(worked * 3600))
        assert works(calendar.moment(worked * 3600, ending=True) - hour)


def with_every_sublot_a_job(shop, rows):
    """Each job's ends, by the timetable, which moves every sub-lot singly."""
    return by_sublot(timetable(shop, rows), "end")[shop.sublots[rows].cumsum() - 1]


@given(st.integers(0, 2**32), st.sampled_from(["none", *SETUPS]), st.sampled_from([3, 20, 1000]))
def test_the_leap_over_a_long_blocking_job_is_exact(seed, setups, top):
    shop = real_shop(seed, 4, "blocking", "many", setups, top=top)
    sequences = np.array([[0, 1, 2, 3], [3, 1, 0, 2]])
    for rows, ends in zip(sequences, job_spans(shop, sequences)[1], strict=True):
        assert ends.tolist() == with_every_sublot_a_job(shop, rows).tolist()
    assert score(shop, rows, load_objectives(EVERY))[0].tolist() == list(
        play(shop, rows)[1].values()
    )


@pytest.mark.parametrize("times", [[100, 1, 1, 1, 1, 99], [99, 1, 1, 1, 1, 100]])
@pytest.mark.parametrize("busy", range(6))
def test_the_leap_finds_a_slowest_machine_that_is_far_away(times, busy):
    for sublots in (12, 13, 14, 15, 300, 700):
        ready = 10**5 * (np.arange(6) == busy)
        shop, rows = Instance([times], [sublots], ready=ready, flow="blocking"), np.array([0])
        assert job_spans(shop, rows)[1][0].tolist() == with_every_sublot_a_job(shop, rows).tolist()
