import numpy as np
import pytest

import lsfs
from lsfs.paper.examples import diversity_example, eda_example, vneh_example
from tests.oracles import EXAMPLES, FOUR, exact_front


def test_figure_1():
    example = EXAMPLES["figure_1"]
    split = lsfs.Instance(example["times"], example["sublots"])
    whole = lsfs.Instance(split.times * split.sublots[:, None])
    assert lsfs.evaluate(split, example["sequence"])["makespan"] == example["makespan"]
    assert lsfs.evaluate(whole, example["sequence"])["makespan"] == example["makespan_unsplit"]


@pytest.mark.parametrize("key", ["vneh_6x3", "instance_10x5", "instance_10x20"])
def test_the_generator_gives_the_authors_instances(key):
    instance = lsfs.generate(*map(int, key.split("_")[1].split("x")))
    for field in ("times", "sublots", "due"):
        assert getattr(instance, field).tolist() == EXAMPLES[key][field]


@pytest.mark.parametrize(("size", "values"), EXAMPLES["jobs_in_order"].items())
def test_jobs_in_order(size, values):
    instance = lsfs.generate(*map(int, size.split("x")))
    assert list(lsfs.evaluate(instance, range(1, instance.jobs + 1)).values()) == values


@pytest.mark.parametrize(("figure", "machines"), [(10, 5), (11, 5), (12, 20)])
def test_charted_schedules(figure, machines):
    example = EXAMPLES[f"figure_{figure}"]
    values = lsfs.evaluate(lsfs.generate(10, machines), example["sequence"])
    assert values == {name: example[name] for name in FOUR}


def test_figure_12_prints_a_point_that_is_not_on_the_true_front():
    printed = tuple(EXAMPLES["figure_12"]["printed_but_unattainable"])
    assert printed not in exact_front("10x20")
    assert printed != tuple(EXAMPLES["figure_12"][name] for name in FOUR)


def test_vneh():
    ours, theirs = vneh_example(lsfs.generate(6, 3)), EXAMPLES["vneh_6x3"]
    assert ours["keys"] == theirs["keys"]
    assert ours["seeds"] == theirs["seeds"]
    assert theirs["partial_makespans"] == {
        "".join(map(str, trial)): makespan
        for step in ours["steps"]
        for trial, makespan in zip(step["trials"], step["makespans"], strict=True)
    }


def test_eda():
    theirs = EXAMPLES["eda"]
    ours = eda_example(theirs["candidates"], first_job=2)
    assert (ours["rho"], ours["beta"]) == (theirs["rho"], theirs["beta"])
    for own, key in (("first", "position_1_scores"), ("second", "position_2_scores_after_job_2")):
        assert {job: round(ours[own][int(job)], 3) for job in theirs[key]} == theirs[key]


@pytest.mark.parametrize("example", EXAMPLES["diversity"])
def test_diversity(example):
    assert np.round(diversity_example(example["population"]), 3) == example["value"]
