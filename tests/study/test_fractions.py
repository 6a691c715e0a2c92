"""A sweep's sample: its balance, and the effects that it can and cannot estimate."""

import math
from collections import Counter
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsfs import InputError
from lsfs.analysis.effects import estimate_effects
from lsfs.analysis.findings import limits_of_sample
from lsfs.study.fractions import sample_cells
from lsfs.study.model import Experiment
from tests.studies import study_from


def spread(cells, levels, columns):
    """The most often that a combination of these columns' levels comes, less the least often."""
    counts = Counter(tuple(cell[column] for column in columns) for cell in cells)
    every = [counts[one] for one in product(*(range(levels[column]) for column in columns))]
    return max(every) - min(every)


@given(st.lists(st.integers(1, 5), min_size=1, max_size=5), st.integers(1, 40), st.integers(0, 99))
def test_cells_differ_and_each_parameter_is_balanced(levels, count, seed):
    cells = sample_cells(levels, count, seed)
    assert len(set(cells)) == len(cells) == min(count, math.prod(levels))
    assert all(spread(cells, levels, [column]) <= 1 for column in range(len(levels)))


@pytest.mark.parametrize(
    ("levels", "count"),
    [
        ([2] * 3, 4), ([2] * 7, 8), ([2] * 7, 12), ([2] * 7, 16), ([2] * 7, 32), ([2] * 7, 96),
        ([2] * 11, 12), ([3] * 4, 9), ([3] * 6, 27), ([2, 3, 3, 3, 3], 18), ([4, 4, 4, 2, 2], 16),
        ([2, 2, 2, 3], 12), ([5] * 4, 25),
    ],
)  # fmt: skip
def test_pairs_are_balanced_where_an_orthogonal_array_is_known(levels, count):
    for seed in (1, 2):
        cells = sample_cells(levels, count, seed)
        assert not any(spread(cells, levels, pair) for pair in combinations(range(len(levels)), 2))


@pytest.mark.parametrize("seed", range(5))
def test_32_cells_settle_every_effect_of_seven_factors(seed):
    cells = sample_cells([2] * 7, 32, seed)
    assert effects([2] * 7, cells, sum).notna().sum() == 7 + 21


def test_the_seed_chooses_the_sample():
    sweep = "{pc: [0, 0.5, 1], gamma: [0.1, 0.2, 0.3], population: [9, 10, 11]}"
    config = f"run: [x]\nexperiments: {{x: {{sample: 9, sweep: {sweep}}}}}\nseed: "
    one, again, other = (study_from(f"{config}{seed}").experiments["x"] for seed in (1, 1, 2))
    assert one == again != other
    assert (len(one.variants), one.factors["pc"]) == (9, ["0", "0.5", "1"])


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{sample: 4, variants: [ta, dhs]}", "`sample` needs a `sweep`"),
        ("{sample: 2, sweep: {pc: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 7]}}", "pc must be"),
    ],
)
def test_a_bad_sample_is_refused(entry, message):
    with pytest.raises(InputError, match=message):
        study_from(f"experiments: {{x: {entry}}}")


def experiment_of(levels, cells):
    names = "abcdefg"[: len(levels)]
    by_variant = {str(cell): dict(zip(names, map(str, cell), strict=True)) for cell in cells}
    factors = {name: list(map(str, range(n))) for name, n in zip(names, levels, strict=True)}
    return Experiment("x", "x", {name: name for name in by_variant}, "", by_variant, factors)


def effects(levels, cells, response):
    table = pd.DataFrame({str(cell): [response(cell)] for cell in cells})
    found = estimate_effects(table, experiment_of(levels, cells), pd.Series([10]))
    return found.set_index(["effect", "level"])["estimate"]


@pytest.mark.parametrize(("levels", "count"), [([2] * 7, 32), ([2, 3, 4], 20), ([3] * 4, 40)])
def test_what_a_sample_estimates_is_what_the_whole_sweep_would(levels, count):
    rng = np.random.default_rng(0)
    pairs = {pair: rng.normal(size=(4, 4)) for pair in combinations(range(len(levels)), 2)}

    def response(cell):
        return sum(table[cell[one], cell[other]] for (one, other), table in pairs.items())

    whole = effects(levels, list(product(*map(range, levels))), response)
    found = effects(levels, sample_cells(levels, count, 1), response)
    assert found.index.equals(whole.index)
    assert found[[":" not in effect for effect, _ in found.index]].notna().all()
    assert found.dropna().to_numpy() == pytest.approx(whole[found.notna()].to_numpy())


def test_a_half_of_three_factors_mixes_each_main_effect_and_settles_no_interaction():
    cells = sample_cells([2, 2, 2], 4, 1)
    found = effects([2, 2, 2], cells, lambda cell: 3 * cell[0] - cell[2])
    assert found.dropna().to_dict() == pytest.approx(
        {("a", "1"): 3, ("b", "1"): 0, ("c", "1"): -1}, rel=1e-12, abs=0
    )
    said = " ".join(limits_of_sample(experiment_of([2, 2, 2], cells)))
    assert "The interactions cannot be estimated" in said
    assert "right only if those are small: a, b and c." in said


def test_interactions_that_are_aliased_are_named():
    cells = [cell for cell in product(range(2), repeat=5) if sum(cell[:4]) % 2]  # ab is cd
    said = " ".join(limits_of_sample(experiment_of([2] * 5, cells)))
    assert "cannot be estimated: a:b, a:c, a:d, b:c, b:d and c:d." in said
    assert "main effects" not in said
