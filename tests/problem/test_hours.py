"""The texts of working hours and holidays."""

from datetime import datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lsfs
from lsfs.io.instances import instance_json, read_instance_json
from lsfs.problem.calendar import Calendar
from lsfs.problem.holidays import read_holidays
from lsfs.problem.week import read_week

MONDAY = datetime(2027, 3, 1)


@pytest.mark.parametrize(
    ("text", "shifts", "doubted"),
    [
        ("9-5", [(9, 17)], False),
        ("8:30 to 4.30", [(8.5, 16.5)], False),
        ("8-12,1-5", [(8, 12), (13, 17)], False),
        ("9 am - 5 p.m., Tue 6-14", [(9, 17)], False),
        ("10pm-6am", [(22, 30)], False),
        ("22-6", [(22, 30)], False),
        ("06:00-02:00", [(6, 26)], False),
        ("14:00-22:00,06:00-14:00", [(6, 14), (14, 22)], False),
        ("22:00-06:00,06:00-14:00", [(6, 14), (22, 30)], False),
        ("22:00-02:00,02:30-06:00", [(22, 26), (26.5, 30)], False),
        ("18:00-23:45,00:15-03:00,03:15-06:00", [(18, 23.75), (24.25, 27), (27.25, 30)], False),
        ("6-2,2-10,10-6", [(6, 14), (14, 22), (22, 30)], True),
        ("10-6", [(10, 18)], True),
        ("1-5pm", [(1, 17)], True),
    ],
)
def test_a_day_s_hours(text, shifts, doubted):
    week = read_week(f"Mon {text}")
    assert [(begins / 3600, ends / 3600) for begins, ends in week.shifts[0]] == shifts
    assert bool(week.questions) == doubted


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"hours": "Mon-Wed-Fri 6-14"}, "no range of days"),
        ({"hours": "Mon 6-14 lunch 30"}, "'lunch' is no shift"),
        ({"hours": "Mon 22:00-02:00,03:00-06:00; Tue 02:10-02:20"}, "overlaps"),
        ({"holidays": "2027-03-01 12:00"}, "from when to when"),
        ({"holidays": "2027-03-01 14:00-10:00"}, "ends before it begins"),
        ({"holidays": "2027-03-05 to 2027-03-01"}, "ends before it begins"),
        ({"holidays": "2027-03-01 afternoon"}, "is no date"),
    ],
)
def test_what_is_left_over_is_refused(arguments, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.Instance([[1]], start=MONDAY, time_unit="hours", **arguments)


@given(st.integers(0, 200), st.integers(-100, 200))
def test_parts_of_holidays_against_a_count_of_hours(offset, later):
    holidays = (
        "2027-03-02 23:00-01:00; 2027-03-04 to 2027-03-05, 2027-03-08 04:00 to 2027-03-09 05:00"
    )

    def is_worked(moment):
        day, hours = (moment - timedelta(hours=7)).date(), (moment - MONDAY) / timedelta(hours=1)
        usual = day.weekday() < 5 and moment.hour in (22, 23, 0, 1, 3, 4, 5)
        whole_day = day.isoformat() in ("2027-03-04", "2027-03-05")
        return usual and not whole_day and not 47 <= hours < 49 and not 172 <= hours < 197

    start, hour = MONDAY + timedelta(hours=offset), timedelta(hours=1)
    calendar = Calendar(start, "Mon-Fri 22:00-02:00,03:00-06:00", read_holidays(holidays))
    counted = sum(is_worked(start + at * hour) for at in range(min(later, 0), max(later, 0)))
    assert calendar.worked(start + later * hour) == counted * hour * (1 if later > 0 else -1)


def test_half_a_holiday_is_stored_with_its_shop(tmp_path):
    given = "2027-03-01 10:00-14:00,2027-03-02"
    shop = lsfs.Instance([[1]], start=MONDAY, time_unit="hours", holidays=given)
    (tmp_path / "shop.json").write_text(instance_json(shop))
    assert read_instance_json(tmp_path / "shop.json").holidays == shop.holidays
