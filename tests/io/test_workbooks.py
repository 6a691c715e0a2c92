"""Workbooks in three formats, formulas without results, and sheets beside the orders."""

import io
import random
import re
import zipfile
from contextlib import suppress

import numpy as np
import pytest

import lsfs
from tests.io.sheets import in_units, workbook
from tests.oracles import ROOT

# One workbook, which LibreOffice has calculated and saved in each format.
SAVED = [ROOT / f"tests/data/workbooks/formats.{ending}" for ending in ("xlsx", "ods", "xls")]
ORDERS = [["Job", "Family", "Mix", "Fill"], ["A", "red", 2, 1], ["B", "blue", 1, 3]]
SQUARE = [["", "red", "blue"], ["red", 0, 5], ["blue", 7, 0]]


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.suffix)
def test_each_format_keeps_units_dates_and_what_is_hidden(path):
    answers = {"ignore_columns": "X,Share,Cost", "skip_blanks": False}
    shop = lsfs.read_instance(path, start="2027-03-01 06:00", **answers)
    assert shop.job_names == ("Gehäuse  2", "=1+1")
    assert in_units(shop) == [[30, 120, 1560.5, 0], [30, 90, 20, 30]]
    assert in_units(shop, "due") == [480, 1080]
    assert in_units(shop, "setups")[1] == [[0, 15], [45, 0]]
    assert shop.columns["Share"].tolist() == [0.5, 0.5]
    assert "Counted the hidden row 3" in " ".join(shop.notes)
    with pytest.raises(lsfs.InputError, match=r"Row 2 \(A\), column Saw setup: '#DIV/0!'"):
        lsfs.read_instance(path, sheet="Last week", setups="none")


def edited(data, part, edit):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name.endswith(part) else old.read(name))
    return out.getvalue()


@pytest.mark.parametrize("path", SAVED[1:], ids=lambda path: path.suffix)
def test_a_damaged_one_is_read_or_refused_but_never_crashes(read, path):
    rng = random.Random(1)

    def damage(data):
        at = rng.randrange(len(data))
        return data[:at] + rng.randbytes(2) + data[at + 2 :]

    whole = path.read_bytes()
    for _ in range(60):
        with suppress(lsfs.InputError):
            data = edited(whole, "content.xml", damage) if path.suffix == ".ods" else damage(whole)
            assert (
                read(
                    data, start="2027-03-01", ignore_columns="X,Share,Cost", skip_blanks=False
                ).jobs
                <= 2
            )


def test_an_ods_that_repeats_a_row_too_often_is_refused(read):
    def repeat(content):
        return content.replace(
            b"<table:table-row ", b'<table:table-row table:number-rows-repeated="999999999" ', 1
        )

    with pytest.raises(lsfs.InputError, match="too large"):
        read(edited(SAVED[1].read_bytes(), "content.xml", repeat))


