"""Releases, weights, pieces, set-ups, busy machines and working hours, from files."""

import numpy as np
import pytest

import lsfs
from lsfs.io.instances import instance_json, read_instance_json
from lsfs.io.reading.times import Clock
from tests.io.sheets import in_units, label, workbook
from tests.oracles import EVERY, ROOT
from tests.planner.lists import listed_orders

SHOPS = ROOT / "tests/data/shops"
ORDERS = "Job,Family,Saw,Paint\nA,red,1,2\nB,blue,3,1\nC,red,2,2\n"
LISTED = "machine,from,to,time\nPaint,red,blue,5\nPaint,blue,red,7\n"


def test_the_shop_with_everything(tmp_path):
    shop = lsfs.read_instance(
        SHOPS / "orders.csv",
        setups=SHOPS / "changeovers.csv",
        times_per="piece",
        ready="Mill=90",
        start="2027-03-05 06:00",
        time_unit="minutes",
        hours="Mon-Fri 06:00-14:00,14:30-22:00",
        holidays="2027-03-08",
    )
    assert shop.due.tolist() == [690, 480, 930, 570, 1410]
    assert shop.release.tolist() == [0, 0, 480, 0, 930]
    (tmp_path / "shop.json").write_text(instance_json(shop))
    for own in (shop, read_instance_json(tmp_path / "shop.json")):
        values = lsfs.evaluate(own, own.job_names, EVERY[:8])
        assert list(values.values()) == [1142, 955, 2407, 738, 475, 715, 2, 120]
        assert str(listed_orders(own)[-1][3]) == "2027-03-09 09:32:00"
    assert lsfs.solve(shop, objectives="weighted_tardiness").solutions == [
        {"sequence": ["Housing", "Bracket", "Cover", "Shaft", "Frame"], "weighted_tardiness": 215}
    ]


@pytest.mark.parametrize(
    ("setups", "total"),
    [
        (LISTED, 12),
        (LISTED + "Paint,,red,1\n", 13),
        (LISTED + "Paint,A,B,9\n", 16),
        (LISTED + ",red,blue,1\n,blue,red,1\n", 14),
        ("from,to,time\nred,blue,5\nblue,red,7\n", 24),
        ("From;To;Saw;Paint\nRed;Blue;1;5\nBlue;Red;0,5;7\n", 13.5),
        (",red,blue\nred,,5\nblue,7,-\n", 24),
        ("Paint,red,blue\nred,0,5\nblue,7,0\n,2,2\n", 14),
        ("Saw,red,blue\nred,0,1\nblue,1,0\n\nPaint,red,blue\nred,0,5\nblue,7,0\n", 14),
        ("Set-ups on Paint\nfrom \\ to,red,blue\nred,0,5\nblue,7,0\n", 12),
        ("Paint,A,B,C\nA,1,2,3\nB,4,5,6\nC,7,8,9\n", 9),
        ("Paint,red,blue,green\nred,0,5,1\nblue,7,0,1\ngreen,1,1,0\n", 12),
    ],
    ids=label,
)
def test_forms_of_set_ups(read, setups, total):
    assert lsfs.evaluate(read(ORDERS, setups), "ABC", "setup_time") == {"setup_time": total}


def test_a_sheet_of_set_ups_counts_unless_it_is_declined(read):
    rows = {"Week": ORDERS, "Changeovers": LISTED.replace("time", "time (h)")}
    book = workbook(
        **{name: [row.split(",") for row in text.splitlines()] for name, text in rows.items()}
    )
    for options, total in (({}, 720), ({"sheet": "Week"}, 720), ({"setups": "none"}, 0)):
        shop = read(book, time_unit="minutes", **options)
        assert lsfs.evaluate(shop, "ABC", "setup_time") == {"setup_time": total}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"setups": LISTED.replace("blue,red", "bleu,red")},
            r"setups.csv: Row 3, .* 'bleu'. Did you mean 'blue'",
        ),
        ({"setups": LISTED + "Paint,red,green,1\n"}, "Row 4, .*Unknown family or job 'green'"),
        ({"setups": LISTED.rpartition("Paint")[0]}, "from blue to red on Paint"),
        ({"setups": LISTED.replace("Paint", "Pain")}, "Row 2, .*Unknown machine 'Pain'"),
        ({"setups": LISTED + "Paint,red,blue,6\n"}, "Row 2, .*a later row"),
        ({"setups": LISTED.replace("7", "-7")}, "Row 3, column time: the time -7 is negative"),
        ({"setups": LISTED.replace("7", "")}, "Row 3, column time: the time is missing"),
        ({"setups": ",red,blue\nred,0,x\nblue,7,0\n"}, "Row 2, column blue: 'x'"),
        ({"ready": "Mill=3"}, "--ready: Unknown machine 'Mill'"),
        ({"ready": "Saw=-3"}, "--ready: the time -3 is negative"),
        ({"ready": "Saw"}, "--ready: Write it like"),
        ({"ready": "Saw=2027-03-01 09:00"}, "--start"),
        ({"times_per": "piece"}, "needs a column Quantity"),
        ({"hours": "Mon 6-14"}, "(?s)when work begins.* --start"),
        ({"flow": "no-wiat"}, "Did you mean 'no-wait'"),
    ],
    ids=label,
)
def test_bad_shops_are_refused_with_the_place(read, options, message):
    with pytest.raises(lsfs.InputError, match=message):
        read(ORDERS, **options)


