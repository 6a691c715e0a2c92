import numpy as np
import pandas as pd
import pytest
from scipy import stats

from lsfs.analysis import statistics as ours
from lsfs.analysis.ranking import rank_variants
from tests.oracles import ROOT

SAMPLES = np.random.default_rng(1).normal([0, 0.1, 1.5], 1, (24, 3))


@pytest.mark.parametrize("rival", ["NSGA-II", "DHS", "TA"])
def test_table_5_gives_table_6(rival):
    rows = pd.read_csv(ROOT / "data/published_tables.csv").query("instance != 'mean'")
    distances = rows.query("table == 5 and metric == 'D'").groupby("variant")["value"]
    printed = rows.query("table == 6 and metric == 'p'").set_index("variant")["value"][rival]
    p = ours.rank_sum(distances.get_group("INSGA-II"), distances.get_group(rival)).p
    assert f"{p:.4e}" == f"{printed:.4e}"


def test_the_tests_agree_with_scipy():
    a, b, c = SAMPLES.T
    assert ours.signed_rank(a - c).p == pytest.approx(stats.wilcoxon(a, c).pvalue)
    assert ours.friedman(pd.DataFrame(SAMPLES)) == pytest.approx(
        stats.friedmanchisquare(a, b, c)[1]
    )
    theirs = stats.ttest_1samp(a, 0)
    assert ours.estimate(a) == pytest.approx((a.mean(), *theirs.confidence_interval()))
    assert ours.t_test(a) == pytest.approx(theirs.pvalue)


@pytest.mark.parametrize("instances", [2, 4, 10, 24])
def test_an_interval_covers_the_true_mean_95_times_in_100(instances):
    samples = np.random.default_rng(instances).normal(3, 2, (2000, instances))
    covered = [one.low < 3 < one.high for one in map(ours.estimate, samples)]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.015)


@pytest.mark.parametrize("spreads", [[1, 1, 1, 1], [10, 1, 1, 1]])
def test_so_does_the_band_over_runs_however_unevenly_they_spread(spreads):
    keys = pd.MultiIndex.from_product([range(4000), range(4), range(5)])
    rows = keys.to_frame(index=False, name=["share", "instance", "run"])
    rows["x"] = np.random.default_rng(1).normal(
        rows["instance"], np.take(spreads, rows["instance"])
    )
    mean, margin = ours.mean_over_runs(rows, "x")
    assert ((mean - 1.5).abs() < margin).mean() == pytest.approx(0.95, abs=0.015)


@pytest.mark.parametrize("values", [[0.3], [0.3, np.nan], [0.3] * 5, [0.3, 0.1 + 0.2]])
def test_one_value_or_equal_ones_get_no_interval(values):
    assert ours.estimate(values).text(".2f") == "0.30"
    rows = pd.DataFrame({"share": 1, "instance": "a", "x": values})
    assert ours.mean_over_runs(rows, "x")[1].isna().all()


def test_equal_values_are_no_surer_than_their_signs():
    assert ours.t_test([0.3] * 2) == stats.binomtest(2, 2).pvalue
    assert ours.t_test([-0.3] * 8) == stats.binomtest(0, 8).pvalue
    assert ours.t_test([0.0] * 8) == 1


def test_known_cases():
    assert ours.signed_rank([1, 2, 3, 4, 5, 6, 0, np.nan]) == (2 / 2**6, 1)
    assert ours.signed_rank([1, 2, -3, 4]).effect == (7 - 3) / 10
    adjusted = ours.holm([ours.Contrast(p, 0) for p in (0.01, 0.04, 0.03, 0.005)])
    assert [one.p for one in adjusted] == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert ours.share_estimate(0, 10).high == pytest.approx(1 - 0.025**0.1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("sample", [SAMPLES[:, 0], np.zeros(24), np.ones(1)])
@pytest.mark.parametrize("variants", [2, 3])
def test_identical_and_flat_samples_do_not_differ(sample, variants):
    ranking = rank_variants(pd.DataFrame(dict.fromkeys("abc"[:variants], sample)), 1)
    assert ours.rank_sum(sample, sample).p == ranking.friedman == 1
    assert (set(ranking.p.stack()), set(ranking.effect.stack())) == ({1}, {0})
    assert ranking.groups(ranking.order) == [list("abc"[:variants])]


@pytest.mark.parametrize(("better", "place"), [(1, 0), (-1, 2)])
def test_a_ranking_joins_only_what_it_cannot_tell_apart(better, place):
    ranking = rank_variants(pd.DataFrame(SAMPLES, columns=list("abc")), better)
    assert ranking.mean_ranks.sort_values().index[place] == "c"
    assert np.sign(ranking.effect.loc["c", "a"]) == better
    assert list(map(set, ranking.groups(ranking.order))) == [{"a", "b"}]
