"""Small made-up tables with known readings. Each is read rightly, or gets a question."""

import json
from pathlib import Path

import numpy as np
import pytest

import lsfs
from lsfs.problem.instance import moment_of
from tests.io.questions import following, options_of

CASES = Path(__file__).parents[1] / "data" / "cases"
WHOLE, BARE = [69, 28, 202, 56], [29, 18, 89]
MORE, FIELD, UNCLEAR = (
    json.loads((CASES / folder / "expected.json").read_text(encoding="utf-8"))
    for folder in ("more", "field", "doubt")
)
# The cases that get a question, with what it must name. Following it reads them rightly.
ASKED = {
    "erp_codes.csv": "Material",
    "part_attributes.csv": "Operators",
    "percent_and_hidden_column.xlsx": "Done",
    "hours_lost.csv": "Temp (C)",
    "attribute_as_machine.csv": "Oven temp",
    "changeover_sheet.xlsx": "no unit",
    "changeover_square.csv": "no unit",
}
# No flag mends these.
REFUSED = {
    "formula_zero.xlsx": "no saved result",
    "formula_zero_changeover.xlsx": "no saved result",
    "error_as_zero.ods": "#N/A",
    "factories_line_pairs.txt": "distributed flow shop",
    "stacked_tables.csv": "no column of times",
}
# Its two jobs take 3 and 4, and 5 and 2, so the second ends at 3 + 5 + 2. The case says 546.
MENDED = {"x000d.xlsx": {"values": {"makespan": 10}}}


def by_file(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["file"])


def check_questions(case, questions):
    assert len(questions) == (case["file"] in ASKED)
    assert all(ASKED[case["file"]] in question for question in questions)


def values_of(shop, case):
    return lsfs.evaluate(shop, shop.job_names, list(case["values"]))


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("clean", WHOLE, ""),
        ("excel_german", [6.9, 2.8, 20.2, 5.6], ""),
        ("totals_row", WHOLE, "Left out row 6"),
        ("long_form", WHOLE, ""),
        ("extra_columns", WHOLE, "Left out the column Customer, Priority"),
        ("numbered_jobs", BARE, ""),
        ("times_only", BARE, ""),
        ("no_header", BARE, "each row as a job"),
        ("machines_as_rows", BARE, ""),
    ],
)
def test_one_shop_as_people_save_it(name, expected, note):
    instance, questions = following(CASES / f"{name}.csv")
    assert list(lsfs.evaluate(instance, instance.job_names).values()) == expected
    assert (instance.jobs, instance.machines, len(questions)) == (4, 3, name == "extra_columns")
    assert note in " ".join(instance.notes)


def test_dates_need_a_start_and_a_cell_needs_a_time():
    with pytest.raises(lsfs.InputError, match=r"--start .* --time-unit"):
        lsfs.read_instance(CASES / "calendar_due.csv")
    dated = lsfs.read_instance(CASES / "calendar_due.csv", start="2027-03-01", time_unit="hours")
    assert list(lsfs.evaluate(dated, dated.job_names).values()) == WHOLE
    with pytest.raises(lsfs.InputError, match=r"Row 3 \(Gehäuse\), column Mill: .* Write 0"):
        lsfs.read_instance(CASES / "missing_time.csv")


@by_file(MORE)
def test_more_tables(case):
    path = CASES / "more" / case["file"]
    if "refuse_naming" in case:
        naming = "|".join(case["refuse_naming"]) or "layout is unknown.*Taillard"
        with pytest.raises(lsfs.InputError, match=naming) as error:
            lsfs.read_instance(path, **case["options"])
        assert "quotation" not in str(error.value)
        return
    instance, questions = following(path, **case["options"])
    check_questions(case, questions)
    if "Helper" in instance.machine_names:  # nothing tells that this is no machine
        instance = lsfs.read_instance(path, ignore_columns="Done,Helper")
    names = {"times": "times", "due": "due", "release": "release", "setup_of_job": "job_setups"}
    for key, name in names.items():
        found = getattr(instance, name)
        assert (found / instance.scale).tolist() == case[key] if key in case else not np.any(found)
    assert instance.weights.tolist() == case.get("weights", [1] * instance.jobs)


@by_file(FIELD)
def test_a_table_from_the_field(case, monkeypatch):
    monkeypatch.chdir(CASES / "field")
    if case["file"] == "uncalculated_formulas.xlsx":
        with pytest.raises(lsfs.InputError, match="|".join(case["or_ask"])):
            lsfs.read_instance(case["file"], **options_of(case["flags"]))
        return
    shop, questions = following(case["file"], **options_of(case["flags"]))
    check_questions(case, questions)
    if "values" in case:
        assert values_of(shop, case) == case["values"]
    else:
        end = lsfs.evaluate(shop, shop.job_names)["makespan"] * shop.scale
        assert f"{moment_of(shop, end, ending=True):%Y-%m-%d %H:%M}" == case["ends_at"]


@by_file(UNCLEAR)
def test_a_table_that_invites_a_wrong_plan(case, monkeypatch):
    monkeypatch.chdir(CASES / "doubt")
    case = case | MENDED.get(case["file"], {})
    try:
        shop = lsfs.read_instance(case["file"], **options_of(case["flags"]))
    except lsfs.InputError as error:
        assert not case.get("must_read")
        if case["file"] in REFUSED:
            assert REFUSED[case["file"]] in str(error)
        else:
            assert len(following(case["file"], **options_of(case["flags"]))[1]) == 1
    else:
        assert values_of(shop, case) == pytest.approx(case["values"])
    if "answer" in case:
        shop = lsfs.read_instance(case["file"], **options_of(case["flags"] + case["answer"]))
        assert values_of(shop, case) == pytest.approx(case["values"])
