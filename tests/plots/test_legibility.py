"""Figures can be read on a phone: they are narrow, and their text is large, whole and apart."""

from itertools import combinations
from unittest.mock import patch

import pytest
from matplotlib.image import imread
from matplotlib.text import Text

import lsfs
from lsfs.paper import catalogue as paper
from lsfs.plots import drawings
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.graph import graph_figure
from lsfs.plots.style import WIDTH, save_figure
from lsfs.plots.trials import trials_figure
from tests.studies import really_run, study_from

STUDY = """
objectives: [makespan, flow_time]
runs: 2
budget: {amount: 300}
instances: {jobs: [12, 15], machines: [3]}
run: [why-factorial, long, algorithms, pc, head-to-head, ladder-null, ladder-between]
experiments:
  long:
    title: Long labels
    variants: [insga2, nsga2, ta]
    labels:
      insga2: The algorithm of the paper, with the settings that its authors give
      nsga2: A rival that costs $5_$ a run, and has a long name too
"""
TUNING = """
run: [tuning]
experiments:
  tuning:
    title: Tuning
    base: insga2
    trials: 4
    train: {jobs: [12]}
    tune: {gamma: {from: 0.0001, to: 0.9, log: true}, recombination: [eda, eda-roulette, order]}
"""
OF_VARIANTS = [kind for kind in FIGURES if kind not in ("interactions", "effects", "trials")]
EXHIBITS = [
    *((kind, "long") for kind in OF_VARIANTS),
    *((kind, "why-factorial") for kind in FIGURES if kind != "trials"),
    ("figure9", "algorithms"),
    ("figure10", "algorithms"),
    ("figure13", "pc"),
]


def small_study(changes):
    scenarios = ", ".join(f"{name}: null" for name in study_from().scenarios)
    return study_from(f"{changes}scenarios: {{{scenarios}}}")


@pytest.fixture(scope="module")
def evidence(tmp_path_factory):
    return really_run(small_study(STUDY), tmp_path_factory.mktemp("results"))


def assert_legible(figure, folder):
    figure = drawings.draw(figure) if isinstance(figure, drawings.Drawing) else figure
    drawn, draw = [], Text.draw

    def draw_and_note(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text():
            drawn.append((text.get_text(), text.get_size(), text.get_window_extent(renderer)))

    with patch.object(Text, "draw", draw_and_note):
        save_figure(figure, folder / "figure.png")
    height, width, _ = imread(folder / "figure.png").shape
    assert figure.get_figwidth() <= WIDTH
    assert 900 <= width <= 1000
    assert drawn
    for words, size, box in drawn:
        assert size >= 8, words
        assert 0 <= box.x0 < box.x1 <= width, words
        assert 0 <= box.y0 < box.y1 <= height, words
    for (words, _, box), (others, _, other) in combinations(drawn, 2):
        assert not box.padded(-1).overlaps(other), (words, others)


@pytest.mark.parametrize(("kind", "experiment"), EXHIBITS)
def test_a_figure_of_results(evidence, kind, experiment, tmp_path):
    assert_legible((FIGURES | paper.FIGURES)[kind](evidence, experiment), tmp_path)


@pytest.mark.parametrize("kind", ["figure1", "figure2", "flowchart", "figure7"])
def test_a_figure_of_the_method(kind, tmp_path):
    assert_legible(paper.FIGURES[kind](None), tmp_path)


@pytest.mark.parametrize("kind", ["readings", "curve-nsga2", "ladder", "offspring", "start"])
def test_a_figure_of_our_findings(evidence, kind, tmp_path):
    assert_legible(paper.FIGURES[kind](evidence), tmp_path)


def test_the_trials_of_a_tuning(tmp_path):
    trials = [
        {"score": 0.7 + gamma / 9, "settings": {"gamma": gamma, "recombination": "order"}}
        for gamma in (0.0001, 0.02, 0.9, 0.3)
    ]
    found = {"trials": trials, "winner": 3, "base": {"score": 0.75}}
    assert_legible(trials_figure(small_study(TUNING).tunings["tuning"], found), tmp_path)


def test_a_graph_with_more_rules_abreast_than_fit(tmp_path):
    rules = [f"worked_example{number}" for number in range(7)]
    edges = [*(("search", rule) for rule in rules), *((rule, "report") for rule in rules)]
    assert_legible(graph_figure(edges), tmp_path)


def test_the_planners_chart_keeps_its_size(tmp_path):
    save_figure(lsfs.plot_gantt(lsfs.generate(3, 2), [3, 1, 2]), tmp_path / "chart.png")
    assert imread(tmp_path / "chart.png").shape[1] == 1700
