"""Small tables with known readings. They are made up."""

import json
from pathlib import Path

import numpy as np
import pytest

import lsfs

CASES = Path(__file__).parents[1] / "data" / "cases"
WHOLE, BARE = [69, 28, 202, 56], [29, 18, 89]
MORE = json.loads((CASES / "more" / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("clean", WHOLE, ""),
        ("excel_german", [6.9, 2.8, 20.2, 5.6], ""),
        ("totals_row", WHOLE, "Left out row 6"),
        ("long_form", WHOLE, ""),
        ("extra_columns", WHOLE, "Customer (its header names no machine), Priority"),
        ("numbered_jobs", BARE, ""),
        ("times_only", BARE, ""),
        ("no_header", BARE, "each row as a job"),
        ("machines_as_rows", BARE, ""),
    ],
)
def test_one_shop_as_people_save_it(name, expected, note):
    instance = lsfs.read_instance(CASES / f"{name}.csv")
    assert list(lsfs.evaluate(instance, instance.job_names).values()) == expected
    assert (instance.jobs, instance.machines, instance.warnings) == (4, 3, ())
    assert note in " ".join(instance.notes)


def test_dates_need_a_start_and_a_cell_needs_a_time():
    with pytest.raises(lsfs.InputError, match=r"--start .* --time-unit"):
        lsfs.read_instance(CASES / "calendar_due.csv")
    dated = lsfs.read_instance(CASES / "calendar_due.csv", start="2027-03-01", time_unit="hours")
    assert list(lsfs.evaluate(dated, dated.job_names).values()) == WHOLE
    with pytest.raises(lsfs.InputError, match=r"Row 3 \(Gehäuse\), column Mill: .* Write 0"):
        lsfs.read_instance(CASES / "missing_time.csv")


@pytest.mark.parametrize("case", MORE, ids=lambda case: case["file"])
def test_more_tables(case):
    path = CASES / "more" / case["file"]
    if "refuse_naming" in case:
        naming = "|".join(case["refuse_naming"]) or "layout is unknown.*Taillard"
        with pytest.raises(lsfs.InputError, match=naming) as error:
            lsfs.read_instance(path, **case["options"])
        assert "quotation" not in str(error.value)
        return
    instance = lsfs.read_instance(path, **case["options"])
    for key, name in (
        ("times",) * 2,
        ("due",) * 2,
        ("release",) * 2,
        ("setup_of_job", "job_setups"),
    ):
        found = getattr(instance, name)
        if key in case:
            assert (found / instance.scale).tolist() == case[key]
        else:
            assert not np.any(found)
    assert instance.weights.tolist() == case.get("weights", [1] * instance.jobs)
