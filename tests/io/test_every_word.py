"""Whatever could change the meaning of the numbers is read, or asked about. A slash ends a row."""

import random
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lsfs
from lsfs.problem.instance import SECONDS_IN
from tests.io.sheets import in_units, label

START = {"start": "2027-03-01 06:00"}
HOURS = {**START, "hours": "Mon-Fri 06:00-14:00"}
FAMILIES = "Job,Family,Mix (min),Fill (min) / A,black,2,1 / B,white,1,3"


def table(text):
    return text.replace(" / ", "\n")


def minutes(shop, ticks):
    return (ticks * SECONDS_IN[shop.time_unit or "minutes"] / 60 / shop.scale).tolist()


@pytest.mark.parametrize(
    ("contents", "work"),
    [
        (
            "Job,Qty,Saw pcs/h,Mill (units per hour),Pack pph,Drill [1/h] / A,60,30,20,60,120",
            [120, 180, 60, 30],
        ),
        ("Job,Qty,Saw rate (pcs/min),Paint output per hour / A,60,30,30", [2, 120]),
        (
            "Job,Qty,Saw (min/100),Mill (h per 1 000 pcs),Pack min per dozen / A,600,3,1,2",
            [18, 36, 100],
        ),
        (
            "Job,Qty,saw_min_per_pc,mill_pcs_per_hr,PaintSecPerPiece,Pack sec each / A,60,1,30,6,6",
            [60, 120, 6, 6],
        ),
        ("Job,Qty,Saw,Mill / ,pcs,pcs/h,min/pc / A,60,30,2", [120, 120]),
        ("Job,Qty,Rate (pcs/h), / ,,Saw,Mill / A,60,30,20", [120, 180]),
        ("Times in minutes per 100 pieces / Job,Qty,Saw,Mill / A,200,30,20", [60, 40]),
        ("Job,Qty,Saw,Mill / A,60,30 pcs/h,2 min/pc", [120, 120]),
        ("Job,Qty,Base qty,Saw (min) / A,250,100,30", [75]),
        ("Job,Qty,Batch size,Saw (min/pc),Oven (min per batch) / A,30,12,2,40", [60, 120]),
        ("Job,Qty,Batch size,Oven (min/pc),Oven (min/batch) / A,30,12,1,40", [150]),
        ("Job,Qty,Batch size,Blend (min/batch),Check (min/order) / A,1500,700,60,30", [180, 30]),
        (
            "Job,Qty (kg),Batch size (kg),Blend (min/batch),Fill (kg/h) / A,1400,700,60,700",
            [120, 120],
        ),
        ("Job,Saw (h.mm),Mill (hhmm),Paint (mm.ss) / A,1.3,0130,1.30", [90, 90, 1.5]),
        ("Job,Line (min),Cell setup (min),Cell (min) / A,1,3,4", [1, 4]),
        ("Job,Status,Saw / A,Closed, / B,In progress,1 / C,CANCELLED,2", [1]),
        ("Job,Done,Saw / A,x,1 / B,,2", [2]),
        ("Job,Qty,Rack size,Plate (min/rack) / A,250,100,10", [30]),
        ("Job,Step,Machine,Machine hours / A,10,Saw,1 / A,20,Mill,1h30", [60, 90]),
        ("Order,Operation,Duration (min) / A,Saw,1 / ,Mill,2 / B,Saw,3 / ,Mill,4", [1, 2]),
        ("Order,Op,Machine,Time / A,Op 20,Mill,2 / A,Op 10,Saw,1", [1, 2]),
        ("Order,Work center,Qty,Run,Basis / A,Saw,200,50,pcs/h / A,Mill,200,3,min/100", [240, 6]),
        (
            "Order,Work center,Qty,Time (min),Per / A,Saw,200,2,piece / A,Mill,200,30,order",
            [400, 30],
        ),
        ("Order,Saw,Saw unit,Mill,Mill unit / A,30,min,2,h", [30, 120]),
        ("Job,Cutting,Pack time,End milling,M1 (Saw) / A,1,2,3,4", [1, 2, 3, 4]),
        ("Job,Station 1,Station 2,Wash 1,Paint,Wash 2 / A,1,2,3,4,5", [1, 2, 3, 4, 5]),
    ],
    ids=label,
)
def test_what_has_one_meaning_is_read_with_no_question(read, contents, work):
    shop = read(table(contents))
    assert (minutes(shop, shop.work[0]), shop.warnings) == (pytest.approx(work), ())


