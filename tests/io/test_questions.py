"""Each kind of question, and what the command in which it ends then reads. A slash ends a row."""

import shlex
from datetime import date, timedelta
from random import Random

import pytest

import lsfs
from lsfs.cli.main import main
from tests.io.sheets import in_units, label, workbook

START = {"start": "2027-03-01 06:00"}
HOURS = {**START, "hours": "Mon-Fri 06:00-14:00"}
FAMILIES = "Job,Family,Mix (min),Fill (min) / A,black,2,1 / B,white,1,3"
ORDERS = [["Job", "Saw"], ["A", 1], ["B", 2]]


def table(text):
    return text.replace(" / ", "\n") if isinstance(text, str) else text


@pytest.mark.parametrize(
    ("contents", "options", "said", "work"),
    [
        # What a column is.
        ("Job,Saw,Uuni / A,1,30 / B,3,20", {}, "Uuni [30, 20] may be a machine", [1, 30]),
        ("Job,Saw,Priority / A,1,2", {}, "Priority [2] is unknown", [1]),
        ("Job,On hold,Saw / A,x,1 / B,,1", {}, "On hold [x] is unknown", [1]),
        ("Job,Mix (min),Pickup / A,10,05:00", {}, "Pickup [05:00] is unknown", [10]),
        ("Job,Saw,% complete / A,1,50", {}, "% complete [50] is of no machine", [1]),
        ("Job,Saw,Setup / A,1,2", {}, "Setup [2] is of no machine", [1]),
        ("Job,Saw (min),Saw wait (min) / A,3,5", {}, "has the word 'wait'", [3]),
        ("Job,Mill prep (min),Mill (min) / A,3,5", {}, "may be about Mill (min)", [5]),
        ("Job,Saw for 100 (min),Mill (min) / A,1,2", {}, "'for 100'", [2]),
        ("Job,CNC 1,CNC 2 / A,2,3", {}, "and CNC 1 may be two steps", [2, 3]),
        ("Job,Press A (min),Press B (min) / A,1,2", {}, "may be two steps", [1, 2]),
        ("Job,Due,Deadline,Saw / A,1,2,3", {}, "and Due seem to mean the same", [3]),
        ("Job,Saw,Depends on / A,1, / B,2,A", {}, "may change the plan", [1]),
        ("Job,Saw,Follows / Axle,1, / Beam,2,Axle", {}, "may change the plan", [1]),
        ("Job,Qty,UoM,Saw (min/pc) / A,6,pcs,2 / B,1,dozen,2", {}, "UoM [pcs, dozen]", [12]),
        ("Job,Lot status,Saw / A,done,1 / B,open,2", {}, "may be the Status", [2]),
        ("Case,Saw / 8841,1 / 8845,2", {}, "may number the jobs", [1]),
        ("1,5,2 / 2,4,4 / 3,2,7", {}, "may number the jobs", [5, 2]),
        ("Job,Batch size,Saw / A,5,1", {}, "needs a Quantity", [1]),
        ("Job,Saw,Done,Mill,Done / A,4,x,7, / B,9,,2,", {}, "Done [x] is of no machine", [4, 7]),
        ("Job,Saw,Progress / A,4,Finished / B,9,Not started", {}, "may be the Status", [9]),
        ("Job,Saw,Ship / A,4,Fri 5th", {}, "Ship [Fri 5th] is unknown", [4]),
        ("Job,Work centre 1,Hours 1 / A,Saw,4", {}, "Work centre 1 [Saw] may change", [4]),
        ("Job,3,Setup,Mill,Setup / A,1,2,3,4", {}, "column 3", [3]),
        # What a time is for.
        ("Job,Qty (t),Mix (min/pc) / A,2,5", {}, "may count other things", [10]),
        ("Job,Qty (000),Batch size,Mix (min/batch) / A,2,1,5", {}, "no plain count", [10]),
        ("Job,Qty,Saw (min) / A,10,2", {}, "one piece, one sublot or the whole order", [20]),
        ("Job,Qty,Saw (h) / A,10,2", {}, "--times-per order", [2]),
        ("Job,Lot qty,Saw (s) / A,10,2", {}, "may be the Quantity", [20]),
        ("Job,Qty,Open qty,Saw (min/pc) / A,100,60,1", {}, "may be out of date", [60]),
        ("Job,Shirts,Print (min/pc) / A,60,2", {}, "the pieces that the times need", [120]),
        ("Job,Saw (min/pc) / A,2", {}, "with no Quantity", [2]),
        ("Job,Qty,Mix (min/batch) / A,250,10", {}, "it is one batch", [10]),
        ("Job,Qty,Fill (bottles/h) / A,100,200", {}, "is by the bottle", [0.5]),
        ("Job,Qty (cases),Fill (pcs/h) / A,100,200", {}, "may count other things", [0.5]),
        ("Job,Qty,Saw (min/pc),Saw setup (min/batch) / A,9,2,5", {}, "once for a job", [18]),
        # What a number means.
        ("Job,Saw (min),Mill / A,1,2", {}, "Mill [2] has times with no unit", [1, 2]),
        ("Job,Saw / A,2 h / B,30 min / C,45", {}, "has times with no unit", [120]),
        ("Job,Saw (min) (Haas) / A,1", {}, "Saw (Haas) (step, min)", [1]),
        ("Job,Saw / A,1:30", {}, "may be h:mm or mm:ss", [1.5]),
        ("Job,Saw (min) / A,1:30", {}, "Saw (mm:ss)", [90]),
        ("Job,Saw (mm:ss) / A,1:30:00", {}, "a typed mm:ss", [90]),
        ("Job,Saw (h:mm) / A,1.30", {}, "a point for a colon", [1.5]),
        ("Job,Saw (h),Cure (days) / A,1,2", {}, "working days, or 24 hours", [1, 48]),
        ("Job,Saw (h),Cure (days) / A,1,2", HOURS, "Cure (working days)", [1, 16]),
        ("Job,Saw (h),Cure (working days) / A,1,2", START, "how long they are", [1, 16]),
        ("Job;Saw / A;1.234", {}, "decimals or thousands", [1234]),
        ("Per dozen, as agreed / Job,Saw,Mill / A,1,2", {}, "not understood whole", [1, 2]),
        ("Job,Saw / A,1", START, "say what the times mean", [1]),
        # Skips.
        ("Job,Saw,Mill / A,,2 / B,1,1", {}, "the time is missing", [0, 2]),
        ("Job,Saw (h),Mill (h) / A,0,2 / B,1,1", {}, "0 may skip the machine", [0, 2]),
        ("Job,Saw,Mill / A,-,2 / B,1,1", {"flow": "blocking"}, "needs --flow free", [0, 2]),
        ("Job,Saw,Mill / A,-,- / B,1,1", {}, "it has no work", [1, 1]),
        # Rows.
        ("Job,Saw,Mill / Machines,3,2 / A,1,5", {}, "may speak of the machines", [1, 5]),
        ("Job,Saw,Mill / Sequence,2,1 / A,1,5", {}, "may speak of the machines", [1, 5]),
        ("Job,Saw,Mill / A,1,2 / Job,Saw,Mill / B,2,2", {}, "a second header", [1, 2]),
        ("Job,Saw / Setup,5 / Changeover,6 / A,1", {}, "a second row of set-ups", [1]),
        ("Job,Status,Saw / A,on hold,1 / B,open,2", {}, "Status says 'on hold'", [2]),
        ("Job,Status,Saw / A,at the saw,1 / B,open,2", {}, "--keep-rows 2", [1]),
        ("Job,Notes,Saw / A,cancelled,1 / B,,2", {}, "Notes says 'cancelled'", [2]),
        ("1,2,3 / 4,7,3 / 6,2,5", {}, "the machines' numbers", [4, 7, 3]),
        (",Axle,Beam / Saw,1,2 / Mill,3,4", {}, "may be machines or jobs", [1, 3]),
        # The long form.
        ("Job,Machine,Vorgabe / A,Saw,1 / A,Mill,2", {}, "may be the Time", [1, 2]),
        ("Job,Kst,Time / A,Hs,1 / A,Mz,2 / B,Hs,3 / B,Mz,4", {}, "may name the machine", [1, 2]),
        ("Job,Step,Machine,Time / A,10,Haas,1 / A,10,Mazak,2", {}, "two rows one number", [1, 2]),
        ("Job,Machine,Time / A,Saw,1 / B,Saw,1 / B,Mill,2", {}, "no row gives Mill", [1, 0]),
        (
            "Job,Machine,Time,Done / A,Saw,4,x / A,Mill,7, / B,Saw,9, / B,Mill,2,",
            {},
            "this step",
            [0, 7],
        ),
        ("Job,Machine,Time / A,Saw,1 / A,Wait,9 / A,Total,10", {}, "Wait may be no machine", [1]),
        ("Job,Machine,Time / A,Setup,5 / A,Saw,1", {}, "Setup may be no machine", [1]),
        ("Job,Machine,Time / A,Saw,1 / B,Saw,1 / B,Mill,2", {"flow": "blocking"}, "no row", [1, 0]),
        # Which table.
        (workbook(S=ORDERS, Due=[["Job", "Due"], ["A", "2027-03-02"]]), {}, "'Due' is not", [1]),
        (workbook(S=ORDERS, Config=[["Start", "2027-03-02"], ["Flow", "free"]]), {}, "Config", [1]),
        (
            workbook(Monday=ORDERS, Orders=[ORDERS[0], *ORDERS[:0:-1]]),
            {},
            "any of Orders, Monday",
            [2],
        ),
        ("instance a / 2 1 / 0 4 / 0 5 / " + "+" * 12 + " / 2 1 / 0 6 / 0 7", {}, "a, 2", [4]),
    ],
    ids=label,
)
def test_following_a_question_about_the_work(asked, contents, options, said, work):
    question, shop = asked(table(contents), **options)
    assert said in question
    assert in_units(shop, "work")[0] == work


