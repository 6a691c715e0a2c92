import pytest
import yaml
from snakemake.utils import update_config

from lsfs import InputError
from lsfs.study.config_file import read_layer
from lsfs.study.layers import checked_config
from tests.oracles import ROOT


@pytest.fixture
def merge(tmp_path):
    def of(*texts, **flags):
        files, config = [ROOT / "config/config.yaml"], {}
        for number, text in enumerate(texts):
            files.append(tmp_path / f"{number}.yaml")
            files[-1].write_text(text)
        for layer in [*(read_layer(path)[0] for path in files), flags]:
            update_config(config, layer)
        return checked_config(config, files, flags)

    return of


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("budget: {unit: seconds}", r"0\.yaml: budget: The unit is now seconds, .* evaluations"),
        ("budget: {unit: ms_per_cell}", "Give both"),
        ("runs: 2\nseed: 1\nruns: 3", r"0\.yaml, line 3: The key 'runs' is given twice, .* line 1"),
        ("variants:\n  a: {label: x,\n    label: y}", "line 3: The key 'label'"),
        ('{"runs": 2,\n\t"runs": 3}', "line 2: The key 'runs'"),
        ("runs: 2\nrun: [a, b\nseed: 1", r"0\.yaml, line 3: This is not YAML: .* from line 2"),
        ("instances:\n\tjobs: [5]", "line 2: This is not YAML"),
        ("", "keys with values"),
    ],
)
def test_a_slip_is_named_with_its_file_and_line(merge, text, message):
    with pytest.raises(InputError, match=message):
        merge(text)


def test_a_unit_and_its_amount_may_come_from_two_places(merge):
    budget = merge("budget: {unit: seconds}", budget={"amount": 2})["budget"]
    assert budget == {"unit": "seconds", "amount": 2}
    assert merge("budget: {unit: evaluations}")["budget"]["amount"] == 33000


def test_exponents_are_numbers_where_numbers_belong(merge):
    text = """
    name: 1e3
    budget: {amount: 1e4}
    variants: {jobs: {label: 2e3, parameters: {pc: 5e-1, tag: "3e3"}}}
    scenarios: {x: {budget: {amount: 1.5E3}}}
    """
    assert yaml.safe_load(text)["budget"]["amount"] == "1e4"
    config = merge(text)
    assert (config["name"], config["budget"]["amount"]) == ("1e3", 10_000)
    assert config["variants"]["jobs"] == {"label": "2e3", "parameters": {"pc": 0.5, "tag": "3e3"}}
    assert config["scenarios"]["x"]["budget"]["amount"] == 1500