@pytest.mark.parametrize("results", [(0, 0), (0, 4)])
@pytest.mark.parametrize("asks_to_be_calculated", [False, True])
def test_a_formula_s_zero_counts_only_if_it_was_calculated(read, results, asks_to_be_calculated):
    saved = iter(results)
    book = workbook(S=[["Job", "Saw", "Mill"], ["A", 0, "=B2*2"], ["B", 2, "=B3*2"]])
    book = edited(
        book,
        "sheet1.xml",
        lambda xml: re.sub(rb"<v ?/>|<v></v>", lambda _: b"<v>%d</v>" % next(saved), xml),
    )
    if not asks_to_be_calculated:
        book = edited(book, "workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    if asks_to_be_calculated or not any(results):
        with pytest.raises(lsfs.InputError, match=r"Row 2 \(A\), column Mill: .* recalculate"):
            read(book)
    else:
        assert in_units(read(book)) == [[0, 0], [2, 4]]


@pytest.mark.parametrize(
    ("sheets", "setups"),
    [
        ({"Fill changeovers": SQUARE}, [0, 5]),
        ({"Set-up times Mix (h)": SQUARE}, [300, 0]),
        ({"Rüstzeiten Fill": SQUARE, "Mix setup": SQUARE}, [5, 5]),
        ({"Changeover matrix": SQUARE}, [5, 5]),
        ({"Colour changeovers": [["Fill", "red", "blue"], *SQUARE[1:]]}, [0, 5]),
        (
            {
                "Setups": [["All", "red", "blue"], ["red", 0, 1], ["blue", 1, 0]],
                "Fill setups": SQUARE,
            },
            [1, 5],
        ),
    ],
    ids=lambda value: ",".join(value) if isinstance(value, dict) else "",
)
@pytest.mark.parametrize("options", [{}, {"sheet": "Orders"}])
def test_sheets_of_set_ups_are_read(read, sheets, setups, options):
    shop = read(workbook(Orders=ORDERS, **sheets), time_unit="minutes", **options)
    assert ((shop.setups[:, 0, 1] / shop.scale).tolist(), shop.warnings) == (setups, ())


@pytest.mark.parametrize(
    ("title", "rows", "is_asked"),
    [
        ("Old changeovers", SQUARE, True),
        ("Sheet2", SQUARE, True),
        ("Holidays", [["Day"], ["2027-03-02"]], True),
        ("Machines", [["Asset", "Bought"], ["Mixer", 2019]], True),
        ("Next week", ORDERS, False),
        ("Setup notes", [["Ask Kim"], ["before you start"]], False),
    ],
)
def test_a_sheet_that_is_passed_over_is_named(follow, title, rows, is_asked):
    shop, questions = follow(workbook(Orders=ORDERS, **{title: rows}), sheet="Orders")
    assert (shop.setups, len(questions)) == (None, is_asked)
    assert title in " ".join(questions or shop.notes)


def test_a_sheet_of_remarks_may_name_the_unit(read, asked):
    remarks = [["Times in minutes"]]
    assert "'Notes' names a unit" in asked(workbook(Orders=ORDERS, Notes=remarks))[0]
    assert read(workbook(Orders=[["Job", "Saw (h)"], ["A", 1]], Notes=remarks)).jobs == 1


@pytest.mark.parametrize("header", ["Status", "Done"])
def test_a_status_that_is_a_formula_without_a_result_is_refused(read, header):
    book = workbook(S=[["Job", header, "Saw"], ["A", "=C2>1", 2], ["B", "=C3>1", 1]])
    with pytest.raises(lsfs.InputError, match=f"{header}: this formula has no saved result"):
        read(book)


@pytest.mark.parametrize(
    ("number", "value", "due"),
    [(31, 46448, 66), (58, 46448, 66), (55, 46448.5, 54), (32, 46448.5, 54), (20, 46448.5, 54)],
)
def test_built_in_formats_that_no_file_spells_out(read, number, value, due):
    """46448 is 2 March 2027. The formats 20 and 32 show only its time of day."""
    book = workbook(S=[["Job", "Due", "Saw (h)"], ["A", (value, "0.00"), 1]])
    book = edited(book, "styles.xml", lambda xml: xml.replace(b'mtId="2"', b'mtId="%d"' % number))
    assert in_units(read(book, start="2027-02-28 06:00"), "due") == [due]


def test_a_merged_cell_holds_for_its_whole_range(read):
    book = workbook(S=[["Job", "Due", "Saw"], ["A", 9, 1], ["B", None, 2], ["C", None, 4]])
    merged = b'</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>'
    shop = read(edited(book, "sheet1.xml", lambda xml: xml.replace(b"</sheetData>", merged)))
    assert (shop.due[:2].tolist(), np.isnan(shop.due[2])) == ([9, 9], True)


def test_strict_open_xml_is_told_what_to_be_saved_as(read):
    usual = b"schemas.openxmlformats.org/spreadsheetml/2006"
    strict = b"purl.oclc.org/ooxml/spreadsheetml"
    with pytest.raises(lsfs.InputError, match=r"Strict Open XML. Save it as"):
        read(edited(workbook(S=ORDERS), "workbook.xml", lambda xml: xml.replace(usual, strict)))


def test_a_web_page_that_is_called_xls_is_refused_as_what_it_is(read):
    with pytest.raises(lsfs.InputError, match="web page"):
        read("<html><table><tr><td>Job</td><td>1</td></tr></table>")