@pytest.mark.parametrize(
    ("header", "cells", "options", "said", "hours"),
    [
        ("Wanted", ["2027-03-02"], START, "may be the Due date", 42),
        ("Due", ["02/03/2027"], START, "day-first or month-first", 42),
        ("Due", ["03/25/2027"], {**START, "date_order": "day-first"}, "month-first", 594),
        ("Due", ["12.03", "15.03"], START, "may have dates", 282),
        ("Due", ["270305"], START, "year-first", 114),
        ("Due", ["0800"], START, "times of day", 2),
        ("Due", ["14:00"], START, "times of day", 8),
        ("Ready by", ["05:00"], START, "times of day", 23),
        ("Due (shifts)", ["12"], {}, "in no plain unit", 12),
        ("Due", ["9.3", "1400"], START, "times of day", 3.5),
        ("Due", [date.today() + timedelta(days=1)], {}, "say when work begins", 42),
    ],
)
def test_following_a_question_about_due_dates(asked, header, cells, options, said, hours):
    rows = (f"J{at},{cell},{at + 1}" for at, cell in enumerate(cells))
    question, shop = asked("\n".join([f"Job,{header},Saw (h)", *rows]), **options)
    assert said in question
    assert in_units(shop, "due")[0] == hours


@pytest.mark.parametrize(
    ("options", "said", "name", "value"),
    [
        ({"hours": "Mon-Fri 6-2"}, "6-2", "hours", "Mon-Fri 6:00am-2:00pm"),
        ({"hours": "Mon 02:30-06:00,22:00-02:00"}, "night", "hours", "Mon 22:00-02:00,02:30-06:00"),
        ({"holidays": "2027-03-03 1-5"}, "afternoon", "holidays", "13"),
        ({"ready": "Saw=0900"}, "needs a date or a unit", "ready", "180"),
        ({"ready": {"Saw": 2}}, "needs a date or a unit", "ready", "2"),
    ],
)
def test_following_a_question_about_a_flag(asked, options, said, name, value):
    question, shop = asked("Job,Saw (h),Mill (min)\nA,1,2", **START | options)
    assert said in question
    assert value in str(getattr(shop, name))


