"""Workbooks in three formats, formulas without results, and sheets beside the orders."""

import io
import random
import re
import zipfile
from contextlib import suppress

import pytest

import lsfs
from tests.io.sheets import in_units, workbook
from tests.oracles import ROOT

# One workbook, which LibreOffice has calculated and saved in each format.
SAVED = [ROOT / f"tests/data/workbooks/formats.{ending}" for ending in ("xlsx", "ods", "xls")]
ORDERS = [["Job", "Family", "Mix (min)", "Fill (min)"], ["A", "red", 2, 1], ["B", "blue", 1, 3]]
SQUARE = [["", "red", "blue"], ["red", 0, 5], ["blue", 7, 0]]


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.suffix)
def test_each_format_keeps_units_dates_and_what_is_hidden(path):
    shop = lsfs.read_instance(path, start="2027-03-01 06:00")
    assert shop.job_names == ("Gehäuse  2", "=1+1")
    assert in_units(shop) == [[30, 120, 1560.5, 0], [30, 90, 20, 30]]
    assert in_units(shop, "due") == [480, 1080]
    assert in_units(shop, "setups")[1] == [[0, 15], [45, 0]]
    assert shop.columns["Share"].tolist() == [0.5, 0.5]
    assert "Counted the hidden row 3" in " ".join(shop.notes)
    (warning,) = shop.warnings
    assert "X, because it is hidden" in warning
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
            assert read(data, start="2027-03-01").jobs <= 2


def test_an_ods_that_repeats_a_row_too_often_is_refused(read):
    def repeat(content):
        return content.replace(
            b"<table:table-row ", b'<table:table-row table:number-rows-repeated="999999999" ', 1
        )

    with pytest.raises(lsfs.InputError, match="too large"):
        read(edited(SAVED[1].read_bytes(), "content.xml", repeat))


@pytest.mark.parametrize(
    ("results", "asks_to_be_calculated", "verdict"),
    [
        ((0, 0), True, "asks"),
        ((0, 4), True, "warns"),
        ((0, 0), False, "warns"),
        ((0, 4), False, ""),
    ],
)
def test_a_formula_s_zero_counts_only_if_it_was_calculated(
    read, results, asks_to_be_calculated, verdict
):
    saved = iter(results)
    book = workbook(S=[["Job", "Saw", "Mill"], ["A", 0, "=B2*2"], ["B", 2, "=B3*2"]])
    book = edited(
        book,
        "sheet1.xml",
        lambda xml: re.sub(rb"<v ?/>|<v></v>", lambda _: b"<v>%d</v>" % next(saved), xml),
    )
    if not asks_to_be_calculated:
        book = edited(book, "workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    if verdict == "asks":
        with pytest.raises(lsfs.InputError, match=r"Row 2 \(A\), column Mill: .* recalculate"):
            read(book)
    else:
        shop = read(book)
        assert in_units(shop) == [[0, 0], [2, results[1]]]
        assert ["Mill" in warning for warning in shop.warnings] == ([True] if verdict else [])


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
    shop = read(workbook(Orders=ORDERS, **sheets), **options)
    assert ((shop.setups[:, 0, 1] / shop.scale).tolist(), shop.warnings) == (setups, ())


@pytest.mark.parametrize(
    ("title", "rows", "warned"),
    [
        ("Old changeovers", SQUARE, True),
        ("Sheet2", SQUARE, True),
        ("Holidays", [["Day"], ["2027-03-02"]], True),
        ("Machines", [["Asset", "Bought"], ["Mixer", 2019]], True),
        ("Next week", ORDERS, False),
        ("Setup notes", [["Ask Kim"], ["before you start"]], False),
    ],
)
def test_a_sheet_that_is_passed_over_is_named(read, title, rows, warned):
    shop = read(workbook(Orders=ORDERS, **{title: rows}), sheet="Orders")
    assert shop.setups is None
    assert title in " ".join(shop.notes)
    assert [title in warning for warning in shop.warnings] == ([True] if warned else [])


def test_a_sheet_of_remarks_may_name_another_unit(read):
    orders, remarks = [["Job", "Due (h)", "Saw"], ["A", 8, 1], ["B", 9, 2]], [["Times in minutes"]]
    assert "'Notes'" in read(workbook(Orders=orders, Notes=remarks)).warnings[-1]
    assert read(workbook(Orders=ORDERS, Notes=remarks)).warnings == ()


@pytest.mark.parametrize("header", ["Status", "Done"])
def test_a_status_that_is_a_formula_without_a_result_is_doubted(read, header):
    book = workbook(S=[["Job", header, "Saw"], ["A", "=C2>1", 2], ["B", "=C3>1", 1]])
    assert header in " ".join(read(book).warnings)


def test_a_web_page_that_is_called_xls_is_refused_as_what_it_is(read):
    with pytest.raises(lsfs.InputError, match="web page"):
        read("<html><table><tr><td>Job</td><td>1</td></tr></table>")
