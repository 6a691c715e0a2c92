"""One small shop, as people save and type it."""

import csv
import io
import zipfile
from datetime import datetime, time

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lsfs
from lsfs.io.instances import instance_csv, instance_json, read_instance_json
from tests.io.sheets import workbook
from tests.oracles import instances

CLEAN = """Job,Sub-lots,Due date,Saw,Mill,Paint
Bracket,3,60,4,7,3
Gehäuse,2,35,6,2,5
Shaft 12,4,90,3,8,6
Cover,1,70,9,4,2
"""
ROWS = list(csv.reader(io.StringIO(CLEAN)))
BODY = CLEAN.partition("\n")[2]
TIMES = "4,7,3\n6,2,5\n3,8,6\n9,4,2\n"
WHOLE, BARE = [69, 28, 202, 56], [29, 18, 89]
CALENDAR = {"start": "2027-03-01 00:00", "time_unit": "hours"}
LONG = "job,machine,time,sublots,due\n" + "".join(
    f"{job},{machine},{cell},{lots},{due}\n"
    for job, lots, due, *cells in ROWS[1:]
    for machine, cell in zip(ROWS[0][3:], cells, strict=True)
)


def values(instance):
    return list(lsfs.evaluate(instance, instance.job_names).values())


def with_column(header, cells, text=CLEAN):
    lines = text.splitlines()
    return "".join(f"{line},{cell}\n" for line, cell in zip(lines, [header, *cells], strict=True))


def with_due(*dates):
    rows = [[*row[:2], f'"{due}"', *row[3:]] for row, due in zip(ROWS[1:], dates, strict=True)]
    return "\n".join(map(",".join, [ROWS[0], *rows]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), (" | ", "\n")]
)
def test_encodings_separators_and_line_ends(read, encoding, separator, line_end):
    instance = read(CLEAN.replace(",", separator).replace("\n", line_end).encode(encoding))
    assert values(instance) == WHOLE
    assert instance.job_names == ("Bracket", "Gehäuse", "Shaft 12", "Cover")
    assert instance.machine_names == ("Saw", "Mill", "Paint")


@pytest.mark.parametrize(
    ("contents", "expected", "note"),
    [
        ("ORDER, lots ,Deadline,Saw,Mill,Paint\n" + BODY, WHOLE, "4 jobs on 3 machines: Saw"),
        ("Week 12\nPlanner:,Kim\n\n" + CLEAN + "\n,,\nPrinted on Monday\n", WHOLE, "row 1, 2, 11"),
        ("sep=;\n" + CLEAN.replace(",", ";"), WHOLE, ""),
        (CLEAN + "Total,10,,22,21,16\n", WHOLE, "row 6, because it is a total"),
        (CLEAN.replace("Paint\n", "Paint\n-,pcs,h,h,h,h\n"), WHOLE, ""),
        ("Job,Lots,Due,Times,,\n,,,Saw,Mill,Paint\n" + BODY, WHOLE, "Saw, Mill, Paint"),
        (with_column("Who", "abab"), WHOLE, "Left out the column Who"),
        (LONG, WHOLE, "Saw, Mill, Paint"),
        (workbook(Orders=ROWS), WHOLE, ""),
        (workbook(Cover=[["Read me"]], Orders=[[], *([None, *r] for r in ROWS)]), WHOLE, "Cover"),
        (TIMES, BARE, "each row as a job"),
        (TIMES.replace(",", "  "), BARE, "each row as a job"),
        ("Machine_1,Machine_2,Machine_3\n" + TIMES, BARE, "earliness is left out"),
        ("M3,M2,M1\n" + TIMES, BARE, "M3, M2, M1"),
        ("Munka,M1,M2,M3\n1,4,7,3\n2,6,2,5\n3,3,8,6\n4,9,4,2\n", BARE, "3 machines"),
        (",0,1,2\n0,4,7,3\n1,6,2,5\n2,3,8,6\n3,9,4,2\n", BARE, "3 machines"),
        (",J1,J2,J3,J4\nM1,4,6,3,9\nM2,7,2,8,4\nM3,3,5,6,2\n", BARE, "each row as a machine"),
        ("\n".join(map(",".join, zip(*ROWS, strict=True))), WHOLE, "each row as a machine"),
    ],
    ids=lambda value: repr(value)[:25] if isinstance(value, str) else "-",
)
def test_layouts(read, contents, expected, note):
    instance = read(contents)
    assert values(instance) == expected
    assert note in " ".join(instance.notes)


def test_decimal_commas_are_exact(read):
    rows = [[*row[:2], *(f"{int(c) / 10}".replace(".", ",") for c in row[2:])] for row in ROWS[1:]]
    assert values(read("\n".join(map(";".join, [ROWS[0], *rows])))) == [6.9, 2.8, 20.2, 5.6]


