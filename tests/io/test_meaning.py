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
        ("Job,Saw (s),Cure (days) / A,90,1", MINUTES, [1.5, 1440], "minutes"),
        ("Job,Saw,Oven / A,1h 30m,2h15", MINUTES, [90, 135], "minutes"),
        ("Job,Saw (min),Oven (min) / A,30,2 h", {}, [30, 120], "minutes"),
        ("Job,Saw (mm:ss),Oven (h:mm) / A,1:30,1:30", MINUTES, [1.5, 90], "minutes"),
        ("Job,Saw,Oven / A,1:30,0:20", {}, [90, 20], "minutes"),
        ("All times in minutes / Job,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        ("Job,Times (min), / ,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        (",Times (min), / Job,Saw,Oven / A,30,90", HOURS, [0.5, 1.5], "hours"),
        ("job,machine,time,unit / A,Saw,30,min / A,Oven,2,h", {}, [30, 120], "minutes"),
        ("job,machine,minutes / A,Saw,30 / A,Oven,90", HOURS, [0.5, 1.5], "hours"),
        ("Machine,J1 / Saw (min),30 / Oven (h),2", {}, [30, 120], "minutes"),
        ("Machine,Unit,J1 / Saw,min,30 / Oven,h,2", {}, [30, 120], "minutes"),
        ("Job,Line f,Line g,Line h / A,1,2,3", MINUTES, [1, 2, 3], "minutes"),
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
    "rows",
    [
        "A,1,2 / B,3,1 / North Total,4,3 / C,2,2 / South Total,2,2 / Grand Total,6,5",
        "North Total,4,3 / A,1,2 / B,3,1 / South Total,2,2 / C,2,2",
        "Total,6,5 / A,1,2 / B,3,1 / C,2,2",
        "A,1,2 / B,3,1 / Subtotal,4,3 / C,2,2",
        "A,1,2 / B,3,1 / Total,4,3 / C,2,2 / Total,2,2",
        "A,1,2 / B,3,1 / ,4,3 / C,2,2 / ,2,2",
        "North / A,1,2 / B,3,1 / Summe Nord,4,3 / South / C,2,2 / Summe Süd,2,2",
        "A,1,2 / B,3,1 / C,2,2 / Total,6,5 / Capacity,40,40 / Load,15%,13% / Checked by,Kim,",
        "A,1,2 / B,3,1 / C,2,2 / Total,6,5 / Average,2,1.67 / Max,3,2",
        "A,1,2 / B,3,1 / C,2,2 / Week 9,6,5",
        "A,1,2 / B,3,1 / C,2,2 / 合计,6,5",
        "A,1,2 / # on hold,9,9 / B,3,1 / C,2,2",
    ],
)
def test_a_summary_is_no_job(read, rows):
    instance = read(table(f"Job,Saw,Mill / {rows}"))
    assert (instance.job_names, in_units(instance)) == (tuple("ABC"), TIMES)
    assert any("Left out" in note and "row" in note for note in instance.notes)


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("A,1,2 / B,3,1 / C,4,3", False),
        ("#1,1,2 / #2,3,1 / #3,2,2", False),
        ("A,1,2 / Total Energies,3,1 / C,2,2", True),
        ("Axle,1,2 / Beam,3,1 / Cover,4,3", True),
    ],
)
def test_a_job_that_looks_like_a_summary_stays(read, rows, warned):
    instance = read(table(f"Job,Saw,Mill / {rows}"))
    assert (instance.jobs, bool(instance.warnings)) == (3, warned)


