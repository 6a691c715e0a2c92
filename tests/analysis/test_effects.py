import numpy as np
import pandas as pd
import pytest

from lsfs.analysis.effects import estimate_effects
from lsfs.analysis.findings import effect_sentences
from tests.studies import made_up, study_from

SWEEP = "{start: [random, vneh], recombination: [eda, order, two-point], restart: [true, false]}"
CONFIG = f"{{run: [x], experiments: {{x: {{sweep: {SWEEP}}}}}"
STUDY = study_from(CONFIG + "}")
CELLS = STUDY.experiments["x"].cells


def test_planted_effects_come_back(tmp_path):
    rng = np.random.default_rng(1)
    level = {name: rng.normal(0, 5) for name in STUDY.instances}

    def value(variant, instance, run):
        cell, jobs = CELLS[variant], STUDY.instances[instance].jobs
        vneh, order = cell["start"] == "vneh", cell["recombination"] == "order"
        planted = 0.2 * vneh + 0.3 * (vneh - 0.5) * (order - 1 / 3)
        planted += 0.001 * (jobs - 60) * (cell["restart"] == "false")
        return level[instance] + planted + rng.normal(0, 0.01)

    evidence = made_up(STUDY, tmp_path, value)
    effects = evidence.effects("x", "hypervolume").set_index(["effect", "level"])
    real = effects[effects["p"] < 0.05]
    assert real["estimate"].to_dict() == pytest.approx(
        {("start", "vneh"): 0.2, ("start:recombination", "vneh:order"): 0.3}, abs=0.005
    )
    assert real.eval("low < estimate < high < low + 0.02").all()
    trends = effects.loc[effects["per_100_jobs_p"] < 0.05, "per_100_jobs"]
    assert trends.to_dict() == pytest.approx({("restart", "false"): 0.1}, abs=0.005)
    together, alone, growing = effect_sentences(evidence, "x", "hypervolume")
    assert together.startswith("Together, start = vneh and recombination = order change")
    assert alone.startswith("Changing start from random to vneh raises hypervolume: +0.")
    assert "not significant overall. Each 100 jobs more shift the effect by +0." in growing


def test_noise_passes_for_an_effect_no_more_often_than_the_level_allows():
    rng, jobs = np.random.default_rng(1), pd.Series(range(24))
    tables = (pd.DataFrame(rng.normal(size=(24, 12)), columns=list(CELLS)) for _ in range(60))
    found = [estimate_effects(table, STUDY.experiments["x"], jobs) for table in tables]
    assert sum((one["p"] < 0.05).any() for one in found) <= 6
    assert pd.concat(found).eval("low < 0 < high").mean() == pytest.approx(0.95, abs=0.03)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ("", "No effect of start, recombination or restart on hypervolume is significant."),
        (", instances: {jobs: [9], machines: [2]}", "No effect of"),
        (", runs: 1, instances: {jobs: [9], machines: [2]}", "One run on one instance"),
    ],
)
def test_flat_results_have_no_effect(tmp_path, changes, said):
    evidence = made_up(study_from(CONFIG + changes + "}"), tmp_path, lambda *_: 0.5)
    (sentence,) = effect_sentences(evidence, "x", "hypervolume")
    assert sentence.startswith(said)
    assert evidence.effects("x", "hypervolume").filter(regex="low|high").isna().all(axis=None)
