"""Which parameters a tuning is said to owe its scores to."""

import numpy as np
import pytest

from lsfs.analysis.importance import importances
from lsfs.study.model import Range, Tuning

SHARE = Range(0.0, 1.0, whole=False, log=False)
TUNING = Tuning(None, {"style": ("a", "b"), "rate": SHARE, "dummy": SHARE}, 12, {})


def trials(seed, count, score):
    rng = np.random.default_rng(seed)
    drawn = [
        {"style": "ab"[number % 2], "rate": rng.random(), "dummy": rng.random()}
        for number in range(count)
    ]
    return [{"settings": one, "score": score(one, rng)} for one in drawn]


@pytest.mark.parametrize("seed", range(5))
def test_a_parameter_without_effect_gets_nothing(seed):
    found = importances(
        TUNING, trials(seed, 12, lambda one, _: 0.9 if one["style"] == "a" else 0.7)
    )
    assert [name for name, one in found.items() if one.is_significant] == ["style"]
    assert found["dummy"].share == pytest.approx(0, abs=1e-9)


def test_a_best_value_inside_the_range_counts():
    found = importances(TUNING, trials(1, 40, lambda one, _: -abs(one["rate"] - 0.5)))
    assert found["rate"].is_significant
    assert found["rate"].share > 10 * max(found["style"].share, found["dummy"].share)


def test_noise_is_seldom_called_significant():
    studies = (trials(seed, 15, lambda _, rng: rng.normal()) for seed in range(400))
    called = [
        any(one.is_significant for one in importances(TUNING, own).values()) for own in studies
    ]
    assert 0.02 < np.mean(called) < 0.08


def test_too_few_trials_or_repeats_of_them_say_nothing():
    assert importances(TUNING, trials(1, 7, lambda one, _: one["rate"]) * 5) == {}