@pytest.mark.parametrize(
    ("headers", "cells", "options", "hours"),
    [
        ("Due (business days)", "5", HOURS, 40),
        ("Due", "-1 working day", HOURS, -8),
        ("Due (working days)", "2", {**HOURS, "holidays": "2027-03-02 10:00-14:00"}, 12),
        ("Due (working days)", "1", {**HOURS, "start": "2027-03-05 10:00"}, 8),
        ("Due (working days)", "5", {**START, "hours": "Mon-Thu 6-14; Fri 6-10"}, 36),
        ("Due", "05.03", START, 114),
        ("Due", "5.3.", START, 114),
        ("Due", "Mar 2 14:00", START, 32),
        ("Due", "28/02", START, -6),
        ("Due", "02.01", {"start": "2027-12-31"}, 72),
        ("Due (mm/dd)", "03/05", START, 114),
        ("Due", "2027-03-01 24:00", START, 18),
        ("Delivery date,Time", "2027-03-01,2:00 PM", START, 8),
        ("Due time,Due date", "14:00:00,2027-03-02 00:00:00", START, 32),
        ("Due date,Due hour", "2027-03-01,14", START, 8),
        ("Due date,Due time", "2027-03-01,14:00", {**START, "due_column": "Due date"}, 8),
        ("Due date,Hour", "2027-03-01,14:00", START, 8),
        ("Ready by", "9am", START, 3),
    ],
)
def test_ways_to_say_when_an_order_is_due(read, headers, cells, options, hours):
    shop = read(f"Job,{headers},Saw (h)\nA,{cells},1", **options)
    assert in_units(shop, "due") == [hours]
    assert shop.warnings == ("Overdue at the start: A.",) * (hours < 0)


@pytest.mark.parametrize(
    "contents",
    [
        "Job,Saw (min),Mill (min) / A,1,2 / Set-up (h),1,2",
        "Job,Saw,Mill / Make-ready,60,120 / A,1,2",
        "Job,Saw S/U,Saw,Mill C/O,Mill / A,60,1,120,2",
        "Machine,Setup,J1 / Saw,60,1 / Mill,120,2",
        "Job,Saw (setup),Saw,Mill makeready,Mill / A,60,1,120,2",
        "Job,Machine,Time,Unit,Setup,Unit / A,Saw,1,min,1,h / A,Mill,2,min,120,min",
    ],
)
def test_ways_to_give_a_set_up(read, contents):
    shop = read(table(contents))
    assert (in_units(shop), in_units(shop, "job_setups"), shop.warnings) == (
        [[1, 2]],
        [[60, 120]],
        (),
    )


@pytest.mark.parametrize(
    "setups",
    [
        "Previous colour,Next colour,Resource,Minutes,Note / "
        "black,white,Fill,60,flush / white,black,Fill,15,",
        "Fill (h),white,black,Total / white,X,0.25,0.25 / black,1,—,1 / Total,1,0.25,1.25",
        "Changeovers on Fill in hours / "
        "FromFamily,ToFamily,SetupTime / white,black,0.25 / black,white,1",
        "Old,New,Equipment,Cleaning time (min) / "
        "white,black,Fill,15 / black,white,Fill,60 / black,black,Fill,x",
        "Fill,white,black / white,0,0.25 / black,1,0 /  / All values in hours",
        "Von;Nach;Anlage;Rüstzeit [min] / white;black;Fill;15 / black;white;Fill;60",
        "Fill (min) / ,,To / ,,white,black / From,white,n/a,15 / ,black,60,n/a",
        "From,To,Fill changeover,UoM / white,black,15,min / black,white,1,h / Total,,75,",
    ],
    ids=label,
)
@pytest.mark.parametrize("family", ["Family", "SKU group"])
def test_ways_to_give_changeovers(read, setups, family):
    shop = read(table(FAMILIES.replace("Family", family)), table(setups))
    assert (in_units(shop, "setups"), shop.warnings) == ([[[0, 0], [0, 0]], [[0, 60], [15, 0]]], ())


def test_rates_are_exact_while_they_can_be(read):
    few, many = (
        [f"J{rate},{rate},{rate}" for rate in rates] for rates in ((7, 11), range(90, 140))
    )
    exact, rounded = (read("\n".join(["Job,Qty,Saw (pcs/h)", *rows])) for rows in (few, many))
    assert lsfs.evaluate(exact, exact.job_names)["makespan"] == 2
    assert lsfs.evaluate(rounded, rounded.job_names)["makespan"] == pytest.approx(50, abs=1e-5)
    assert "Rounded" in " ".join(rounded.notes)