def test_flags_overrule_the_rows(read):
    contents = table("Job,Saw,Mill / A,1,2 / Total,1,2 / C,2,2")
    assert "row 4, because it stands below the final total" in read(contents).warnings[0]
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
        beside("Nests", [2, 4, 2], top="Saw (min),Mill (min)"),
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
def test_a_number_that_is_no_time_is_left_out_aloud(read, contents):
    instance = read(table(contents))
    assert in_units(instance) == TIMES
    assert "Left out the column" in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("header", "cells", "warned"),
    [
        ("Oven", [600] * 3, False),
        ("Uuni (min)", [1440] * 3, False),
        ("Paint plant", [3, 4, 5], False),
        ("Material prep", [3, 4, 5], False),
        ("Uuni", [600] * 3, True),
        ("Uuni", [1200, 1500, 1800], True),
        ("Weight check", [3, 4, 5], True),
    ],
)
@pytest.mark.parametrize("first", [False, True])
def test_a_real_machine_stays(read, header, cells, warned, first):
    instance = read(beside(header, cells, first))
    assert instance.machines == 3
    assert any(header in one and "--ignore-columns" in one for one in instance.warnings) == warned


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
        "Job,Saw,Mill,,Shift,8 / A,1,2,,Rate,45 / B,3,1,,, / C,2,2,,, / ,,,,Crew,3",
        "1 3 2 / 2 1 2 / 3 2 873654221 8 7",
        "1 3 2 / 2 1 2 / number of jobs, number of machines, initial seed : / 3 2 873654221",
        workbook(
            S=[["Job", "Saw", "Mill"], ["A", 1, 2, None, "Rate", 4], ["B", 3, 1], ["C", 2, 2]]
        ),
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


def test_jobs_on_one_machine_of_any_name_are_read_with_a_warning(read):
    (warning,) = read(table("Job,Priority,Uuni / A,1,5 / B,2,7")).warnings
    assert "Uuni as a machine, but nothing shows" in warning


def test_hidden_rows_count_aloud_and_a_hidden_machine_is_doubted(read):
    rows = [["Job", "Saw", "Mill"], ["A", 1, 2], ["B", 3, 1], ["C", 2, 2]]
    instance = read(workbook(S=rows, hidden_rows=[3], hidden_columns="C"))
    assert in_units(instance) == TIMES
    assert "Counted the hidden row 3" in " ".join(instance.notes)
    assert "Mill as a machine, but it is hidden" in instance.warnings[0]


@pytest.mark.parametrize(
    ("contents", "options", "message"),
    [
        ("Job,Release,Saw / A,08:00,1", START, "Release: 08:00 could be a time of day"),
        ("Job,Saw (min) / A,1:30", {}, r"\(h:mm\) or \(mm:ss\)"),
        ("Job,Saw (min),Oven (h),Mill / A,1,2,3", {}, "Mill has no unit"),
        ("Job,Saw / A,2 h / B,30 min / C,45", {}, "Row 4 .* 45 has no unit"),
        ("Job,Saw / A,1", {"start": "2027-03-01"}, "--start needs --time-unit"),
        ("注文,顧客,個数 / 35,甲,1200 / 37,乙,900 / 12,丙,500", {}, "no column of times.*個数"),
        ("Order,Customer,Crates / A,Kim,12 / B,Lee,9", {}, "no column of times.*Crates"),
        ("Job,Saw,Setup,Mill,Setup / A,1,2,3,4", {}, "Setup is a set-up, but"),
        ("Job,Saw,Mill,Remark / A,1,5,2,ok / B,1,2,ok / C,1,2,ok", {}, "Row 2 has 5 cells"),
        ("3 / 2 / 4 / 2 / 3 / 5 / 6 / 1", {}, "layout is unknown"),
        (workbook(S=[["Saw", "Mill"], ["=1+1", 2], ["=1+2", 2]]), {}, "Saw: .* no saved result"),
        (
            workbook(S=[["Job", "X", "Mill"], ["A", "=1+1", 2]], hidden_columns="B"),
            {},
            "X: .* no saved",
        ),
    ],
    ids=label,
)
def test_what_cannot_be_known_is_asked(read, contents, options, message):
    with pytest.raises(lsfs.InputError, match=message):
        read(table(contents), **options)
