"""Tables after ERP exports and the habits of four trades. None may be misread in silence."""

import json
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
import yaml

import lsfs
from lsfs.cli.arguments import make_parser
from lsfs.cli.shared import reading_options
from lsfs.problem.instance import SECONDS_IN, moment_of

CASES = Path(__file__).parents[1] / "data" / "cases"
FIELD = json.loads((CASES / "field" / "expected.json").read_text(encoding="utf-8"))
TRADES = yaml.safe_load((CASES / "trades.yaml").read_text(encoding="utf-8"))
ASKED = {"uncalculated_formulas.xlsx"}


def options_of(flags):
    given = reading_options(make_parser().parse_args(["check", "x", *flags]))
    return {name: value for name, value in given.items() if value is not None}


@pytest.mark.parametrize("case", FIELD, ids=lambda case: case["file"])
def test_a_table_from_the_field(case, monkeypatch):
    monkeypatch.chdir(CASES / "field")
    if case["file"] in ASKED:
        with pytest.raises(lsfs.InputError, match="|".join(case["or_ask"])):
            lsfs.read_instance(case["file"], **options_of(case["flags"]))
        return
    shop = lsfs.read_instance(case["file"], **options_of(case["flags"]))
    assert shop.warnings == ()
    if "values" in case:
        assert lsfs.evaluate(shop, shop.job_names, list(case["values"])) == case["values"]
    else:
        end = lsfs.evaluate(shop, shop.job_names)["makespan"] * shop.scale
        assert f"{moment_of(shop, end, ending=True):%Y-%m-%d %H:%M}" == case["ends_at"]


def is_right(shop, case):
    minutes = SECONDS_IN[shop.time_unit or "minutes"] / 60 / shop.scale

    def agrees(ticks, key):
        if key not in case:
            return key != "work" and not np.any(ticks)
        return np.shape(ticks) == np.shape(case[key]) and np.allclose(ticks * minutes, case[key])

    return (
        agrees(shop.work, "work") and agrees(shop.job_setups, "setups") and agrees(shop.due, "due")
    )


def outcome(read, case, **more):
    """Whether it is read rightly, and the warnings or the question."""
    try:
        shop = read(case["table"], **case.get("options", {}) | more)
    except lsfs.InputError as error:
        return False, [str(error)]
    return is_right(shop, case), list(shop.warnings)


@pytest.mark.parametrize("case", TRADES, ids=lambda case: case["name"])
def test_a_trade_s_table_is_read_rightly_or_doubted(read, case):
    right, said = outcome(read, case)
    if "doubt" not in case:
        assert (right, said) == (True, [])
    assert right or any(word in text for text in said for word in case["doubt"])


def advice_in(text):
    """Each flag that a message spells out, with its value."""
    for flag, value in re.findall(r"(--[a-z-]+) ('[^']*'|[^\s']+?)(?=[.,]? |\.$)", text):
        if value not in ("or", "and"):
            yield options_of([flag, *shlex.split(value)])


DOUBTFUL = [
    # The table, the advice that is true of it, and then its work in minutes.
    ("Job,Saw,Mill,Uuni / A,1,2,30 / B,3,1,20", "--ignore-columns", [[1, 2], [3, 1]]),
    ("Job,Saw (min),Mill (min),Uuni / A,1,2,3", "--machine-columns", [[1, 2, 3]]),
    ("Job,Uuni,Saw (min),Mill (min) / A,3,1,2", "--machine-columns", [[3, 1, 2]]),
    ("Job,CNC 1,CNC 2,Paint / A,1,2,3", "--machine-columns", [[1, 2, 3]]),
    ("Job,Qty,Saw (min),Mill (min) / A,10,1,2", "--times-per piece", [[10, 20]]),
    ("Job,Qty,Saw (min),Mill (min) / A,10,1,2", "--times-per order", [[1, 2]]),
    ("Job,Qty,Batch size,Saw (min) / A,10,4,5", "--times-per piece", [[50]]),
    ("Job,Qty,Batch size,Saw (min) / A,10,4,5", "--times-per sublot", [[15]]),
    ("Job,Qty,Batch size,Saw (min) / A,10,4,5", "--times-per order", [[5]]),
    ("Job,Qty,Batch size,Saw (min/pc),Oven (min) / A,10,4,1,5", "--times-per sublot", [[10, 15]]),
    ("Job,Qty,Batch size,Saw (min/pc),Oven (min) / A,10,4,1,5", "--times-per piece", [[10, 50]]),
    ("Job,Qty,Batch size,Saw (min/pc),Oven (min) / A,10,4,1,5", "--times-per order", [[10, 5]]),
    ("Job,Lots planned,Saw (min) / A,3,5", "--sublots-column", [[15]]),
    ("Job,Saw (min),Saw wait (min) / A,3,5", "--ignore-columns", [[3]]),
    ("Job,Saw,Mill / A,1,2 / Capacity,40,40", "--ignore-rows", [[1, 2]]),
    ("Job,Status,Saw / A,open,1 / B,on hold,2", "--ignore-rows", [[1]]),
    ("Job,Saw,Mill / A,1,2 / Total,1,2 / C,2,2", "--keep-rows", [[1, 2], [2, 2]]),
    ("Job,Saw (min),Scrap % / A,3,5", "--ignore-columns", [[3]]),
    ("Job,Qty,Saw (min/pc),Feed (kg/h) / A,2,3,4", "--machine-columns", None),
]


@pytest.mark.parametrize(("table", "true", "work"), DOUBTFUL)
def test_true_advice_gives_the_right_reading_or_another_question(read, table, true, work):
    case = {"table": table.replace(" / ", "\n"), "work": work}
    name, _, value = true.removeprefix("--").replace("-", "_").partition(" ")
    offered = [one for text in outcome(read, case)[1] for one in advice_in(text)]
    (chosen,) = (one for one in offered if name in one and value in ("", one[name]))
    right, said = outcome(read, case, **chosen)
    assert (right, bool(said)) == (work is not None, work is None)


@pytest.mark.parametrize("case", TRADES, ids=lambda case: case["name"])
def test_a_flag_settles_only_what_it_names(read, case):
    """Naming the very columns that were taken, or the unit, changes nothing and hides no doubt."""
    right, said = outcome(read, case)
    header = re.split("[,;]", case["table"].partition("\n")[0])
    for more in ({"time_unit": "minutes"}, {"job_column": header[0]}, {"rows": "jobs"}):
        if "work" in case or said:
            again, still_said = outcome(read, case, **more)
            assert again == right
            assert right or any(word in text for text in still_said for word in case["doubt"])