@pytest.mark.parametrize(
    ("setups", "said"),
    [
        ("Fill,black,white / black,0,5 / white,7,0", "with no unit"),
        ("From,To,Time / black,white,5 / white,black,7", "with no unit"),
        ("From,To,Time (x10) / black,white,5 / white,black,7", "may be the Time"),
        ("From,To,Minutes,Cost / black,white,5,1 / white,black,7,2", "Cost [1, 2] is a column"),
        ("From,To,Minutes,Where / black,white,5,Fill / white,black,7,Fill", "name the machines"),
        ("Filler (min) / ,black,white / black,0,5 / white,7,0", "may only name machines"),
    ],
)
def test_following_a_question_about_changeovers(asked, setups, said):
    question, shop = asked(table(FAMILIES), table(setups))
    assert said in question
    assert in_units(shop, "setups")[1] == [[0, 5], [7, 0]]


@pytest.mark.parametrize(
    "setups", ["Next/Previous,black,white", ",From / To,black,white", "To\\From,black,white"]
)
def test_a_square_that_is_turned_round_is_refused(read, setups):
    with pytest.raises(lsfs.InputError, match="along the top"):
        read(table(FAMILIES), table(f"{setups} / black,0,5 / white,7,0"))


def test_the_number_of_a_week_is_no_due_date(asked):
    question, shop = asked("Job,Due (week),Saw\nA,12,1")
    assert "weeks of the year" in question and shop.due is None


