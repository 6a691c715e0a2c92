"""The files that a study keeps of its instances read back as the same shop."""

import json
from datetime import datetime

import numpy as np
import pytest

import lsfs
from lsfs.cli.main import main
from lsfs.io import instances
from lsfs.problem.objectives import OBJECTIVES

FEATURES = {
    "sublots": {"sublots": [2, 1, 3]},
    "pieces": {"quantity": [5, 4, 7], "batch_size": [2, 4, 3]},
    "release": {"release": [9, 0, 30]},
    "weights": {"weights": [1, 2.5, 3]},
    "job set-ups": {"job_setups": [[1, 0], [4, 2], [2, 2]]},
    "skips": {"skips": [[False, False], [True, False], [False, False]]},
    "hours": {"start": datetime(2027, 3, 5), "time_unit": "hours", "hours": "Mon-Fri 06:00-14:00"},
    "ready": {"ready": [7, 0]},
    "set-ups": {"setups": np.arange(18).reshape(2, 3, 3)},
    "families": {"setups": np.arange(8).reshape(2, 2, 2), "families": [0, 1, 0]},
    "flow": {"flow": "no-wait"},
    "counts": {"counts": [1, 2]},
    "batch times": {"batch_times": [[0, 5]] * 3},
    "closed": {"closed": [(1, None, 0, 20)]},
    "done": {"sublots": [2, 1, 3], "done": [[1, 0], [0, 0], [0, 0]]},
}


def shop_with(feature):
    return lsfs.Instance([[2, 9], [1, 4], [3, 1]], due=[5, None, 9], **FEATURES[feature])


def values(shop):
    return lsfs.evaluate(shop, [1, 2, 3], list(OBJECTIVES))


@pytest.mark.parametrize("feature", FEATURES)
def test_the_csv_is_called_whole_exactly_where_it_gives_the_same_values(feature, tmp_path):
    shop = shop_with(feature)
    (tmp_path / "shop.csv").write_text(instances.instance_csv(shop))
    is_same = values(lsfs.read_instance(tmp_path / "shop.csv")) == values(shop)
    assert is_same == (not instances.lacking_in_csv(shop))


@pytest.mark.parametrize("feature", FEATURES)
def test_the_json_is_the_whole_shop(feature, tmp_path):
    text = instances.instance_json(shop_with(feature))
    for saved in (text.encode(), json.dumps(json.loads(text), indent=2).encode("utf-16")):
        (tmp_path / "shop.json").write_bytes(saved)
        assert instances.instance_json(lsfs.read_instance(tmp_path / "shop.json")) == text


@pytest.mark.parametrize("feature", ["set-ups", "families", "hours", "flow", "counts"])
def test_the_commands_take_the_json(feature, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.json").write_text(instances.instance_json(shop_with(feature)))
    assert main(["evaluate", "shop.json", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["makespan"] == values(shop_with(feature))["makespan"]
    assert main(["gantt", "shop.json", "-o", "timetable.csv"]) == 0
    assert main(["check", "shop.json", "-o", "shop.xlsx"]) == 0
    assert values(lsfs.read_instance("shop.xlsx")) == values(shop_with(feature))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ('{"times": [[1, 2]]}', {"flow": "blocking"}, "so leave out --flow"),
        ('{"times": [[1, 2]],\n"due" [1]}', {}, "line 2 column 7"),
        ('```json\n{"times": [[1, 2]]}\n```', {}, "line 1 column 1"),
        ('{"times": [[1, -2]]}', {}, "negative time"),
        ('{"times": [[1, 2]], "colour": 1}', {}, "no shop.*'colour'"),
        ('{"format_version": 1, "solutions": [1, 2]}', {}, "no shop"),
        ('[{"job": 1, "saw": 2}, {"job": 2, "saw": 3}]', {}, "no shop"),
        ('{"times": ' + "[" * 100_000, {}, "no shop"),
    ],
    ids=lambda given: str(given)[:30],
)
def test_other_json_is_refused(text, options, message, tmp_path):
    (tmp_path / "shop.json").write_text(text)
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.read_instance(tmp_path / "shop.json", **options)


@pytest.mark.parametrize("given", [{"setups": 50}, {"setups": "no"}, {"seed": 1.5}, {"jobs": 2.5}])
def test_the_generator_refuses_what_it_would_ignore(given):
    with pytest.raises(lsfs.InputError, match=f"{next(iter(given))} must be"):
        lsfs.generate(**{"jobs": 3, "machines": 2} | given)
