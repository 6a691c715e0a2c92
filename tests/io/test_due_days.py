"""A due day lasts to its end, and a midnight that is written out is midnight."""

from datetime import date, datetime

import pytest

import lsfs
from lsfs.cli.main import main
from tests.io.sheets import in_units, workbook
from tests.oracles import ROOT

START = {"start": "2027-03-08 06:00"}
NINTH = datetime(2027, 3, 9)


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        *((day, 42) for day in ("2027-03-09", "09.03.2027", "9 March 2027", "9 Mar", "20270309")),
        *((f"2027-03-09{t}", 18) for t in (" 00:00", "T00:00:00", " 12am", " 0:00", "T00")),
        ("2027-03-09 24:00", 42),
        ("2027-03-09 01:00", 19),
        ((NINTH, "dd/mm/yyyy"), 42),
        ((NINTH, 'ddd d mmm "this shift"'), 42),
        ((NINTH, "[$-de-CH]dd.mm.yyyy;@"), 42),
        ((NINTH, "dd/mm/yyyy hh:mm"), 18),
        ((NINTH, "m/d/yy h:mm AM/PM"), 18),
        ((NINTH.replace(hour=14), "dd/mm/yyyy"), 32),
    ],
    ids=str,
)
def test_a_due_date_and_the_same_cell_as_a_release(tmp_path, cell, hours):
    rows = [["Job", "Due date", "Release date", "Saw (h)"], ["A", cell, cell, 1]]
    (tmp_path / "a.xlsx").write_bytes(workbook(Orders=rows))
    shop = lsfs.read_instance(tmp_path / "a.xlsx", **START)
    assert in_units(shop, "due") == [hours]
    is_a_day = hours == 42 and "24:00" not in cell
    assert in_units(shop, "release") == [18 if is_a_day else hours]


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_other_workbooks_go_by_the_format_too(kind):
    shop = lsfs.read_instance(ROOT / f"tests/data/workbooks/due_days.{kind}", **START)
    assert in_units(shop, "due") == [42, 18]


def test_an_empty_time_beside_the_date_leaves_the_whole_day(read):
    text = "Job,Due date,Due time,Saw (h)\nA,2027-03-09,,1\nB,2027-03-09,00:00,1"
    shop = read(text, **START)
    assert in_units(shop, "due") == [42, 18]
    assert shop.origin.due_as_typed == {"A": date(2027, 3, 9), "B": NINTH}


def test_the_last_day_of_all_is_a_due_date_too(read):
    shop = read("Job,Due date,Saw (h)\nA,9999-12-31,1", **START)
    assert lsfs.evaluate(shop, "A", "tardiness") == {"tardiness": 0}
    left, right = lsfs.plot_gantt(shop, "A").axes[0].get_xlim()
    assert right - left < 1  # day


def test_orders_finished_on_the_morning_of_their_day_are_on_time():
    shop = lsfs.read_instance(ROOT / "tests/data/cases/plans/due_that_day.csv", **START)
    assert lsfs.evaluate(shop, shop.job_names, "tardiness") == {"tardiness": 0}


def test_the_shop_as_understood_keeps_what_was_typed(tmp_path):
    given, written = tmp_path / "a.csv", tmp_path / "a.xlsx"
    given.write_text(
        "Job,Due date,Saw (h)\nA,2027-03-09,1\nB,2027-03-13 17:00,1\nC,2027-03-09 0:00,1"
    )
    flags = ["--start", START["start"], "--hours", "Mon-Fri 6-14"]
    assert main(["check", str(given), *flags, "-o", str(written)]) == 0
    typed = {"A": date(2027, 3, 9), "B": datetime(2027, 3, 13, 17), "C": NINTH}
    assert lsfs.read_instance(written).origin.due_as_typed == typed


@pytest.mark.parametrize("title", ["Due date", "Release date"])
def test_another_offset_from_utc_is_a_question(read, title):
    text, start = f"Job,{title},Saw (h)\nA,2027-03-29T14:00{{}},1", "2027-03-26 06:00+01:00"
    with pytest.raises(lsfs.InputError, match="another offset from UTC than the start"):
        read(text.format("+02:00"), start=start)
    assert in_units(read(text.format("+01:00"), start=start), title.split()[0].lower()) == [80]