@pytest.mark.parametrize(
    ("contents", "options", "makespan"),
    [
        ("Job;A;B\nx;1.234;2", {"decimal": "comma"}, 1236),
        ("Job;A;B\nx;1.234;2", {"decimal": "point"}, 3.234),
        ("Job;A;B\nx;1.234;2,5", {}, 1236.5),
        ('Job,A,B\nx,"1,234",2.5', {}, 1236.5),
        ("Job,A,B\nx,1 234,1e2", {}, 1334),
        (workbook(S=[["Job", "A", "B"], ["x", 0.1 + 0.2, 1.234]]), {}, 1.534),
        (workbook(S=[["Job", "A (h)", "B"], ["x", 1 / 3, time(0, 40)]]), {"time_unit": "hours"}, 1),
    ],
    ids=lambda value: value if isinstance(value, str) else "-",
)
def test_ways_to_write_a_number(read, contents, options, makespan):
    assert values(read(contents, **options))[0] == makespan


@pytest.mark.parametrize(
    ("spelling", "options"),
    [
        ("%Y-%m-%d %H:%M", {}),
        ("%d.%m.%Y %H:%M", {}),
        ("%b %d, %Y %I:%M %p", {}),
        ("%d/%m/%Y %H:%M", {"date_order": "day-first"}),
        ("%m/%d/%y %H:%M", {"date_order": "month-first"}),
    ],
)
def test_calendar_due_dates(read, spelling, options):
    moments = [datetime(2027, 3, day, hour) for day, hour in ((3, 12), (2, 11), (4, 18), (3, 22))]
    contents = with_due(*(moment.strftime(spelling) for moment in moments))
    assert values(read(contents, **CALENDAR, **options)) == WHOLE


def test_flags_name_the_columns(read):
    contents = "n,when,what,Weight check,Mill,Paint\n" + "".join(
        ",".join([lots, due, job, *times]) + "\n" for job, lots, due, *times in ROWS[1:]
    )
    columns = {"job_column": "what", "sublots_column": 1, "due_column": "When"}
    assert values(read(contents, machine_columns="Weight check,5,Paint", **columns)) == WHOLE
    assert values(read(with_column("Foo", "1231"), ignore_columns="Foo")) == WHOLE


@pytest.mark.parametrize(
    ("contents", "options", "message"),
    [
        (CLEAN.replace("6,2,5", "6,,5"), {}, r"Row 3 \(Gehäuse\), column Mill: .* 0 if the job"),
        (CLEAN.replace("6,2,5", "6,-2,5"), {}, "Row 3 .* Mill: the time -2 is negative"),
        (CLEAN.replace("6,2,5", "6,two,5"), {}, "Row 3 .* Mill: 'two' is not a number"),
        (CLEAN.replace("6,2,5", "6,1e99,5"), {}, "Row 3 .* Mill: .* limit"),
        (with_column("Pack", ["4 mni"] + ["4"] * 3), {}, "Row 2 .* Pack: '4 mni' is not a number"),
        (CLEAN.replace("Cover,1", "Cover,0"), {}, "Row 5 .* Sub-lots: .* whole number"),
        (CLEAN.replace("Cover,1", "Cover,1.5"), {}, "Row 5 .* Sub-lots: .* whole number"),
        (CLEAN.replace("Cover", "Bracket"), {}, "Row 5 .* repeated from Row 2"),
        (CLEAN.replace("6,2,5", "6,2"), {}, "Row 3 .* Paint: the time is missing"),
        (CLEAN.replace("6,2,5", "6,2,5,1"), {}, "Row 3 has 7 cells"),
        (CLEAN.replace("Shaft", '"Shaft'), {}, "Row 4 opens a quotation"),
        (CLEAN.replace("Paint", "Saw"), {}, "Two columns are called 'Saw'"),
        (TIMES.replace("4,7,3", "4,x,3"), {}, "Row 1, column 2: 'x'"),
        (with_due(*["46448.5"] * 4), CALENDAR, "number for a day"),
        (LONG.replace("Cover,Mill,4,1,70\n", ""), {}, r"\(Cover\): no row gives Mill"),
        (
            LONG.replace("Cover,Mill,4,1", "Cover,Mill,4,2"),
            {},
            "Row 12 .* differs from the order's first row",
        ),
        ("job,machine,time\na,X,1\na,Y,1\nb,Y,1\nb,X,1", {}, "same route"),
        (CLEAN, {"due_column": "Due dat"}, "Did you mean 'Due date'"),
        ("", {}, "empty"),
        (CLEAN.partition("\n")[0], {}, "no jobs"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "binary"),
        (workbook(Orders=ROWS), {"sheet": "Order"}, "Did you mean 'Orders'"),
        (workbook(S=[["Job", "A"], ["x", "=1+1"]]), {}, "Row 2 .* no saved result"),
        (workbook(S=ROWS)[:2000], {}, "damaged"),
        ("M1,M2\n" + "1,2\n" * 5001, {}, "5,000 jobs"),
        ("1," * 20_000, {}, "too large"),
        (b"1" * (25 * 2**20 + 1), {}, "25 MB"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "-",
)
def test_bad_input_names_the_file_the_place_and_the_cause(read, contents, options, message):
    with pytest.raises(lsfs.InputError, match=rf"(?s)orders\.csv: .*{message}"):
        read(contents, **options)


def test_the_long_form_may_have_more_rows_than_a_shop_has_jobs(read):
    rows = (f"J{job},M{machine},1" for job in range(2100) for machine in range(5))
    assert read("\n".join(["Job,Machine,Time", *rows])).times.shape == (2100, 5)


def test_a_workbook_that_unpacks_to_too_much_is_refused(read):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101 * 2**20))
    with pytest.raises(lsfs.InputError, match="unpacks to more than"):
        read(out.getvalue())


