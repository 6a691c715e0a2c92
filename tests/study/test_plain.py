import json

import pytest

from lsfs.study.plain import as_plain, from_plain
from tests.oracles import ROOT
from tests.studies import study_from

CONFIGS = ("config/quick.yaml", "config/large.yaml", "examples/factorial.yaml")


@pytest.mark.parametrize("config", CONFIGS)
def test_a_study_is_the_same_after_json(config):
    study = study_from((ROOT / config).read_text())
    assert from_plain(json.loads(json.dumps(as_plain(study)))) == study
