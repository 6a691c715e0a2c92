"""Tables after ERP exports and the habits of trades. Each is read rightly, or gets a question."""

import shlex

import numpy as np
import pytest
import yaml

import lsfs
from lsfs.problem.instance import SECONDS_IN
from tests.io.questions import options_of
from tests.io.test_cases import CASES

TRADES, EXPORTS = (
    yaml.safe_load((CASES / f"{name}.yaml").read_text(encoding="utf-8"))
    for name in ("trades", "exports")
)


def is_right(shop, case):
    minutes = SECONDS_IN[shop.time_unit or "minutes"] / 60 / shop.scale

    def agrees(ticks, key):
        if key not in case:
            return key != "work" and not np.any(ticks)
        return np.shape(ticks) == np.shape(case[key]) and np.allclose(ticks * minutes, case[key])

    return (
        agrees(shop.work, "work") and agrees(shop.job_setups, "setups") and agrees(shop.due, "due")
    )


@pytest.mark.parametrize("case", [*TRADES, *EXPORTS], ids=lambda case: case["name"])
@pytest.mark.parametrize("flags", [{}, {"time_unit": "minutes"}, {"rows": "jobs"}])
def test_a_table_is_read_rightly_or_gets_a_question(follow, case, flags):
    if flags.get("rows") and "machines down the side" in case["name"]:
        return
    shop, questions = follow(case["table"], **case.get("options", {}) | flags)
    assert questions or is_right(shop, case)
    if "work" not in case:  # our shop cannot hold its meaning
        assert any(word in questions[0] for word in case["asks_about"])


@pytest.mark.parametrize("case", EXPORTS, ids=lambda case: case["name"])
def test_one_answer_reads_an_export(read, case):
    answer = options_of(shlex.split(case["answer"]))
    assert is_right(read(case["table"], **case.get("options", {}) | answer), case)


def test_a_mapping_is_written_once(read, tmp_path):
    (case,) = (case for case in EXPORTS if case["name"].startswith("Epicor"))
    renames = options_of(shlex.split(case["answer"]))["rename"]
    rows = [f"Rename,{text}" for text in renames[1:]] + ["Rename,OprSeq,Step"]
    rows += ["Ignore columns,ProdQty", "Start,2027-03-15 00:00"]
    (tmp_path / "epicor.csv").write_text("\n".join(rows))
    assert is_right(read(case["table"], settings=tmp_path / "epicor.csv"), case)
    by_number = {2: "Step", "3": "Machine"} | dict(text.split("=") for text in renames[2:])
    shop = read(case["table"], rename=by_number, ignore_columns=[4], **case["options"])
    assert is_right(shop, case)
    with pytest.raises(lsfs.InputError, match=r"Unknown column 'OpSeq'. Did you mean 'OprSeq'"):
        read(case["table"], settings=tmp_path / "epicor.csv", rename="OpSeq=Step")
