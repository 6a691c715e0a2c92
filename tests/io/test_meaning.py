"""Units, summaries and numbers that are no times. A slash ends a row."""

import pytest

import lsfs
from tests.io.sheets import in_units, label, workbook

TIMES = [[1, 2], [3, 1], [2, 2]]
MINUTES, HOURS = {"time_unit": "minutes"}, {"time_unit": "hours"}
START = {"start": "2027-03-01 06:00", **HOURS}


def table(text):
    return text.replace(" / ", "\n") if isinstance(text, str) else text


def beside(header, cells, first=False, top="Saw,Mill"):
    rows = zip(["Job", *"ABC"], [top, "1,2", "3,1", "2,2"], [header, *cells], strict=True)
    return "\n".join(
        f"{job},{own},{times}" if first else f"{job},{times},{own}" for job, times, own in rows
    )


@pytest.mark.parametrize(
    ("contents", "options", "times", "unit"),
    [
        ("Job,Saw (min),Oven (h) / A,30,1.5", {}, [30, 90], "minutes"),
        ("Job,Saw,Oven / ,min,h / A,30,1.5", HOURS, [0.5, 1.5], "hours"),
        ("Job,Saw,Oven / Unit,[min],[h] / A,30,1.5", {}, [30, 90], "minutes"),
        ("Auftrag;Säge [Min.];Ofen [Std.] / A;30;1,5", {}, [30, 90], "minutes"),
        ("Zadanie,Piła (minuty),Piec (godz.) / A,30,2", {}, [30, 120], "minutes"),
        ("Commande,Scie en minutes,Four en heures / A,30,2", {}, [30, 120], "minutes"),
        ("Job,Saw\uff08min\uff09,Oven\uff08h\uff09 / A,30,2", {}, [30, 120], "minutes"),
        ("job,saw_min,oven_h / A,30,2", {}, [30, 120], "minutes"),
        ("Job,SawMinutes,OvenHours / A,30,2", {}, [30, 120], "minutes"),
        ("Job;Saw (s);Cure (step, days) / A;90;1", MINUTES, [1.5, 1440], "minutes"),
        ("Job,Saw,Oven / A,1h 30m,2h15", MINUTES, [90, 135], "minutes"),
        ("Job,Saw (min),Oven (min) / A,30,2 h", {}, [30, 120], "minutes"),
        ("Job,Saw (mm:ss),Oven (h:mm) / A,1:30,1:30", MINUTES, [1.5, 90], "minutes"),
        ("Job,Saw,Oven / A,1:30:00,0:20:00", {}, [90, 20], "minutes"),
        ("JOB,SAW H,MILL MIN / A,2,30", {}, [120, 30], "minutes"),
        ("All times in minutes / Job,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        ("Job,Times (min), / ,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        (",Times (min), / Job,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        ("job,machine,time,unit / A,Saw,30,min / A,Oven,2,h", {}, [30, 120], "minutes"),
        ("job,machine,minutes / A,Saw,30 / A,Oven,90", HOURS, [0.5, 1.5], "hours"),
        ("Machine,J1 / Saw (min),30 / Oven (h),2", {}, [30, 120], "minutes"),
        ("Machine,J1 (h) / Saw,0.5 / Oven,2 / Total,2.5", MINUTES, [30, 120], "minutes"),
        ("Machine,Unit,J1 / Saw,min,30 / Oven,h,2", {}, [30, 120], "minutes"),
        (
            "Job,Line f,Line g,Line h / A,1,2,3",
            MINUTES | {"machine_columns": "2,3,4"},
            [1, 2, 3],
            "minutes",
        ),
        ("Job,Machine D,Machine H / A,1,2", MINUTES, [1, 2], "minutes"),
        (
            workbook(S=[["Job", "A", "B"], ["x", (30, '0 "min"'), (2, r"0\ \h")]]),
            {},
            [30, 120],
            "minutes",
        ),
        (
            workbook(S=[["Job", "A", "B"], ["x", (2.5, "[h]:mm"), (61, "h:mm")]]),
            HOURS,
            [60, 1464],
            "hours",
        ),
    ],
    ids=label,
)
def test_units_are_converted(read, contents, options, times, unit):
    instance = read(table(contents), **options)
    assert (in_units(instance), instance.time_unit, instance.warnings) == ([times], unit, ())


@pytest.mark.parametrize(
    ("rows", "is_asked"),
    [
        ("A,1,2 / B,3,1 / North Total,4,3 / C,2,2 / South Total,2,2 / Grand Total,6,5", False),
        ("Total,6,5 / A,1,2 / B,3,1 / C,2,2", False),
        ("A,1,2 / B,3,1 / Subtotal,4,3 / C,2,2", False),
        ("A,1,2 / B,3,1 / Total,4,3 / C,2,2 / Total,2,2", False),
        ("A,1,2 / B,3,1 / C,2,2 / 合计,6,5", False),
        ("North Total,4,3 / A,1,2 / B,3,1 / South Total,2,2 / C,2,2", True),
        ("A,1,2 / B,3,1 / ,4,3 / C,2,2 / ,2,2", True),
        ("North / A,1,2 / B,3,1 / Summe Nord,4,3 / South / C,2,2 / Summe Süd,2,2", True),
        (
            "A,1,2 / B,3,1 / C,2,2 / Total,6,5 / Capacity,40,40 / Load,15%,13% / Checked by,Kim,",
            True,
        ),
        ("A,1,2 / B,3,1 / C,2,2 / Total,6,5 / Average,2,1.67 / Max,3,2", True),
        ("A,1,2 / B,3,1 / C,2,2 / Week 9,6,5", True),
        ("A,1,2 / # on hold,9,9 / B,3,1 / C,2,2", True),
    ],
)
def test_a_summary_is_no_job(follow, rows, is_asked):
    instance, questions = follow(table(f"Job,Saw,Mill / {rows}"))
    assert (instance.job_names, in_units(instance)) == (tuple("ABC"), TIMES)
    assert len(questions) == is_asked
    assert any("Left out" in note and "row" in note for note in instance.notes)


@pytest.mark.parametrize(
    "rows",
    [
        "#1,1,2 / #2,3,1 / #3,2,2",
        "A,1,2 / Total Energies,3,1 / C,2,2",
        "A,1,2 / B,1,2 / C,1,2",
        "A,1,2 / B,3,1 / Total,4,3 / C,2,2",
    ],
)
def test_a_job_that_looks_like_a_summary_stays(read, rows):
    assert read(table(f"Job,Saw,Mill / {rows}")).jobs == 3


def test_flags_overrule_the_rows(read):
    contents = table("Job,Saw,Mill / A,1,2 / Total,1,2 / C,2,2")
    assert read(contents, keep_rows="3").job_names == ("A", "Total", "C")
    assert read(contents, keep_rows=[4], ignore_rows="2").job_names == ("C",)
    with pytest.raises(lsfs.InputError, match="names 9, which is no row"):
        read(contents, keep_rows="9")


@pytest.mark.parametrize(
    "contents",
    [
        beside("Nimike", [400551, 400873, 400112], first=True),
        beside("Zeichnung", ["004711", "004712", "008150"]),
        beside("Ready?", ["50%", "0%", "25%"]),
        beside("Blank", ["3 kg", "4 kg", "5 kg"]),
        beside("Gauge (mm)", [3, 4, 5]),
        beside("Saw cost", [2, 4, 2]),
        beside("Lead time (days)", [2, 4, 2]),
        "Job,Tehdas,Due,Saw,Mill / A,1000,9,1,2 / B,1000,9,3,1 / C,1000,9,2,2",
        workbook(
            S=[
                ["Job", "Saw", "Mill", "X"],
                *([j, *t, (5, "[$€-407]0.00")] for j, t in zip("ABC", TIMES, strict=True)),
            ]
        ),
    ],
    ids=label,
)
def test_a_number_that_is_no_time_is_left_out_by_the_proposal(asked, contents):
    _, instance = asked(table(contents))
    assert in_units(instance) == TIMES
    assert "Left out the column" in " ".join(instance.notes)


@pytest.mark.parametrize(
    "header", ["Uuni", "Paint plant", "Material prep", "Weight check", "Set-up bay"]
)
@pytest.mark.parametrize("first", [False, True])
def test_an_unknown_name_is_a_machine_only_if_that_is_said(read, header, first):
    contents = beside(header, [3, 4, 5], first)
    with pytest.raises(lsfs.InputError, match=f"Column {header}"):
        read(contents)
    assert read(contents, machine_columns="2,3,4").machines == 3
    assert header in read(contents.replace(header, f"{header} (step)")).machine_names


@pytest.mark.parametrize(
    "contents",
    [
        "# plan, week 9, plant 4 / Job,Saw,Mill / A,1,2 / B,3,1 / C,2,2",
        '#made with a 12" saw / 1,2 / 3,1 / 2,2',
        "# times here / 1 2 / 3 1 / 2 2",
        "```csv / Job,Saw,Mill / -,-,- / A,1,2 / B,3,1 / C,2,2 / ```",
        "Job,Saw,Mill / A,1,2 / B,3,1 / C,2,2 / Note: B is urgent",
        "# Job,Saw,Mill / A,1,2 / B,3,1 / C,2,2",
        "#,Saw,Mill / 7,1,2 / 8,3,1 / 9,2,2",
        "Machine 1: 1, 3, 2 / Machine 2: 2, 1, 2",
        "Job 1: 1 2 / Job 2: 3 1 / Job 3: 2 2",
        "Job,Saw,Mill / A,1,2,rush / B,3,1 / C,2,2,,ask Kim",
        "1 3 2 / 2 1 2 / 3 2 873654221 8 7",
        "1 3 2 / 2 1 2 / number of jobs, number of machines, initial seed : / 3 2 873654221",
    ],
    ids=label,
)
def test_ordinary_layouts(read, contents):
    assert in_units(read(table(contents))) == TIMES


@pytest.mark.parametrize(
    "contents",
    [
        "Job,Saw,,Mill, / ,Set-up,Run,Set-up,Run / A,5,1,6,2",
        ",Saw,,Mill, / Job,Setup,Run,Setup,Run / A,5,1,6,2",
        "Job,Saw,Saw,Mill,Mill / Job,Setup,Run,Setup,Run / A,5,1,6,2",
        "Job,Setup,,Run, / ,Saw,Mill,Saw,Mill / A,5,6,1,2",
        "Job,Saw,,Mill, / ,Setup (min),Run (min),Setup (h),Run (min) / A,5,1,0.1,2",
        "Job,Setup Saw,Saw,Mill,Mill changeover / A,5,1,2,6",
        "job,setup_saw,saw_time,mill_setup_time,mill_time / A,5,1,6,2",
        "job,machine,setup,time / A,Saw,5,1 / A,Mill,6,2",
    ],
    ids=label,
)
def test_set_ups_beside_their_machines(read, contents):
    instance = read(table(contents))
    assert (in_units(instance), in_units(instance, "job_setups")) == ([[1, 2]], [[5, 6]])
    assert [name.casefold() for name in instance.machine_names] == ["saw", "mill"]


def test_what_is_hidden_counts(read):
    rows = [["Job", "Saw", "Mill"], ["A", 1, 2], ["B", 3, 1], ["C", 2, 2]]
    instance = read(workbook(S=rows, hidden_rows=[3], hidden_columns="C"))
    assert in_units(instance) == TIMES
    assert "Counted the hidden row 3" in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ("Job,Saw,Mill,Remark / A,1,5,2,ok / B,1,2,ok / C,1,2,ok", "Row 2 has 5 cells"),
        ("3 / 2 / 4 / 2 / 3 / 5 / 6 / 1", "layout is unknown"),
        ("Job,Saw (hh.mm) / A,1.75", "00 to 59"),
        ("Job,Saw (pcs/h) / A,50", "needs a Quantity"),
        ("Job,Saw (min) / A,30 /  / * per 100 pieces", "needs a Quantity"),
        ("Job,Saw (step 2),Mill (step 1) / A,1,2", "order of the route"),
        ("Job;Saw;Mill / A;1,5;2 / B;2.5;1", "another decimal mark"),
        ("Job,Qty (lb),Batch size (kg),Mix (min/batch) / A,2,500,10", "different things"),
        ("Job,Qty (t),Batch size (kg),Mix (min/batch) / A,2,500,10", "different things"),
        ("Job,Qty,Batch size (pallets),Mix (min/pc) / A,200,2,10", "different things"),
        ("Job,Due,Saw (h) / A,2027-03-05,1 / B,0,1", "0 is a number among dates"),
        ("Job,Due,Saw (h) / A,2027-03-05,1 / B,1900-01-01,1", "may stand for no date"),
        ("Job,Due,Saw (h) / A,2027-03-05,1 / B,ASAP,1", "'ASAP' is no date"),
        ("Job,Saw,Mill / A,1 1/2,3/4 / B,1,1", "'1 1/2' is not a number"),
        ("Job,Due,Saw (h) / A,1-3 March 2027,1 / B,2027-03-02,1", "1-3 March"),
        ("Job,Due,Saw (h) / A,25/03/2027,1 / B,03/26/2027,1", "'03/26/2027' is no date"),
        (workbook(S=[["Saw", "Mill"], ["=1+1", 2], ["=1+2", 2]]), "Saw: .* no saved result"),
    ],
    ids=label,
)
def test_what_no_flag_mends_is_refused(read, contents, message):
    with pytest.raises(lsfs.InputError, match=message):
        read(table(contents), **START)
