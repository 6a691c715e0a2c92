"""Absurd configs are refused before anything of their size is made, and large ones are served."""

import resource
import subprocess
import sys

import moocore
import numpy as np
import pytest
import yaml

from lsfs import InputError
from lsfs.analysis.facts import gather_facts
from lsfs.analysis.indicators import Yardstick
from lsfs.plots.catalogue import FIGURES
from lsfs.plots.drawings import draw
from lsfs.tables.catalogue import TABLES
from tests.oracles import ROOT
from tests.studies import made_up, study_from

TEN, THOUSAND = [number / 10 for number in range(10)], list(range(1, 1001))


def bomb(repeat):
    lines = (f"a{n}: &a{n} {repeat(f'*a{n - 1}')}" for n in range(1, 12))
    return "\n".join(["a0: &a0 {x: 1}", *lines])


def sweep(levels, **more):
    return yaml.safe_dump({"experiments": {"x": {"sweep": levels, **more}}})


ABSURD = {
    "cells": (sweep({f"p{n}": TEN for n in range(9)}), "1,000,000,000 variants"),
    "effects": (sweep({"a": THOUSAND, "b": THOUSAND}, sample=10), "999,999 effects"),
    "experiments": (
        yaml.safe_dump({"experiments": {f"x{n}": {"sweep": {"a": THOUSAND}} for n in range(9)}}),
        "variants in all",
    ),
    "instances": (
        f"instances: {{jobs: {THOUSAND}, machines: [5], seeds: {THOUSAND}}}",
        "1,000,000 instances",
    ),
    "in a scenario": (
        f"scenarios: {{x: {{instances: {{jobs: {THOUSAND}, seeds: {THOUSAND}}}}}}}",
        "scenarios.x: instances: This makes 4,000,000 instances",
    ),
    "files": (f"instances: {{jobs: {THOUSAND}}}", "pairs of a variant and an instance"),
    "runs": ("runs: 10000", "runs, and the limit is 5,000,000"),
    "trials": (
        "{runs: 100, experiments: {x: {trials: 10000, tune: {pc: [0, 1]}}}}",
        "experiments.x: This makes",
    ),
    "scenarios": (yaml.safe_dump({"scenarios": {f"s{n}": {} for n in THOUSAND}}), "limit is 100"),
    "lists": (bomb(lambda alias: f"[{', '.join([alias] * 9)}]"), "at most 50,000 keys and values"),
    "merges": (bomb(lambda alias: f"{{<<: [{', '.join([alias] * 9)}]}}"), "at most 50,000"),
    "cycle": ("run: &again [*again]", "line 1: This alias stands inside the value that it repeats"),
    "depth": ("run: " + "[" * 5000 + "]" * 5000, "at most 30 levels"),
    "bytes": ("#" * 2 * 10**6, "at most 1 MB"),
}
LOAD = """
import sys
from pathlib import Path
import yaml
from lsfs import InputError
from lsfs.study.config import load_study
from lsfs.study.layers import checked_config, merged, read_layer

files = ["config/config.yaml", None]
schema = yaml.safe_load(Path("workflow/schemas/config.schema.yaml").read_text())
for files[1] in sys.argv[1:]:
    try:
        config = merged(*(read_layer(path)[0] for path in files))
        load_study(checked_config(config, files, {}), schema)
        print("taken", flush=True)
    except InputError as error:
        print(error, flush=True)
"""