def test_a_title_s_order_of_day_and_month_is_proposed(asked):
    question, _ = asked("Dates are DD/MM/YYYY\nJob,Due,Saw (h)\nA,03/04/2027,1", **START)
    assert "--date-order day-first" in question


def test_a_question_that_no_flag_settles_does_not_go_round(follow):
    with pytest.raises(lsfs.InputError, match="No flag settles that"):
        follow("Job,Quantity,Saw (min/pc)\nA,30 kg,2")


def test_the_command_is_the_user_s_own_and_users_text_stays_text(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-a b.csv").write_text('Job;-x;"$(it\'s), so";Saw\nA;50%;10%;1\n')
    assert main(["evaluate", "--objectives", "makespan", "--json", "--", "-a b.csv"]) == 2
    command = shlex.split(capsys.readouterr().err.strip().rpartition("\n")[2])
    assert command[:3] == ["lsfs", "evaluate", "./-a b.csv"]
    assert main(command[1:]) == 0
    assert capsys.readouterr().out.replace(" ", "").replace("\n", "") == '{"makespan":1}'


def random_orders(rng):
    """Rows with dates as such, and the names that a clean file may have."""
    machines = rng.sample(["Saw", "Mill", "Säge", "Paint", "Oven", "Fräse"], rng.randint(1, 4))
    unit = rng.choice(["", " (min)", " h"])
    rows = [["Order", "Sub-lots", "Due date", *(name + unit for name in machines)]]
    for job in rng.sample(["Gehäuse", "Öl", "Käfig", "Tür", "Bügel", "Rad"], rng.randint(2, 6)):
        times = (rng.randint(1, 9999) / 4 for _ in machines)
        rows.append([job, rng.randint(1, 5), date(2027, 3, rng.randint(13, 28)), *times])
    return rows, {**START, "time_unit": "hours"}


def as_text(rows, separator=",", spelling="%Y-%m-%d", mark="."):
    def text(cell):
        if isinstance(cell, date):
            return cell.strftime(spelling)
        return str(cell).replace(".", mark) if isinstance(cell, float) else str(cell)

    return "".join(separator.join(map(text, row)) + "\n" for row in rows)


STRANGERS = [
    "Uuni",
    "Koko",
    "Rok",
    "Pages",
    "Saw 2 x",
    "Mill fee",
    "Bin",
    "Sent",
    "",
    "Σ",
    "Op x y",
]


@pytest.mark.parametrize("seed", range(150))
def test_an_unknown_column_of_numbers_or_dates_is_always_a_question(asked, seed):
    rng = Random(seed)
    rows, options = random_orders(rng)
    cell = rng.choice(
        [
            lambda: rng.randint(0, 9),
            lambda: rng.randint(1000, 999_999),
            lambda: round(rng.random() * 50, 2),
            lambda: f"{rng.randint(0, 100)}%",
            lambda: f"{rng.randint(6, 18)}:30",
            lambda: date(2027, 4, rng.randint(1, 30)),
            lambda: f"{rng.randint(1, 28)} Apr",
        ]
    )
    at, header = rng.randint(1, len(rows[0])), rng.choice(STRANGERS)
    for number, row in enumerate(rows):
        row.insert(at, header if number == 0 else cell() if number == 1 or seed % 3 else "")
    question, _ = asked(as_text(rows), **options)
    assert f"Column {header or at + 1} [" in question


@pytest.mark.parametrize("seed", range(150))
def test_the_way_in_which_a_file_is_saved_changes_nothing(read, seed):
    rng = Random(seed)
    rows, options = random_orders(rng)
    clean = read(as_text(rows), **options)
    rows[0] = list(map(rng.choice([str, str.upper, str.lower, str.title]), rows[0]))
    for _ in range(rng.randint(0, 2)):
        rows.insert(rng.randint(0, len(rows)), rng.choice([[], [""] * len(rows[-1])]))
    rows = rng.choice([[], [["Orders for week 9"]], [["Plan", "March"], []], [["# export"]]]) + rows
    separator = rng.choice(",;\t|")
    spelling = rng.choice(["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d/%m/%Y", "%d %b %Y", "%d-%b-%y"])
    text = as_text(rows, separator, spelling, rng.choice(".,") if separator == ";" else ".")
    text = text.replace("\n", rng.choice(["\n", "\r\n"]))
    shop = read(text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), **options)
    assert shop.job_names == clean.job_names
    for name in ("times", "due"):
        assert in_units(shop, name) == in_units(clean, name)
    assert shop.sublots.tolist() == clean.sublots.tolist()
