"""No winner among equals, and a chapter whose sentence, table and diagram agree."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lsfs.analysis.duels import duel
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.findings import standing
from lsfs.analysis.scoring import tidy_csv
from lsfs.analysis.statistics import signed_rank
from lsfs.io.files import write_text
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.drawings import draw
from lsfs.tables.catalogue import TABLES
from tests.studies import made_up, study_from

CANNOT_TELL = "The tests cannot tell the variants apart."


def study_of(names, more=""):
    variants = ", ".join(f"{name}: {{algorithm: external}}" for name in names)
    listed = f"experiments: {{x: {{variants: [{', '.join(names)}]}}}}"
    return study_from(f"{{run: [x], runs: 3, variants: {{{variants}}}, {listed}, {more}}}")


def as_written(study, folder, value):
    """Evidence whose scores have been through the workflow's own files."""
    made = made_up(study, folder, value)
    for name in ("indicators", "metrics"):
        write_text(made.folder.table(name), tidy_csv(made.tidy(name)))
    return Evidence(study, made.folder)


def of_table(scores, folder):
    jobs = list(range(11, 11 + len(scores)))
    study = study_of(list(scores), f"instances: {{machines: [2], jobs: {jobs}}}")
    return made_up(study, folder, lambda name, shop, _: scores[name][int(shop[:2]) - 11])


@pytest.mark.parametrize("size", [1, 1e5])
def test_equal_means_of_unequal_runs_have_no_winner(tmp_path, size):
    runs = {"even": (2, 2, 2), "uneven": (1, 1, 4), "worse": (0, 0, 0)}
    study = study_of(runs)
    evidence = as_written(study, tmp_path, lambda name, _, run: size * runs[name][run - 1] / 3)
    for measure in ("hypervolume", "SC"):
        found = duel(evidence, "x", measure, "even", "uneven")
        assert (found.wins, found.losses, found.p, found.difference.mean) == (0, 0, 1, 0)
    said = "even and uneven rank best, and are significantly ahead of worse."
    assert standing(evidence, "x", "hypervolume") == said


def test_equal_means_show_no_effect(tmp_path):
    sweep = "experiments: {x: {sweep: {pc: [0, 1], gamma: [0, 1]}}}"
    study = study_from(f"{{run: [x], runs: 3, {sweep}}}")

    def value(name, _, run):
        return ((1, 1, 4) if "pc-1" in name else (2, 2, 2))[run - 1] / 3

    effects = as_written(study, tmp_path, value).effects("x", "hypervolume")
    assert (set(effects["estimate"]), set(effects["p"])) == ({0}, {1})


def bars(evidence, names):
    """The variants that each bar of the first rank diagram joins, as a reader sees them."""
    ranks = evidence.ranking("x", "hypervolume").mean_ranks[names]
    for line in draw(FIGURES["ranks"](evidence, "x")).axes[0].lines:
        marks = line.get_xdata()
        if len(marks) > 1:
            is_thick = line.get_linewidth() > 2
            joined = ranks.between(min(marks), max(marks)) if is_thick else ranks.isin(marks)
            yield set(ranks.index[joined])


def test_a_bar_joins_two_that_do_not_differ_across_a_third_that_does(tmp_path):
    # b is always a little behind a. c is far ahead of both, or far behind.
    scores = pd.DataFrame({"a": 0.5, "b": 0.49, "c": [0.9] * 5 + [0.4] * 15})
    evidence = of_table(scores, tmp_path)
    assert evidence.ranking("x", "hypervolume").order == ["a", "b", "c"]
    assert sorted(map(sorted, bars(evidence, list("abc")))) == [["a", "c"], ["b", "c"]]


def test_a_pair_that_differs_is_said_to_whatever_friedman_finds(tmp_path):
    scores = pd.DataFrame({"a": 0.5, "b": 0.5 - np.arange(1, 11) / 1000, "c": [0.9, 0.1] * 5})
    assert stats.friedmanchisquare(*scores.T.to_numpy()).pvalue > 0.05
    assert 3 * stats.wilcoxon(scores["a"], scores["b"]).pvalue < 0.05
    said = standing(of_table(scores, tmp_path), "x", "hypervolume")
    assert said == "a ranks best, and is significantly ahead of b, but not of c."


@pytest.mark.parametrize("seed", range(6))
def test_the_sentence_the_table_and_the_diagram_agree(tmp_path, seed):
    rng, names = np.random.default_rng(seed), list("abcdef")
    noise = rng.normal(size=(15, 6)) * rng.choice([0.02, 1], 6)
    evidence = of_table(pd.DataFrame(noise + rng.random(6) * seed / 10, columns=names), tmp_path)
    _, _, p_values, *_ = TABLES["tests"](evidence, "x").columns
    assert list(p_values.marked) == [p < 0.05 for p in p_values.values]
    assert (standing(evidence, "x", "hypervolume") == CANNOT_TELL) == (not any(p_values.marked))
    ranks, drawn = evidence.ranking("x", "hypervolume").mean_ranks, list(bars(evidence, names))
    for pair, differs in zip(combinations(names, 2), p_values.marked, strict=True):
        if not ranks.duplicated(keep=False)[list(pair)].any():  # or a mark stands for two
            assert any(set(pair) <= bar for bar in drawn) != differs


@given(
    st.lists(st.integers(-70, 70), max_size=60, unique_by=abs)
    | st.lists(st.integers(-4, 6), max_size=9)
    | st.lists(st.integers(-4, 6).filter(bool), min_size=14, max_size=60)
)
def test_the_signed_rank_test_is_scipy_s(differences):
    nonzero = [one for one in differences if one]
    theirs = stats.wilcoxon(nonzero).pvalue if nonzero else 1
    noise = np.random.default_rng(1).normal(0, 1e-14, len(differences))
    assert signed_rank(np.array(differences) / 7 + noise).p == pytest.approx(theirs)