def test_absurd_configs_are_refused_within_a_cap_on_memory_and_cpu(tmp_path):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    for name, (text, _) in ABSURD.items():
        (tmp_path / name).write_text(text)
    command = [sys.executable, "-c", LOAD, *(tmp_path / name for name in ABSURD)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, preexec_fn=cap)
    assert done.returncode == 0, done.stderr[-2000:]
    for said, (_, message) in zip(done.stdout.splitlines(), ABSURD.values(), strict=True):
        assert message in said


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ("variants: {NSGA2: {algorithm: nsga2}}", "'nsga2' and 'NSGA2' differ only in case"),
        ("variants: {ta.: {algorithm: ta}}", "differ only by a trailing dot"),
        ("experiments: {PC: {variants: [ta, dhs]}}", "'pc' and 'PC'"),
        ("scenarios: {a: {}, A: {}}", "'a' and 'A'"),
        (
            "{variants: {m: {algorithm: 'examples.ideas:hill_climb'}},"
            " experiments: {x: {base: m, sweep: {patience: [a, A]}}}}",
            "'m-patience-a' and 'm-patience-A'",
        ),
    ],
)
def test_names_that_would_share_a_file_are_refused(changes, names):
    with pytest.raises(InputError, match=names):
        study_from(changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ("instances: {jobs: [], taillard: [ta001], setups: true}", "for generated instances"),
        ("instances: {jobs: [], taillard: [ta001], flow: blocking}", "for generated instances"),
        ("scenarios: {s: {instances: {jobs: [], taillard: [ta001], setups: true}}}", "generated"),
        ("experiments: {x: {base: moead, variants: [ta, dhs]}}", "`base` needs a `sweep`"),
    ],
)
def test_a_key_that_would_do_nothing_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        study_from(f"{{objectives: [makespan], {changes}}}")


def test_a_large_sweep_has_all_its_variants_in_the_tables_and_the_best_in_the_figures(tmp_path):
    values = [number / 1000 for number in range(150)]
    study = study_from(f"run: [x]\nruns: 1\n{sweep({'pc': values})}")
    evidence = made_up(study, tmp_path, lambda name, *_: study.variants[name].parameters["pc"])
    assert "pc = 0.149 ranks best" in gather_facts(evidence)["standings"]["x"]["by_hypervolume"]
    assert len(TABLES["indicators"](evidence, "x").rows) == 150
    tests = TABLES["tests"](evidence, "x")
    assert (len(tests.rows), "over all 11,175 pairs" in tests.caption) == (149, True)
    for kind in ("intervals", "ranks"):
        figure = draw(FIGURES[kind](evidence, "x"))
        shown = {label.get_text() for label in figure.axes[0].get_yticklabels()}
        assert shown == {f"pc = {value}" for value in [0.0, *values[-39:]]}
        assert "Of 150 variants" in figure.get_suptitle()


@pytest.mark.parametrize(("objectives", "size"), [(6, 201), (8, 20)])
def test_the_hypervolume_of_many_objectives_is_approximated_closely(objectives, size, monkeypatch):
    points = np.random.default_rng(1).dirichlet(np.ones(objectives), size)
    front = (points - points.min(axis=0)) / np.ptp(points, axis=0)
    exact = moocore.hypervolume(front, ref=1.1)
    monkeypatch.delattr(moocore, "hypervolume")
    assert Yardstick([front]).hypervolume(front) == pytest.approx(exact, rel=0.01)
    assert Yardstick([front]).hypervolume(front + 2) == 0


@pytest.mark.parametrize(
    ("changes", "enumerated"),
    [
        ("paper: null, run: [restart]", True),
        ("run: [algorithms, beyond]", True),
        ("run: [algorithms]", False),
        (
            "paper: examples.toy_paper, run: [crossovers], "
            + "experiments: {crossovers: {variants: [ta, dhs]}}",
            False,
        ),
    ],
)
def test_a_user_s_objective_is_enumerated_only_for_a_report_that_shows_it(changes, enumerated):
    scenario = "scenarios: {longer: {runs: 6}}"
    study = study_from(
        f"{{objectives: [makespan, 'examples.steps:energy'], {scenario}, {changes}}}"
    )
    assert bool(study.enumerable) == enumerated
    assert not study.scenarios["longer"].enumerable
    assert study_from(f"{{{changes}}}").enumerable