def test_busy_machines_by_time_and_by_date(read):
    shop = read(
        ORDERS,
        ready="saw=3.5, Paint=2027-03-02 07:00",
        start="2027-03-01 06:00",
        time_unit="hours",
        hours="Mon-Fri 6-14",
    )
    assert in_units(shop, "ready") == [3.5, 9]


def test_days_until_due_are_days_of_the_calendar(read):
    shop = read("Job,Due (days),Saw (h)\nA,2,1", start="2027-03-01 06:00", hours="Mon-Fri 6-14")
    assert in_units(shop, "due") == [16]


@pytest.mark.parametrize(
    ("header", "cell", "weight"),
    [
        ("Weight", "2.5", 2.5),
        ("Weight", "", 1),
        ("Weight (kg)", "2", 1),
        ("Weight", "2 kg", 1),
        ("Priority", "2", 1),
    ],
)
def test_only_a_plain_weight_is_one(follow, header, cell, weight):
    shop, questions = follow(f"Job,Due,{header},Saw\nA,0,{cell},1")
    assert (shop.weights.tolist(), bool(questions)) == (
        [weight],
        cell.startswith("2") and weight == 1,
    )


def test_a_bad_weight_is_refused(read):
    with pytest.raises(lsfs.InputError, match=r"Row 3 \(B\), column Weight: 'heavy'"):
        read("Job,Due,Weight,Saw\nA,0,2,1\nB,0,heavy,1")


def test_a_release_or_set_up_can_be_left_out(read):
    contents = "Job,Release,Saw setup,Saw\nA,5,2,1"
    for ignored, makespan in ((None, 6), ("Release", 3), ("Release,Saw setup", 1)):
        assert lsfs.evaluate(read(contents, ignore_columns=ignored), "A")["makespan"] == makespan


def test_ruiz_s_set_ups_have_the_previous_job_down_the_side(read):
    contents = "2 2\n0 1 1 2\n0 3 1 4\nSSD\nM0\n0 5\n6 0\nM1\n0 7\n8 0\n"
    assert read(contents).setups.tolist() == [[[0, 5], [6, 0]], [[0, 7], [8, 0]]]
    with pytest.raises(lsfs.InputError, match="Row 8: SSD needs a line M1"):
        read(contents.removesuffix("8 0\n"))


def test_a_family_s_case_does_not_count(read):
    shop = read(ORDERS.replace("C,red", "C,Red"), LISTED)
    assert lsfs.evaluate(shop, "ACB", "setup_time") == {"setup_time": 5}


def many_orders(jobs, machines):
    header = ["Job", *(f"M{number}" for number in range(1, machines + 1))]
    return [header, *([f"J{job}", *["3"] * machines] for job in range(jobs))]


def as_csv(rows):
    return "\n".join(map(",".join, rows))


@pytest.mark.parametrize("in_workbook", [False, True])
def test_too_many_set_ups_are_refused_before_their_cells_are_read(read, in_workbook):
    orders, square = many_orders(1000, 26), [["", "J0", "J1"], ["J0", "1", "2"], ["J1", "3", "?"]]
    files = [workbook(Week=orders, Setups=square)] if in_workbook else map(as_csv, (orders, square))
    with pytest.raises(
        lsfs.InputError, match="from 1,000 to 1,000 jobs or families on 26 machines"
    ):
        read(*files)


@pytest.mark.parametrize("in_workbook", [False, True])
def test_a_large_square_is_read_whole_and_each_text_once(read, monkeypatch, in_workbook):
    orders, times = many_orders(160, 2), np.random.default_rng(1).integers(0, 40, (160, 160))
    names = [row[0] for row in orders[1:]]
    square = [
        ["", *names],
        *([name, *map(str, row)] for name, row in zip(names, times, strict=True)),
    ]
    cells, time = [], Clock._time
    monkeypatch.setattr(Clock, "_time", lambda *a, **k: cells.append(a[1]) or time(*a, **k))
    files = [workbook(Week=orders, Setups=square)] if in_workbook else map(as_csv, (orders, square))
    assert read(*files).setups.tolist() == [times.tolist()] * 2
    assert len(cells) == 40