NAMES = st.sampled_from(["=1+1", "'=x", "-5", "@a", "<b>x</b>", "$a_1$", 'a "b", c', "007", "名"])


@given(instances(most_jobs=6), st.lists(NAMES, min_size=6, max_size=6, unique=True), st.booleans())
def test_our_own_csv_comes_back_the_same(tmp_path, plain, names, tenths):
    due = plain.due // 10
    given = lsfs.Instance(
        plain.times, plain.sublots, due, job_names=names[: plain.jobs], scale=10**tenths
    )
    text = instance_csv(given)
    assert not any(row[0][0] in "=+-@" for row in csv.reader(io.StringIO(text)))
    (tmp_path / "x.json").write_text(instance_json(given))
    (tmp_path / "x.csv").write_text(text, encoding="utf-8")
    for again in (lsfs.read_instance(tmp_path / "x.csv"), read_instance_json(tmp_path / "x.json")):
        assert again.job_names == given.job_names
        assert values(again) == values(given)


@pytest.mark.parametrize(
    ("lots", "due"),
    [
        ("sublots", "due_date"),
        ("Sub lots", "DueDate"),
        ("No. of lots", "Delivery date"),
        ("# lots", "Due date (ISO)"),
        ("Batches", "Due by"),
        ("n_sublots", "Liefertermin"),
        ("Number of sub-lots", "DEADLINE"),
        ("Splits", "Échéance"),
    ],
)
def test_usual_spellings(read, lots, due):
    assert values(read(f"Job ID,{lots},{due},Saw,Mill,Paint\n{BODY}")) == WHOLE


SAMPLES = [CLEAN, LONG, TIMES, with_due(*["2027-03-03 10:00"] * 4), "2 2\n0 1 1 2\n0 3 1 4\n"]
SAMPLES += [",J1,J2\nM1,4,6\nM2,7,2\n", "instance a\n+++++++++++\n2 3\n1 2\n3 4\n5 6\n"]
SCRAPS = [*',;\t\n\r" .-:09e=#|', "", "\n\n", ",,", "Total", "job", "due", "M1", "²", "٣", "\ufeff"]
EDITS = st.tuples(st.integers(0, 400), st.integers(0, 12), st.sampled_from(SCRAPS))


@settings(max_examples=1500)
@given(
    st.sampled_from(SAMPLES),
    st.lists(EDITS, min_size=1, max_size=6),
    st.sampled_from([None, "machines"]),
)
def test_damaged_text_is_read_or_refused_but_never_crashes(read, text, edits, rows):
    for place, length, scrap in edits:
        place %= len(text) + 1
        text = text[:place] + scrap + text[place + length :]
    try:
        assert read(text, rows=rows, **CALENDAR).notes[0].startswith("Read ")
    except lsfs.InputError as error:
        assert "orders.csv: " in str(error)


@given(st.integers(1, 4), st.integers(1, 5), st.sampled_from(["", "x", "1..2", "#REF!", "?"]))
def test_a_damaged_cell_is_never_passed_over(read, row, column, scrap):
    rows = [list(cells) for cells in ROWS]
    rows[row][column] = scrap
    assume(ROWS[0][column] != "Due date" or scrap)  # an order need have none
    for contents in ("\n".join(map(",".join, rows)), workbook(S=rows)):
        with pytest.raises(lsfs.InputError, match=f"Row {row + 1} .* column {ROWS[0][column]}"):
            read(contents)


@given(st.integers(0, 10**6), st.integers(1, 30), st.binary(max_size=3))
def test_a_damaged_workbook_is_read_or_refused_but_never_crashes(read, place, length, scrap):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(S=ROWS))) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            data = old.read(name)
            at = place % len(data)
            new.writestr(
                name, data[:at] + scrap + data[at + length :] if "sheet1" in name else data
            )
    try:
        assert read(out.getvalue()).jobs <= 4
    except lsfs.InputError as error:
        assert "orders.csv: " in str(error)