# Each with the minutes that a job of q pieces, in batches of 10, takes where the cell says x.
# None is for those that our shop cannot hold, or that could mean several things.
QUALIFIERS = {
    "h": lambda x, q: 60 * x * q,
    "sec": lambda x, q: x * q / 60,
    "pcs/h": lambda x, q: 60 * q / x,
    "parts per minute": lambda x, q: q / x,
    "per hour": lambda x, q: 60 * q / x,
    "per 100": lambda x, q: x * q / 100,
    "min/1000 pcs": lambda x, q: x * q / 1000,
    "per dozen": lambda x, q: x * q / 12,
    "per batch": lambda x, q: x * -(-q // 10),
    "hours per order": lambda x, q: 60 * x,
    **dict.fromkeys(["x10", "x 1000", "tenths", "1/100 h", "industrial minutes", "shifts", "TMU"]),
    **dict.fromkeys(["per pallet", "per m", "per side", "kg/h", "pcs/shift", "per 2 operators"]),
    **dict.fromkeys(["temp", "°C", "%", "rpm", "EUR", "cost", "wait", "queue", "actual", "rate"]),
    **dict.fromkeys(["speed", "man-hours", "efficiency", "done", "max", "incl. setup", "hundreds"]),
    **dict.fromkeys(["fortnights", "blorps", "both sides", "for all", "twice", "start", "number"]),
}


@pytest.mark.parametrize("qualifier", QUALIFIERS)
def test_a_qualifier_is_read_or_asked_about(read, qualifier):
    rng = random.Random(qualifier)
    for _ in range(12):
        machines = rng.sample(["Drill", "Mill", "Oven", "Paint", "Packing", "CNC"], 3)
        at, form = rng.randrange(3), rng.choice(["{} ({})", "{} [{}]", "{} {}", "{}_{}"])
        right = QUALIFIERS[qualifier]
        others = "{} (min)" if right else rng.choice(["{}", "{} (min)", "{} (h)"])
        headers = [others.format(name) for name in machines]
        headers[at] = form.format(machines[at], qualifier)
        if right and qualifier.startswith("per ") and "hour" not in qualifier:
            headers[at] = form.format(machines[at], f"min {qualifier}")
        rows = [
            [f"J{job}", rng.randint(11, 90), 10, *rng.sample(range(1, 40), 3)] for job in range(4)
        ]
        lines = [["Job", "Qty", "Batch size", *headers], *rows]
        text = "\n".join(";".join(map(str, line)) for line in lines)
        if right:
            shop = read(text, times_per="piece")
            expected = [float(right(Fraction(row[3 + at]), row[1])) for row in rows]
            assert np.allclose(minutes(shop, shop.work[:, at]), expected), text
        else:
            with pytest.raises(lsfs.InputError, match=f"Column {machines[at]}"):
                read(text, time_unit="minutes", times_per="piece")


SCRAPS = [
    *" ()[]/.,:;-_%x=°²٣\n",
    "per ",
    "min",
    "h",
    "pcs",
    "100",
    "0",
    "1",
    "12",
    "24:00",
    "31",
    "05.03",
]
SCRAPS += [
    "setup",
    "step 1",
    "batch",
    "Saw",
    "Due",
    "working days",
    "hh.mm",
    "pm",
    "Mon",
    "Fri",
    " to ",
]
SCRAPS += [
    "2027-03-01",
    "0001-01-01",
    "9999-12-31",
    "Mar",
    "9" * 30,
    "1e9",
    "unit",
    "done",
    "dozen",
]
TEXTS = st.lists(st.sampled_from(SCRAPS), max_size=7).map("".join)
PLAIN = [["Job", "Qty", "Due", "Saw (min)", "Mill (min)"], ["A", "5", "2027-03-02", "1", "2"]]


@settings(max_examples=600)
@given(st.integers(0, 12), TEXTS, st.booleans())
def test_only_an_input_error_comes_of_any_header_cell_or_flag(read, place, scrap, adds):
    rows, options = (
        [list(row) for row in PLAIN],
        {**HOURS, "holidays": "2027-03-03", "ready": "Saw="},
    )
    if place < 10:
        row, column = divmod(place, 5)
        rows[row][column] = rows[row][column] + scrap if adds else scrap
        del options["ready"]
    else:
        name = ["hours", "holidays", "ready"][place - 10]
        options[name] = options[name] + scrap if adds or name == "ready" else scrap
        options["ready"] += "" if name == "ready" else "1"
    with suppress(lsfs.InputError):
        text = "\n".join("\t".join(f'"{cell}"' for cell in row) for row in rows)
        assert read(text, **options).notes[0].startswith("Read ")
